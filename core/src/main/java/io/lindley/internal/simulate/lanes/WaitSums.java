package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.kernel.reduce.Excesses;
import io.lindley.internal.simulate.measure.SteadyTotals;
import java.util.Arrays;

/**
 * The totals that the waits W and sojourns S of one FCFS server decide, summed a block at a time. Over whole cycles, path by
 * path, the integral of V^k is the sum of (S^(k+1) - W^(k+1)) / (k + 1), and the time for which V is above a level is the
 * sum of the parts of the intervals (W, S) that are above it.
 */
final class WaitSums {
    private final SteadyTotals totals;
    private final double[] levels;
    private final LaneSamples waits;
    private final LaneSamples sojourns;
    private final double[][] timeAbove;
    private final Stage[] excesses;

    WaitSums(double[] waitBlock, double[] sojournBlock, double[] levels, SteadyTotals totals, Kernels kernels) {
        this.totals = totals;
        this.levels = levels;
        waits = new LaneSamples(waitBlock, totals.customers.waits[0], kernels);
        sojourns = new LaneSamples(sojournBlock, totals.customers.sojourns[0], kernels);
        timeAbove = new double[totals.workloadAbove.length][LANES];
        excesses = new Stage[timeAbove.length];
        Arrays.setAll(excesses, i -> kernels.of(new Excesses(waitBlock, sojournBlock, levels[i], timeAbove[i])));
    }

    /** Clears the lanes' sums. */
    void clear() {
        waits.clear();
        sojourns.clear();
        for (double[] sums : timeAbove) {
            Arrays.fill(sums, 0);
        }
    }

    /** Adds these rows of the blocks to the lanes' sums. */
    void addRows(int from, int to) {
        waits.add(from, to);
        sojourns.add(from, to);
        Stage.call(excesses, from, to);
    }

    /** Adds to the totals one lane's sums, which are over the given number of customers. */
    void collect(int lane, double customers) {
        waits.collect(lane, customers);
        sojourns.collect(lane, customers);
        for (int i = 0; i < timeAbove.length; i++) {
            totals.workloadAbove[i] += timeAbove[i][lane];
        }
    }

    /** Adds one customer straight to the totals. */
    void addCustomer(double wait, double sojourn) {
        totals.customers.waits[0].add(wait);
        totals.customers.sojourns[0].add(sojourn);
        for (int i = 0; i < timeAbove.length; i++) {
            totals.workloadAbove[i] += Excesses.part(wait, sojourn, levels[i]);
        }
    }

    /** Sets the workload's integrals, once the totals hold whole cycles. */
    void close() {
        for (int k = 1; k < totals.workloadPowers.length; k++) {
            totals.workloadPowers[k] =
                    (totals.customers.sojourns[0].powers[k + 1] - totals.customers.waits[0].powers[k + 1]) / (k + 1);
        }
    }
}
