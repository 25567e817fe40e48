package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.stats.Tally;
import java.util.function.BooleanSupplier;

/** Where chunks run. The engine drives each slot from a thread of its own, and does all the stopping. */
@Internal
public interface Backend {
    /** How many slots work at once. */
    int slots();

    /** The cores behind the slots, for the report. */
    default int cores() {
        return slots();
    }

    /** A new slot. Once {@code ended} is true, it should throw {@link java.util.concurrent.CancellationException} soon. */
    Slot open(Job job, KernelChoice kernels, BooleanSupplier ended);

    /** Runs aligned subtrees of chunks, one after another. */
    interface Slot {
        /** The most chunks that it wants in its next call. */
        default long chunksWanted() {
            return 1;
        }

        /** The merged tally of {@code count} chunks from {@code first}; the count is a power of two that divides first. */
        Tally run(long first, long count);

        /** Whether any of its chunks ran on the vector kernels. */
        boolean vectorised();
    }
}
