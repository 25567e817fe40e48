/**
 * Rare events in networks, by splitting and tilting with an importance function that pilot runs learn. {@link
 * io.lindley.internal.estimate.rare.network.Ladder} learns it, and {@link
 * io.lindley.internal.estimate.rare.network.Forest} runs the replications.
 */
package io.lindley.internal.estimate.rare.network;
