/**
 * The general simulator, which runs every model event by event.
 *
 * <p>{@link io.lindley.internal.simulate.event.Traffic} feeds a {@link io.lindley.internal.simulate.event.Station}, which holds the
 * customers, the capacity and the patience. It leaves the question of who is served to a {@code Scheduler}, and tells
 * {@link io.lindley.internal.simulate.event.Probe}s what happens.
 */
package io.lindley.internal.simulate.event;
