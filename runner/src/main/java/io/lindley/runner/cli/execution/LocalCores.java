package io.lindley.runner.cli.execution;

import io.lindley.engine.Backend;
import io.lindley.engine.Job;
import io.lindley.engine.KernelChoice;
import io.lindley.engine.LocalSlot;
import io.lindley.stats.Tally;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/** This machine's cores. However many jobs overlap, no more chunks run at once than there are of these. */
public final class LocalCores implements Machines {
    private final int cores;
    private final Semaphore idle;

    public LocalCores(int cores) {
        this.cores = cores;
        idle = new Semaphore(cores, true);
    }

    @Override
    public int cores() {
        return cores;
    }

    @Override
    public Backend backend(int threads) {
        return new Backend() {
            @Override
            public int slots() {
                return threads;
            }

            @Override
            public Slot open(Job job, KernelChoice kernels, BooleanSupplier ended) {
                return new TakingTurns(new LocalSlot(job, kernels, ended), idle);
            }
        };
    }

    private record TakingTurns(LocalSlot slot, Semaphore idle) implements Backend.Slot {
        @Override
        public Tally run(long first, long count) {
            idle.acquireUninterruptibly();
            try {
                return slot.run(first, count);
            } finally {
                idle.release();
            }
        }

        @Override
        public boolean vectorised() {
            return slot.vectorised();
        }
    }
}
