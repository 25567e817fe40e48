package io.lindley.solve;

import io.lindley.engine.Report;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brackets the answer by strides of growing length, and then bisects. The first pass spends little on each value. It is
 * repeated with more effort until the answer and its neighbour are sure or out of budget. Values that are already sure
 * cost nothing in a later pass, so the budget goes where the answer is in doubt.
 *
 * <p>It follows the targets that the unknown helps, and checks those that it hinders at the value found. A target of
 * unknown effect is followed if the first value misses it.
 */
final class Search {
    /** How far out the search looks for a sure value beside an unsure one, in doublings of the distance. */
    private static final int MOST_WIDENINGS = 7;

    /**
     * The result of one pass.
     *
     * @param deciding the candidates on whose verdicts it rests; none if no pass has ended
     */
    record Bracket(@Nullable Candidate answer, @Nullable Candidate neighbour, List<Candidate> deciding) {
        static Bracket of(@Nullable Candidate answer, @Nullable Candidate neighbour) {
            return new Bracket(
                    answer,
                    neighbour,
                    Stream.concat(Stream.ofNullable(answer), Stream.ofNullable(neighbour))
                            .toList());
        }

        boolean isSure() {
            return (answer == null || answer.verdict() == Verdict.MET)
                    && deciding.stream()
                            .allMatch(candidate -> candidate.verdict().isSure());
        }
    }

    private final Range range;
    private final Plan plan;
    private final DoubleFunction<Trial> source;
    private final Map<Double, Trial> trials = new TreeMap<>();
    private Bracket bracket = Bracket.of(null, null);
    private int effort;

    /** A trial throws {@link CancellationException} to end the search with what is known so far. */
    Search(Plan plan, DoubleFunction<Trial> source) {
        this.plan = plan;
        this.range = plan.range();
        this.source = source;
    }

    Solution run() {
        while (true) {
            boolean stopped = !settle();
            Candidate answer = bracket.answer();
            Report report = answer == null ? null : trial(answer.value()).finish();
            // The answer's full run can overturn a verdict that was reached early.
            if (stopped
                    || answer == null
                    || trial(answer.value()).candidate().verdict().isMet()) {
                return solution(report, stopped);
            }
        }
    }

    /** Returns whether it came to its end. */
    private boolean settle() {
        try {
            bracket = pass();
            while (bracket.deciding().stream()
                    .anyMatch(each -> trial(each.value()).isOpen())) {
                effort++;
                bracket = pass();
            }
            Candidate answer = bracket.answer();
            Candidate neighbour = bracket.neighbour();
            if (answer != null && neighbour != null) {
                double gap = Math.abs(answer.value() - neighbour.value());
                widen(answer.value(), true, gap);
                widen(neighbour.value(), false, gap);
            }
            return true;
        } catch (CancellationException stopped) {
            return false;
        }
    }

    private Bracket pass() {
        Candidate first = judge(range.start());
        int[] followed = IntStream.range(0, plan.targets().size())
                .filter(i -> switch (plan.effects().get(i)) {
                    case HELPS -> true;
                    case HINDERS -> false;
                    case UNKNOWN -> !first.verdicts().get(i).isMet();
                })
                .toArray();
        Bracket found = bisect(
                first,
                candidate -> IntStream.of(followed)
                        .allMatch(i -> candidate.verdicts().get(i).isMet()));
        Candidate answer = found.answer();
        if (answer == null || answer.verdict().isMet()) {
            return found;
        }
        return new Bracket(null, answer, found.deciding());
    }

    private Bracket bisect(Candidate first, Predicate<Candidate> passes) {
        Candidate met = passes.test(first) ? first : null;
        Candidate missed = met == null ? first : null;
        Candidate last = first;
        for (int strides = 0; met == null || missed == null; strides++) {
            double value = range.stride(last.value(), met == null, strides);
            if (value == last.value()) {
                return Bracket.of(met, missed);
            }
            last = judge(value);
            met = passes.test(last) ? last : met;
            missed = passes.test(last) ? missed : last;
        }
        while (true) {
            boolean exact = met.basis() == Candidate.Basis.EXACT && missed.basis() == Candidate.Basis.EXACT;
            double value = range.between(met.value(), missed.value(), exact);
            if ((value - met.value()) * (value - missed.value()) >= 0) {
                return Bracket.of(met, missed);
            }
            Candidate middle = judge(value);
            met = passes.test(middle) ? middle : met;
            missed = passes.test(middle) ? missed : middle;
        }
    }

    /** Steps away from an unsure value until one is sure, so that the solution can say between which two the answer lies. */
    private void widen(double from, boolean safer, double gap) {
        Candidate reached = trial(from).candidate();
        for (int step = 0; step < MOST_WIDENINGS && !reached.verdict().isSure() && hasIntervals(reached); step++) {
            reached = judge(range.shift(from, safer, Math.scalb(gap, step + (range.whole() ? 0 : 1))));
        }
    }

    /** Where a row has no interval, the values around it will have none either. */
    private static boolean hasIntervals(Candidate candidate) {
        return candidate.estimates().stream().allMatch(row -> row.interval().isBounded() || !Double.isNaN(row.exact()));
    }

    private Candidate judge(double value) {
        Trial trial = trial(value);
        trial.refine(effort);
        return trial.candidate();
    }

    private Trial trial(double value) {
        return trials.computeIfAbsent(value, source::apply);
    }

    private Solution solution(@Nullable Report report, boolean stopped) {
        UnaryOperator<@Nullable Candidate> latest =
                earlier -> earlier == null ? null : trial(earlier.value()).candidate();
        Bracket last = new Bracket(
                latest.apply(bracket.answer()),
                latest.apply(bracket.neighbour()),
                bracket.deciding().stream()
                        .map(each -> trial(each.value()).candidate())
                        .toList());
        List<Candidate> tried = trials.values().stream().map(Trial::candidate).toList();
        return new Solution(plan, last, tried, report, stopped, null);
    }
}
