package io.lindley.internal.simulate.drive;

import io.lindley.internal.gate.BasicParts;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;

/**
 * A time until something first happens.
 *
 * @param initialWork the work of the one customer who opens a busy period; 0 for a fresh batch
 * @param horizon a passage is not followed once it is known to be longer than this
 * @param origin the powers that are summed are those of the time less this
 */
public record Passage(QueueModel model, Until until, double initialWork, double horizon, double origin) {
    /** What ends it. */
    public enum Until {
        /** From an arrival at an empty system, until nobody is left. */
        EMPTY,
        /** From time 0, when the system is empty, until a service is complete. */
        FIRST_DEPARTURE
    }

    public static Passage busyPeriod(QueueModel model, double initialWork, double horizon) {
        // One server that serves everyone is busy for as long under every discipline, path by path.
        return new Passage(
                BasicParts.oneServerDoesAll(model) ? model.with(Discipline.FCFS) : model,
                Until.EMPTY,
                initialWork,
                horizon,
                0);
    }

    public static Passage firstDeparture(QueueModel model, double origin) {
        return new Passage(model, Until.FIRST_DEPARTURE, 0, Double.POSITIVE_INFINITY, origin);
    }
}
