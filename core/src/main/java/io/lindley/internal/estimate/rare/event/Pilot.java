package io.lindley.internal.estimate.rare.event;

import io.lindley.base.vector.Kernels;
import io.lindley.distribution.Deterministic;
import io.lindley.model.QueueModel;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;

/**
 * A short run of an estimator on a seed of its own, so that what it finds is the same for every user's seed.
 *
 * @param ended whether every sample came to an end
 */
public record Pilot(Tally tally, long samples, boolean ended) {
    /** A pilot is given up after this many draws, which is where the range of its stream ends. */
    private static final long MOST_DRAWS = 100_000_000;

    /** Constant laws draw nothing, so their pilot is given up after this many blocks instead. */
    private static final long MOST_BLOCKS = 100_000;

    private static final long FEW_SAMPLES = 64;

    /** A stream that is the same for every seed, and throws {@link RandomStream.Exhausted} if it is read for ever. */
    public static RandomStream stream(QueueModel model) {
        RandomStream stream = RandomStream.of(Generator.SPLITMIX, 0, Kernels.SCALAR);
        boolean constant = model.service() instanceof Deterministic
                && model.arrivalProcess().gaps().orElse(null) instanceof Deterministic;
        stream.restart(0, MOST_DRAWS);
        stream.limitBlocks(constant ? MOST_BLOCKS : Long.MAX_VALUE);
        return stream;
    }

    /** Doubles the samples until it has that many of them or of steps. */
    public static Pilot of(QueueModel model, Estimator estimator, Tally tally, long mostSamples, long mostSteps) {
        Estimator.Sampler sampler = estimator.sampler(stream(model));
        long samples = 0;
        try {
            // Most cycles are short, so a long first one is not taken at its word.
            while (samples < mostSamples && tally.customers() < (samples < FEW_SAMPLES ? 16 * mostSteps : mostSteps)) {
                long more = Math.max(1, samples);
                sampler.run(more, tally);
                samples += more;
            }
        } catch (RandomStream.Exhausted endless) {
            return new Pilot(tally, samples, false);
        }
        return new Pilot(tally, samples, true);
    }

    public double stepsEach() {
        return (double) tally.customers() / samples;
    }

    /** Whether several samples reached the level. */
    public boolean reached(Level level) {
        int series = level.values();
        return ended && tally.mean(series) * tally.count(series) > 2 * tally.largest(series);
    }
}
