package io.lindley.internal.simulate.drive;

import io.lindley.internal.simulate.event.PathLog;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;

/** The steady state of any model on the event engine: by busy cycles where they regenerate, else by batches. */
public final class SteadyPaths implements GroupedPaths {
    private final Traffic traffic;
    private final Station station;
    private final SteadyTotals totals;
    private final Regeneration regeneration;
    private final double period;
    private final PathLog afterGroup = new PathLog(false);
    private final Cap cap = new Cap();

    public SteadyPaths(SteadyTotals totals, Regeneration regeneration, RandomStream stream) {
        this.totals = totals;
        this.regeneration = regeneration;
        traffic = Traffic.of(totals.request.model(), stream);
        station = traffic.station;
        period = totals.request.model().period();
    }

    /** The customers that a start from empty is given to be forgotten, which takes several of the largest jobs. */
    public static double warmUp(QueueModel model, double memory, double cap) {
        double jobs = cap < Double.POSITIVE_INFINITY ? 4 * model.arrivalRate() * cap : 0;
        return Math.max(BatchMeans.of(memory, model.batch().mean()).warmUp(), jobs);
    }

    @Override
    public long run(long replications, double largest, Runnable groupEnd) {
        cap.applyTo(traffic.jobs, largest);
        totals.controls.begin(largest);
        station.stopWatching();
        station.logExits(null, null);
        if (!regeneration.regenerates()) {
            return batches(replications, groupEnd);
        }
        return regeneration.isPaired() ? cyclesOfArrivals(replications, groupEnd) : cycles(replications, groupEnd);
    }

    /**
     * One group: the cycles that begin among a given number of arrivals. The last of them is a stopping time, so by Wald's
     * identity the group's totals have the same ratios of means as one cycle's.
     */
    private long cyclesOfArrivals(long replications, Runnable groupEnd) {
        traffic.restartAtArrival(0);
        // A paired queue that runs by batches aligns here too, after its warm-up.
        traffic.align();
        openGroup();
        for (long left = BatchMeans.ARRIVALS_A_REPLICATION * replications; left > 0 || station.present() > 0; left--) {
            nextArrival();
        }
        closeGroup();
        long customers = station.arrived();
        groupEnd.run();
        return customers;
    }

    /** A cycle runs from an arrival that finds the system empty to the next such arrival. */
    private long cycles(long cycles, Runnable groupEnd) {
        long customers = 0;
        long groups = Math.min(cycles, GROUPS);
        for (int group = 0; group < groups; group++) {
            traffic.restartAtArrival(0);
            openGroup();
            for (long left = GroupedPaths.share(cycles, groups, group); left > 0; ) {
                nextArrival();
                left -= station.present() == 0 ? 1 : 0;
            }
            closeGroup();
            customers += station.arrived();
            groupEnd.run();
        }
        return customers;
    }

    private long batches(long replications, Runnable groupEnd) {
        QueueModel model = totals.request.model();
        traffic.restartAtArrival(0);
        double warmUp = Math.max(warmUp(model, regeneration.memory(), cap.size), regeneration.commonWarmUp());
        if (period < Double.POSITIVE_INFINITY) {
            traffic.drawGap();
            runPeriods(warmUp / model.batch().mean());
        }
        while (period == Double.POSITIVE_INFINITY && station.arrived() < warmUp) {
            nextArrival();
        }
        traffic.align();
        long before = station.arrived();
        long batches =
                BatchMeans.of(regeneration.memory(), model.batch().mean()).batches(replications);
        for (long batch = 0; batch < batches; batch++) {
            batch(BatchMeans.ARRIVALS_A_REPLICATION * GroupedPaths.share(replications, batches, batch));
            groupEnd.run();
        }
        return station.arrived() - before;
    }

    /** Measures this many arrivals from the present state as one group. */
    void batch(long arrivals) {
        openGroup();
        if (period < Double.POSITIVE_INFINITY) {
            runPeriods((double) arrivals);
        } else {
            for (long left = arrivals; left > 0; left--) {
                nextArrival();
            }
        }
        closeGroup();
    }

    /** Runs the whole periods that bring about this many arrivals, so that every time of day counts alike. */
    private void runPeriods(double arrivals) {
        double periods = Math.max(
                1,
                Math.rint(arrivals
                        / (period * totals.request.model().arrivalProcess().rate())));
        double left = periods * period;
        while (traffic.untilArrival() < left) {
            left -= traffic.untilArrival();
            traffic.awaitArrival();
            admit();
            totals.keepUp();
        }
        traffic.await(left);
    }

    /** Where there are controls, a batch is one customer. */
    private void admit() {
        traffic.admitBatch();
        totals.controls.add(0, traffic.jobs.latestSize(), traffic.untilArrival());
    }

    private void nextArrival() {
        admit();
        traffic.awaitArrival();
        totals.keepUp();
    }

    private void openGroup() {
        totals.open(station);
        totals.controls.open();
    }

    private void closeGroup() {
        totals.close(station);
        totals.controls.collect(0, totals.arrivals);
        // The path goes on for the lagged workload alone, and the next group does not reuse that part.
        station.watch(null, null, afterGroup);
        while (totals.lagged.needsMore()) {
            afterGroup.clear();
            if (period < Double.POSITIVE_INFINITY) {
                runPeriods(0);
            } else {
                nextArrival();
            }
            station.watch(null, null, afterGroup);
            totals.lagged.read(afterGroup, false);
        }
        station.stopWatching();
    }
}
