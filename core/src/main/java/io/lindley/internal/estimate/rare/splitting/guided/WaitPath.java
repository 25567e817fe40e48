package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.splitting.Backlogs;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.station.PathRules;
import io.lindley.internal.simulate.event.Roster;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.QueueModel;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The wait or the sojourn under FCFS, from the servers' backlogs (Kiefer and Wolfowitz 1955). Each wait is known on arrival.
 * A customer then scores its chance of being patient enough, times its chance that its own job takes a sojourn past the
 * level. So a sojourn that is long by the job's own size needs no copies at all.
 *
 * <p>Under a dispatch rule the station runs beside the backlogs, and says which queue each customer joins.
 */
final class WaitPath extends GuidedPath<WaitPath> {
    private final Shared shared;
    private final BuildUp.Memo memo = new BuildUp.Memo();
    private final Backlogs backlogs;
    private final @Nullable Roster dispatched;

    /** What the copies of a path have in common. */
    private static final class Shared {
        final Inflow inflow;
        final BuildUp buildUp;
        final Distribution service;
        final @Nullable Distribution patience;
        final boolean sojourn;
        final double level;
        final double scoreOfNoWait;
        final double mostSteps;

        /** The backlogs that the build-up is shown: all of them, or the longest of separate queues. */
        final double[] shown;

        Shared(PathRules rules, Inflow inflow, double level) {
            QueueModel model = rules.event().model();
            this.inflow = inflow;
            this.level = level;
            service = model.service();
            patience = model.abandons() ? model.patience().orElseThrow() : null;
            sojourn = rules.event().measure() == Measure.SOJOURN;
            scoreOfNoWait = sojourn ? service.tail(level) : 0;
            shown = new double[model.facility().serversOfQueue()];
            buildUp = buildUp(rules, inflow, level);
            mostSteps = Math.max(32, inflow.rate() * level / 16);
        }
    }

    private WaitPath(PathRules rules, Scores scores, JobDraws jobs, Traffic traffic, Shared shared) {
        super(rules, scores, jobs, traffic);
        this.shared = shared;
        backlogs = new Backlogs(rules.event().model().servers(), rules.event().tie());
        dispatched = rules.event().model().facility().isDispatched() ? new Roster(traffic.station) : null;
    }

    static GuidedSource<WaitPath> source(PathRules rules, double level) {
        QueueModel model = rules.event().model();
        Inflow inflow = Inflow.of(rules.forSplitting());
        BuildUp buildUp = buildUp(rules, inflow, level);
        double ofWait = buildUp.logValue(new double[model.facility().serversOfQueue()], 0, GuidedSource.horizon(rules));
        double ofOwn = rules.event().measure() == Measure.SOJOURN ? ownSize(inflow, level) : SizeTable.NEVER;
        double steps = inflow.rate() * (buildUp.duration() + (model.facility().isDispatched() ? 0 : level));
        return new GuidedSource<>(
                rules,
                "the servers' backlogs",
                Deviations.roughLogSum(ofWait, ofOwn),
                steps * Math.min(1, FastMath.exp((ofWait - ofOwn) / 2)),
                rules.cycle().length(),
                level,
                model.facility().isDispatched() ? 16 : 6,
                false,
                (inner, scores, jobs, traffic, stream) ->
                        new WaitPath(inner, scores, jobs, traffic, new Shared(inner, inflow, scores.topLevel())));
    }

    private static BuildUp buildUp(PathRules rules, Inflow inflow, double level) {
        QueueModel model = rules.event().model();
        double own = rules.event().measure() == Measure.SOJOURN ? Math.min(level / 2, 2 * inflow.mean()) : 0;
        return new BuildUp(
                inflow.dividedBy(model.facility().queues()),
                model.facility().serversOfQueue(),
                false,
                rules.event().span() == Span.STATIONARY,
                level - own,
                model.abandons() ? model.patience().orElseThrow().mean() : Double.POSITIVE_INFINITY);
    }

    /** The logarithm of what a cycle's customers score, if each needs a job of this size. */
    private static double ownSize(Inflow inflow, double size) {
        return Deviations.roughLog(inflow.rate() * inflow.cycleTime())
                + inflow.sizes().logTail(size);
    }

    @Override
    public WaitPath fork() {
        return new WaitPath(rules, scores, jobs, traffic.fork(), shared);
    }

    @Override
    void clear() {
        memo.clear();
        backlogs.clear();
    }

    @Override
    public void copy(WaitPath other) {
        copyShared(other);
        memo.copy(other.memo);
        backlogs.copy(other.backlogs);
    }

    @Override
    boolean advance() {
        if (dispatched != null) {
            traffic.station.admit(size());
        }
        int server = dispatched == null ? 0 : dispatched.latestQueue();
        double wait = backlogs.at(server);
        boolean stays = shared.patience == null
                || wait <= traffic.jobs.nextPatience() + rules.event().tie();
        if (stays) {
            if (dispatched == null) {
                backlogs.admit(size());
            } else {
                backlogs.admitAt(server, size());
            }
            if (steady) {
                scores.customers += scores.weight;
                scores.add(wait > shared.level ? 1 : chanceOfSojourn(wait));
            } else {
                scores.reach(wait);
            }
        }
        double gap = gapAfterArrival();
        clock += gap;
        if (dispatched != null) {
            traffic.station.elapse(gap);
        }
        backlogs.serve(gap);
        return goesOn(backlogs.work() == 0);
    }

    private double chanceOfSojourn(double wait) {
        return wait == 0 || !shared.sojourn ? shared.scoreOfNoWait : shared.service.tail(shared.level - wait);
    }

    @Override
    double look() {
        double value = lookWith(0, false);
        keepHeight(shared.buildUp.stepVariance(), shared.mostSteps);
        return value;
    }

    @Override
    double lookWith(double jobSize, boolean tagged) {
        double[] shown = shared.shown;
        double work = backlogs.work();
        double shortest = backlogs.at(0);
        if (dispatched == null) {
            for (int i = 0; i < shown.length; i++) {
                shown[i] = backlogs.at(i);
            }
            shown[0] += jobSize;
        } else {
            // The job may join any queue.
            shown[0] = jobSize > 0 ? jobSize + work / backlogs.servers() : 0;
            for (int i = 0; i < backlogs.servers(); i++) {
                shown[0] = Math.max(shown[0], backlogs.at(i));
                shortest = Math.min(shortest, backlogs.at(i));
            }
        }
        double value = jobSize > 0
                ? shared.buildUp.logValue(shown, 0, timeLeft())
                : shared.buildUp.logValue(shown, 0, timeLeft(), memo, clock, big);
        if (shared.sojourn) {
            value = Deviations.roughLogSum(value, ownSize(shared.inflow, shared.level - shortest));
        }
        return value + GuidedSource.TIE_BREAK * work / shared.inflow.mean();
    }
}
