package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Stage;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.internal.simulate.kernel.cycle.FirstLeavers;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.model.Batch;
import io.lindley.random.RandomStream;
import java.util.Arrays;

/** First departures under LIFO and PS, across lanes. A path to the first departure takes the place of a cycle. */
public final class DepartureLanes extends CycleLanes {
    private final Sample totals;
    private final FirstLeavers kernel;
    private final Stage recursion;
    private final LaneSamples times;

    /** The sample's powers are those of the time less the origin. */
    public DepartureLanes(ClassicalQueue model, double origin, Sample totals, RandomStream stream) {
        super(model, stream);
        this.totals = totals;
        kernel = new FirstLeavers(
                gaps,
                sizes,
                1 + EventEngine.TIE,
                model.order() == ClassicalQueue.Order.PS ? 1 : 0,
                origin,
                new double[LANES],
                new double[LANES],
                new double[LANES],
                ended);
        recursion = stream.kernels().of(kernel);
        times = new LaneSamples(sizes, gaps, totals, stream.kernels());
    }

    /** Whether lanes can run this model. */
    public static boolean fit(ClassicalQueue model) {
        return model.servers() == 1
                && model.batch().equals(Batch.NONE)
                && (model.order() == ClassicalQueue.Order.LIFO || model.order() == ClassicalQueue.Order.PS);
    }

    @Override
    void open() {
        Arrays.fill(kernel.sharers(), 0);
        Arrays.fill(kernel.least(), FirstLeavers.NOBODY);
        Arrays.fill(kernel.time(), 0);
        times.clear();
    }

    @Override
    void advance(int from, int to) {
        Stage.call(recursion, from, to);
        times.add(from, to);
    }

    @Override
    long finish(int lane, long rows, long paths) {
        totals.clear();
        times.collect(lane, ended[lane]);
        long steps = 0;
        for (double last = ended[lane] + (double) paths; ended[lane] < last; steps++) {
            int step = nextStep();
            double before = ended[lane];
            kernel.step(lane, step);
            if (ended[lane] > before) {
                totals.addPowers(sizes[step]);
                totals.countLevels(gaps[step]);
            }
        }
        // The step that ends a path admits nobody.
        return steps - (long) ended[lane];
    }
}
