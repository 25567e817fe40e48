package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.base.text.Numbers;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.splitting.Guidance;
import io.lindley.internal.estimate.rare.splitting.Paths;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.Splitting;
import io.lindley.internal.estimate.rare.splitting.TrialForcing;
import io.lindley.internal.estimate.rare.splitting.WeightWindow;
import io.lindley.internal.estimate.rare.splitting.station.PathRules;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import org.hipparchus.util.FastMath;

/**
 * The guided paths of an event at one level.
 *
 * @param startHeight see {@link Guidance}, as for the two counts of steps
 * @param bigSize about the size of a job that would do much of the work by itself; 0 if none is to be forced
 * @param byClass whether the paths need the customers' classes
 */
record GuidedSource<P extends GuidedPath<P>>(
        PathRules rules,
        String simulator,
        double startHeight,
        double successSteps,
        double usualSteps,
        double bigSize,
        double customersPerStep,
        boolean byClass,
        Maker<P> maker) {
    /** A height is raised by this for each customer present, so that even a flat one cuts a path into cycles. */
    static final double TIE_BREAK = 1e-6;

    private static final double LARGEST_BIG_SHARE = 1.0 / 64;

    interface Maker<P> {
        P make(PathRules rules, Scores scores, JobDraws jobs, Traffic traffic, RandomStream stream);
    }

    /** The horizon as a time, roughly; infinite if there is none. */
    static double horizon(PathRules rules) {
        RareEvent event = rules.event();
        return event.span().hasHorizon() ? event.customers() / event.model().arrivalRate() : Double.POSITIVE_INFINITY;
    }

    private double bigShare() {
        double tail = rules.event().model().service().tail(bigSize / 50);
        return bigSize == 0 ? 0 : Math.max(1e-4, Math.min(LARGEST_BIG_SHARE, tail));
    }

    private P newPath(Scores scores, RandomStream stream) {
        QueueModel model = rules.event().model();
        JobDraws jobs = new JobDraws(model, byClass, bigShare(), stream);
        return maker.make(rules.forSplitting(), scores, jobs, Traffic.precise(model, stream), stream);
    }

    private Guidance guidance() {
        long warmUp = rules.cycle().window();
        double usual = warmUp > 0 ? (double) warmUp / 32 : usualSteps;
        double rarity = -FastMath.log(rules.event().model().service().tail(bigSize) / LARGEST_BIG_SHARE);
        double depth = Math.max(3, Math.min(rarity, -startHeight));
        return new Guidance(startHeight, Math.max(usual, successSteps), usual, bigShare(), depth);
    }

    Splitting estimator(Level level) {
        Guidance guidance = guidance();
        Paths<P> paths = rules.paths(
                simulator, customersPerStep, this::newPath, thresholds -> new WeightWindow(new TrialForcing(guidance)));
        String whyUnreached = successSteps > 1e4
                ? "each path that gets there has about " + Numbers.text(successSteps, 1)
                        + " customers, which costs too much"
                : Splitting.TOO_RARE;
        return Splitting.calibrated(paths, level, guidance, whyUnreached);
    }
}
