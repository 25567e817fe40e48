package io.lindley.engine;

import io.lindley.base.Cancellation;
import io.lindley.base.Internal;
import io.lindley.base.vector.Kernels;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.function.BooleanSupplier;

/** Runs chunks on the calling thread. */
@Internal
public final class LocalSlot implements Backend.Slot {

    private final Job job;
    private final KernelChoice choice;
    private final BooleanSupplier ended;
    private final long chunkSize;
    private final long stride;
    private final long capacity;
    private final Speed speed;
    private RandomStream stream;
    private Study.Worker worker;

    public LocalSlot(Job job, KernelChoice choice, BooleanSupplier ended) {
        this.job = job;
        this.choice = choice;
        this.ended = ended;
        chunkSize = job.study().chunkSize();
        stride = job.stride();
        capacity = job.capacity();
        speed = job.study().speed();
        if (job.replications() < Long.MAX_VALUE) {
            VectorWarmUp.expectReplications(job.study(), (double) job.replications());
        }
        stream = RandomStream.of(job.generator(), job.seed(), wanted());
        worker = Cancellation.during(ended, () -> job.study().worker(stream));
    }

    private Kernels wanted() {

        return switch (choice) {
            case SCALAR -> Kernels.SCALAR;
            case VECTOR -> Kernels.VECTOR;
            case AUTO -> VectorWarmUp.isRepaid() ? Kernels.best() : Kernels.SCALAR;
        };
    }

    @Override
    public Tally run(long first, long count) {
        if (count > 1) {
            return run(first, count / 2).merge(run(first + count / 2, count / 2));
        }
        return Cancellation.during(ended, () -> chunk(first));
    }

    private Tally chunk(long first) {
        if (first >= capacity) {
            throw new IllegalStateException("the run has used all 2^64 counters of its seed");
        }
        long replications = Math.min(chunkSize, job.replications() - first * chunkSize);

        if (!vectorised() && wanted() == Kernels.VECTOR) {
            stream = RandomStream.of(job.generator(), job.seed(), Kernels.VECTOR);
            worker = job.study().worker(stream);
        }
        // Philox's kernel starts at even counters, so its odd chunks skip one.
        long start = job.firstCounter() + first * stride;
        stream.restart(start + (job.generator() == Generator.PHILOX ? first & 1 : 0), stride - 1);
        long started = System.nanoTime();
        Tally tally = worker.run(replications);
        if (choice == KernelChoice.AUTO && !vectorised()) {
            double chunksLeft = (double) job.replications() / (double) chunkSize - (double) first - 1;
            VectorWarmUp.ranScalar(speed, 1e-9 * (System.nanoTime() - started), chunksLeft);
        }
        tally.addReplications(replications);
        return tally;
    }

    @Override
    public boolean vectorised() {
        return stream.kernels() == Kernels.VECTOR;
    }
}
