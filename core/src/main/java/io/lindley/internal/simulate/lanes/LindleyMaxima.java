package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.drive.Extreme;
import io.lindley.internal.simulate.drive.MaximumPaths;
import io.lindley.internal.simulate.kernel.queue.KieferWolfowitz;
import io.lindley.internal.simulate.kernel.queue.Peak;
import io.lindley.internal.simulate.kernel.queue.TotalWork;
import io.lindley.internal.simulate.kernel.reduce.Excesses;
import io.lindley.internal.simulate.kernel.reduce.Largest;
import io.lindley.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The largest FCFS wait or workload at one server or several, over a number of customers or a time, across lanes. */
public final class LindleyMaxima implements MaximumPaths {
    private final Extreme extreme;
    private final boolean ofWait;
    private final Steps steps;
    private final Stage[] stages;
    private final double[] work;
    private final double[] peak = new double[LANES];
    private final double[] excess = new double[LANES];
    private final double[] largest = new double[LANES];
    private final double[] latest = new double[LANES];
    private final double[] ones = new double[LANES];

    public LindleyMaxima(ClassicalQueue model, Extreme extreme, RandomStream stream) {
        this.extreme = extreme;
        ofWait = extreme.quantity() == Extreme.Quantity.WAIT;
        steps = new Steps(model, stream);
        work = KieferWolfowitz.idle(model.servers());
        Kernels kernels = stream.kernels();
        List<Stage> all = new ArrayList<>();
        if (model.servers() == 1) {
            all.add(kernels.of(
                    new Peak(steps.elapsed, steps.sizes, ofWait ? 0 : 1, extreme.threshold(), work, peak, excess)));
        } else {
            all.addAll(severalServers(kernels));
        }
        if (extreme.withLargest()) {
            all.add(kernels.of(new Largest(steps.sizes, largest)));
        }
        stages = all.toArray(new Stage[0]);
        Arrays.fill(ones, 1);
    }

    private List<Stage> severalServers(Kernels kernels) {
        // The gaps are not needed again, so the waits or the workloads take their place.
        double[] values = steps.elapsed;
        KieferWolfowitz servers = new KieferWolfowitz(steps.elapsed, steps.sizes, work, values);
        List<Stage> all = new ArrayList<>();
        all.add(
                ofWait
                        ? kernels.of(servers)
                        : rowByRow(kernels.of(servers), kernels.of(new TotalWork(servers, values))));
        all.add(kernels.of(new Largest(values, peak)));
        if (Double.isFinite(extreme.threshold())) {
            all.add(kernels.of(new Excesses(new double[Stage.BLOCK], steps.sizes, extreme.threshold(), excess)));
        }
        return all;
    }

    private static Stage rowByRow(Stage... stages) {
        return (from, to) -> {
            for (int row = from; row < to; row += LANES) {
                Stage.call(stages, row, row + LANES);
            }
        };
    }

    /** Whether a recursion on lanes gives the maximum: this class's, or over cycles that of {@link CycleMaxima}. */
    public static boolean fit(ClassicalQueue model, Extreme extreme) {
        return Steps.fitFcfs(model)
                && extreme.quantity() != Extreme.Quantity.QUEUE
                && (extreme.span() != Extreme.Extent.CYCLES || model.servers() == 1);
    }

    @Override
    public long run(long paths, Sink sink) {
        long customers = 0;
        for (long left = paths; left > 0; left -= LANES) {
            runLanes();
            int count = (int) Math.min(left, LANES);
            for (int lane = 0; lane < count; lane++) {
                customers += (long) steps.jobs[lane];
                if (ofWait && steps.jobs[lane] > 0) {
                    // Nobody waits for the last job.
                    steps.jobs[lane]--;
                    excess[lane] -= Math.max(0, latest[lane] - extreme.threshold());
                }
            }
            sink.accept(peak, steps.jobs, excess, largest, count);
        }
        return customers;
    }

    private void runLanes() {
        steps.begin();
        Arrays.fill(work, 0);
        Arrays.fill(peak, 0);
        Arrays.fill(excess, 0);
        Arrays.fill(largest, 0);
        if (extreme.span() == Extreme.Extent.TIME) {
            steps.setHorizon(extreme.time(), ones);
            while (steps.nextToHorizon()) {
                take();
            }
        } else {
            for (long left = (long) extreme.length(); left > 0; ) {
                left -= steps.nextRows(left);
                Stage.call(stages, steps.from, steps.to);
            }
            System.arraycopy(steps.sizes, steps.to - LANES, latest, 0, LANES);
            Arrays.fill(steps.jobs, extreme.length());
        }
    }

    /** Takes steps of which some may bring no job. What those find is nobody's wait, so they are made to find nothing. */
    private void take() {
        for (int lane = 0; ofWait && lane < LANES; lane++) {
            int i = steps.to - LANES + lane;
            for (; i >= steps.from && !Step.bringsJob(steps.sizes[i]); i -= LANES) {
                steps.elapsed[i] = Double.MAX_VALUE;
            }
            latest[lane] = i >= steps.from ? steps.sizes[i] : latest[lane];
        }
        Stage.call(stages, steps.from, steps.to);
    }
}
