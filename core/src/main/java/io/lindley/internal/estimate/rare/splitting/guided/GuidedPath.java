package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.SplitPath;
import io.lindley.internal.estimate.rare.splitting.station.PathRules;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.ArrivalProcess;

/**
 * What all guided paths share: the arrivals, the next job, and a height that is worked out only now and then. A path has
 * one level.
 */
abstract class GuidedPath<P extends GuidedPath<P>> implements SplitPath<P> {
    /** A height is kept until the variance of its change has come to about this. */
    private static final double STALE_VARIANCE = 0.6;

    final PathRules rules;
    final Scores scores;
    final JobDraws jobs;
    final Traffic traffic;
    final boolean steady;

    /** The customers who have arrived, and the time since the start. */
    long customers;

    double clock;
    int classIndex;

    /** Whether the latest job drawn is a big one. */
    boolean big;

    private final boolean modulated;

    /** The next job's size if it is big, and otherwise NaN until it is asked for. */
    private double size;

    private int batchLeft;
    private double height;
    private int stepsToLook;

    GuidedPath(PathRules rules, Scores scores, JobDraws jobs, Traffic traffic) {
        this.rules = rules;
        this.scores = scores;
        this.jobs = jobs;
        this.traffic = traffic;
        steady = rules.event().span() == Span.STATIONARY;
        modulated = rules.event().model().arrivalProcess().kind() == ArrivalProcess.Kind.MMPP;
    }

    /** Empties what the path keeps beside its traffic. */
    abstract void clear();

    /** Takes a step with the next job, and tells whether the path goes on. */
    abstract boolean advance();

    /** Works out the height, and calls {@link #keepHeight}. */
    abstract double look();

    /** The height after the next step, if its job has this size. */
    abstract double lookWith(double jobSize, boolean tagged);

    /** Keeps the height for as many steps as its variance a step allows, up to a limit. */
    final void keepHeight(double variance, double mostSteps) {
        stepsToLook = (int) Math.max(1, Math.min(mostSteps, STALE_VARIANCE / (variance + Double.MIN_NORMAL)));
    }

    final void lookAfterStep() {
        stepsToLook = 0;
    }

    /** The size of the next job. */
    final double size() {
        if (Double.isNaN(size)) {
            size = big ? jobs.big(classIndex, jobs.uniforms.getAsDouble()) : jobs.small(classIndex);
        }
        return size;
    }

    /** Counts an arrival, and tells whether it is the last of its batch. */
    final boolean endsBatch() {
        customers++;
        batchLeft = (batchLeft == 0 ? traffic.drawBatch() : batchLeft) - 1;
        return batchLeft == 0;
    }

    /** Counts an arrival, and returns the gap to the next. */
    final double gapAfterArrival() {
        return endsBatch() ? traffic.gaps.next() : 0;
    }

    /** Whether the path goes on to an arrival that is due now, and finds the system empty or not. */
    final boolean goesOn(boolean empty) {
        if (steady) {
            return batchLeft > 0 || !rules.cycle().ends(customers, empty ? 0 : 1, traffic.gaps.phase());
        }
        boolean within = rules.event().span() == Span.CYCLE ? !empty : rules.left(customers, clock) >= 0;
        return within && !scores.passedAll();
    }

    /** The time that is left of the horizon, roughly; infinite if there is none. */
    final double timeLeft() {
        double left = rules.left(customers, clock);
        return rules.event().span() == Span.CUSTOMERS
                ? (left + 1) / rules.event().model().arrivalRate()
                : left;
    }

    @Override
    public final boolean start() {
        customers = 0;
        batchLeft = 0;
        traffic.restartAtArrival(rules.cycle().phase());
        clock = steady ? 0 : traffic.gaps.next();
        clear();
        height = look();
        return rules.left(0, clock) >= 0;
    }

    /** Takes on what all paths have. The rest of a modulated phase has no memory, so it is drawn afresh. */
    final void copyShared(GuidedPath<P> other) {
        customers = other.customers;
        clock = other.clock;
        classIndex = other.classIndex;
        size = other.size;
        big = other.big;
        batchLeft = other.batchLeft;
        height = other.height;
        stepsToLook = other.stepsToLook;
        traffic.copyFrom(other.traffic);
        if (modulated) {
            traffic.gaps.restart(traffic.gaps.phase());
        }
    }

    @Override
    public final boolean drawsBigJob() {
        classIndex = jobs.nextClass();
        size = Double.NaN;
        big = jobs.bigShare > 0 && jobs.uniforms.getAsDouble() < jobs.bigShare;
        return big;
    }

    @Override
    public final double forceJob(double fraction) {
        size = jobs.big(classIndex, fraction);
        big = true;
        return jobs.bigShare;
    }

    @Override
    public final double heightWith(double fraction, boolean tagged) {
        return lookWith(Double.isNaN(fraction) ? size() : jobs.big(classIndex, fraction), tagged);
    }

    @Override
    public final boolean step() {
        if (!advance()) {
            return false;
        }
        if (--stepsToLook <= 0 || big) {
            height = look();
        }
        return height > Double.NEGATIVE_INFINITY;
    }

    @Override
    public final double height() {
        return height;
    }
}
