package io.lindley.internal.rare.ladder;

import io.lindley.distribution.Distribution;
import io.lindley.engine.Findings;
import io.lindley.internal.rare.estimate.Estimator;
import io.lindley.internal.rare.estimate.Exceedance;
import io.lindley.internal.rare.estimate.KnownValue;
import io.lindley.internal.rare.estimate.Level;
import io.lindley.internal.rare.estimate.WeightedMean;
import io.lindley.internal.rare.proposal.Guide;
import io.lindley.internal.rare.proposal.LadderHeights;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Waits and cycle maxima of the M/G/1 queue under any law of service, from guided walks over its ladder heights.
 *
 * <p>P(W > x) solves the renewal equation with the source lambda I, so a {@link LadderWalk} estimates it without bias.
 * Let u solve the equation with the source F. By Cohen (1972), equations 15, 18 and 21, a cycle's maximum exceeds its
 * level with the probability (1 - rho) E u(X) / P(W <= X). For the workload X is the level, for the wait it is the level
 * plus one gap, and for more than n customers it is the time of n arrivals. A guided walk estimates the numerator. The
 * number of independent waits drawn until one is at most X has the reciprocal of the denominator as its mean, so the
 * product of the two is unbiased.
 */
public final class LadderSampling implements Estimator {
    /** The time of more arrivals than this differs from its mean by too little for doubles to follow. */
    private static final double MOST_GAPS = 1e20;

    private final Exceedance question;
    private final Level level;
    private final Guide guide;
    private final LadderWalk walk;
    private final @Nullable RandomLevel random;
    private final double expected;

    private LadderSampling(Exceedance question, Level level, Guide guide, LadderWalk walk) {
        this.question = question;
        this.level = level;
        this.guide = guide;
        this.walk = walk;
        double gaps = gaps(question, level);
        random = gaps == 0 ? null : new RandomLevel(offset(question, level), gaps, guide.rate(), guide);
        expected = random == null ? guide.at(offset(question, level)) : random.expected();
    }

    /** The levels share one guide. */
    public static List<Estimator> of(Exceedance question, List<Level> levels) {
        Distribution service = question.service();
        double rate = question.model().arrivalRate();
        double top = top(question, levels.get(levels.size() - 1));
        LadderHeights heights = new LadderHeights(service, service.mean(), 4 * top + service.mean());
        Guide guide = isCycle(question) ? Guide.ofDensity(heights, rate, top) : Guide.ofTail(heights, rate, top);
        LadderWalk walk = new LadderWalk(guide);
        List<Estimator> estimators = new ArrayList<>();
        for (Level level : levels) {
            LadderSampling ladder = new LadderSampling(question, level, guide, walk);
            estimators.add(ladder.expected > KnownValue.FLOOR ? ladder : KnownValue.belowFloor(level));
        }
        return estimators;
    }

    private static boolean isCycle(Exceedance question) {
        return question.span() == Exceedance.Span.CYCLE;
    }

    /** The number of gaps in X. */
    private static double gaps(Exceedance question, Level level) {
        if (question.measure() == Exceedance.Measure.QUEUE) {
            return level.x() > MOST_GAPS ? 0 : Math.floor(level.x());
        }
        return question.measure() == Exceedance.Measure.WAIT && isCycle(question) ? 1 : 0;
    }

    /** The part of X that is not random. */
    private static double offset(Exceedance question, Level level) {
        if (question.measure() == Exceedance.Measure.QUEUE) {
            return level.x() > MOST_GAPS ? level.x() / question.model().arrivalRate() : 0;
        }
        return level.x();
    }

    private static double top(Exceedance question, Level level) {
        double gaps = gaps(question, level);
        return offset(question, level)
                + (gaps == 0
                        ? 0
                        : RandomLevel.top(gaps) * gaps / question.model().arrivalRate());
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
    public Sampler sampler(RandomStream stream) {
        Uniforms uniforms = new Uniforms(stream);
        DoubleSupplier plain = guide.heights().unlimited(uniforms);
        return (count, tally) -> {
            for (long i = 0; i < count; i++) {
                double value = random == null
                        ? walk.sample(offset(question, level), 1 / expected, uniforms, tally)
                        : random.sample(walk, uniforms, tally);
                long trials = 1;
                while (isCycle(question) && !isWithinLevel(plainWait(plain, uniforms), uniforms)) {
                    trials++;
                }
                tally.observe(level.values(), value * (double) trials);
            }
        };
    }

    /** A stationary wait; infinite if it is beyond any X. */
    private double plainWait(DoubleSupplier heights, Uniforms uniforms) {
        double load = question.model().load();
        double top = top(question, level);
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
    public void report(Level reported, Tally tally, Findings findings) {
        double factor = isCycle(question) ? 1 - question.model().load() : 1;
        new WeightedMean(StrictMath.log(expected) + StrictMath.log(factor), 0).reportMean(level, tally, findings);
    }
}
