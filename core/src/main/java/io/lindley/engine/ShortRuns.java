package io.lindley.engine;

import io.lindley.stats.Tally;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/**
 * Something to report while the first chunk is still running: runs of a few replications, each four times as long as the
 * last. Each is the very run that its count gives, so that count repeats it. No snapshot holds them, and the first chunk
 * replaces them, so when they are made changes no result.
 */
final class ShortRuns {
    /** The work of the first, in customers, unless a chunk's fixed cost is far more. */
    private static final double FIRST_WORK = 0x1p16;

    /** Below this work, scalar kernels finish before cold vector kernels have been compiled. */
    private static final double SCALAR_WORK = 0x1p22;

    private static final int GROWTH = 4;

    /** They start once the first chunk has taken this many seconds, or this share of the time that was left. */
    private static final double USUAL_DELAY = 0.5;

    private static final double DELAY_SHARE = 1.0 / 16;

    /** Without a time limit, a first chunk that should end within this many seconds would only be slowed by them. */
    private static final double BRIEF_RUN = 3;

    private ShortRuns() {}

    /** The seconds after which a run that has no replications starts them. It is 0 if no chunk is expected by then. */
    static double delay(Job job, double secondsLeft) {
        if (Double.isInfinite(secondsLeft) && job.expectedSeconds((double) job.firstChunk(), 1) < BRIEF_RUN) {
            return BRIEF_RUN;
        }
        double delay = Math.min(USUAL_DELAY, DELAY_SHARE * secondsLeft);
        return secondsLeft < 1 || job.expectedSeconds((double) job.firstChunk(), 1) > 2 * delay ? 0 : delay;
    }

    /** The rough seconds until a run has anything to report. */
    static double leastSeconds(Job job) {
        return job.expectedSeconds((double) Math.min(job.firstChunk(), firstCount(job.study())), 1);
    }

    private static long firstCount(Study study) {
        Speed speed = study.speed();
        double work = Math.max(FIRST_WORK, speed.nanosAChunk() / speed.nanosEach() / GROWTH);
        return speed.pathsAtOnce() * Math.max(1, (long) (work / speed.pathsAtOnce() / Math.max(1, study.cost())));
    }

    /** Hands over each run's tally, with whether it ran on the vector kernels, up to half the time of the first chunk. */
    static void make(Job job, KernelChoice kernels, BooleanSupplier unwanted, BiConsumer<Tally, Boolean> keep) {
        Study study = job.study();
        try {
            double longest = job.expectedSeconds((double) job.firstChunk(), 1) / 2;
            for (long count = firstCount(study); job.expectedSeconds((double) count, 1) < longest; count *= GROWTH) {
                boolean scalar = kernels == KernelChoice.AUTO && count * study.cost() < SCALAR_WORK;
                Job few = new Job(study, job.seed(), job.generator(), count, job.firstCounter());
                LocalSlot slot = new LocalSlot(few, scalar ? KernelChoice.SCALAR : kernels, unwanted);
                keep.accept(slot.run(0, 1), slot.vectorised());
            }
        } catch (RuntimeException | OutOfMemoryError ended) {
            // They were cancelled, or met a fault. Only the chunks may fail a run, or its fate would hang on timing.
        }
    }
}
