package io.lindley.runner.tracking.analysis;

import static io.lindley.runner.tracking.analysis.Move.SHORTEST_LEVEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a series of positive values moved: by a step to a level that lasted, by a drift over many runs, or in its
 * latest runs. A {@link Stretch} finds the first two, on the logarithms.
 *
 * <p>A level must last three runs, but the history may have cut off the first level or the last. So one or two runs at
 * each end are held against the trend of the others.
 */
public final class ChangePoints {
    /** A busy machine often makes one run slow, but seldom by this factor, and more seldom two in a row. */
    private static final double UNUSUAL_SLOWDOWN = 1.5;

    /**
     * A move between two values of the series.
     *
     * @param previous the index of the last value before the move
     * @param index that of the first value after it
     * @param before the trend where the move starts
     * @param after where this move alone takes it
     */
    public record Change(int previous, int index, double before, double after) {}

    private final double[] logs;

    /** 1 if a higher value is slower, and -1 if it is faster. */
    private final int slower;

    private final double leastChange;
    private final double risk;
    private final Wander least;

    /** The runs from {@code from} up to {@code to}: all but those that are out of line at an end. */
    private Stretch middle;

    private int from;
    private int to;
    private @Nullable Change firstStep;
    private @Nullable Change lateSlowdown;

    /**
     * @param higherIsBetter whether the values are rates and not times
     * @param threshold the smallest change that counts, as a fraction
     * @param risk the nominal chance of finding a change in normal noise
     * @param least the noise is taken to wander at least this much
     */
    ChangePoints(double[] values, boolean higherIsBetter, double threshold, double risk, Wander least) {
        logs = Arrays.stream(values).map(Math::log).toArray();
        slower = higherIsBetter ? -1 : 1;
        leastChange = Math.log1p(threshold);
        this.risk = risk;
        this.least = least;
        to = logs.length;
        middle = new Stretch(logs, 0, to, leastChange, risk, least);
        if (middle.steps().stream().noneMatch(step -> step.index() <= SHORTEST_LEVEL)) {
            for (int count = Math.min(SHORTEST_LEVEL - 1, to - SHORTEST_LEVEL); count > 0 && from == 0; count--) {
                tryFirstLevel(count);
            }
        }
        for (int count = Math.min(SHORTEST_LEVEL - 1, to - from - 1); count > 0 && to == logs.length; count--) {
            tryLastLevel(count);
        }
    }

    /**
     * The findings in each of several series that share a machine, and so its wandering. A series whose noise happens to
     * look like a move shows too little correlation about that move. So each is taken to have at least the others' mean.
     *
     * @param search finds the changes in one series, given the least wandering
     */
    static <T> List<ChangePoints> together(List<T> suite, BiFunction<T, Wander, ChangePoints> search) {
        List<ChangePoints> alone = suite.parallelStream()
                .map(series -> search.apply(series, Wander.NONE))
                .toList();
        return IntStream.range(0, suite.size())
                .parallel()
                .mapToObj(i -> suite.size() > 1 && alone.get(i).hasFinding()
                        ? search.apply(suite.get(i), wanderOfOthers(alone, alone.get(i)))
                        : alone.get(i))
                .toList();
    }

    private static Wander wanderOfOthers(List<ChangePoints> all, ChangePoints one) {
        double sum = 0;
        double runs = 0;
        for (ChangePoints other : all) {
            if (!other.equals(one)) {
                sum += other.logs.length * other.middle.correlation();
                runs += other.logs.length;
            }
        }
        return new Wander(sum / runs);
    }

    boolean hasFinding() {
        return !steps().isEmpty() || !drifts().isEmpty() || lateSlowdown != null;
    }

    private void tryFirstLevel(int count) {
        double step = logs[count] - logs[count - 1];
        // A busy machine makes a run slow, never fast. So a lone first run counts only if the later ones are slower.
        if (Math.abs(step) <= leastChange || (count == 1 && slower * step < 0)) {
            return;
        }
        var later = new Stretch(logs, count, to, leastChange, risk, least);
        if (later.start() == count
                && distance(later, 0, count, -Math.signum(step)) > leastChange
                && standOut(later, 0, count, -Math.signum(step), risk / logs.length)) {
            double after = Math.exp(later.level(count).value());
            firstStep = new Change(count - 1, count, geometricMean(0, count), after);
            middle = later;
            from = count;
        }
    }

    private void tryLastLevel(int count) {
        int first = to - count;
        if (IntStream.range(Math.max(from, first - SHORTEST_LEVEL), first)
                .noneMatch(i -> slower * (logs[first] - logs[i]) > leastChange)) {
            return;
        }
        // Without its last runs, a recent level would be too short to be found again.
        boolean recentStep = middle.steps().stream().anyMatch(step -> step.index() > first - SHORTEST_LEVEL);
        Stretch earlier = recentStep ? middle : new Stretch(logs, from, first, leastChange, risk, least);
        double slowdown = distance(earlier, first, to, slower);
        boolean unusual = slowdown >= Math.log(UNUSUAL_SLOWDOWN);
        boolean significant = standOut(earlier, first, to, slower, risk / 2);
        boolean large = slowdown >= Math.log(RegressionCheck.LARGE_SLOWDOWN);
        if (slowdown > leastChange && (count > 1 ? unusual || significant : large || (unusual && significant))) {
            double before = Math.exp(earlier.level(first).value());
            lateSlowdown = new Change(first - 1, first, before, geometricMean(first, to));
            middle = earlier;
            to = first;
        }
    }

    /** How far the nearest of some values lies above the trend of other runs, or below it if the sign is -1. */
    private double distance(Stretch others, int start, int end, double sign) {
        return IntStream.range(start, end)
                .mapToDouble(i -> sign * (logs[i] - others.level(i).value()))
                .min()
                .orElseThrow();
    }

    /**
     * Whether a t-test puts each of some values off the trend of other runs. Noise may have heavier tails than that test
     * assumes, so a lone value must also be twice as far out as any of the others is on the same side.
     */
    private boolean standOut(Stretch others, int start, int end, double sign, double riskOfEach) {
        return IntStream.range(start, end).allMatch(i -> others.rejects(i, riskOfEach))
                && (end - start > 1 || distance(others, start, end, sign) > 2 * others.farthest(sign));
    }

    private double geometricMean(int start, int end) {
        return Math.exp(StatUtils.mean(logs, start, end - start));
    }

    /** Moves from one run to the next, apart from any spikes between them. */
    List<Change> steps() {
        List<Change> steps = new ArrayList<>(middle.steps());
        if (firstStep != null) {
            steps.add(0, firstStep);
        }
        return steps;
    }

    /** Moves over many runs, of which none is to blame alone. */
    List<Change> drifts() {
        return middle.drifts();
    }

    /** The last one or two runs, if they are slower than the trend. It is too soon to call that a step. */
    Optional<Change> lateSlowdown() {
        return Optional.ofNullable(lateSlowdown);
    }

    /** The fitted value at each index. */
    double[] trend() {
        return IntStream.range(0, logs.length)
                .mapToDouble(i -> i < from
                        ? geometricMean(0, from)
                        : Math.exp(middle.level(i).value()))
                .toArray();
    }
}
