package io.lindley.internal.estimate.rare.splitting.walk;

import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.proposal.Exponents;
import io.lindley.internal.estimate.rare.proposal.Guide;
import io.lindley.internal.estimate.rare.proposal.MatchedQueue;
import io.lindley.model.QueueModel;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * The heights at which a path's prospects have doubled, and doubled again.
 *
 * @param nominal roughly what one replication is expected to score
 * @param timeValue the height that each unit of the horizon still to come is worth
 * @param unreached the share of the probability that comes from jumps above the last threshold, if they were cut short
 */
record WalkThresholds(double[] heights, double nominal, double timeValue, double unreached) {
    /** No path is made to climb higher than it can descend in this many steps. */
    private static final double LONGEST_DESCENT = 1e7;

    /** A path's prospects at a distance from its level: a part of their own, and the integral of a slope. */
    private record Prospects(DoubleUnaryOperator own, DoubleUnaryOperator slope, double constant) {}

    /** For a queue length. */
    static WalkThresholds ofCount(QueueModel model, double level) {
        double[] logRarities = logRarities(model, (int) level + 1);
        return ofGains(logRarities, -logRarities[logRarities.length - 1]);
    }

    /** For a queue length with a given score at each count: prospects come from climbing on, or from falling back. */
    static WalkThresholds ofScores(QueueModel model, double[] scores) {
        double[] logRarities = logRarities(model, scores.length - 1);
        double[] ahead = new double[scores.length];
        for (int n = scores.length - 1; n >= 0; n--) {
            ahead[n] = scores[n]
                    + (n + 1 == scores.length ? 0 : ahead[n + 1] * FastMath.exp(logRarities[n] - logRarities[n + 1]));
        }
        double[] logGains = new double[scores.length];
        double behind = 0;
        for (int n = 0; n < scores.length; n++) {
            logGains[n] = FastMath.log(ahead[n] + behind) - FastMath.log(ahead[0]);
            behind += scores[n];
        }
        return ofGains(logGains, FastMath.log(ahead[0]));
    }

    /** How much rarer each count is than a usual one: each customer more makes it so by the stationary ratio. */
    private static double[] logRarities(QueueModel model, int highest) {
        double offered = model.load() * model.servers();
        boolean insensitive = model.discipline().isSymmetric() && !(model.service() instanceof Exponential);
        double logRatio = insensitive
                ? -StrictMath.log(model.load())
                : Exponents.cumulant(model.service(), Exponents.lundberg(model));
        double[] logs = new double[highest + 1];
        for (int count = (int) Math.min(highest, offered + model.batch().mean()) + 1; count <= highest; count++) {
            double busy = Math.min(1, StrictMath.log(count / offered) / -StrictMath.log(model.load()));
            logs[count] = logs[count - 1] + busy * logRatio;
        }
        return logs;
    }

    private static WalkThresholds ofGains(double[] logGains, double logNominal) {
        double nominal = FastMath.exp(logNominal);
        DoubleArrayList heights = new DoubleArrayList();
        for (int count = 0; count < logGains.length && nominal > KnownValue.FLOOR; count++) {
            while ((heights.size() + 1) * StrictMath.log(2) <= logGains[count]) {
                heights.add(count);
            }
        }
        return new WalkThresholds(heights.toDoubleArray(), nominal, 0, 0);
    }

    /** For work that is to reach a height, from a base below which it is ordinary. */
    static WalkThresholds ofWork(ClassicalEvent event, double height, double base) {
        if (event.hasHorizon()) {
            return withinHorizon(event, height, base);
        }
        Distribution service = event.service();
        double distance = Math.max(0, height - base);
        double drift = event.capacity() - service.mean();
        double step = event.capacity() * event.model().batch().mean();
        boolean stationary = event.span() == Span.STATIONARY;
        // Under a heavy tail the workload of several servers is one big job, as it is for one server.
        boolean pooled = event.model().servers() > 1 && !(event.measure() == Measure.WORKLOAD && event.isSkewed());
        MatchedQueue matched = MatchedQueue.of(event, distance, 0);
        Guide guide = stationary || pooled ? matched.tail() : matched.density();
        double far = guide.at(distance);
        Prospects prospects;
        if (pooled) {
            prospects = ofPassage(guide);
        } else if (stationary) {
            // The long waits that a path adds to those of one that starts empty.
            prospects = new Prospects(
                    d -> service.integratedTail(d) / drift, d -> (guide.at(d) - far) / drift, step * far / drift);
        } else {
            // Passing before the cycle ends is the passage from here less that from below 0.
            double density = matched.rate() * matched.idle();
            prospects = new Prospects(service::tail, d -> density * guide.at(d), step * density * far);
        }
        return climb(event, prospects, guide, base, distance, 0, LONGEST_DESCENT * drift);
    }

    /**
     * For a walk S, a horizon T and any v >= 0, P(S(t) > x for some t <= T) <= P(S(t) - v t > x - v T for some t). The
     * time value v is chosen to make this bound least, which suits one big jump as well as many small ones.
     */
    private static WalkThresholds withinHorizon(ClassicalEvent event, double height, double base) {
        double horizon = event.allowance();
        double trend = Math.max(0, event.service().mean() - event.capacity()) * event.customers();
        double room = height - base - trend;
        if (room <= 0) {
            return new WalkThresholds(new double[0], 1, 0, 0);
        }
        DoubleUnaryOperator logBound = share -> {
            double distance = room * (1 - share);
            Guide guide = MatchedQueue.of(event, distance, (trend + share * room) / horizon)
                    .tail();
            return StrictMath.log(ofPassage(guide).own().applyAsDouble(distance));
        };
        double share = Roots.minimum(logBound, 0, 1, 3e-3);
        if (event.model().load() < 1 && logBound.applyAsDouble(0) <= logBound.applyAsDouble(share)) {
            share = 0;
        }
        double distance = room * (1 - share);
        double timeValue = (trend + share * room) / horizon;
        Guide guide = MatchedQueue.of(event, distance, timeValue).tail();
        return climb(
                event,
                ofPassage(guide),
                guide,
                base + timeValue * horizon,
                distance,
                timeValue,
                Double.POSITIVE_INFINITY);
    }

    private static Prospects ofPassage(Guide guide) {
        return new Prospects(
                d -> Math.min(1, guide.at(d) + guide.heights().law().tail(d)), d -> 0, 0);
    }

    /** Climbs from the base to the level, in steps that are short beside both the rise so far and the guide's nodes. */
    private static WalkThresholds climb(
            ClassicalEvent event,
            Prospects prospects,
            Guide guide,
            double base,
            double distance,
            double timeValue,
            double highest) {
        Distribution service = event.service();
        double nominal = prospects.constant() + prospects.own().applyAsDouble(distance);
        DoubleArrayList heights = new DoubleArrayList();
        double integral = prospects.constant();
        double unreached = 0;
        double rise = 0;
        for (double d = distance; d > 0 && nominal > KnownValue.FLOOR; ) {
            int node = guide.nodeAbove(d);
            double between = Math.max(guide.node(node) - guide.node(node - 1), (d - guide.node(node)) / 16);
            double step = Math.min(d, Math.min((rise + service.mean()) / 8, between / 2));
            integral += step * prospects.slope().applyAsDouble(d - step / 2);
            rise += step;
            d = rise < distance / 2 ? distance - rise : d - step;
            double gain = (integral + prospects.own().applyAsDouble(d)) / nominal;
            if (rise > highest) {
                unreached += gain
                        * (service.tail(rise - step) - service.tail(rise))
                        / (1 - event.model().load());
            }
            while (rise <= highest && gain >= Math.scalb(2.0, heights.size())) {
                heights.add(base + rise);
            }
        }
        return new WalkThresholds(heights.toDoubleArray(), nominal, timeValue, unreached);
    }
}
