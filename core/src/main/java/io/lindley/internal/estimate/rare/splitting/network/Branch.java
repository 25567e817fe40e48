package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.internal.estimate.rare.splitting.SplitPath;
import io.lindley.internal.simulate.event.Census;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.internal.simulate.event.Redraws;
import io.lindley.internal.simulate.event.TiltedRates;
import org.hipparchus.util.FastMath;

/**
 * One path of a tree. It runs under tilted rates until it exceeds the level, or its cycle or horizon ends.
 *
 * <p>For a sojourn it may begin to follow any new request, with a fixed probability. From then on only that request
 * counts, and the path ends with it. So a tree scores, on average, that share of the long sojourns that begin in its cycle.
 */
final class Branch implements SplitPath<Branch> {
    /** A sojourn that equals the level on paper is not above it, whatever the rounding. */
    private static final double ABOVE = 1 + EventEngine.ROUNDING_OF_STAYS;

    /** A request's way to the level has at least this many steps, so that it can be split between distant events. */
    private static final int FEWEST_STEPS = 8;

    /**
     * A step ends when waiting has added this much to the log of the weight. Otherwise the wait for a clock that runs at
     * over twice its rate would give the weight an infinite variance.
     */
    private static final double MOST_GROWTH = 1;

    private enum Phase {
        OPEN,
        FOLLOWING,
        /** The request has outlasted the level, and has yet to succeed. */
        BEYOND
    }

    private enum Outcome {
        NONE,
        /** The step ends within a stride, to let the path be split or its rates change. */
        PAUSE,
        HIT,
        MISS
    }

    private final Forest forest;
    private final Workspace workspace;
    private final Design design;
    private final TimedPath walk;
    private final Redraws redraws;
    private final Lessons.Trail trail;

    private Phase phase = Phase.OPEN;
    private int stage;
    private long request;
    private double age;

    // The state after the latest step.
    private double height;
    private double measure;
    private double surprise;

    /** Whether what has been drawn in advance is another path's. */
    private boolean stale;

    private double ratio;

    Branch(Forest forest) {
        this.forest = forest;
        workspace = forest.workspace;
        design = forest.design;
        walk = new TimedPath(workspace);
        redraws = new Redraws(walk.path);
        trail = new Lessons.Trail(workspace.tilt.clocks());
    }

    @Override
    public Branch fork() {
        return new Branch(forest);
    }

    @Override
    public boolean start() {
        forest.plant(walk);
        phase = Phase.OPEN;
        stage = 0;
        request = Census.NO_REQUEST;
        age = 0;
        stale = true;
        ratio = 1;
        trail.clear();
        read();
        return true;
    }

    @Override
    public void copy(Branch other) {
        walk.copyFrom(other.walk);
        phase = other.phase;
        stage = other.stage;
        request = other.request;
        age = other.age;
        height = other.height;
        measure = other.measure;
        surprise = other.surprise;
        stale = true;
        ratio = other.ratio;
        if (forest.lessons != null) {
            trail.copyFrom(other.trail);
        }
    }

    private void read() {
        height = walk.read(design.policy().slopes(), request, age);
        measure = workspace.features.measure();
        surprise = workspace.features.surprise();
    }

    @Override
    public double height() {
        return Math.max(height, forest.leastHeight(measure, surprise));
    }

    @Override
    public double likelihoodRatio() {
        return ratio;
    }

    /** A learnt tilt may suit only one of several ways up, and then its light paths understate the chance of a height. */
    @Override
    public boolean scouts() {
        return false;
    }

    @Override
    public boolean step() {
        ratio = 1;
        Lessons lessons = forest.lessons;
        if (lessons != null && lessons.wantsSample()) {
            read();
            lessons.sample(trail, workspace.features.values, height, forest.scores.weight);
        }

        double before = walk.time;
        Outcome outcome = workspace.event.isSojourn() ? Outcome.NONE : ofCount(false);
        if (outcome == Outcome.NONE) {
            outcome = tiltedStride();
        }
        forest.time += forest.scores.weight * ratio * (walk.time - before);
        if (outcome == Outcome.HIT) {
            walk.path.refuseDeadlock();
            forest.score(forest.scores.weight * ratio, trail);
        }
        if (outcome == Outcome.HIT || outcome == Outcome.MISS) {
            return false;
        }

        stale = false;
        read();
        if (lessons != null) {
            lessons.climb(trail, height(), forest.scores.weight * ratio);
        }
        return !(phase == Phase.OPEN
                && outcome == Outcome.NONE
                && forest.endsAtCrossings
                && walk.crossesDown(height, design.usualHeight()));
    }

    private Outcome tiltedStride() {
        TiltedRates tilt = workspace.tilt;
        Tilts tilts = design.policy().tilts();
        int count = walk.count();
        int before = stage;
        stage = workspace.event.isSojourn()
                ? (phase == Phase.OPEN ? 0 : phase == Phase.FOLLOWING ? 1 : 2)
                : tilts.bandAfter(stage, count);
        boolean tilted = phase != Phase.BEYOND && stage < tilts.factors.length;
        if (tilted) {
            tilt.use(tilts.factors[stage]);
        } else {
            tilt.useNone();
        }
        if (stale || stage != before) {
            redraws.run();
        }

        tilt.begin(walk.path);
        Outcome outcome = stride();
        tilt.end(walk.path);
        if (tilted) {
            double[] factors = tilts.factors[stage];
            double[] logs = tilts.logFactors[stage];
            double logRatio = 0;
            for (int clock = 0; clock < factors.length; clock++) {
                logRatio += (factors[clock] - 1) * tilt.exposures[clock] - tilt.firings[clock] * logs[clock];
            }
            ratio *= FastMath.exp(logRatio);
        }
        if (forest.lessons != null) {
            trail.add(workspace.event.isSojourn() ? stage : Lessons.band(count, design), tilt);
        }
        return outcome;
    }

    private Outcome stride() {
        double longest = phase == Phase.FOLLOWING
                ? design.level() / Math.max(FEWEST_STEPS, forest.thresholds.length)
                : Double.POSITIVE_INFINITY;
        double growthLeft = MOST_GROWTH;
        while (true) {
            double toEnd = phase == Phase.FOLLOWING
                    ? design.level() * ABOVE - age
                    : workspace.event.horizon() * (1 + EventEngine.TIE) - walk.time;
            double growth = workspace.tilt.read(walk.path);
            double toPause = growth > 0 ? Math.min(longest, growthLeft / growth) : longest;
            double span = walk.untilEvent(Math.max(0, Math.min(toEnd, toPause)));
            boolean paused = span < walk.path.untilEvent();
            workspace.tilt.expose(span);
            walk.elapse(span);
            longest -= span;
            growthLeft -= Math.max(0, growth) * span;

            Outcome outcome = workspace.event.isSojourn() ? ofSojourn(span, span >= toEnd) : ofCount(true);
            if (outcome != Outcome.NONE) {
                return outcome;
            }
            if (span >= toEnd) {
                return Outcome.MISS;
            }
            if (paused) {
                return Outcome.PAUSE;
            }
            if (walk.endsStride(phase != Phase.OPEN)) {
                return Outcome.NONE;
            }
        }
    }

    private Outcome ofCount(boolean moved) {
        if (workspace.event.kind() == NetworkEvent.Kind.CYCLE_QUEUE
                && (walk.path.isIdle() || (moved && walk.foundEmpty))) {
            return Outcome.MISS;
        }
        forest.peak = Math.max(forest.peak, walk.count());
        return walk.count() > design.level() ? Outcome.HIT : Outcome.NONE;
    }

    private Outcome ofSojourn(double span, boolean atLevel) {
        Outcome outcome = Outcome.NONE;
        if (phase != Phase.OPEN) {
            age += span;
        } else if (beginsToFollow()) {
            outcome = Outcome.PAUSE;
        } else {
            return Outcome.NONE;
        }

        if (workspace.successes.find(request) >= 0) {
            forest.peak = Math.max(forest.peak, age);
            return phase == Phase.BEYOND ? Outcome.HIT : Outcome.MISS;
        }
        if (workspace.failures.find(request) >= 0) {
            return Outcome.MISS;
        }
        if (atLevel) {
            phase = Phase.BEYOND;
            return forest.mayFail ? Outcome.PAUSE : Outcome.HIT;
        }
        return outcome;
    }

    private boolean beginsToFollow() {
        int candidates = walk.newRequests;
        if (candidates == 0) {
            return false;
        }
        trail.requests += candidates;
        double chance = Math.min(0.5, candidates * design.policy().followChance());
        double uniform = workspace.uniforms.getAsDouble();
        if (uniform >= chance) {
            ratio /= 1 - chance;
            return false;
        }
        ratio *= candidates * design.policy().followChance() / chance;
        request = walk.path.begun() - 1 - Math.min(candidates - 1, (int) (uniform / chance * candidates));
        phase = Phase.FOLLOWING;
        return true;
    }
}
