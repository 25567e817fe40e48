package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.gate.LimitedQueue;
import io.lindley.internal.simulate.kernel.queue.KieferWolfowitz;
import io.lindley.internal.simulate.kernel.steady.Admission;
import io.lindley.internal.simulate.kernel.steady.StepTotals;
import io.lindley.internal.simulate.measure.Flow;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.random.RandomStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The servers of each lane, by the recursion of Kiefer and Wolfowitz. They decide the FCFS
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
    private final KieferWolfowitz servers;
    private final @Nullable KieferWolfowitz places;
    private final @Nullable Variates patiences;
    private final @Nullable WorkloadFalls workload;
    private final Stage admission;
    private final @Nullable Stage totalling;

    private final double[] time = new double[LANES];
    private final double[] work = new double[LANES];
    private final long[] cycles = new long[1];
    private final long[] lost = new long[LANES];
    private final long[] abandoned = new long[LANES];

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
        servers = new KieferWolfowitz(elapsed, sizes, untilFree, waits, cycles);
        workload = request.workloadMoments() > 0 ? new WorkloadFalls(elapsed, untilFree, request, kernels) : null;
        totalling = request.averagesOverTime() ? kernels.of(new StepTotals(elapsed, sizes, time, work)) : null;

        double[] held = stays == null ? new double[0] : stays;
        places = queue.isBounded()
                ? new KieferWolfowitz(elapsed, held, KieferWolfowitz.idle(queue.capacity()), new double[BLOCK])
                : null;
        Stage plain = kernels.of(
                stays == null ? servers : new Admission(servers, places, held, patiences != null, lost, abandoned));
        admission = workload == null || patiences == null ? plain : workload.following(plain, sizes, held);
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

    /** Takes the rows from one index to another. */
    void step(int from, int to) {
        if (workload == null) {
            Stage.call(admission, from, to);
            return;
        }
        for (int row = from; row < to; row += LANES) {
            workload.integrate(row, row + LANES);
            Stage.call(admission, row, row + LANES);
        }
    }

    /** Adds up the time and the work of the block's rows, which have been taken up to this index. */
    void add(int to) {
        if (totalling != null) {
            Stage.call(totalling, 0, to);
        }
    }

    /** Whether a lane's step in the row to come finds the system empty. */
    boolean findsEmpty(int row, int lane) {
        return untilFree[untilFree.length - LANES + lane] <= elapsed[row + lane];
    }

    /** The steps of all lanes that have found the system empty. */
    long cycles() {
        return cycles[0];
    }

    @Override
    public void clear() {
        Arrays.fill(untilFree, 0);
        if (places != null) {
            Arrays.fill(places.untilFree(), 0);
        }
        if (workload != null) {
            workload.clear();
        }
    }

    @Override
    public void open() {
        Arrays.fill(time, 0);
        cycles[0] = 0;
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
        flow.lost = (double) lost[lane];
        flow.abandoned = (double) abandoned[lane];
        flow.completed = totals.arrivals - flow.lost - flow.abandoned;
        flow.serverTime = partOf(queue.unlimited().servers() * time[lane], work[lane] - servers.workload(lane));
        if (workload != null) {
            workload.collect(lane, totals);
        }
    }
}
