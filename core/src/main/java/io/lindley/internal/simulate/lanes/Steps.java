package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;
import static io.lindley.base.vector.Stage.ROWS;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import io.lindley.distribution.Variates;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.kernel.queue.Clip;
import io.lindley.internal.simulate.kernel.queue.KieferWolfowitz;
import io.lindley.model.Batch;
import io.lindley.random.RandomStream;
import java.util.Arrays;

/**
 * The input of 64 paths at once: rows of {@link Step}s in {@link #elapsed} and {@link #sizes}, from {@link #from} to
 * {@link #to}. The simulators that read them know nothing of horizons. Variates that a lane skips while it waits for
 * the others are chosen by the past alone, so those that it uses stay independent.
 */
final class Steps {
    final double[] elapsed;
    final double[] sizes;

    /** The jobs that each path has had, but for one given by {@link #nextJob}. */
    final double[] jobs = new double[LANES];

    int from = BLOCK;
    int to = BLOCK;

    private final RandomStream stream;
    private final Variates gaps;
    private final Variates services;

    private final double arrivalRate;
    private final Stage clip;

    /** The time from each lane's latest step to its horizon. It is negative once the lane is there. */
    final double[] remaining = new double[LANES];

    private final double[] pendingGap = new double[LANES];

    private boolean pending;
    private boolean midPath;

    Steps(ClassicalQueue model, RandomStream stream) {
        this.stream = stream;
        gaps = Variates.forQueue(model.arrivals(), model.load(), stream);
        services = Variates.forQueue(model.service(), model.load(), stream);
        elapsed = gaps.block();
        sizes = services.block();

        arrivalRate = model.arrivalRate();
        clip = stream.kernels().of(new Clip(elapsed, sizes, remaining, jobs));
        stream.onRestart(() -> to = BLOCK);
    }

    /** Whether steps can describe the input, and a recursion can run the servers: they are FCFS, and not too many. */
    static boolean fitFcfs(ClassicalQueue model) {
        return fit(model)
                && model.order() == ClassicalQueue.Order.FCFS
                && model.servers() <= KieferWolfowitz.MOST_SERVERS;
    }

    /** Whether steps can describe the queue's input: customers come singly, and no two events can coincide. */
    static boolean fit(ClassicalQueue model) {
        return model.batch().equals(Batch.NONE)
                && (model.arrivals().isContinuous() || model.service().isContinuous());
    }

    /** Starts new paths at time 0. */
    void begin() {
        Arrays.fill(jobs, 0);
        midPath = false;
    }

    /** Moves to the next rows of plain gaps and sizes, up to {@code most}, and says how many they are. */
    int nextRows(long most) {
        if (to == BLOCK) {
            stream.checkWanted();
            gaps.refill();
            services.refill();
            to = 0;
        }
        from = to;
        to = (int) Math.min(BLOCK, from + Math.min(most, ROWS) * LANES);
        return (to - from) / LANES;
    }

    /** Moves to one row in which every lane gets a job of this size at once. */
    void nextJob(double size) {
        nextRows(1);
        Arrays.fill(elapsed, from, to, 0);
        Arrays.fill(sizes, from, to, size);
    }

    /** Moves to rows in which every lane gets fresh jobs at once, up to {@code most}, and says how many they are. */
    int nextFreshJobs(int most) {
        int rows = nextRows(most);
        Arrays.fill(elapsed, from, to, 0);
        for (int lane = 0; lane < LANES; lane++) {
            jobs[lane] += rows;
        }
        return rows;
    }

    /** Sets each lane's horizon, {@code scale * durations[lane]} after its last one. */
    void setHorizon(double scale, double[] durations) {
        for (int lane = 0; lane < LANES; lane++) {
            pendingGap[lane] = -remaining[lane];
            remaining[lane] = scale * durations[lane];
        }

        pending = midPath;
        midPath = true;
    }

    /** Moves to the next steps towards the horizon. False once every lane is there. */
    boolean nextToHorizon() {
        long farthestBits = -1;
        for (int lane = 0; lane < LANES; lane++) {
            farthestBits = Math.max(farthestBits, Double.doubleToRawLongBits(remaining[lane]));
        }
        if (farthestBits < 0) {
            return false;
        }
        nextRows(2 + (long) Math.min(ROWS, Double.longBitsToDouble(farthestBits) * arrivalRate));

        if (pending) {
            System.arraycopy(pendingGap, 0, elapsed, from, LANES);
            pending = false;
        }
        Stage.call(clip, from, to);
        return true;
    }
}
