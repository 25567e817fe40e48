package io.lindley.internal.simulate.lanes;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import io.lindley.internal.simulate.kernel.queue.KieferWolfowitz;
import io.lindley.internal.simulate.kernel.queue.OrderedVisits;
import io.lindley.internal.simulate.measure.NetworkTotals;
import io.lindley.internal.simulate.measure.Sample;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One queue of {@link NetworkLanes}, and its sums. A batch lasts here from the arrival of the request before its first to
 * that of its last. Its shares of time are taken over that span, which differs a little from the span at the source.
 */
final class QueueInNetwork implements Stage {
    private final OrderedVisits kernel;
    private final Stage visits;
    private final NetworkTotals.OfStation totals;
    private final Sample stays;
    private final @Nullable LaneSamples higherPowers;
    private final @Nullable NumberPresent present;

    /** The times between arrivals here, if the law of the number present is wanted. */
    private final double[] ownGaps;

    // When each lane's latest request came here, and when that before its batch did, each from its own start.
    private final double[] latest = new double[LANES];
    private final double[] opening = new double[LANES];

    /** The blocks are those of {@link OrderedVisits}. */
    QueueInNetwork(
            int servers,
            double[] gaps,
            double[] reached,
            double[] sizes,
            double[] left,
            NetworkTotals.OfStation totals,
            boolean needsLaw,
            Kernels kernels) {
        this.totals = totals;
        kernel = new OrderedVisits(
                gaps, reached, sizes, left, KieferWolfowitz.idle(servers), new double[LANES], new double[LANES]);
        visits = kernels.of(kernel);
        stays = new Sample(totals.visits[0].stayPowers.length - 1, new double[0]);
        higherPowers = stays.powers.length > 2 ? new LaneSamples(sizes, stays, kernels) : null;
        ownGaps = new double[needsLaw ? BLOCK : 0];
        present = needsLaw ? new NumberPresent(ownGaps, sizes, true, -1, kernels) : null;
    }

    @Override
    public void run(int from, int to) {
        double[] reached = kernel.reached();
        for (int i = from; present != null && i < to; i++) {
            double before = i < from + LANES ? latest[i - from] : reached[i - LANES];
            ownGaps[i] = Step.positivePart(kernel.gaps()[i] + reached[i] - before);
        }
        System.arraycopy(reached, to - LANES, latest, 0, LANES);
        Stage.call(visits, from, to);
        if (higherPowers != null) {
            higherPowers.add(from, to);
        }
        if (present != null) {
            present.add(to);
        }
    }

    /** Empties every lane. */
    void clear() {
        Arrays.fill(kernel.free(), 0);
        Arrays.fill(latest, 0);
        if (present != null) {
            present.clear();
        }
    }

    /** Starts the batch. */
    void open() {
        System.arraycopy(latest, 0, opening, 0, LANES);
        Arrays.setAll(kernel.work(), this::workload);
        Arrays.fill(kernel.stays(), 0);
        if (higherPowers != null) {
            higherPowers.clear();
        }
        if (present != null) {
            present.open();
        }
    }

    /** The work that was here just after a lane's latest arrival. */
    private double workload(int lane) {
        double work = 0;
        for (int at = lane; at < kernel.free().length; at += LANES) {
            work += Step.positivePart(kernel.free()[at] - latest[lane]);
        }
        return work;
    }

    /** Adds a lane's sums to those of the station, given the requests and the time of its batch. */
    void collect(int lane, double requests, double time) {
        NetworkTotals.OfVisits own = totals.visits[0];
        stays.clear();
        if (higherPowers != null) {
            higherPowers.collect(lane, requests);
        }
        stays.powers[0] = requests;
        stays.powers[1] = kernel.stays()[lane];
        for (int k = 0; k < stays.powers.length; k++) {
            own.stayPowers[k] += stays.powers[k];
        }
        own.services += requests;
        totals.arrivals += requests;
        totals.flow.completed += requests;
        double span = time + latest[lane] - opening[lane];
        double scale = span > 0 ? time / span : 0;
        int servers = kernel.free().length / LANES;
        totals.flow.serverTime +=
                SteadyServers.partOf(servers * time, scale * Step.positivePart(kernel.work()[lane] - workload(lane)));
        if (present == null) {
            own.queuePowers[1] += stays.powers[1];
        } else {
            present.collectLaw(lane, span, 0, (n, duration, finding) -> own.addTimeWith(n, scale * duration));
        }
    }
}
