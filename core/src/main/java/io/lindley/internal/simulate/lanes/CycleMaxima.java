package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Stage;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.drive.Extreme;
import io.lindley.internal.simulate.drive.MaximumPaths;
import io.lindley.internal.simulate.kernel.cycle.CycleLargest;
import io.lindley.internal.simulate.kernel.cycle.CyclePeaks;
import io.lindley.random.RandomStream;
import java.util.Arrays;

/**
 * The largest FCFS wait or workload over a number of busy cycles, across lanes. A lane that finishes a path starts the next
 * while any are left. Every path that starts is finished, so long ones are not under-counted.
 */
public final class CycleMaxima implements MaximumPaths {
    private final double cycles;
    private final Steps steps;
    private final Stage[] stages;
    private final double[] largestSoFar = new double[LANES];
    private final double[] largest = new double[BLOCK + 1];
    private final double[] found = new double[LANES];
    private final double[] peak = new double[LANES];
    private final double[] cyclesLeft = new double[LANES];
    private final double[] maxima = new double[BLOCK + 1];
    private final double[] zeros = new double[BLOCK];
    private long unstarted;
    private long customers;

    /** One bit for each lane whose path counts. */
    private long active;

    public CycleMaxima(ClassicalQueue model, Extreme extreme, RandomStream stream) {
        cycles = extreme.length();
        steps = new Steps(model, stream);
        double ownShare = extreme.quantity() == Extreme.Quantity.WAIT ? 0 : 1;
        Stage recursion = stream.kernels()
                .of(new CyclePeaks(steps.elapsed, steps.sizes, ownShare, cycles, found, peak, cyclesLeft));
        stages = extreme.withLargest()
                ? new Stage[] {
                    recursion, stream.kernels().of(new CycleLargest(steps.elapsed, steps.sizes, largestSoFar))
                }
                : new Stage[] {recursion};
    }

    @Override
    public long run(long paths, Sink sink) {
        Arrays.fill(found, 0);
        Arrays.fill(peak, 0);
        Arrays.fill(largestSoFar, 0);
        Arrays.fill(cyclesLeft, cycles);
        active = -1L >>> (LANES - Math.min(paths, LANES));
        unstarted = paths - Long.bitCount(active);
        customers = 0;
        while (active != 0) {
            steps.nextRows(Stage.ROWS);
            Stage.call(stages, 0, BLOCK);
            customers += (long) Stage.ROWS * Long.bitCount(active);
            sink.accept(maxima, zeros, zeros, largest, unstarted >= BLOCK ? collectAll() : collectLast());
        }
        return customers;
    }

    /** Collects the finished paths without a branch, while every lane has another to start. */
    private int collectAll() {
        double[] ends = steps.elapsed;
        int count = 0;
        for (int i = 0; i < BLOCK; i++) {
            maxima[count] = ends[i];
            largest[count] = steps.sizes[i];
            count += (int) (~Double.doubleToRawLongBits(ends[i]) >>> 63);
        }
        unstarted -= count;
        return count;
    }

    private int collectLast() {
        double[] ends = steps.elapsed;
        int count = 0;
        for (int i = 0; i < BLOCK; i++) {
            if (ends[i] >= 0 && (active >>> (i % LANES) & 1) != 0) {
                largest[count] = steps.sizes[i];
                maxima[count++] = ends[i];
                if (unstarted > 0) {
                    unstarted--;
                } else {
                    active ^= 1L << (i % LANES);
                    customers -= Stage.ROWS - 1 - i / LANES;
                }
            }
        }
        return count;
    }
}
