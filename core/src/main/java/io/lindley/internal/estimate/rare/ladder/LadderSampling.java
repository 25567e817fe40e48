package io.lindley.internal.estimate.rare.ladder;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.internal.estimate.rare.proposal.Guide;
import io.lindley.internal.estimate.rare.proposal.LadderHeights;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Waits, sojourns, losses and cycle maxima of the M/G/1 queue under any law of service, from guided walks over its ladder heights.
 *
 * <p>P(W > x) solves the renewal equation with the source lambda I, so a {@link LadderWalk} estimates it without bias.
 * So does P(T > x) for the sojourn T, with (1 - rho) F added to the source. At least K are present with the probability
 * q = P(T > the time of K arrivals), and a capacity K loses the share (1 - rho) q / (1 - rho q), because the bounded
 * queue's law is proportional to the unbounded one's (Keilson 1966). That function of a mean has a bias of the order of
 * q over the number of samples.
 *
 * <p>Let u solve the equation with the source F. By Cohen (1972), equations 15, 18 and 21, a cycle's maximum exceeds its
 * level with the probability (1 - rho) E u(X) / P(W <= X). For the workload X is the level, for the wait it is the level
 * plus one gap, and for more than n customers it is the time of n arrivals. A guided walk estimates the numerator. The
 * number of independent waits drawn until one is at most X has the reciprocal of the denominator as its mean, so the
 * product of the two is unbiased.
 */
public final class LadderSampling implements Estimator {
    /** The time of more arrivals than this differs from its mean by too little for doubles to follow. */
    private static final double MOST_GAPS = 1e20;

    private final ClassicalEvent event;
    private final Level level;
    private final Guide guide;
    private final LadderWalk walk;
    private final @Nullable RandomLevel random;
    private final double expected;

    private LadderSampling(ClassicalEvent event, Level level, Guide guide, LadderWalk walk) {
        this.event = event;
        this.level = level;
        this.guide = guide;
        this.walk = walk;
        double gaps = gaps(event, level);
        random = gaps == 0 ? null : new RandomLevel(offset(event, level), gaps, guide.rate(), guide);
        expected = random == null ? guide.at(offset(event, level)) : random.expected();
    }

    /** The levels share one guide. */
    public static List<Estimator> of(ClassicalEvent event, List<Level> levels) {
        Distribution service = event.service();
        double rate = event.model().arrivalRate();
        double top = top(event, levels.get(levels.size() - 1));
        LadderHeights heights = new LadderHeights(service, service.mean(), 4 * top + service.mean());
        Guide guide = switch (event.measure()) {
            case SOJOURN, LOSS -> Guide.ofSojourn(heights, rate, top);
            default -> isCycle(event) ? Guide.ofDensity(heights, rate, top) : Guide.ofTail(heights, rate, top);
        };
        LadderWalk walk = new LadderWalk(guide);
        List<Estimator> estimators = new ArrayList<>();
        for (Level level : levels) {
            LadderSampling ladder = new LadderSampling(event, level, guide, walk);
            estimators.add(ladder.expected > KnownValue.FLOOR ? ladder : KnownValue.belowFloor(level));
        }
        return estimators;
    }

    private static boolean isCycle(ClassicalEvent event) {
        return event.span() == Span.CYCLE;
    }

    /** The number of gaps in X. */
    private static double gaps(ClassicalEvent event, Level level) {
        if (event.measure().isCount()) {
            return level.x() > MOST_GAPS ? 0 : Math.floor(level.x());
        }
        return event.measure() == Measure.WAIT && isCycle(event) ? 1 : 0;
    }

    /** The part of X that is not random. */
    private static double offset(ClassicalEvent event, Level level) {
        if (event.measure().isCount()) {
            return level.x() > MOST_GAPS ? level.x() / event.model().arrivalRate() : 0;
        }
        return level.x();
    }

    private static double top(ClassicalEvent event, Level level) {
        double gaps = gaps(event, level);
        return offset(event, level)
                + (gaps == 0 ? 0 : RandomLevel.top(gaps) * gaps / event.model().arrivalRate());
    }

    @Override
    public List<Level> levels() {
        return List.of(level);
    }

    @Override
    public double customersPerStep() {
        return 16;
    }

    @Override
    public String simulator() {
        return "ladder heights";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        Uniforms uniforms = new Uniforms(stream);
        DoubleSupplier plain = guide.heights().unlimited(uniforms);
        return (count, tally) -> {
            for (long i = 0; i < count; i++) {
                double value = random == null
                        ? walk.sample(offset(event, level), 1 / expected, uniforms, tally)
                        : random.sample(walk, uniforms, tally);
                long trials = 1;
                while (isCycle(event) && !isWithinLevel(plainWait(plain, uniforms), uniforms)) {
                    trials++;
                }
                tally.observe(level.values(), value * (double) trials);
            }
        };
    }

    /** A stationary wait; infinite if it is beyond any X. */
    private double plainWait(DoubleSupplier heights, Uniforms uniforms) {
        double load = event.model().load();
        double top = top(event, level);
        double wait = 0;
        while (uniforms.getAsDouble() < load) {
            wait += heights.getAsDouble();
            if (wait > top) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return wait;
    }

    private boolean isWithinLevel(double wait, Uniforms uniforms) {
        return Double.isFinite(wait) && (random == null || uniforms.getAsDouble() < random.chanceOfAtLeast(wait));
    }

    @Override
    public Reading read(Level reported, Tally tally, double confidence) {
        double load = event.model().load();
        boolean loss = event.measure() == Measure.LOSS;
        double factor = isCycle(event) || loss ? 1 - load : 1;
        Reading reading =
                new WeightedMean(StrictMath.log(expected) + StrictMath.log(factor), 0).ofMean(level, tally, confidence);
        if (!loss) {
            return reading;
        }
        // The reading is that of (1 - rho) q, where q is at most 1.
        DoubleUnaryOperator divisor = value -> 1 - load * Math.min(1, value / (1 - load));
        Interval raw = reading.interval();
        double at = divisor.applyAsDouble(raw.estimate());
        Interval share = new Interval(
                Math.min(1, raw.estimate() / at),
                raw.stderr() / (at * at),
                Math.min(1, raw.low() / divisor.applyAsDouble(raw.low())),
                Math.min(1, raw.high() / divisor.applyAsDouble(raw.high())));
        return new Reading(share, reading.remark(), reading.doubted());
    }
}
