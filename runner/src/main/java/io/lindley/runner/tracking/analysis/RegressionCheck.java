package io.lindley.runner.tracking.analysis;

import io.lindley.runner.tracking.analysis.Comparison.Verdict;
import io.lindley.runner.tracking.result.JmhRun;
import io.lindley.runner.tracking.result.Measurement;
import io.lindley.runner.tracking.result.Series;
import io.lindley.runner.tracking.result.Spread.Basis;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds a candidate's results against a base's, series by series. */
public final class RegressionCheck {
    /**
     * The chance that any interval of a check misses. It is split evenly among the series (Bonferroni). Half of it is
     * on the slower side, so unchanged code fails one check in a hundred at most.
     */
    public static final double RISK = 0.02;

    /** A series that takes this many times as long fails the gate, even if its samples prove nothing. */
    static final double LARGE_SLOWDOWN = 2;

    /** What the check as a whole comes to. */
    public enum Gate {
        PASSED,
        /** Nothing failed, but a regression could not be ruled out. */
        UNDECIDED,
        FAILED
    }

    private record Pair(Measurement base, Measurement candidate) {
        Basis basis() {
            return Collections.max(
                    List.of(base.spread().basis(), candidate.spread().basis()));
        }

        Noise noise() {
            return Noise.of(base.spread(), candidate.spread());
        }

        boolean hasLoneForks() {
            return base.spread().mayBeOneFork() && candidate.spread().mayBeOneFork();
        }

        boolean startedToAllocate() {
            return candidate.allocation().farExceeds(base.allocation());
        }

        /** The candidate's time over the base's, with the rounding of both scores in the candidate's favour. */
        double leastSlowdown() {
            return candidate.score().leastNanos() / base.score().mostNanos();
        }

        double mostSlowdown() {
            return candidate.score().mostNanos() / base.score().leastNanos();
        }
    }

    private final JmhRun base;
    private final JmhRun candidate;
    private final double threshold;
    private final List<Comparison> comparisons = new ArrayList<>();

    public RegressionCheck(JmhRun base, JmhRun candidate, double threshold) {
        this.base = base;
        this.candidate = candidate;
        this.threshold = threshold;

        Map<Series, Measurement> later = candidate.measurements();
        List<Pair> testable = base.measurements().values().stream()
                .flatMap(before -> Stream.ofNullable(later.get(before.series())).map(after -> new Pair(before, after)))
                .filter(pair -> pair.basis() != Basis.NONE)
                .toList();
        UnaryOperator<Noise> moderated = Noise.moderatedBy(testable.stream()
                .filter(pair -> pair.basis() == Basis.FORKS)
                .map(Pair::noise)
                .toList());
        Noise loneForks = Noise.ofLoneForks(testable.stream()
                .filter(Pair::hasLoneForks)
                .mapToDouble(pair -> Math.log(pair.base.nanos() / pair.candidate.nanos()))
                .filter(Double::isFinite)
                .toArray());
        double risk = RISK / testable.size();
        ToDoubleFunction<Pair> halfWidth = pair -> switch (pair.basis()) {
            case FORKS -> moderated.apply(pair.noise()).halfWidth(risk);
            case ITERATIONS, SUMMARY ->
                Math.max(pair.noise().halfWidth(risk), pair.hasLoneForks() ? loneForks.halfWidth(risk) : 0);
            case NONE -> Double.NaN;
        };
        for (Measurement before : base.measurements().values()) {
            Measurement after = later.get(before.series());
            // A group that came or went is reported once, under its own name, and not again for each method.
            if (after != null) {
                comparisons.add(judge(new Pair(before, after), halfWidth));
            } else if (!before.series().isGroupMethod()) {
                comparisons.add(Comparison.missing(before));
            }
        }
        later.values().stream()
                .filter(after -> !base.measurements().containsKey(after.series())
                        && !after.series().isGroupMethod())
                .map(Comparison::added)
                .forEach(comparisons::add);
    }

    private Comparison judge(Pair pair, ToDoubleFunction<Pair> halfWidth) {
        double speedup = pair.base.nanos() / pair.candidate.nanos();
        double factor = Math.exp(halfWidth.applyAsDouble(pair));
        double low = 1 / pair.mostSlowdown() / factor;
        double high = factor / pair.leastSlowdown();
        Verdict verdict = pair.startedToAllocate() ? Verdict.REGRESSION : verdict(pair, low, high);
        return new Comparison(
                pair.base.series(),
                pair.base,
                pair.candidate,
                speedup,
                low,
                high,
                pair.basis(),
                pair.startedToAllocate(),
                verdict == Verdict.INCONCLUSIVE
                        && pair.leastSlowdown() >= LARGE_SLOWDOWN
                        && pair.leastSlowdown() > 1 + threshold,
                verdict);
    }

    private Verdict verdict(Pair pair, double low, double high) {
        double bound = 1 + threshold;
        if (pair.leastSlowdown() > bound && high < 1) {
            return Verdict.REGRESSION;
        }
        if (1 / pair.mostSlowdown() > bound && low > 1) {
            return Verdict.IMPROVEMENT;
        }
        boolean within = pair.mostSlowdown() <= bound && 1 / pair.leastSlowdown() <= bound;
        return within && rulesOutSlowdown(low) ? Verdict.UNCHANGED : Verdict.INCONCLUSIVE;
    }

    /** Whether an interval of the speedup with this lower end leaves no room for a slowdown past the threshold. */
    private boolean rulesOutSlowdown(double low) {
        return low * (1 + threshold) >= 1;
    }

    /** Whether a series may be a regression, for all that its samples show. One that may only be faster is not. */
    public boolean isUndecided(Comparison comparison) {
        return comparison.verdict() == Verdict.INCONCLUSIVE && !rulesOutSlowdown(comparison.low());
    }

    public JmhRun base() {
        return base;
    }

    public JmhRun candidate() {
        return candidate;
    }

    public double threshold() {
        return threshold;
    }

    /** In the base's order, with new series last. */
    public List<Comparison> comparisons() {
        return comparisons;
    }

    public long count(Verdict verdict) {
        return count(comparison -> comparison.verdict() == verdict);
    }

    private long count(Predicate<Comparison> which) {
        return comparisons.stream().filter(which).count();
    }

    /** How many series are inconclusive, and yet slow enough to fail the gate. */
    public long tooSlowToPass() {
        return count(Comparison::tooSlowToPass);
    }

    public Gate gate(boolean allowMissing) {
        if (count(Verdict.REGRESSION) + tooSlowToPass() + (allowMissing ? 0 : count(Verdict.MISSING)) > 0) {
            return Gate.FAILED;
        }
        boolean comparedAny = comparisons.size() > count(Verdict.MISSING) + count(Verdict.NEW);
        return comparedAny && count(this::isUndecided) == 0 ? Gate.PASSED : Gate.UNDECIDED;
    }

    /** What weakens the verdicts. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        Map<String, String> later = candidate.conditions();
        base.conditions().forEach((condition, before) -> {
            if (!later.getOrDefault(condition, before).equals(before)) {
                warnings.add("the " + condition + " differs: " + before + " in the base, " + later.get(condition)
                        + " in the new run");
            }
        });
        warn(
                warnings,
                each -> each.basis() == Basis.ITERATIONS,
                "one fork only, so iterations served as the samples; this is weaker, since iterations cannot show how forks differ (run JMH with -f 5)");
        warn(
                warnings,
                each -> each.basis() == Basis.SUMMARY,
                "no raw samples in the file, so JMH's score error stood in for them; this is weaker (run JMH with -rf json)");
        warn(
                warnings,
                each -> each.basis() == Basis.NONE && each.verdict() == Verdict.INCONCLUSIVE,
                "no finite score or error, as with two samples or fewer, so the time cannot be judged");
        warn(
                warnings,
                each -> isUndecided(each) && each.basis() != Basis.NONE,
                "the interval leaves room for a slowdown past the threshold; more forks would narrow it");
        warn(
                warnings,
                each -> each.verdict() == Verdict.INCONCLUSIVE && (isCoarse(each.base()) || isCoarse(each.candidate())),
                "the six decimals of JMH's CSV leave too few digits of the score (run JMH with -rf json, or with another -tu)");
        warnings.addAll(ForkDisagreement.warnings(base, " of " + base.name()));
        warnings.addAll(ForkDisagreement.warnings(candidate, " of " + candidate.name()));
        return warnings;
    }

    /** Whether rounding alone can move the score by a good part of the threshold. */
    private boolean isCoarse(@Nullable Measurement side) {
        return side != null
                && side.score().rounding()
                        > Math.max(threshold / 4, 1e-3) * side.score().value();
    }

    private void warn(List<String> warnings, Predicate<Comparison> which, String message) {
        if (count(which) > 0) {
            warnings.add(count(which) + " of " + comparisons.size() + " series: " + message);
        }
    }
}
