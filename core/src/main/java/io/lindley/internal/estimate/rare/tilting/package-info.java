/** Importance sampling of services and gaps, by exponential tilting or by a tilt that depends on the state. */
package io.lindley.internal.estimate.rare.tilting;
