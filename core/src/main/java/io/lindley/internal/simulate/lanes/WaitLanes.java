package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Stage;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.internal.simulate.kernel.cycle.CycleWaits;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.model.Batch;
import io.lindley.random.RandomStream;
import java.util.Arrays;

/**
 * The steady state of one FCFS server across lanes, as far as waits and sojourns decide it. That includes the mean queue
 * length, whose integral over whole cycles is the sum of the sojourns.
 */
public final class WaitLanes extends CycleLanes {
    private final SteadyTotals totals;
    private final double[] found = new double[LANES];
    private final double[] time = new double[LANES];
    private final Stage recursion;
    private final Stage controlling;
    private final WaitSums sums;

    public WaitLanes(ClassicalQueue model, SteadyTotals totals, RandomStream stream) {
        super(model, stream);
        this.totals = totals;
        recursion = stream.kernels().of(new CycleWaits(gaps, sizes, EventEngine.TIE, found, ended, time));
        controlling = totals.controls.ofLanes(gaps, sizes, stream.kernels());
        sums = new WaitSums(gaps, sizes, totals.request.levels(), totals, stream.kernels());
    }

    /** Whether the waits and sojourns of one FCFS server decide all that is asked. */
    public static boolean fit(ClassicalQueue model, SteadyRequest request) {
        return model.order() == ClassicalQueue.Order.FCFS
                && model.servers() == 1
                && model.batch().equals(Batch.NONE)
                && request.model().classes().isEmpty()
                && request.lags().length == 0
                && request.queueMoments() <= 1
                && request.maxN() < 0
                && !request.quantiles()
                && !request.flow();
    }

    @Override
    void open() {
        totals.controls.begin(cap);
        totals.controls.open();
        Arrays.fill(found, 0);
        Arrays.fill(time, 0);
        sums.clear();
    }

    @Override
    void advance(int from, int to) {
        Stage.call(controlling, from, to);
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
            totals.controls.add(lane, sizes[step], gaps[step]);
            totals.time += gaps[step];
            wait = sojourn - gaps[step];
            if (wait <= gaps[step] * EventEngine.TIE) {
                wait = 0;
                left--;
            }
        }
        if (totals.queuePowers.length > 1) {
            totals.queuePowers[1] = totals.customers.sojourns[0].powers[1];
        }
        totals.arrivals = (double) (rows + steps);
        totals.controls.collect(lane, totals.arrivals);
        sums.close();
        return steps;
    }
}
