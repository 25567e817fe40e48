package io.lindley.spark;

import io.lindley.engine.Backend;
import io.lindley.engine.Job;
import io.lindley.engine.KernelChoice;
import io.lindley.engine.MergeTree;
import io.lindley.stats.Tally;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs one question at a time on Spark; a solve asks several in turn. Each slot runs a span of chunks as one Spark job, whose tasks are equal subtrees of the
 * merge tree. Together the slots offer twice as many tasks as there are cores, so no core waits for a job's slowest
 * task. Spans are sized by the clock, which cannot change the bits: any subtrees merge into the same tree.
 */
final class SparkBackend implements Backend {
    private static final int FEWEST_SLOTS = 8;
    private static final int MOST_SLOTS = 32;
    private static final long POLL_MILLIS = 50;

    /** A task takes at most this share of the run so far, which bounds what stopping wastes. */
    private static final double SHARE_OF_RUN = 0.1;

    private static final double SHORTEST_TASK_SECONDS = 0.1;
    private static final double USUAL_TASK_SECONDS = 2;

    /** A large cluster gets longer tasks, so that its driver has no more to schedule than this. */
    private static final double TASKS_A_SECOND = 100;

    /** A signal stops Spark, by a hook of its own, a moment before it ends the run. */
    private static final long GRACE_MILLIS = 1000;

    private final JavaSparkContext context;
    private final Parcels parcels;
    private final IntSupplier cores;
    private final int slots;
    private final long started = System.nanoTime();
    private @Nullable Job packedJob;
    private Parcels.@Nullable Parcel parcel;
    private volatile double secondsPerChunk = Double.POSITIVE_INFINITY;
    private volatile boolean vectorised;

    SparkBackend(JavaSparkContext context, Parcels parcels, IntSupplier cores) {
        this.context = context;
        this.parcels = parcels;
        this.cores = cores;
        slots = context.isLocal()
                ? Math.min(MOST_SLOTS, 2 * cores.getAsInt())
                : Math.max(FEWEST_SLOTS, Math.min(MOST_SLOTS, 2 * cores.getAsInt()));
    }

    @Override
    public int slots() {
        return slots;
    }

    @Override
    public int cores() {
        return cores.getAsInt();
    }

    /** The slots of one run share a parcel. */
    @SuppressWarnings("ReferenceEquality") // They are given the same object, and comparing two jobs' data is slow.
    private synchronized Parcels.Parcel parcelOf(Job job) {
        if (parcel == null || job != packedJob) {
            parcel = parcels.pack(job);
            packedJob = job;
            secondsPerChunk = Double.POSITIVE_INFINITY;
            vectorised = false;
        }
        return parcel;
    }

    @Override
    public Slot open(Job job, KernelChoice kernels, BooleanSupplier ended) {
        Parcels.Parcel packed = parcelOf(job);
        return new Slot() {
            @Override
            public long chunksWanted() {
                return tasksPerSpan() * chunksPerTask();
            }

            @Override
            public Tally run(long first, long count) {
                return runSpan(packed, kernels, first, count, ended);
            }

            @Override
            public boolean vectorised() {
                return vectorised;
            }
        };
    }

    /** The least power of two that gives each core two tasks. */
    private int tasksPerSpan() {
        int wanted = (2 * cores() - 1) / slots + 1;
        return Integer.highestOneBit(2 * wanted - 1);
    }

    private long chunksPerTask() {
        double longest = Math.max(USUAL_TASK_SECONDS, cores() / TASKS_A_SECOND);
        double share = SHARE_OF_RUN * 1e-9 * (System.nanoTime() - started);
        double seconds = Math.max(SHORTEST_TASK_SECONDS, Math.min(longest, share));
        return Math.max(1, Math.min(1 << 20, (long) (seconds / secondsPerChunk)));
    }

    private Tally runSpan(Parcels.Parcel job, KernelChoice kernels, long first, long count, BooleanSupplier ended) {
        int tasks = (int) Math.min(count, tasksPerSpan());
        long each = count / tasks;
        List<Long> starts =
                LongStream.range(0, tasks).mapToObj(task -> first + task * each).toList();
        List<SubtreeTask.Result> results;
        try {
            results = await(
                    context.parallelize(starts, tasks)
                            .map(new SubtreeTask(job, kernels, each))
                            .collectAsync(),
                    ended);
        } catch (ExecutionException | IllegalStateException failure) {
            awaitEnd(ended);
            throw SparkMachines.explained(failure);
        }
        MergeTree span = new MergeTree();
        double seconds = 0;
        for (SubtreeTask.Result result : results) {
            span.append(each, result.tally());
            seconds += result.seconds();
        }
        if (results.stream().anyMatch(SubtreeTask.Result::vectorised)) {
            vectorised = true;
        }
        secondsPerChunk = seconds / count;
        return span.subtrees().get(0);
    }

    private static <T> T await(Future<T> job, BooleanSupplier ended) throws ExecutionException {
        try {
            while (true) {
                try {
                    return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    if (ended.getAsBoolean()) {
                        break;
                    }
                }
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
        job.cancel(true);
        throw new CancellationException();
    }

    private static void awaitEnd(BooleanSupplier ended) {
        try {
            for (long waited = 0; waited < GRACE_MILLIS && !ended.getAsBoolean(); waited += POLL_MILLIS) {
                Thread.sleep(POLL_MILLIS);
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }
}
