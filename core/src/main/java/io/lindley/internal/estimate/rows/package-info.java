/**
 * Rows and their intervals. A question declares each row once in {@link io.lindley.internal.estimate.rows.Rows}, and its place
 * in the tally, its estimate and its formulas follow from that. {@code Intervals} alone decides what a row may claim.
 */
package io.lindley.internal.estimate.rows;
