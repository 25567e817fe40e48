/**
 * Estimators of small probabilities. A study asks a {@link io.lindley.internal.estimate.rare.TailQuestion}, which
 * picks a {@link io.lindley.internal.estimate.rare.Technique} for each level.
 *
 * <p>In the comments B is a service time with the tail F and the mean b, I(x) = E(B - x)^+, A is a gap between arrivals
 * with the mean a, and lambda and rho are the arrival rate and the load.
 */
package io.lindley.internal.estimate.rare;
