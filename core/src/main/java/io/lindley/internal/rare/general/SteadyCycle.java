package io.lindley.internal.rare.general;

import io.lindley.distribution.Distribution;
import io.lindley.internal.station.Traffic;
import io.lindley.model.Batch;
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
 */
record SteadyCycle(int present, int phase, long window) {
    private static final int TRIAL_BATCHES = 20_000;
    private static final int FEWEST_RETURNS = 10;
    private static final double SHORTEST_WINDOW = 2000;

    /** A window lasts so many of the queue's relaxation times. */
    private static final double RELAXATIONS = 20;

    /** With {@code anyCount}, the state may have customers in it. */
    static SteadyCycle of(QueueModel model, boolean anyCount) {
        int phases = Math.max(1, model.arrivalProcess().rates().length);
        Map<Long, Integer> visits = new TreeMap<>();
        Traffic traffic = Traffic.trial(model);
        traffic.restart();
        boolean oftenEmpty = model.servers() == 1 && phases == 1 && model.load() < 1 && !anyCount;
        for (int i = 0; i < TRIAL_BATCHES / model.batch().mean() && !oftenEmpty; i++) {
            traffic.awaitArrival();
            // The first half is left out, because an overloaded queue is empty only at its start.
            if (2 * i * model.batch().mean() >= TRIAL_BATCHES && (anyCount || traffic.station.present() == 0)) {
                visits.merge((long) traffic.station.present() * phases + traffic.gaps.phase(), 1, Integer::sum);
            }
            traffic.admitBatch();
        }
        if (anyCount && model.load() > 1 && phases == 1 && model.batch().equals(Batch.NONE)) {
            return new SteadyCycle(model.capacity(), 0, 0);
        }
        return visits.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .filter(state -> state.getValue() >= FEWEST_RETURNS)
                .map(state -> new SteadyCycle((int) (state.getKey() / phases), (int) (state.getKey() % phases), 0))
                .orElseGet(() -> new SteadyCycle(0, 0, oftenEmpty ? 0 : window(model)));
    }

    /** The relaxation time has a part for the services under way, one for the queue, and one for the phases. */
    private static long window(QueueModel model) {
        Distribution service = model.service();
        double variability = Math.min(100, 1 + service.variance() / (service.mean() * service.mean()));
        double busy = Math.min(model.servers(), model.arrivalRate() * service.mean());
        double slack = Math.abs(1 - model.load());
        double room = model.abandons()
                ? model.arrivalRate() * model.patience().orElseThrow().upperQuantile(0.1)
                : model.capacity();
        double ofQueue = (variability
                        + model.arrivalProcess().dispersion() * model.batch().mean())
                * Math.min(room * room, model.load() < 1 ? 1 / (slack * slack) : room / slack);
        double queues = model.facility().isDispatched() ? busy : 1;
        double relaxation =
                busy * variability + queues * ofQueue + model.arrivalProcess().arrivalsInCycle();
        return (long) Math.max(SHORTEST_WINDOW, RELAXATIONS * relaxation);
    }

    /** Whether the customers so far take a replication past its warm-up. */
    boolean observes(long customers) {
        return customers > window;
    }

    /** Whether a replication ends with so many customers, just before a batch that finds this state. */
    boolean ends(long customers, int found, int inPhase) {
        return window > 0 ? customers >= 2 * window : found == present && inPhase == phase;
    }
}
