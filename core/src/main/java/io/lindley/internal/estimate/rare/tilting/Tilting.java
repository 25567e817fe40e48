package io.lindley.internal.estimate.rare.tilting;

import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.internal.estimate.rare.proposal.Exponents;
import io.lindley.internal.estimate.rare.proposal.TiltedGaps;
import io.lindley.internal.estimate.rare.proposal.TiltedLaw;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * Exponential tilting of Lindley's random walk at Lundberg's exponent (Siegmund 1976), for light tails.
 *
 * <p>The stationary wait exceeds x exactly when the walk of the steps B - A ever does, and the sojourn when the walk
 * does so just after a service. A cycle's maximum does when that happens before the walk is back at 0. The tilted walk drifts upwards. Passing a level is a stopping time, so the
 * likelihood ratio of the draws up to it, on the paths that get there, has the event's probability as its mean. That
 * ratio is at most about e^(-theta x), which bounds the relative error. The queue length is followed with services
 * drawn as they begin, where the ratio falls by the factor E e^(theta B) for each customer present.
 * One path serves all levels, in turn.
 */
public final class Tilting implements Estimator {
    private final ClassicalEvent event;
    private final List<Level> levels;
    private final double theta;
    private final double cumulant;
    private final TiltedLaw service;
    private final TiltedGaps arrivals;

    private Tilting(ClassicalEvent event, List<Level> levels, double theta) {
        this.event = event;
        this.levels = levels;
        this.theta = theta;
        cumulant = Exponents.cumulant(event.service(), theta);
        service = new TiltedLaw(event.service(), theta);
        arrivals = new TiltedGaps(event.model(), theta);
    }

    public static List<Estimator> of(ClassicalEvent event, List<Level> levels) {
        if (event.hasHorizon()) {
            return levels.stream().map(level -> HorizonTilting.of(event, level)).toList();
        }
        double theta = Exponents.lundberg(event.model());
        Tilting all = new Tilting(event, levels, theta);
        // The draws may end one batch and one gap away from whole steps.
        double slack = (1 + event.model().batch().mean()) * all.cumulant;
        return KnownValue.unlessSampled(
                levels, level -> all.logScale(level) + slack, sampled -> new Tilting(event, sampled, theta));
    }

    /** Whether the tilted law of service is not so much longer than the real one that most paths overshoot by far. */
    public static boolean suits(ClassicalEvent event) {
        return Exponents.lundberg(event.model()) < 0.9 * event.service().transformAbscissa();
    }

    private double logScale(Level level) {
        return event.measure() == Measure.QUEUE ? -cumulant * Math.floor(level.x()) : -theta * level.x();
    }

    @Override
    public List<Level> levels() {
        return levels;
    }

    @Override
    public String simulator() {
        return "Lindley's walk";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        return new Paths(stream);
    }

    @Override
    public Reading read(Level level, Tally tally, double confidence) {
        return new WeightedMean(logScale(level), 0).ofMean(level, tally, confidence);
    }

    private final class Paths implements Sampler {
        private final Level[] targets = levels.toArray(new Level[0]);
        private final double tie = event.tie();
        private final TiltedLaw.Draws sizes;
        private final TiltedGaps.Draws gaps;
        private final Uniforms uniforms;
        private int passed;

        Paths(RandomStream stream) {
            uniforms = new Uniforms(stream);
            sizes = service.draws(stream, uniforms);
            gaps = arrivals.draws(stream, uniforms);
        }

        @Override
        public void run(long count, Tally tally) {
            for (long i = 0; i < count; i++) {
                sizes.logRatio = 0;
                gaps.logRatio = 0;
                gaps.place = event.span() == Span.CYCLE
                        ? 0
                        : TiltedGaps.anyPlace(event.model().batch(), uniforms);
                passed = 0;
                tally.addCustomers(event.measure() == Measure.QUEUE ? queue(tally) : walk(tally));
                for (; passed < targets.length; passed++) {
                    tally.observe(targets[passed].values(), 0);
                }
            }
        }

        private long walk(Tally tally) {
            boolean workload = event.measure() != Measure.WAIT;
            double end = event.span() == Span.CYCLE ? tie : Double.NEGATIVE_INFINITY;
            double height = 0;
            for (long customers = 1; ; customers++) {
                height += sizes.next();
                if (workload && passesAll(height - tie, tally)) {
                    return customers;
                }
                height -= gaps.next();
                if (height <= end || passesAll(height - tie, tally)) {
                    return customers;
                }
            }
        }

        private long queue(Tally tally) {
            long customers = 1;
            double untilArrival = gaps.next();
            for (long present = 1; present > 0; present--) {
                double remaining = sizes.next();
                while (untilArrival < remaining - tie) {
                    customers++;
                    if (passesAll((double) ++present, tally)) {
                        return customers;
                    }
                    remaining -= untilArrival;
                    untilArrival = gaps.next();
                }
                untilArrival -= remaining;
            }
            return customers;
        }

        /** Scores the levels that this value is the first to exceed. */
        private boolean passesAll(double value, Tally tally) {
            for (; passed < targets.length && value > targets[passed].x(); passed++) {
                Level level = targets[passed];
                tally.observe(level.values(), FastMath.exp(sizes.logRatio + gaps.logRatio - logScale(level)));
            }
            return passed == targets.length;
        }
    }
}
