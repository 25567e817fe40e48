/** Conditional Monte Carlo: the one variable that decides the event is integrated out or drawn on purpose. */
package io.lindley.internal.estimate.rare.conditional;
