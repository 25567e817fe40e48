package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Masks;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.math.Product;
import io.lindley.internal.simulate.kernel.steady.Slots;
import io.lindley.internal.simulate.measure.PreemptedTotals;
import io.lindley.internal.simulate.measure.Sample;
import java.util.Arrays;

/**
 * The {@link PreemptedTotals} of each lane under LIFO, over whole busy cycles. While a job is served, the work that stands
 * preempted is the work that it found. So the integral of that work is the sum of each size times its FCFS wait.
 */
final class PreemptedWork {
    private final double[] elapsed;
    private final Stage multiply;
    private final Sample total = new Sample(1, new double[0]);
    private final LaneSamples products;
    private final double[] thresholds;
    private final double[] below;

    /** The waits are overwritten. */
    PreemptedWork(double[] elapsed, double[] sizes, double[] waits, double[] levels, Kernels kernels) {
        this.elapsed = elapsed;
        multiply = kernels.of(new Product(waits, sizes));
        products = new LaneSamples(waits, total, kernels);
        thresholds = Arrays.stream(levels).map(Sample::thresholdOfWork).toArray();
        below = new double[levels.length * LANES];
    }

    void open() {
        products.clear();
        Arrays.fill(below, 0);
    }

    /** Adds the block's jobs up to this index. */
    void addJobs(int to) {
        Stage.call(multiply, 0, to);
        products.add(0, to);
    }

    /** Adds the gaps of a row, before {@link LifoSojourns} takes it. A customer is preempted until the next has left. */
    void addGaps(Slots slots, int row) {
        double[] left = slots.left();
        for (int lane = 0; thresholds.length > 0 && lane < LANES; lane++) {
            for (int next = LANES + lane; left[next] > 0; next += LANES) {
                double time = Math.min(left[next], elapsed[row + lane]);
                double residual = left[next - LANES] - left[next];
                for (int level = 0; level < thresholds.length; level++) {
                    below[level * LANES + lane] += Masks.keep(~Masks.below(thresholds[level], residual), time);
                }
            }
        }
    }

    void collect(int lane, Slots slots, PreemptedTotals totals) {
        total.clear();
        products.collect(lane, 0);
        totals.residual = total.powers[1];
        for (int at = LANES + lane; slots.occupied()[at] > 0; at += LANES) {
            totals.customerTime += slots.occupied()[at];
        }
        for (int level = 0; level < thresholds.length; level++) {
            totals.below[level] = SteadyServers.partOf(totals.customerTime, below[level * LANES + lane]);
        }
    }
}
