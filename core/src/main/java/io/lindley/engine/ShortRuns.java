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
    /** The work of the first, in customers. */
    private static final double FIRST_WORK = 0x1p16;

    /** Below this work, scalar kernels finish before cold vector kernels have been compiled. */
    private static final double SCALAR_WORK = 0x1p22;

    private static final int GROWTH = 4;

    /** They start once the first chunk has taken this many seconds, or this share of the time that was left. */
    private static final double LONGEST_DELAY = 0.5;

    private static final double DELAY_SHARE = 1.0 / 16;

    private ShortRuns() {}

    /** The seconds after which a run that has no replications starts them. Under a limit below a second it is 0. */
    static double delay(double secondsLeft) {
        return secondsLeft < 1 ? 0 : Math.min(LONGEST_DELAY, DELAY_SHARE * secondsLeft);
    }

    /** Hands over each run's tally, with whether it ran on the vector kernels, up to half of the first chunk. */
    static void make(Job job, KernelChoice kernels, BooleanSupplier unwanted, BiConsumer<Tally, Boolean> keep) {
        Study study = job.study();
        int atOnce = study.speed().pathsAtOnce();
        long count = atOnce * Math.max(1, (long) (FIRST_WORK / atOnce / Math.max(1, study.cost())));
        try {
            for (; 2 * count <= job.firstChunk(); count *= GROWTH) {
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
