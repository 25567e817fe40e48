package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.event.Roster;
import io.lindley.internal.simulate.event.Station;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;

/**
 * The height of a count where small jobs get past big ones. No one job then builds a queue. It takes many that stay, so each
 * job counts as one customer times its chance of staying until the level is reached, which grows with its remaining work.
 */
final class Stayers {
    private final Roster roster;
    private final double mean;
    private final double level;

    Stayers(Station station, QueueModel model, double level) {
        roster = new Roster(station);
        mean = model.service().mean();
        this.level = level + 1;
    }

    /** Whether the event is such a count. */
    static boolean fit(RareEvent event) {
        QueueModel model = event.model();
        boolean shared = model.discipline().equals(Discipline.PS) && !OccupancyPath.isMemoryless(model);
        return event.measure().isCount()
                && (shared || model.discipline().equals(Discipline.SRPT))
                && !model.abandons()
                && !model.facility().isDispatched()
                && BasicParts.only(model)
                && model.service().mean() > 0
                && Double.isFinite(model.service().mean());
    }

    /** Whether a heavy tail is mild enough. The height gives a huge job no credit for the many chances that its stay brings. */
    static boolean suit(Distribution service) {
        return service.tailIndex() > 3 && service.variance() <= 5 * service.mean() * service.mean();
    }

    double weight() {
        int present = roster.take();
        // The work of a job that is as likely to stay as not. It shrinks with the way that is left.
        double half = 2 * mean * Math.max(0.02, 1 - present / level);
        double sum = 0;
        for (int i = 0; i < present; i++) {
            double work = roster.remaining(i);
            sum += work / (work + half);
        }
        return sum;
    }
}
