package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.SplitPath;
import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Any model's station, one customer at a time, reporting the measure of an event. */
final class StationPath implements SplitPath<StationPath> {
    /** A height that empties a copy of the station is kept for one step more for each multiple of this that is present. */
    private static final int CUSTOMERS_A_STEP = 8;

    private final PathRules rules;
    private final Scores scores;
    private final Traffic traffic;
    private final Station station;
    private final Outlook outlook;
    private final BigJobs forced;
    private final @Nullable Stayers stayers;
    private final Measure measure;
    private final Span span;
    private final boolean modulated;
    private final boolean pausesForget;
    private final @Nullable IntToDoubleFunction freshSizes;

    private final ExitLog served = new ExitLog();
    private final ExitLog gaveUp = new ExitLog();

    private int batchLeft;
    private long customers;

    /** The time since the start, which for a busy period is its first arrival. */
    private double clock;

    private double height;
    private int stepsToNewHeight;
    private double size;
    private int classIndex;

    /** Of the customers within the horizon, those still present. */
    private long staying;

    private StationPath(
            PathRules rules, Scores scores, Traffic traffic, Outlook outlook, BigJobs forced, boolean weighsJobs) {
        QueueModel model = rules.event().model();
        this.rules = rules;
        this.scores = scores;
        this.traffic = traffic;
        this.outlook = outlook;
        this.forced = forced;
        station = traffic.station;
        stayers = weighsJobs ? new Stayers(station, model, scores.topLevel()) : null;
        measure = rules.event().measure();
        span = rules.event().span();
        pausesForget = model.facility().pauses().isPresent() && redrawsPauses(rules.event());
        modulated = model.arrivalProcess().kind() == ArrivalProcess.Kind.MMPP;
        // Copies that shared the sizes of those who wait would share their fate, which the count does not show.
        boolean unread = !model.discipline().readsSizes() && !model.dispatch().equals(Dispatch.LEAST_WORK);
        freshSizes = measure.isCount() && unread && !forced.any() && !weighsJobs ? this::sizeOfClass : null;
    }

    /** Whether the height cannot see how long a pause will last. Copies that shared its end would then share their fate. */
    static boolean redrawsPauses(RareEvent event) {
        return event.measure().isCount() || event.measure() == Measure.WORKLOAD;
    }

    static StationPath of(PathRules rules, Scores scores, BigJobs forced, boolean weighsJobs, RandomStream stream) {
        Traffic traffic = Traffic.precise(rules.event().model(), stream);
        return new StationPath(rules, scores, traffic, new Outlook(rules.event(), scores, stream), forced, weighsJobs)
                .listening();
    }

    @Override
    public StationPath fork() {
        return new StationPath(rules, scores, traffic.fork(), outlook, forced, stayers != null).listening();
    }

    private double sizeOfClass(int wanted) {
        double drawn = traffic.jobs.nextSize();
        while (traffic.jobs.classIndex() != wanted) {
            drawn = traffic.jobs.nextSize();
        }
        return drawn;
    }

    private StationPath listening() {
        boolean hears = (measure == Measure.WAIT || measure == Measure.SOJOURN) && !outlook.waitsForWorkload();
        if (hears) {
            station.logExits(served, gaveUp);
        }
        return this;
    }

    @Override
    public boolean start() {
        served.clear();
        gaveUp.clear();
        batchLeft = 0;
        customers = 0;
        staying = 0;
        stepsToNewHeight = 0;
        if (span == Span.STATIONARY) {
            traffic.restartAtArrival(rules.cycle().phase());
            clock = 0;
            return true;
        }
        traffic.restart();
        double first = traffic.untilArrival();
        if (!rules.event().model().facility().hasSteadyServers() && rules.left(0, first) >= 0) {
            station.elapse(first);
        }
        clock = measure == Measure.BUSY_PERIOD ? 0 : first;
        if (measure == Measure.FIRST_DEPARTURE) {
            scores.reach(first);
        }
        return first < Double.POSITIVE_INFINITY && rules.left(0, clock) >= 0;
    }

    @Override
    public void copy(StationPath other) {
        traffic.copyFrom(other.traffic);
        batchLeft = other.batchLeft;
        customers = other.customers;
        clock = other.clock;
        staying = other.staying;
        height = other.height;
        stepsToNewHeight = other.stepsToNewHeight;
        scores.steps += station.present() / 8;
        if (modulated) {
            traffic.gaps.restart(traffic.gaps.phase());
        }
        if (pausesForget) {
            station.redrawExponentialPauses();
        }
        if (freshSizes != null) {
            station.redrawWaiting(freshSizes);
        }
    }

    @Override
    public boolean drawsBigJob() {
        size = traffic.jobs.nextSize();
        classIndex = traffic.jobs.classIndex();
        boolean big = forced.isBig(classIndex, size);
        // The path that starts the crossing cycles must renew its height when a scored one would.
        stepsToNewHeight = big ? 0 : stepsToNewHeight;
        return big;
    }

    @Override
    public double forceJob(double fraction) {
        size = forced.size(classIndex, fraction);
        stepsToNewHeight = 0;
        return forced.probability(classIndex);
    }

    @Override
    public boolean step() {
        batchLeft = (batchLeft == 0 ? traffic.drawBatch() : batchLeft) - 1;
        customers++;
        staying++;
        double found = outlook.waitsForWorkload() ? station.workload() : 0;
        boolean admitted = station.admit(size, classIndex, traffic.jobs.nextPatience());
        readExits();
        staying -= admitted ? 0 : 1;
        if (measure == Measure.LOSS && rules.cycle().observes(customers)) {
            scores.customer(admitted ? 0 : Double.POSITIVE_INFINITY);
        } else if (outlook.waitsForWorkload() && admitted) {
            departed(customers - 1, found, found + size);
        } else if (measure == Measure.QUEUE) {
            scores.reach(station.present());
        } else if (measure == Measure.WORKLOAD && span != Span.INSTANT) {
            scores.reach(station.workload());
        }
        if (batchLeft == 0) {
            traffic.drawGap();
        }
        double gap = batchLeft == 0 ? traffic.untilArrival() : 0;
        if (measure == Measure.FIRST_DEPARTURE) {
            return awaitDeparture(gap);
        }
        if (rules.left(customers, clock + gap) < 0) {
            finish(gap);
            return false;
        }
        double busy = station.elapse(gap);
        readExits();
        if (measure == Measure.BUSY_PERIOD) {
            scores.reach(clock + busy);
        }
        clock += gap;
        if (span == Span.STATIONARY) {
            return batchLeft > 0 || !rules.cycle().ends(customers, station.present(), traffic.gaps.phase());
        }
        return !scores.passedAll() && gap < Double.POSITIVE_INFINITY && (span != Span.CYCLE || station.present() > 0);
    }

    private boolean awaitDeparture(double gap) {
        double left = gap;
        while (station.completed() == 0 && station.present() > 0 && left > 0) {
            double time = Math.min(left, station.untilEvent());
            station.elapse(time);
            left -= time;
        }
        boolean departed = station.completed() > 0;
        clock += departed ? gap - left : gap;
        scores.reach(clock);
        return !departed && !scores.passedAll();
    }

    /** The horizon ends within this gap. Later arrivals may still go before those who wait. */
    private void finish(double gap) {
        if (span == Span.INSTANT) {
            station.elapse(Math.max(0, rules.event().horizon() - clock));
            scores.reach(station.workload());
        } else if (measure == Measure.WAIT && !outlook.waitsForWorkload()) {
            boolean overtaken = rules.event().model().facility().feelsLaterArrivals();
            for (double time = gap, waited = 0; overtaken && staying > 0 && waited <= scores.topLevel(); ) {
                station.elapse(time);
                waited += time;
                traffic.admitOne();
                readExits();
                batchLeft = (batchLeft == 0 ? traffic.drawBatch() : batchLeft) - 1;
                time = batchLeft == 0 ? traffic.gaps.next() : 0;
            }
            station.drain();
            readExits();
        }
    }

    /** Scores those who have left since the last call. */
    private void readExits() {
        for (int i = 0; i < served.count; i++) {
            departed(served.numbers[i], served.waits[i], served.stays[i]);
        }
        for (int i = 0; i < gaveUp.count; i++) {
            staying -= gaveUp.numbers[i] < customers ? 1 : 0;
        }
        served.clear();
        gaveUp.clear();
    }

    private void departed(long customer, double wait, double sojourn) {
        double value = measure == Measure.WAIT ? wait : sojourn;
        if (span == Span.STATIONARY) {
            if (rules.cycle().observes(customers)) {
                scores.customer(value);
            }
        } else if (customer < customers) {
            staying--;
            scores.reach(value);
        }
    }

    @Override
    public double height() {
        if (stayers != null) {
            if (stepsToNewHeight-- <= 0) {
                height = stayers.weight() + rules.timeWorth(customers, clock);
                stepsToNewHeight = station.present() / 32;
            }
        } else if (stepsToNewHeight-- <= 0) {
            double timeLeft = span == Span.TIME ? rules.left(customers, clock) : Double.POSITIVE_INFINITY;
            height = outlook.height(traffic, clock, timeLeft) + rules.timeWorth(customers, clock);
            stepsToNewHeight = outlook.empties() ? station.present() / CUSTOMERS_A_STEP : 0;
            scores.steps += outlook.empties() ? station.present() / 2 : 0;
        }
        return height;
    }
}
