package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;
import static io.lindley.base.vector.Stage.ROWS;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import io.lindley.base.vector.math.Clamp;
import io.lindley.distribution.Variates;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.gate.LimitedQueue;
import io.lindley.internal.simulate.drive.BatchMeans;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.internal.simulate.drive.SteadyPaths;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.random.RandomStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The steady state across lanes, each of which is one group. A step is a gap and then an arrival.
 *
 * <p>A queue that regenerates runs exactly the busy cycles asked for, and finishes every one: stopping the lanes at a
 * fixed step would drop the long cycles, which are the ones in progress. A lane that empties when no cycle is left to
 * start gets steps with no time and no job until the others are done. Any other queue warms each lane up, and then runs
 * it as one batch.
 */
public final class SteadyLanes implements GroupedPaths {
    private final SteadyTotals totals;
    private final Regeneration regeneration;
    private final Kernels kernels;
    private final Variates gapVariates;
    private final Variates sizeVariates;
    private final double[] gaps;
    private final double[] sizes;
    private final SteadyServers servers;
    private final SteadyCustomers customers;
    private final long[] arrivals = new long[LANES];

    /** The size of the job before each gap: the sizes one row later, as they were before the servers saw them. */
    private final double[] earlierSizes = new double[BLOCK + LANES];

    private final Stage controlling;
    private @Nullable Stage cutting;

    /** Where the next row begins in the block. At 0, the block is yet to be drawn. */
    private int row;

    /** The queue and the request must pass {@link SteadyFit}. */
    public SteadyLanes(LimitedQueue queue, SteadyTotals totals, Regeneration regeneration, RandomStream stream) {
        this.totals = totals;
        this.regeneration = regeneration;
        kernels = stream.kernels();
        ClassicalQueue input = queue.unlimited();
        gapVariates = Variates.forQueue(input.arrivals(), input.load(), stream);
        sizeVariates = Variates.forQueue(input.service(), input.load(), stream);
        gaps = gapVariates.block();
        sizes = sizeVariates.block();
        controlling = totals.controls.ofLanes(gaps, earlierSizes, kernels);
        servers = new SteadyServers(queue, totals.request, gaps, sizes, stream);
        customers = input.order() == ClassicalQueue.Order.FCFS
                ? new FcfsCustomers(servers, gaps, sizes, totals, kernels)
                : new PreemptedCustomers(input, gaps, sizes, servers.waits, totals, kernels);
    }

    @Override
    public long run(long replications, double cap, Runnable groupEnd) {
        cutting = cap < Double.POSITIVE_INFINITY ? kernels.of(new Clamp(sizes, 0, cap)) : null;
        row = 0;
        totals.controls.begin(cap);
        Arrays.fill(earlierSizes, 0, LANES, 0);
        servers.clear();
        customers.clear();
        if (regeneration.regenerates()) {
            cycles(replications);
        } else {
            batches(replications, cap);
        }
        long all = 0;
        for (int lane = 0; lane < LANES && arrivals[lane] > 0; lane++) {
            totals.clear();
            totals.arrivals = (double) arrivals[lane];
            servers.collect(lane, totals);
            customers.collect(lane, totals);
            totals.controls.collect(lane, totals.arrivals);
            all += arrivals[lane];
            groupEnd.run();
        }
        return all;
    }

    private void open() {
        totals.controls.open();
        servers.open();
        customers.open();
    }

    private void cycles(long cycles) {
        open();
        draw();
        // A cycle's time begins with its first arrival.
        Arrays.fill(gaps, 0, LANES, 0);
        long rows = 0;
        long unstarted = cycles;
        while (unstarted >= LANES) {
            long safeRows = unstarted / LANES;
            for (long left = safeRows; left > 0; ) {
                left -= step(left);
                draw();
            }
            rows += safeRows;
            unstarted = cycles - servers.cycles();
        }
        finishCycles(rows, unstarted);
    }

    /** Goes on after {@code rowsBefore} rows, with the next one drawn, until these last cycles and those in progress are over. */
    private void finishCycles(long rowsBefore, long lastCycles) {
        long unstarted = lastCycles;
        long running = -1;
        for (long rows = rowsBefore; ; rows++) {
            for (int lane = 0; lane < LANES; lane++) {
                if ((running >>> lane & 1) == 0) {
                    gaps[row + lane] = 0;
                    sizes[row + lane] = Step.NO_JOB;
                } else if (servers.findsEmpty(row, lane) && --unstarted < 0) {
                    sizes[row + lane] = Step.NO_JOB;
                    arrivals[lane] = rows;
                    running ^= 1L << lane;
                }
            }
            step(1);
            if (row == 0 && running == 0) {
                return;
            }
            draw();
        }
    }

    /** The arrivals are rounded up to whole rows. */
    private void batches(long replications, double cap) {
        double warmUp = SteadyPaths.warmUp(totals.request.model(), regeneration.memory(), cap);
        runRows(ROWS * (long) Math.ceil(warmUp / ROWS));
        open();
        long rows = (replications * BatchMeans.ARRIVALS_A_REPLICATION + LANES - 1) / LANES;
        runRows(rows);
        if (row > 0) {
            addRows();
        }
        Arrays.fill(arrivals, rows);
    }

    private void runRows(long rows) {
        for (long left = rows; left > 0; ) {
            draw();
            left -= step(left);
        }
    }

    /** Draws a block, if the last one has been read. */
    private void draw() {
        if (row == 0) {
            gapVariates.refill();
            sizeVariates.refill();
            servers.refill();
            if (cutting != null) {
                Stage.call(cutting, 0, BLOCK);
            }
        }
    }

    /** Takes the rows that are wanted, or the rest of the block if that is less, and returns how many it took. */
    private int step(long wanted) {
        int rows = (int) Math.min(wanted, (BLOCK - row) / LANES);
        if (totals.controls.areOn()) {
            System.arraycopy(sizes, row, earlierSizes, row + LANES, rows * LANES);
        }
        servers.step(row, row + rows * LANES);
        row += rows * LANES;
        if (row == BLOCK) {
            addRows();
            row = 0;
        }
        return rows;
    }

    /** The servers come first, since the customers overwrite the sizes. */
    private void addRows() {
        Stage.call(controlling, 0, row);
        System.arraycopy(earlierSizes, row, earlierSizes, 0, LANES);
        servers.add(row);
        customers.add(row);
    }
}
