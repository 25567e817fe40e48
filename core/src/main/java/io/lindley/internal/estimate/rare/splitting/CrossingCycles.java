package io.lindley.internal.estimate.rare.splitting;

import io.lindley.base.errors.Unreliable;
import java.util.Arrays;

/**
 * Cycles of a queue that is seldom empty. A plain path is warmed up, and a cycle begins each time that its height falls
 * below a usual value. Such cycles are not independent, but in the steady state the ratio of their means is still exact
 * (Nicola, Shahabuddin, Heidelberger and Glynn 1993). So a replication is a warm-up and a run of cycles.
 */
final class CrossingCycles<P extends SplitPath<P>> {
    static final int CYCLES_A_REPLICATION = 32;

    /** The first crossing after a fixed number of customers ends an unusually long cycle, so a few are left out. */
    private static final int SKIPPED_CYCLES = 4;

    private static final int TRIAL_STEPS = 4000;

    private final P path;
    private final Scores scores;
    private final long warmUp;
    private final double usualHeight;

    CrossingCycles(P path, Scores scores, long warmUp, double usualHeight) {
        this.path = path;
        this.scores = scores;
        this.warmUp = warmUp;
        this.usualHeight = usualHeight;
    }

    /** The median height of a trial run, or the next above it if no height is lower. */
    static double usualHeight(SplitPath<?> path, Scores scores, long warmUp) {
        path.start();
        run(path, scores, warmUp);
        double[] heights = new double[TRIAL_STEPS];
        for (int i = 0; i < heights.length; i++) {
            heights[i] = path.height();
            run(path, scores, 1);
        }
        Arrays.sort(heights);
        return Arrays.stream(heights, heights.length / 2, heights.length)
                .filter(height -> height > heights[0])
                .findFirst()
                .orElseThrow(() -> new Unreliable("the queue is seldom all idle, and its state does not vary"));
    }

    private static void run(SplitPath<?> path, Scores scores, long steps) {
        scores.weight = 0;
        scores.steps += steps;
        for (long i = 0; i < steps; i++) {
            path.drawsBigJob();
            path.step();
        }
    }

    void warmUp() {
        path.start();
        run(path, scores, warmUp);
        for (int i = 0; i < SKIPPED_CYCLES; i++) {
            runCycle();
        }
    }

    /** Whether a cycle ends at this height, after that peak. */
    boolean ends(double peak, double height) {
        return peak >= usualHeight && height < usualHeight;
    }

    /** Puts another path at the start of the next cycle. */
    void startNext(P other) {
        runCycle();
        other.copy(path);
    }

    private void runCycle() {
        double peak = Double.NEGATIVE_INFINITY;
        for (double height = path.height(); !ends(peak, height); height = path.height()) {
            peak = Math.max(peak, height);
            run(path, scores, 1);
        }
    }
}
