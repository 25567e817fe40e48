package io.lindley.internal.rare.estimate;

import io.lindley.engine.Findings;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.List;

/** An immutable way to estimate the probabilities of some levels, which may share their samples. */
public interface Estimator {
    /** Draws samples on one thread, without allocating. */
    @FunctionalInterface
    interface Sampler {
        /** Adds so many independent samples for each level, and counts their customers or steps. */
        void run(long count, Tally tally);
    }

    /** The levels, in ascending order. */
    List<Level> levels();

    Sampler sampler(RandomStream stream);

    /** Writes a level's row. */
    void report(Level level, Tally tally, Findings findings);

    /** The time of one of the steps that it counts, in customers of the vector engine. */
    default double customersPerStep() {
        return 4;
    }
}
