package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Stage;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.drive.Passage;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.internal.simulate.kernel.cycle.CycleLengths;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.model.Batch;
import io.lindley.random.RandomStream;

/** Busy periods of one server at a load below 1, across lanes. They are the same under every discipline, path by path. */
public final class BusyLanes extends CycleLanes {
    private final double initialWork;
    private final Sample totals;
    private final double[] work = new double[LANES];
    private final double[] length = new double[LANES];
    private final Stage recursion;
    private final LaneSamples lengths;

    /** A period opens with the initial work, or with a fresh customer if that is 0. The model has no batches. */
    public BusyLanes(ClassicalQueue model, double initialWork, Sample totals, RandomStream stream) {
        super(model, stream);
        this.initialWork = initialWork;
        this.totals = totals;
        recursion =
                stream.kernels().of(new CycleLengths(gaps, sizes, EventEngine.TIE, initialWork, work, length, ended));
        lengths = new LaneSamples(gaps, totals, stream.kernels());
    }

    /** Whether lanes can run these periods, which they follow to their ends. */
    public static boolean fit(ClassicalQueue model, Passage passage) {
        return model.servers() == 1 && model.batch().equals(Batch.NONE) && Double.isInfinite(passage.horizon());
    }

    @Override
    void open() {
        for (int lane = 0; lane < LANES; lane++) {
            work[lane] = opening(nextStep());
            length[lane] = work[lane];
        }
        lengths.clear();
    }

    private double opening(int step) {
        return initialWork > 0 ? initialWork : sizes[step];
    }

    @Override
    void advance(int from, int to) {
        Stage.call(recursion, from, to);
        lengths.add(from, to);
    }

    @Override
    long finish(int lane, long rows, long cycles) {
        totals.clear();
        lengths.collect(lane, ended[lane]);
        double workload = work[lane];
        double sofar = length[lane];
        long steps = 0;
        for (long left = cycles; left > 0; steps++) {
            int step = nextStep();
            workload -= gaps[step];
            if (workload > gaps[step] * EventEngine.TIE) {
                workload += sizes[step];
                sofar += sizes[step];
            } else {
                totals.add(sofar);
                workload = opening(step);
                sofar = workload;
                left--;
            }
        }
        return steps;
    }
}
