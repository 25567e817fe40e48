package io.lindley.internal.lanes;

import static io.lindley.internal.kernel.Stage.LANES;

import io.lindley.internal.driver.Extreme;
import io.lindley.internal.driver.MaximumPaths;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.kernel.Stage;
import io.lindley.internal.kernel.Step;
import io.lindley.internal.kernel.queue.Peak;
import io.lindley.random.RandomStream;
import java.util.Arrays;

/** The largest FCFS wait or workload over so many customers or so much time, across lanes. */
public final class LindleyMaxima implements MaximumPaths {
    private final Extreme extreme;
    private final boolean ofWait;
    private final Steps steps;
    private final Stage recursion;
    private final double[] work = new double[LANES];
    private final double[] peak = new double[LANES];
    private final double[] excess = new double[LANES];
    private final double[] latest = new double[LANES];
    private final double[] ones = new double[LANES];

    public LindleyMaxima(ClassicalQueue model, Extreme extreme, RandomStream stream) {
        this.extreme = extreme;
        ofWait = extreme.quantity() == Extreme.Quantity.WAIT;
        steps = new Steps(model, stream);
        recursion = stream.kernels()
                .of(new Peak(steps.elapsed, steps.sizes, ofWait ? 0 : 1, extreme.threshold(), work, peak, excess));
        Arrays.fill(ones, 1);
    }

    /** Whether Lindley's recursion gives the maximum. Only over cycles does it keep the largest job. */
    public static boolean fit(ClassicalQueue model, Extreme extreme) {
        return model.servers() == 1
                && Steps.fit(model)
                && model.order() == ClassicalQueue.Order.FCFS
                && extreme.quantity() != Extreme.Quantity.QUEUE
                && (extreme.span() == Extreme.Span.CYCLES || !extreme.withLargest());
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
            sink.accept(peak, steps.jobs, excess, excess, count);
        }
        return customers;
    }

    private void runLanes() {
        steps.begin();
        Arrays.fill(work, 0);
        Arrays.fill(peak, 0);
        Arrays.fill(excess, 0);
        if (extreme.span() == Extreme.Span.TIME) {
            steps.setHorizon(extreme.time(), ones);
            while (steps.nextToHorizon()) {
                take();
            }
        } else {
            for (long left = (long) extreme.length(); left > 0; ) {
                left -= steps.nextRows(left);
                Stage.call(recursion, steps.from, steps.to);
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
        Stage.call(recursion, steps.from, steps.to);
    }
}
