/**
 * The totals that the lanes fill, or that are read from a station's counters and logs.
 *
 * <p>A new measure is read into {@code SteadyTotals}, and one call of {@code Rows.mean} or {@code Rows.share} declares its
 * row. Lanes that do not fill its totals must decline the request.
 */
package io.lindley.internal.simulate.measure;
