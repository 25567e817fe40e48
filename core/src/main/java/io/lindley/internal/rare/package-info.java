/**
 * Estimators of small probabilities. {@link io.lindley.internal.rare.RarePlan} picks one for each level.
 *
 * <p>In the comments B is a service time with the tail F and the mean b, I(x) = E(B - x)^+, A is a gap between arrivals
 * with the mean a, and lambda and rho are the arrival rate and the load.
 */
package io.lindley.internal.rare;
