/**
 * The totals that the lanes fill, or that are read from a station's counters and logs.
 *
 * <p>A new measure is read into {@code SteadyTotals}, and one call of {@code Rows.mean} or {@code Rows.share} declares its
 * row. Lanes that do not fill its totals must decline the request.
 *
 * <p>A simulator of one station also hands its gaps and sizes to {@code Controls} or {@code HorizonControls}. It must hand
 * over every step that it takes, and no others, and the choice of a step must not depend on that step's own draws.
 */
package io.lindley.internal.simulate.measure;
