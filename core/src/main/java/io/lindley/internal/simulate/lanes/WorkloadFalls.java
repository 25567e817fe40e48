package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.kernel.steady.Fall;
import io.lindley.internal.simulate.kernel.steady.KeepLater;
import io.lindley.internal.simulate.kernel.steady.LaneRow;
import io.lindley.internal.simulate.kernel.steady.Refused;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The time integrals of each lane's workload. Within a gap it falls in straight stretches: at first while all c servers
 * are busy, then while c - 1 are, and so on. The work of those who will give up counts until they do. They wait only
 * while all the servers are busy, so their departures cut the first stretch into shorter ones.
 */
final class WorkloadFalls implements LaneSums {
    /** One of those who will give up in each lane, the stretch that ends when it does, and the kernel that moves it. */
    private record Slot(double[] left, Stage fall, Stage insertion) {}

    private final double[] elapsed;
    private final Kernels kernels;
    private final int servers;
    private final double[] levels;
    private final double[] powers;
    private final double[] above;
    private final double[] totals = new double[LANES];
    private final Stage serverFalls;

    /** Those who will give up, the last to go first. Later slots may be empty. */
    private final List<Slot> slots = new ArrayList<>();

    private int depth;

    /** The time left in the next slot to be made. */
    private double[] unusedLeft = new double[LANES];

    private final double[] newLeft = new double[LANES];
    private final double[] newSizes = new double[LANES];

    /** The times until free are those of {@link KieferWolfowitz}. */
    WorkloadFalls(double[] elapsed, double[] untilFree, SteadyRequest request, Kernels kernels) {
        this.elapsed = elapsed;
        this.kernels = kernels;
        servers = untilFree.length / LANES;
        levels = request.levels();
        powers = new double[Math.max(2, request.workloadMoments()) * LANES];
        above = new double[levels.length * LANES];
        serverFalls = fall(untilFree, unusedLeft, 1, new double[LANES], untilFree);
    }

    private Stage fall(double[] ends, double[] start, int busy, double[] before, double[] added) {
        return kernels.of(new Fall(elapsed, ends, start, busy, before, added, totals, powers, levels, above));
    }

    /** Adds the gaps of one row of steps, before the servers take that row. */
    void integrate(int from, int to) {
        Stage.call(serverFalls, from, to);
        for (int i = 0; i < depth; i++) {
            Stage.call(slots.get(i).fall, from, to);
        }
    }

    /** A stage that runs an {@link Admission} on these sizes and stays, and lists those who will give up. */
    Stage following(Stage admission, double[] sizes, double[] stays) {
        Stage refused = kernels.of(new Refused(sizes, stays, newSizes, newLeft));
        return (from, to) -> {
            System.arraycopy(sizes, from, newSizes, 0, LANES);
            Stage.call(admission, from, to);
            Stage.call(refused, from, to);
            insert(from, to);
        };
    }

    private void insert(int from, int to) {
        if (depth == slots.size()) {
            addSlot();
        }
        depth++;
        for (int i = 0; i < depth; i++) {
            Stage.call(slots.get(i).insertion, from, to);
        }
        while (depth > 0 && LaneRow.isEmpty(slots.get(depth - 1).left, 0)) {
            depth--;
        }
    }

    private void addSlot() {
        double[] left = unusedLeft;
        double[] sizes = new double[LANES];
        unusedLeft = new double[LANES];
        slots.add(new Slot(
                left,
                fall(left, unusedLeft, servers, totals, sizes),
                kernels.of(new KeepLater(elapsed, left, sizes, newLeft, newSizes))));
    }

    @Override
    public void clear() {
        for (; depth > 0; depth--) {
            Arrays.fill(slots.get(depth - 1).left, 0);
        }
    }

    @Override
    public void open() {
        Arrays.fill(powers, 0);
        Arrays.fill(above, 0);
    }

    @Override
    public void collect(int lane, SteadyTotals steady) {
        for (int k = 1; k < steady.workloadPowers.length; k++) {
            steady.workloadPowers[k] = powers[(k - 1) * LANES + lane] / (k + 1);
        }
        for (int level = 0; level < levels.length; level++) {
            steady.workloadAbove[level] = SteadyServers.partOf(steady.time, above[level * LANES + lane]);
        }
    }
}
