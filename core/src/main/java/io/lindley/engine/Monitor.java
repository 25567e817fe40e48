package io.lindley.engine;

import io.lindley.base.Internal;

/**
 * Watches a run from the thread that started it: at the start, about ten times a second, and at the end. It also watches
 * a long preparation, and an ended run that waits for its exact values.
 */
@Internal
@FunctionalInterface
public interface Monitor {
    void tick(Progress progress);

    /** A run as it stands. */
    interface Progress {
        /** Whether the study is still being prepared, so that no chunk has begun. */
        boolean preparing();

        /** The replications so far, those of a resumed snapshot included. */
        long replications();

        long customers();

        /** The time since this run started or resumed, its preparation included. */
        double seconds();

        /** The time until the first budget is reached, by the pace so far; NaN while it is unknown. */
        double secondsLeft();

        /** The largest finite relative error among the rows so far, or NaN. It estimates every row, so ask seldom. */
        double relativeError();

        /** Whether the run has ended, as it has at the last tick at least. */
        boolean ended();

        /** A copy of the whole chunks so far, for {@link Engine#resume}. A last chunk that was cut short is not in it. */
        MergeTree snapshot();

        /** Ends the run with the estimates so far, or ends its wait for the exact values. */
        void stop();
    }
}
