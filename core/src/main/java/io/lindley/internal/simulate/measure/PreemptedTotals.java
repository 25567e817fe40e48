package io.lindley.internal.simulate.measure;

import io.lindley.internal.simulate.event.PathLog;
import io.lindley.internal.simulate.event.Station;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/** Time integrals over the preempted customers under LIFO, each of whom counts for as long as it waits. */
public final class PreemptedTotals {
    /** The joint law of the residuals at one depth and the next: times at or below each level, while both are there. */
    public static final class Pair {
        public double time;
        public final double[] upper;
        public final double[] lower;
        public final double[] both;

        private Pair(int levels) {
            upper = new double[levels];
            lower = new double[levels];
            both = new double[levels];
        }
    }

    /** The integrals of the number preempted, of their residuals, and of how many of those are at or below each level. */
    public double customerTime;

    public double residual;
    public final double[] below;
    public final Pair[] pairs;

    private final double[] thresholds;
    private final int[] nowBelow;

    /** The work of the n oldest of those preempted, by n. Kept so, it has no rounding from those who have resumed. */
    private double[] stacked = new double[16];

    /** The residual of each of them, by its place from 1. */
    private double[] residuals = new double[16];

    private int preempted;

    private final DoubleArrayList standing = new DoubleArrayList();

    PreemptedTotals(double[] levels, int depths) {
        thresholds = Arrays.stream(levels).map(Sample::thresholdOfWork).toArray();
        below = new double[levels.length];
        nowBelow = new int[levels.length];
        pairs = new Pair[depths];
        Arrays.setAll(pairs, depth -> new Pair(levels.length));
    }

    /** Starts from those who stand preempted at a station now. */
    void open(Station station) {
        standing.clear();
        station.listPreempted(standing);
        for (int i = 0; i < standing.size(); i++) {
            change(standing.getDouble(i), 1);
        }
    }

    /** Adds the pieces of a log of these servers. From one piece to the next, at most one is preempted or resumes. */
    void read(PathLog path, int servers) {
        for (int piece = 0; piece < path.count; piece++) {
            int now = Math.max(0, path.present[piece] - servers);
            if (now > preempted) {
                change(path.fronts[piece], 1);
            } else if (now < preempted) {
                change(residuals[preempted], -1);
            }
            pass(path.durations[piece], path.residuals[piece]);
        }
    }

    /** A customer with this work left is preempted (+1) or resumes (-1). */
    private void change(double left, int sign) {
        preempted += sign;
        if (sign > 0) {
            if (preempted == stacked.length) {
                stacked = Arrays.copyOf(stacked, 2 * preempted);
                residuals = Arrays.copyOf(residuals, 2 * preempted);
            }
            residuals[preempted] = left;
            stacked[preempted] = stacked[preempted - 1] + left;
        }
        for (int i = 0; i < thresholds.length; i++) {
            nowBelow[i] += left <= thresholds[i] ? sign : 0;
        }
    }

    private void pass(double duration, double inService) {
        if (preempted == 0) {
            return;
        }
        customerTime += duration * preempted;
        residual += duration * stacked[preempted];
        for (int i = 0; i < below.length; i++) {
            below[i] += duration * nowBelow[i];
        }
        for (int depth = 0; depth < Math.min(pairs.length, preempted); depth++) {
            addPair(pairs[depth], inService, depth, duration);
        }
    }

    private void addPair(Pair pair, double inService, int depth, double duration) {
        double upper = depth == 0 ? inService : residuals[preempted + 1 - depth];
        double lower = residuals[preempted - depth];
        pair.time += duration;
        for (int i = 0; i < thresholds.length; i++) {
            double upperTime = depth == 0
                    ? ServiceTotals.timeBelow(thresholds[i], upper, duration)
                    : upper <= thresholds[i] ? duration : 0;
            pair.upper[i] += upperTime;
            if (lower <= thresholds[i]) {
                pair.lower[i] += duration;
                pair.both[i] += upperTime;
            }
        }
    }

    /** Forgets the integrals, and who is preempted. */
    void clear() {
        preempted = 0;
        customerTime = 0;
        residual = 0;
        Arrays.fill(below, 0);
        Arrays.fill(nowBelow, 0);
        for (Pair pair : pairs) {
            pair.time = 0;
            Arrays.fill(pair.upper, 0);
            Arrays.fill(pair.lower, 0);
            Arrays.fill(pair.both, 0);
        }
    }
}
