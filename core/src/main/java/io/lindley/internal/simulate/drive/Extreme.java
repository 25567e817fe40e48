package io.lindley.internal.simulate.drive;

import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.model.QueueModel;

/**
 * Which maximum is sought, and over what.
 *
 * @param length the number of customers or cycles, or the time
 * @param threshold {@link MaximumPaths.Sink} hears by how much the jobs exceed this
 * @param withLargest whether it must also hear of each path's largest job
 */
public record Extreme(
        QueueModel model, Quantity quantity, Extent span, double length, double threshold, boolean withLargest) {
    public enum Quantity {
        WAIT,
        WORKLOAD,
        QUEUE
    }

    public enum Extent {
        CUSTOMERS,
        CYCLES,
        TIME
    }

    /** The time horizon, just late enough that an arrival at it on paper is not lost to rounding. */
    public double time() {
        return length * (1 + EventEngine.TIE);
    }
}
