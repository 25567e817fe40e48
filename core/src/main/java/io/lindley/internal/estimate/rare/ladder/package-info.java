/** Importance sampling of the ladder heights of the M/G/1 queue. */
package io.lindley.internal.estimate.rare.ladder;
