package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.station.Importance;
import io.lindley.internal.estimate.rare.splitting.station.PathRules;
import io.lindley.internal.simulate.event.Roster;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The busy period of any station, on the event engine. It lasts because the work stays above 0, because the last customer
 * keeps failing to leave before the next one comes, or because of one big job. The height adds those three chances.
 */
final class BusyPath extends GuidedPath<BusyPath> {
    private static final int TRIAL_CUSTOMERS = 400_000;

    /** The decay is measured on the longest sixteenth of the trial's periods, and on this many at least. */
    private static final int LONGEST_PERIODS = 40;

    private final Outlast outlast;
    private final BusyDraws draws;
    private final Station station;
    private final Roster roster;

    private boolean tilted;
    private double ratio;

    /** The time of the first arrival. */
    private double origin;

    /** When the last of the jobs so far would end, if none had waited. */
    private double lastEnd;

    /**
     * What decides the chance of outlasting a time.
     *
     * @param spare the work that the servers can do in a unit of time, beyond what arrives
     * @param stretch how long a big job keeps the station busy, for each unit of its size
     * @param decay the rate at which the tail of a long period falls
     * @param decayTilt what a unit of work adds to the logarithm of that tail
     * @param isSure whether every job that is admitted is served, at no more than full speed
     * @param jobVariance what a customer adds to the variance of the work
     */
    private record Outlast(
            Inflow inflow,
            double level,
            double spare,
            double stretch,
            double decay,
            double decayTilt,
            boolean isSure,
            int servers,
            double jobVariance,
            double[] phaseValues) {
        double logChance(double left, double work, double longestJob) {
            double sure = Math.max(stretch * longestJob, work / spare);
            if (sure >= left) {
                return 0;
            }
            double cap = Math.max(2 * inflow.mean(), left / stretch / 4);
            double gap = spare * left - work;
            double variance = inflow.variance(cap) * left;
            double skew = inflow.skew(cap);
            double tilt = Deviations.tilt(gap, variance, skew);
            double ofWork =
                    tilt > decayTilt ? decayTilt * work - decay * left : -Deviations.rarity(gap, variance, skew);
            // Work that is near 0 is likely to get there soon.
            double low = work + inflow.mean();
            ofWork += Deviations.roughLog(low
                    / (low + Math.min(Math.sqrt(variance), 0.5 / Math.max(1e-9, tilt - decayTilt))));
            double chances = inflow.rate() * (inflow.cycleTime() + Math.min(sure, (left - sure) / 3));
            double ofBigJob = Deviations.roughLog(chances) + inflow.sizes().logTail((left - sure) / stretch);
            double ofLuck = Math.max(ofWork, -decay * (left - stretch * longestJob) - 1);
            return Math.min(0, Deviations.roughLogSum(ofLuck, ofBigJob));
        }
    }

    private BusyPath(PathRules rules, Scores scores, JobDraws jobs, Traffic traffic, Outlast outlast, BusyDraws draws) {

        super(rules, scores, jobs, traffic);
        this.outlast = outlast;
        this.draws = draws;
        station = traffic.station;
        roster = new Roster(station);
    }

    /** Null if a trial run sees too few busy periods to tell how their tail falls. */
    static @Nullable GuidedSource<BusyPath> source(PathRules rules, double level) {
        QueueModel model = rules.event().model();
        double[] periods = trialPeriods(model);
        if (periods.length < 2 * LONGEST_PERIODS) {
            return null;
        }
        double usual = Arrays.stream(periods).average().orElseThrow();
        int longest = Math.max(LONGEST_PERIODS, periods.length / 16);
        int first = periods.length - longest;
        double beyond = Arrays.stream(periods, first, periods.length).average().orElseThrow() - periods[first - 1];
        double decay = 1 / Math.max(usual, beyond);
        Inflow whole = Inflow.of(rules);
        Inflow inflow = new Inflow(whole.rate(), whole.mean(), whole.dispersion(), whole.sizes(), usual);
        double capacity = Math.min(model.facility().meanServers(), 10 + 10 * inflow.work())
                * model.facility().pace();
        double spare =
                model.servesEveryone() ? capacity - inflow.work() : Math.max(capacity - inflow.work(), capacity / 2);
        boolean blind = model.facility().isDispatched()
                && model.dispatch().kind() != Dispatch.Kind.SHORTEST
                && !model.dispatch().equals(Dispatch.LEAST_WORK);
        double stretch = !model.servesEveryone() ? 1 : blind ? capacity / spare : Math.max(1, 1 / spare);
        double cap = Math.max(2 * inflow.mean(), level / stretch / 4);
        double variance = inflow.variance(cap);
        double skew = inflow.skew(cap);
        // A period cannot end faster than it would if the servers pooled their speed.
        decay = model.servesEveryone() ? Math.min(decay, Deviations.rarity(spare, variance, skew)) : decay;
        double half = spare + decay * skew;
        double tilt =
                2 * decay / (half + Math.sqrt(Math.max(0, half * half - 2 * decay * (variance + 2 * spare * skew))));
        boolean full = model.servesEveryone() && model.facility().hasSteadyServers();
        Outlast outlast = new Outlast(
                inflow,
                level,
                spare,
                stretch,
                decay,
                tilt,
                full,
                model.servers(),
                variance / inflow.rate(),
                Importance.phaseValues(model));
        double start = outlast.logChance(level, inflow.mean(), inflow.mean());
        // One job that outlasts the level settles the matter at once.
        boolean atOnce = full && stretch == 1 && start > 3 - decay * level;
        return new GuidedSource<>(
                rules,
                "the station",
                start,
                inflow.rate() * (atOnce ? Math.min(level, 100 * usual) : level),
                1 + inflow.rate() * usual,
                BusyDraws.tiltsSizes(model) ? 0 : level / stretch,
                10,
                true,
                (inner, scores, jobs, traffic, stream) -> new BusyPath(
                        inner,
                        scores,
                        jobs,
                        traffic,
                        outlast,
                        new BusyDraws(model, model.servesEveryone() ? tilt : 0, stream)));
    }

    /** Ascending. */
    private static double[] trialPeriods(QueueModel model) {
        Traffic traffic = Traffic.trial(model);
        DoubleArrayList periods = new DoubleArrayList();
        traffic.restartAtArrival(0);
        double length = 0;
        for (int i = 0; i < TRIAL_CUSTOMERS && periods.size() < 100 * LONGEST_PERIODS; i++) {
            traffic.admitNext();
            length += traffic.awaitArrival();
            if (traffic.station.present() == 0) {
                periods.add(length);
                length = 0;
            }
        }
        return periods.doubleStream().sorted().toArray();
    }

    @Override
    public BusyPath fork() {
        return new BusyPath(rules, scores, jobs, traffic.fork(), outlast, draws);
    }

    @Override
    void clear() {
        origin = clock;
        lastEnd = clock;
    }

    @Override
    public void copy(BusyPath other) {
        copyShared(other);
        tilted = other.tilted;
        origin = other.origin;
        lastEnd = other.lastEnd;
        scores.steps += station.present() / 8;
    }

    @Override
    boolean advance() {
        boolean tilts = tilted && station.present() >= outlast.servers;
        double size = tilts && draws.tiltsSizes() ? draws.tiltedSize(classIndex) : size();
        ratio = draws.takeRatio();
        if (station.admit(size, classIndex, traffic.jobs.nextPatience())) {
            lastEnd = Math.max(lastEnd, clock + size);
        }
        double gap = !endsBatch() ? 0 : tilts ? draws.tiltedGap(traffic.gaps) : nextGap();
        double ofGap = draws.takeRatio();
        double busy = station.elapse(gap);
        scores.weight *= ratio * ofGap;
        scores.reach((outlast.isSure ? Math.max(clock + busy, lastEnd) : clock + busy) - origin);
        ratio *= ofGap;
        clock += gap;
        return goesOn(station.present() == 0);
    }

    private double nextGap() {
        if (lastEnd - clock > draws.safeTime || station.present() > outlast.servers) {
            return traffic.gaps.next();
        }
        double timeToEmpty = 0;
        for (int i = roster.take() - 1; i >= 0; i--) {
            timeToEmpty = Math.max(timeToEmpty, roster.remaining(i));
        }
        // A period that is sure to pass the level needs no further arrival.
        boolean passes = clock + timeToEmpty - origin > scores.topLevel();
        return passes ? traffic.gaps.next() : draws.gapWithin(timeToEmpty, traffic.gaps);
    }

    @Override
    public double likelihoodRatio() {
        return ratio;
    }

    @Override
    double look() {
        double work = station.workload();
        double left = outlast.level - (clock - origin);
        // Work that will last for a good part of what is left has no need to grow.
        tilted = work < 0.3 * outlast.spare * left && outlast.stretch * (lastEnd - clock) < 0.3 * left;
        double low = work + 4 * outlast.inflow.mean();
        keepHeight(outlast.jobVariance * (outlast.decayTilt * outlast.decayTilt + 1 / (low * low)), 32);
        return lookWith(0, false);
    }

    @Override
    double lookWith(double jobSize, boolean tagged) {
        double work = station.workload() + jobSize;
        double longest = Math.min(work, Math.max(jobSize, lastEnd - clock));
        double ofPhase = outlast.decayTilt * outlast.inflow.mean() * outlast.phaseValues[traffic.gaps.phase()];
        return outlast.logChance(outlast.level - (clock - origin), work, longest) + ofPhase;
    }
}
