package io.lindley.runner.cli.execution;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Monitor;

/** Words the state of a run for a progress line. Its error takes an estimate of every row, so it is renewed seldom. */
final class RunState {
    private static final long SHORTEST_GAP_NANOS = 1_000_000_000;

    /** The gap is also this many times as long as the last estimate took. */
    private static final int GAP_OVER_COST = 20;

    private long due = System.nanoTime();
    private double error = Double.NaN;

    String of(Monitor.Progress progress) {
        if (progress.preparing()) {
            return "pilot runs";
        }
        if (progress.ended()) {
            return "working out the exact values";
        }
        if (progress.replications() == 0) {
            return "in its first chunk";
        }
        long now = System.nanoTime();
        if (now - due >= 0) {
            error = progress.relativeError();
            due = now + Math.max(SHORTEST_GAP_NANOS, GAP_OVER_COST * (System.nanoTime() - now));
        }
        return Numbers.text((double) progress.replications(), 3) + " replications"
                + (Double.isNaN(error) ? "" : ", error " + Numbers.text(100 * error, 2) + "%");
    }
}
