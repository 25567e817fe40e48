/**
 * Rare events in networks, by splitting and tilting with an importance function that pilot runs learn. {@link
 * io.lindley.internal.estimate.rare.splitting.network.LevelPlanner} learns it, and {@link
 * io.lindley.internal.estimate.rare.splitting.network.Forest} runs the replications.
 */
package io.lindley.internal.estimate.rare.splitting.network;
