/**
 * The general simulator, which runs every model event by event.
 *
 * <p>{@link io.lindley.internal.station.Traffic} feeds a {@link io.lindley.internal.station.Station}, which holds the
 * customers, the capacity and the patience. It leaves the question of who is served to a {@code Scheduler}, and tells
 * {@link io.lindley.internal.station.Probe}s what happens.
 */
package io.lindley.internal.station;
