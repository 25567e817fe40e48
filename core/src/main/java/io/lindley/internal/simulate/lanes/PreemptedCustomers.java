package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.kernel.steady.LaneRow;
import io.lindley.internal.simulate.kernel.steady.LifoSojourns;
import io.lindley.internal.simulate.kernel.steady.SharedSojourns;
import io.lindley.internal.simulate.kernel.steady.Slots;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The customers of one server under LIFO or processor sharing, in {@link Slots}, through whole busy cycles. */
final class PreemptedCustomers implements SteadyCustomers {
    private static final int FIRST_SLOTS = 128;

    private final double[] sizes;
    private final SteadyRequest request;
    private final Function<Slots, Stage> kernelOver;
    private final CustomerSample sojourns;
    private final @Nullable PreemptedWork preempted;
    private Slots slots;
    private Stage kernel;

    /** A row of lanes for each number present that has rows of its own. */
    private final double[] finding;

    /** Under LIFO, the FCFS wait of each step is the work that its customer preempts. */
    PreemptedCustomers(
            ClassicalQueue queue,
            double[] elapsed,
            double[] sizes,
            double[] waits,
            SteadyTotals totals,
            Kernels kernels) {
        this.sizes = sizes;
        request = totals.request;
        double[] block = new double[BLOCK];
        kernelOver = over -> kernels.of(
                queue.order() == ClassicalQueue.Order.LIFO
                        ? new LifoSojourns(elapsed, sizes, over, block)
                        : SharedSojourns.of(elapsed, sizes, over, block));
        slots = Slots.of(FIRST_SLOTS, request.averagesOverTime());
        kernel = kernelOver.apply(slots);
        sojourns = new CustomerSample(
                block, request.sojournMoments(), request.levels(), totals.customers.sojourns[0], kernels);
        preempted = request.preempted() ? new PreemptedWork(elapsed, sizes, waits, request.levels(), kernels) : null;
        finding = new double[(request.maxN() + 1) * LANES];
    }

    @Override
    public void add(int to) {
        if (!LaneRow.isEmpty(slots.left(), slots.left().length - Slots.HEADROOM * LANES)) {
            slots = slots.doubled();
            kernel = kernelOver.apply(slots);
        }
        // Only levels and the counts of arrivals need to see the slots between rows.
        int stride = finding.length > 0 || (preempted != null && request.levels().length > 0) ? LANES : to;
        for (int row = 0; row < to; row += stride) {
            if (preempted != null) {
                preempted.addGaps(slots, row);
            }
            Stage.call(kernel, row, row + stride);
            if (finding.length > 0) {
                countFound(row);
            }
        }
        sojourns.add(to);
        if (preempted != null) {
            preempted.addJobs(to);
        }
    }

    private void countFound(int row) {
        for (int lane = 0; lane < LANES; lane++) {
            double size = sizes[row + lane];
            int found = slots.present(lane) - (size > 0 ? 1 : 0);
            if (found <= request.maxN() && Step.bringsJob(size)) {
                finding[found * LANES + lane]++;
            }
        }
    }

    @Override
    public void clear() {
        Arrays.fill(slots.left(), 0);
        Arrays.fill(slots.ages(), 0);
    }

    @Override
    public void open() {
        sojourns.open();
        Arrays.fill(slots.occupied(), 0);
        Arrays.fill(finding, 0);
        if (preempted != null) {
            preempted.open();
        }
    }

    @Override
    public void collect(int lane, SteadyTotals totals) {
        collectSojourns(lane, totals);
        double[] occupied = slots.occupied();
        double timeFrom = totals.time;
        for (int at = lane; timeFrom > 0; at += LANES) {
            totals.addQueueLength(at / LANES, timeFrom - occupied[at], at < finding.length ? finding[at] : 0);
            timeFrom = occupied[at];
        }
        if (preempted != null) {
            preempted.collect(lane, slots, totals.preempted);
        }
    }

    /** The sojourns that no newcomer has pushed out of their slots are added one by one. */
    private void collectSojourns(int lane, SteadyTotals totals) {
        double[] ages = slots.ages();
        int used = 0;
        while (ages[used * LANES + lane] > 0) {
            used++;
        }
        sojourns.collect(lane, totals.arrivals - used);
        for (int slot = 0; slot < used; slot++) {
            totals.customers.sojourns[0].add(ages[slot * LANES + lane]);
        }
    }
}
