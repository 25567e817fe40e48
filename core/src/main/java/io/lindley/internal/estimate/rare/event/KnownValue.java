package io.lindley.internal.estimate.rare.event;

import io.lindley.base.text.Numbers;
import io.lindley.random.RandomStream;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A level that needs no samples: its event is impossible, certain, or too rare for a double. */
public record KnownValue(
        Level level, Interval interval, @Nullable String warning) implements Estimator {
    /** Methods that follow a rough solution do not follow it below this. */
    public static final double FLOOR = 1e-300;

    /** The logarithm of half the smallest double. */
    public static final double LOG_UNDERFLOW = -745.2;

    public static KnownValue certain(Level level, double probability) {
        return new KnownValue(level, Interval.certain(probability), null);
    }

    /** For a probability that a bound puts below {@link #LOG_UNDERFLOW}. */
    public static KnownValue underflow(Level level, double logBound) {
        return new KnownValue(
                level,
                Interval.certain(0),
                "the probability is below the smallest double, and is shown as 0: it is at most 10^"
                        + Numbers.text(Math.ceil(logBound / StrictMath.log(10)), 6));
    }

    /** Settles the levels whose bounds underflow, and gives the others, if there are any, to one estimator. */
    public static List<Estimator> unlessSampled(
            List<Level> levels, ToDoubleFunction<Level> logBound, Function<List<Level>, Estimator> shared) {
        List<Estimator> estimators = new ArrayList<>();
        List<Level> sampled = new ArrayList<>();
        for (Level level : levels) {
            if (logBound.applyAsDouble(level) < LOG_UNDERFLOW) {
                estimators.add(underflow(level, logBound.applyAsDouble(level)));
            } else {
                sampled.add(level);
            }
        }
        if (!sampled.isEmpty()) {
            estimators.add(shared.apply(sampled));
        }
        return estimators;
    }

    /** For a probability that is under {@link KnownValue.FLOOR} by the guide's approximation. */
    public static KnownValue belowFloor(Level level) {
        return new KnownValue(
                level,
                Interval.point(0),
                "the probability is about 1e-300 or less, near or below the smallest double, and is shown as 0");
    }

    @Override
    public List<Level> levels() {
        return List.of(level);
    }

    @Override
    public String simulator() {
        return "";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        return (count, tally) -> {};
    }

    @Override
    public Reading read(Level reported, Tally tally, double confidence) {
        return new Reading(interval, warning, false);
    }

    @Override
    public double stepsEach() {
        return 0;
    }
}
