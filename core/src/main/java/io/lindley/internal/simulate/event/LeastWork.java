package io.lindley.internal.simulate.event;

import io.lindley.base.vector.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The work at each replica of a station, for the rule that joins the least.
 *
 * <p>Single servers at full speed all do their work at one rate, so a tree of the times at which they will be idle finds
 * the least in O(log n). Otherwise the order changes between events, and every replica is read.
 */
final class LeastWork {
    private final Replica[] replicas;
    private final EventEngine engine;

    // Each replica had this work at that time, and has done it at this rate since.
    private final double[] works;
    private final double[] times;
    private final double[] rates;

    /** All the work that has come to a replica since its work was counted afresh. It bounds the rounding. */
    private final double[] totals;

    private final @Nullable Calendar idleAt;

    LeastWork(Replica[] replicas, EventEngine engine) {
        this.replicas = replicas;
        this.engine = engine;
        works = new double[replicas.length];
        times = new double[replicas.length];
        rates = new double[replicas.length];
        totals = new double[replicas.length];
        Station station = replicas[0].station;
        boolean oneRate = station.facility.hasSteadyServers() && station.service.mostServers == 1 && !station.holds;
        idleAt = oneRate ? new Calendar(replicas.length) : null;
    }

    private double workAt(int place) {
        return Step.positivePart(works[place] - rates[place] * (engine.now - times[place]));
    }

    /** Where replicas may differ in more than their work, ties are broken at random. */
    int choose() {
        if (idleAt != null) {
            return idleAt.firstBy(idleAt.least);
        }
        int best = 0;
        int ties = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int place = 0; place < replicas.length; place++) {
            double work = workAt(place);
            ties = work < least ? 0 : ties;
            if (work <= least && (++ties == 1 || engine.draws.below(ties) == 0)) {
                least = work;
                best = place;
            }
        }
        return best;
    }

    void add(int place, double size) {
        works[place] = workAt(place) + size;
        times[place] = engine.now;
        totals[place] += size;
    }

    void update(int place, double dropped) {
        Replica replica = replicas[place];
        double work = workAt(place) - dropped;
        if (replica.present == 0 || work < totals[place] * Workload.RECOUNT_BELOW) {
            work = replica.work();
            totals[place] = work;
        }
        works[place] = work;
        times[place] = engine.now;
        rates[place] = replica.workRate();
        if (idleAt != null) {
            idleAt.set(place, replica.present == 0 ? 0 : engine.now + Step.positivePart(work));
        }
    }

    void lowerAll(double shift) {
        for (int place = 0; place < times.length; place++) {
            times[place] -= shift;
        }
        if (idleAt != null) {
            idleAt.lowerAll(shift);
        }
    }

    void clear() {
        Arrays.fill(works, 0);
        Arrays.fill(rates, 0);
        Arrays.fill(times, 0);
        Arrays.fill(totals, 0);
        for (int place = 0; idleAt != null && place < replicas.length; place++) {
            idleAt.set(place, 0);
        }
    }

    void copyFrom(LeastWork other) {
        System.arraycopy(other.works, 0, works, 0, works.length);
        System.arraycopy(other.times, 0, times, 0, times.length);
        System.arraycopy(other.rates, 0, rates, 0, rates.length);
        System.arraycopy(other.totals, 0, totals, 0, totals.length);
        if (idleAt != null && other.idleAt != null) {
            idleAt.copyFrom(other.idleAt);
        }
    }
}
