package io.lindley.internal.lanes;

import static io.lindley.internal.kernel.Stage.BLOCK;
import static io.lindley.internal.kernel.Stage.LANES;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.gate.LimitedQueue;
import io.lindley.internal.kernel.Kernels;
import io.lindley.internal.kernel.Stage;
import io.lindley.internal.kernel.queue.KieferWolfowitz;
import io.lindley.internal.kernel.steady.Admission;
import io.lindley.internal.kernel.steady.StepTotals;
import io.lindley.internal.probe.Flow;
import io.lindley.internal.probe.SteadyRequest;
import io.lindley.internal.probe.SteadyTotals;
import io.lindley.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The servers of each lane, by the recursion of Kiefer and Wolfowitz, a row of steps at a time. They decide the FCFS
 * waits, who is lost or gives up, the workload and the busy cycles. At one server the last two are the same under every
 * discipline.
 *
 * <p>The places of a bounded system are kept by the same recursion, as servers that each hold a customer for its stay.
 */
final class SteadyServers implements LaneSums {
    /** A difference of sums that is below this share of them is rounding. */
    static final double ROUNDING = 0x1p-40;

    /** The wait of each step's customer, or 0 if it is not served. */
    final double[] waits = new double[BLOCK];

    /** With limits, each customer's time in the system. Otherwise null, since that is its sojourn. */
    final double @Nullable [] stays;

    private final LimitedQueue queue;
    private final double[] elapsed;
    private final double[] untilFree;
    private final double[] untilPlace;
    private final KieferWolfowitz servers;
    private final @Nullable Variates patiences;
    private final @Nullable WorkloadFalls workload;
    private final Stage[] stages;

    private final double[] time = new double[LANES];
    private final double[] work = new double[LANES];
    private final double[] cycles = new double[LANES];
    private final double[] lost = new double[LANES];
    private final double[] abandoned = new double[LANES];

    /** The size of a customer who is not served is overwritten with 0. */
    SteadyServers(LimitedQueue queue, SteadyRequest request, double[] elapsed, double[] sizes, RandomStream stream) {
        this.queue = queue;
        this.elapsed = elapsed;
        Kernels kernels = stream.kernels();
        Distribution patience = queue.patience();
        patiences = patience == null
                ? null
                : Variates.forQueue(patience, queue.unlimited().load(), stream);
        stays = queue.servesEveryone() ? null : patiences == null ? new double[BLOCK] : patiences.block();
        untilFree = KieferWolfowitz.idle(queue.unlimited().servers());
        untilPlace = KieferWolfowitz.idle(queue.isBounded() ? queue.capacity() : 1);
        double[] unread = new double[BLOCK];
        servers = new KieferWolfowitz(elapsed, sizes, untilFree, stays == null ? waits : unread);
        workload = request.workloadMoments() > 0 ? new WorkloadFalls(elapsed, untilFree, request, kernels) : null;

        List<Stage> row = new ArrayList<>();
        if (workload != null) {
            row.add(workload::integrate);
        }
        if (stays != null) {
            Stage admission = kernels.of(new Admission(
                    elapsed,
                    sizes,
                    stays,
                    untilFree,
                    untilPlace,
                    waits,
                    lost,
                    abandoned,
                    queue.isBounded(),
                    patiences != null));
            row.add(workload == null || patiences == null ? admission : workload.following(admission, sizes, stays));
            if (queue.isBounded()) {
                row.add(kernels.of(new KieferWolfowitz(elapsed, stays, untilPlace, unread)));
            }
        }
        row.add(kernels.of(new StepTotals(elapsed, sizes, untilFree, time, work, cycles, request.averagesOverTime())));
        row.add(kernels.of(servers));
        stages = row.toArray(Stage[]::new);
    }

    /** A part that was summed apart from its whole. It is the whole if they differ by mere rounding. */
    static double partOf(double whole, double part) {
        return part < whole * (1 - ROUNDING) ? part : whole;
    }

    /** Draws the patiences of a new block. */
    void refill() {
        if (patiences != null) {
            patiences.refill();
        }
    }

    /** Takes the row that begins at this index. */
    void step(int row) {
        Stage.call(stages, row, row + LANES);
    }

    /** Whether a lane's step in the row to come finds the system empty. */
    boolean findsEmpty(int row, int lane) {
        return untilFree[untilFree.length - LANES + lane] <= elapsed[row + lane];
    }

    /** The steps of all lanes that have found the system empty. */
    long cycles() {
        double sum = 0;
        for (double count : cycles) {
            sum += count;
        }
        return (long) sum;
    }

    @Override
    public void clear() {
        Arrays.fill(untilFree, 0);
        Arrays.fill(untilPlace, 0);
        if (workload != null) {
            workload.clear();
        }
    }

    @Override
    public void open() {
        Arrays.fill(time, 0);
        Arrays.fill(cycles, 0);
        Arrays.fill(lost, 0);
        Arrays.fill(abandoned, 0);
        for (int lane = 0; lane < LANES; lane++) {
            work[lane] = servers.workload(lane);
        }
        if (workload != null) {
            workload.open();
        }
    }

    /** Of the totals, this needs only the arrivals. It sets the time and the flow. */
    @Override
    public void collect(int lane, SteadyTotals totals) {
        totals.time = time[lane];
        Flow flow = totals.flow;
        flow.lost = lost[lane];
        flow.abandoned = abandoned[lane];
        flow.completed = totals.arrivals - flow.lost - flow.abandoned;
        flow.serverTime = partOf(queue.unlimited().servers() * time[lane], work[lane] - servers.workload(lane));
        if (workload != null) {
            workload.collect(lane, totals);
        }
    }
}
