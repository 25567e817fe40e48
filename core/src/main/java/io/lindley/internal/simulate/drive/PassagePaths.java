package io.lindley.internal.simulate.drive;

import io.lindley.distribution.Distribution;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import java.io.Serializable;
import org.hipparchus.complex.Complex;

/** Passage times of any model on the event engine, at any load. */
public final class PassagePaths implements GroupedPaths {
    public static final int FEWEST_TRIAL_PATHS = 4;

    /** A period whose chance of ever ending is below e^-50, or 2e-22, is taken never to end. */
    private static final double HOPELESS = 50;

    /** A trial that needs more arrivals than this for a few passages shows a question too costly to ask. */
    private static final int TRIAL_CUSTOMERS = 1 << 21;

    private static final int TRIAL_PATHS = 256;

    /**
     * What a short trial run found.
     *
     * @param paths those that came to their end
     * @param customers the mean number of arrivals in one
     * @param typical their mean length
     */
    public record Trial(int paths, double customers, double typical) implements Serializable {}

    public final Traffic traffic;

    private final Passage passage;
    private final Station station;
    private final Sample totals;
    private final Cap cap = new Cap();
    private final double ceiling;
    private final boolean keepsWork;

    /** With this number of servers busy, no later arrival can leave first or delay who does. */
    private final int decisive;

    /** Whether the passage is a busy period that the workload alone decides. */
    private final boolean byWorkload;

    private long periodCustomers;

    public PassagePaths(Passage passage, Sample totals, RandomStream stream) {
        this(passage, totals, Traffic.of(passage.model(), stream));
    }

    private PassagePaths(Passage passage, Sample totals, Traffic traffic) {
        QueueModel model = passage.model();
        this.passage = passage;
        this.totals = totals;
        this.traffic = traffic;
        station = traffic.station;
        ceiling = passage.until() == Passage.Until.EMPTY ? pointOfNoReturn(model) : Double.POSITIVE_INFINITY;
        keepsWork = !model.abandons();
        byWorkload = passage.until() == Passage.Until.EMPTY && FastForward.fits(model);
        decisive = model.discipline().hasWait() ? Math.min(model.servers(), model.capacity()) : Integer.MAX_VALUE;
    }

    public static Trial trial(Passage passage) {
        var paths = new PassagePaths(passage, new Sample(0, new double[0]), Traffic.trial(passage.model()));
        int finished = 0;
        long customers = 0;
        double sum = 0;
        while (finished < TRIAL_PATHS && customers < TRIAL_CUSTOMERS / (finished < FEWEST_TRIAL_PATHS ? 1 : 16)) {
            double time = paths.path(TRIAL_CUSTOMERS - customers);
            customers += paths.station.arrived();
            if (Double.isFinite(time)) {
                finished++;
                sum += time;
            }
        }
        return new Trial(finished, customers / (double) finished, sum / finished);
    }

    /**
     * The workload from which an overloaded queue will not empty; infinite where no bound is known. If E exp(r (cA - Y))
     * is at most 1, for a gap A and a batch's work Y, then by Lundberg's inequality a workload w falls to 0 with a
     * probability of at most exp(-r w) E exp(r cA).
     */
    public static double pointOfNoReturn(QueueModel model) {
        if (model.load() <= 1
                || !model.servesEveryone()
                || model.arrivalProcess().gaps().isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        Distribution gaps = model.arrivals();
        double servers = model.servers();
        double scale = servers * gaps.mean();
        for (double rate = Math.min(1 / scale, gaps.transformAbscissa() / (2 * servers));
                rate * scale > 1e-6;
                rate /= 2) {
            double one = model.service().transform(new Complex(rate)).getReal();
            double mean = model.batch().mean();
            double work = model.batch().isGeometric() ? one / (mean - (mean - 1) * one) : StrictMath.pow(one, mean);
            double drain = gaps.transform(new Complex(-rate * servers)).getReal();
            if (work * drain <= 1) {
                return (HOPELESS + Math.ceil(StrictMath.log(drain))) / rate;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public long run(long paths, double largest, Runnable groupEnd) {
        cap.applyTo(traffic.jobs, largest);
        long customers = 0;
        long groups = Math.min(paths, GROUPS);
        for (int group = 0; group < groups; group++) {
            totals.clear();
            for (long left = GroupedPaths.share(paths, groups, group); left > 0; left--) {
                customers += addPath();
            }
            groupEnd.run();
        }
        return customers;
    }

    /** Runs one path into the totals, and returns its customers. */
    public long addPath() {
        double time = byWorkload ? lindleyPeriod() : path(Long.MAX_VALUE);
        totals.addPowers(time - passage.origin());
        totals.countLevels(time);
        return byWorkload ? periodCustomers : station.arrived();
    }

    /** A busy period by Lindley's recursion, which costs a quarter of what the station does. */
    private double lindleyPeriod() {
        traffic.gaps.restart(0);
        double workload = passage.initialWork() > 0 ? passage.initialWork() : traffic.jobs.nextSize();
        double time = 0;
        for (periodCustomers = 1; workload <= ceiling && time + workload <= passage.horizon(); periodCustomers++) {
            double gap = traffic.gaps.next();
            if (workload <= gap) {
                return time + workload;
            }
            time += gap;
            workload += traffic.jobs.nextSize() - gap;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The length of one passage; infinite if it was not followed to its end. */
    private double path(long mostArrivals) {
        return passage.until() == Passage.Until.EMPTY ? busyPeriod(mostArrivals) : firstDeparture(mostArrivals);
    }

    private double busyPeriod(long mostArrivals) {
        traffic.restartAtArrival(0);
        if (passage.initialWork() > 0) {
            station.admit(passage.initialWork());
            traffic.drawGap();
        } else {
            traffic.admitBatch();
        }
        double time = 0;
        while (station.arrived() < mostArrivals) {
            double workload = keepsWork ? station.workload() : 0;
            if (workload > ceiling || time + workload / passage.model().servers() > passage.horizon()) {
                break;
            }
            time += traffic.awaitArrival();
            if (station.present() == 0) {
                return time;
            }
            traffic.admitBatch();
        }
        return Double.POSITIVE_INFINITY;
    }

    /** A gap is drawn only where it can matter. Checkpoints depend on that, through the trial's typical time. */
    private double firstDeparture(long mostArrivals) {
        traffic.restart();
        double time = 0;
        while (station.arrived() < mostArrivals) {
            time += traffic.untilArrival();
            traffic.awaitArrival();
            for (int left = traffic.drawBatch(); left > 0; left--) {
                traffic.admitOne();
            }
            boolean decided = station.completed() > 0 || station.busyServers() >= decisive;
            if (!decided) {
                traffic.drawGap();
            }
            while (station.completed() == 0
                    && (decided || station.untilEvent() <= traffic.untilArrival() * (1 + EventEngine.TIE))) {
                time += station.untilEvent();
                traffic.await(station.untilEvent());
            }
            if (station.completed() > 0) {
                return time;
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
