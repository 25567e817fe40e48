package io.lindley.internal.path;

import static io.lindley.internal.kernel.Stage.LANES;

import io.lindley.internal.kernel.Stage;
import io.lindley.internal.kernel.cycle.CycleWaits;
import io.lindley.random.RandomStream;
import java.util.Arrays;

/**
 * The steady state of one FCFS server across lanes, as far as waits and sojourns decide it. That includes the mean queue
 * length, whose integral over whole cycles is the sum of the sojourns.
 */
final class WaitLanes extends CycleLanes {
    private final SteadyTotals totals;
    private final double[] found = new double[LANES];
    private final double[] time = new double[LANES];
    private final Stage recursion;
    private final WaitSums sums;

    WaitLanes(SteadyPlan plan, SteadyTotals totals, RandomStream stream) {
        super(plan.model(), stream);
        this.totals = totals;
        recursion = stream.kernels().of(new CycleWaits(gaps, sizes, Station.TIE, found, ended, time));
        sums = new WaitSums(gaps, sizes, plan.levels(), totals, stream.kernels());
    }

    @Override
    void open() {
        Arrays.fill(found, 0);
        Arrays.fill(time, 0);
        sums.clear();
    }

    @Override
    void advance(int from, int to) {
        Stage.call(recursion, from, to);
        sums.addRows(from, to);
    }

    @Override
    long finish(int lane, long rows, long cycles) {
        totals.clear();
        sums.collect(lane, (double) rows);
        totals.time = time[lane];
        double wait = found[lane];
        long steps = 0;
        for (long left = cycles; left > 0; steps++) {
            int step = nextStep();
            double sojourn = wait + sizes[step];
            sums.addCustomer(wait, sojourn);
            totals.time += gaps[step];
            wait = sojourn - gaps[step];
            if (wait <= gaps[step] * Station.TIE) {
                wait = 0;
                left--;
            }
        }
        if (totals.queuePowers.length > 1) {
            totals.queuePowers[1] = totals.sojourns.powers[1];
        }
        sums.close();
        return steps;
    }
}
