package io.lindley.internal.simulate.measure;

import io.lindley.base.vector.Step;
import io.lindley.internal.simulate.event.PathLog;
import java.util.Arrays;

/**
 * Time integrals of the service under way at one server, by the number present. Its age is the service that it has had,
 * its residual what it still needs, and its length their sum.
 */
public final class ServiceTotals {
    /** The integrals, by n. */
    public final double[] age;

    public final double[] residual;
    public final double[] length;

    /** The time at or below each level, by n and then level. */
    public final double[][] ageBelow;

    public final double[][] residualBelow;
    public final double[][] lengthBelow;

    private final double[] levels;

    ServiceTotals(int maxN, double[] levels) {
        this.levels = levels;
        age = new double[maxN + 1];
        residual = new double[maxN + 1];
        length = new double[maxN + 1];
        ageBelow = new double[maxN + 1][levels.length];
        residualBelow = new double[maxN + 1][levels.length];
        lengthBelow = new double[maxN + 1][levels.length];
    }

    void read(PathLog path) {
        for (int piece = 0; piece < path.count; piece++) {
            if (path.present[piece] > 0) {
                add(path.present[piece], path.durations[piece], path.sizes[piece], path.residuals[piece]);
            }
        }
    }

    /** Adds some time without events, at whose start a service of this size had the work {@code left} to do. */
    public void add(int present, double duration, double size, double left) {
        if (present >= age.length) {
            return;
        }
        double had = Step.positivePart(size - left);
        age[present] += duration * (had + duration / 2);
        residual[present] += duration * (left - duration / 2);
        length[present] += duration * size;
        for (int i = 0; i < levels.length; i++) {
            ageBelow[present][i] += within(levels[i] - had, duration);
            residualBelow[present][i] += timeBelow(levels[i], left, duration);
            lengthBelow[present][i] += size <= Sample.thresholdOfWork(levels[i]) ? duration : 0;
        }
    }

    /** The part of a duration in which a residual, falling from {@code left}, is at or below the level. */
    static double timeBelow(double level, double left, double duration) {
        return duration - within(left - level, duration);
    }

    private static double within(double time, double duration) {
        return Math.min(Math.max(time, 0), duration);
    }

    void clear() {
        Arrays.fill(age, 0);
        Arrays.fill(residual, 0);
        Arrays.fill(length, 0);
        for (int n = 0; n < age.length; n++) {
            Arrays.fill(ageBelow[n], 0);
            Arrays.fill(residualBelow[n], 0);
            Arrays.fill(lengthBelow[n], 0);
        }
    }
}
