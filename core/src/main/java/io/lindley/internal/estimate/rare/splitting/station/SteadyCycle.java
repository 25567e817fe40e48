package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.Batch;
import io.lindley.model.Pauses;
import io.lindley.model.QueueModel;
import java.util.Map;
import java.util.TreeMap;

/**
 * How a steady state is cut into independent replications. If a trial run often comes back to one state, a replication
 * is a cycle from that state to itself. Otherwise it starts empty, and its second half is observed.
 *
 * @param present the number that a batch finds in that state: 0, unless service has no memory
 * @param phase the phase of the arrivals in that state
 * @param window the customers in each half of a replication, or 0 for cycles
 * @param length about how many customers a replication has
 */
public record SteadyCycle(int present, int phase, long window, double length) {
    /** A path that never ends by itself, and is observed throughout. The cycles that splitting cuts it into are short. */
    static final SteadyCycle NEVER = new SteadyCycle(-1, 0, 0, 16);

    private static final double TRIAL_CUSTOMERS = 10_000;
    private static final int FEWEST_RETURNS = 20;
    private static final double SHORTEST_WINDOW = 2000;

    /** A window lasts this many of the queue's relaxation times. */
    private static final double RELAXATIONS = 20;

    /** Cycles from an empty system, or the span of an event that is not in the steady state. */
    static SteadyCycle fromEmpty(RareEvent event) {
        double length = event.span().hasHorizon()
                ? event.customers()
                : event.model().batch().mean()
                        / Math.max(0.01, 1 - event.model().load());
        return new SteadyCycle(0, 0, 0, length);
    }

    /** With {@code anyCount}, the state may have customers in it. */
    static SteadyCycle of(RareEvent event, boolean anyCount) {
        QueueModel model = event.model();
        int phases = Math.max(1, model.arrivalProcess().rates().length);
        if (model.facility().pauses().isPresent()) {
            // An empty station still has the state of its pauses.
            return inWindows(model);
        }
        if (model.servers() == 1 && model.facility().replicas() <= 1 && phases == 1 && model.saturation() < 1) {
            return fromEmpty(event);
        }
        if (anyCount
                && !model.abandons()
                && model.load() > 1
                && phases == 1
                && model.batch().equals(Batch.NONE)) {
            return new SteadyCycle(model.capacity(), 0, 0, model.load() / (model.load() - 1));
        }
        Map<Long, Integer> visits = new TreeMap<>();
        Traffic traffic = Traffic.trial(model);
        traffic.restart();
        while (traffic.station.arrived() < 2 * TRIAL_CUSTOMERS) {
            traffic.awaitArrival();
            // The first half is left out, because an overloaded queue is empty only at its start.
            if (traffic.station.arrived() >= TRIAL_CUSTOMERS && (anyCount || traffic.station.present() == 0)) {
                visits.merge((long) traffic.station.present() * phases + traffic.gaps.phase(), 1, Integer::sum);
            }
            traffic.admitBatch();
        }
        return visits.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .filter(state -> state.getValue() >= FEWEST_RETURNS)
                .map(state -> new SteadyCycle(
                        (int) (state.getKey() / phases),
                        (int) (state.getKey() % phases),
                        0,
                        TRIAL_CUSTOMERS / state.getValue()))
                .orElseGet(() -> inWindows(model));
    }

    private static SteadyCycle inWindows(QueueModel model) {
        return new SteadyCycle(0, 0, window(model), 2.0 * (double) window(model));
    }

    /** The relaxation time has a part for the services under way, one for the queue, and one for the phases. */
    private static long window(QueueModel model) {
        Distribution service = model.service();
        double variability = Math.min(100, 1 + service.variance() / (service.mean() * service.mean()));
        double busy = Math.min(model.facility().meanServers(), model.arrivalRate() * service.mean());
        double slack = Math.abs(1 - model.saturation());
        double room = model.abandons()
                ? model.arrivalRate() * model.patience().orElseThrow().upperQuantile(0.1)
                : model.capacity();
        double inPauseCycle = model.arrivalRate()
                * model.facility().pauses().map(Pauses::cycle).orElse(0.0);
        double inPause = model.arrivalRate()
                * model.facility().pauses().map(pauses -> pauses.down().mean()).orElse(0.0);
        double ofQueue = (variability
                        + (inPause == 0 ? 0 : 2 * inPause * inPause / inPauseCycle)
                        + model.arrivalProcess().dispersion() * model.batch().mean())
                * Math.min(room * room, model.saturation() < 1 ? 1 / (slack * slack) : room / slack);
        double queues = model.facility().isDispatched() ? busy : 1;
        double relaxation =
                busy * variability + queues * ofQueue + model.arrivalProcess().arrivalsInCycle() + inPauseCycle;
        return (long) Math.max(SHORTEST_WINDOW, RELAXATIONS * relaxation);
    }

    /** Whether the customers so far take a replication past its warm-up. */
    boolean observes(long customers) {
        return customers > window;
    }

    /** Whether a replication ends with this many customers, just before a batch that finds this state. */
    public boolean ends(long customers, int found, int inPhase) {
        return window > 0 ? customers >= 2 * window : found == present && inPhase == phase;
    }
}
