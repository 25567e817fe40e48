package io.lindley.internal.simulate.drive;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Step;
import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.Jobs;
import io.lindley.internal.simulate.event.SizeRule;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import org.jspecify.annotations.Nullable;

/** Any maximum of any model on the event engine. The largest wait is that of the customers who are served. */
public final class StationMaxima implements MaximumPaths, SizeRule {
    private final Extreme extreme;
    private final RandomStream stream;
    private final Traffic traffic;
    private final Station station;
    private final @Nullable SizeRule steering;
    private final boolean ofWait;
    private final boolean byLindley;
    private final double[] maxima = new double[LANES];
    private final double[] jobs = new double[LANES];
    private final double[] excesses = new double[LANES];
    private final double[] largests = new double[LANES];

    private final ExitLog served = new ExitLog();
    private final ExitLog gaveUp = new ExitLog();

    private double maximum;
    private double largest;
    private double latestSize;

    /** The customers within the horizon, and how many of those have gone. */
    private long counted;

    private long gone;

    /** With null for the steering, the jobs are the model's own. */
    public StationMaxima(Extreme extreme, @Nullable SizeRule steering, RandomStream stream) {
        this.extreme = extreme;
        this.steering = steering;
        this.stream = stream;
        traffic = Traffic.of(extreme.model(), stream);
        station = traffic.station;
        ofWait = extreme.quantity() == Extreme.Quantity.WAIT;
        QueueModel model = extreme.model();
        byLindley = extreme.span() == Extreme.Extent.CYCLES
                && FastForward.fits(model)
                && model.arrivalProcess().gaps().isPresent()
                && (ofWait
                        ? model.discipline().equals(Discipline.FCFS)
                        : extreme.quantity() == Extreme.Quantity.WORKLOAD);
        traffic.jobs.follow(this);
        if (ofWait) {
            station.logExits(served, gaveUp);
        }
    }

    @Override
    public long run(long paths, Sink sink) {
        long customers = 0;
        for (long left = paths; left > 0; left -= LANES) {
            int count = (int) Math.min(left, LANES);
            for (int path = 0; path < count; path++) {
                customers += byLindley ? runCycles(path) : runPath(path);
            }
            sink.accept(maxima, jobs, excesses, largests, count);
        }
        return customers;
    }

    /** Lindley's recursion, which keeps the many short paths with planted jobs cheap. Returns the customers. */
    private long runCycles(int path) {
        largest = 0;
        double peak = 0;
        double work = 0;
        long customers = 0;
        for (double cycles = 0; cycles < extreme.length(); customers++) {
            double found = work;
            work += traffic.jobs.nextSize();
            double value = ofWait ? found : work;
            peak = value > peak ? value : peak;
            work -= traffic.gaps.next();
            if (work <= 0) {
                work = 0;
                cycles++;
            }
        }
        maxima[path] = peak;
        largests[path] = largest;
        return customers;
    }

    /** Returns the customers. */
    private long runPath(int path) {
        stream.checkWanted();
        traffic.restart();
        served.clear();
        gaveUp.clear();
        maximum = 0;
        largest = 0;
        counted = 0;
        gone = 0;
        double latestExcess = 0;
        double excess = 0;
        boolean overTime = extreme.span() == Extreme.Extent.TIME;
        double used = overTime ? traffic.untilArrival() : 0;
        while (overTime ? used <= extreme.time() : used < extreme.length() && hasArrival()) {
            traffic.awaitArrival();
            counted++;
            if (!traffic.admitNext()) {
                gone++;
            }
            latestExcess = Step.positivePart(latestSize - Math.min(latestSize, extreme.threshold()));
            excess += latestExcess;
            if (ofWait) {
                readExits();
            } else {
                double now = extreme.quantity() == Extreme.Quantity.QUEUE ? station.present() : station.workload();
                maximum = now > maximum ? now : maximum;
            }
            used += switch (extreme.span()) {
                case TIME -> traffic.untilArrival();
                case CUSTOMERS -> 1;
                case CYCLES -> emptiesBeforeNextArrival() ? 1 : 0;
            };
        }
        if (ofWait) {
            finishWaits();
        }
        maxima[path] = maximum;
        largests[path] = largest;
        // Nobody within the horizon waits for its last job.
        jobs[path] = extreme.span() == Extreme.Extent.CYCLES ? 0 : (double) Math.max(0, counted - (ofWait ? 1 : 0));
        excesses[path] = excess - (ofWait ? latestExcess : 0);
        return station.arrived();
    }

    private boolean hasArrival() {
        return traffic.untilArrival() < Double.POSITIVE_INFINITY;
    }

    private boolean emptiesBeforeNextArrival() {
        traffic.awaitArrival();
        return station.present() == 0 && traffic.isBetweenBatches();
    }

    /** Those who arrive after the horizon may still go before those who wait. */
    private void finishWaits() {
        readExits();
        while (extreme.model().facility().feelsLaterArrivals() && gone < counted && hasArrival()) {
            traffic.awaitArrival();
            readExits();
            if (gone < counted) {
                traffic.admitNext();
                readExits();
            }
        }
        if (gone < counted) {
            station.drain();
            readExits();
        }
    }

    @Override
    public double size(double drawn, Jobs source) {
        latestSize = steering == null ? drawn : steering.size(drawn, source);
        largest = latestSize > largest ? latestSize : largest;
        return latestSize;
    }

    /** Takes note of those within the horizon who have gone since the last call. */
    private void readExits() {
        for (int i = 0; i < served.count; i++) {
            if (served.numbers[i] < counted) {
                gone++;
                maximum = Math.max(maximum, served.waits[i]);
            }
        }
        for (int i = 0; i < gaveUp.count; i++) {
            gone += gaveUp.numbers[i] < counted ? 1 : 0;
        }
        served.clear();
        gaveUp.clear();
    }
}
