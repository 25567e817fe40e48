/** What every rare-event estimator shares: the event, its levels, and the way from weighted samples to an interval. */
package io.lindley.internal.estimate.rare.event;
