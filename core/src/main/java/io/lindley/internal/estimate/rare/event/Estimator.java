package io.lindley.internal.estimate.rare.event;

import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.List;

/** An immutable way to estimate the probabilities of some levels, which may share their samples. */
public interface Estimator {
    /** Draws samples on one thread, without allocating. */
    @FunctionalInterface
    interface Sampler {
        /** Adds {@code count} independent samples for each level, and counts their customers or steps. */
        void run(long count, Tally tally);
    }

    /** The levels, in ascending order. */
    List<Level> levels();

    Sampler sampler(RandomStream stream);

    /** What the samples say of a level's probability. */
    Reading read(Level level, Tally tally, double confidence);

    /** The unit of a level's samples, if it depends on how thresholds were placed; otherwise NaN. */
    default double tunedUnit(Level level) {
        return Double.NaN;
    }

    /** A few words for what its samplers run. */
    String simulator();

    /** The mean number of steps in a sample, for a method that knows it. NaN leaves it to a pilot run. */
    default double stepsEach() {
        return Double.NaN;
    }

    /** The time of one of the steps that it counts, in customers of the vector engine. */
    default double customersPerStep() {
        return 4;
    }
}
