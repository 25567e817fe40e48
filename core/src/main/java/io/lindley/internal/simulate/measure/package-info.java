/** The totals that the lanes fill, or that are read from a station's counters and logs. */
package io.lindley.internal.simulate.measure;
