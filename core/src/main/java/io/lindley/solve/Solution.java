package io.lindley.solve;

import io.lindley.base.Internal;
import io.lindley.engine.Report;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a solve found, and how sure that is. */
public final class Solution {
    private final Plan plan;
    private final Search.Bracket bracket;
    private final List<Candidate> candidates;
    private final @Nullable Report report;
    private final boolean cutShort;
    private final @Nullable String obstacle;

    Solution(
            Plan plan,
            Search.Bracket bracket,
            List<Candidate> candidates,
            @Nullable Report report,
            boolean cutShort,
            @Nullable String obstacle) {
        this.plan = plan;
        this.bracket = bracket;
        this.candidates = candidates;
        this.report = report;
        this.cutShort = cutShort;
        this.obstacle = obstacle;
    }

    static Solution impossible(Plan plan, String obstacle) {
        return new Solution(plan, Search.Bracket.of(null, null), List.of(), null, false, obstacle);
    }

    /** What was looked for. */
    public Unknown unknown() {
        return plan.range().kind();
    }

    /** The values that could be tried. */
    @Internal
    public Range range() {
        return plan.range();
    }

    /** The targets. */
    public List<Target> targets() {
        return plan.targets();
    }

    /** Whom the targets' rows leave out, such as the customers who give up. */
    public List<String> warnings() {
        return plan.notes();
    }

    /** Why no value can meet the targets, if that was known without a search. No value was then tried. */
    public Optional<String> obstacle() {
        return Optional.ofNullable(obstacle);
    }

    /** Whether time ran out, or the thread was interrupted, before the search had done all that its budget allows. */
    @Internal
    public boolean wasCutShort() {
        return cutShort;
    }

    /** Whether nothing meets the targets because the values that meet some of them miss others. */
    @Internal
    public boolean isConflict() {
        return answer().isEmpty()
                && neighbour()
                        .filter(closest -> IntStream.range(0, targets().size())
                                        .anyMatch(i -> plan.effects().get(i) != Effect.HELPS
                                                && !closest.verdicts().get(i).isMet())
                                && closest.verdicts().stream().anyMatch(Verdict::isMet))
                        .isPresent();
    }

    /** The answer. It is empty if nothing meets the targets, or if the search was stopped before it had an answer. */
    public OptionalDouble value() {
        return answer().stream().mapToDouble(Candidate::value).findAny();
    }

    /** The answer with its evidence. */
    public Optional<Candidate> answer() {
        return Optional.ofNullable(bracket.answer());
    }

    /**
     * The next value beyond the answer, which misses a target; empty if the answer is at the end of the range. If
     * nothing meets the targets, this is the value that came closest.
     */
    public Optional<Candidate> neighbour() {
        return Optional.ofNullable(bracket.neighbour());
    }

    /** Whether time ran out, or the thread was interrupted, before the search had any result. */
    public boolean wasStopped() {
        return obstacle == null && bracket.deciding().isEmpty();
    }

    /** Whether the answer surely meets the targets and its neighbour surely misses. More budget can make it so. */
    public boolean isSure() {
        return !wasStopped() && bracket.isSure();
    }

    /** Of the values that surely meet the targets, the nearest to the answer. */
    public Optional<Candidate> surelyMet() {
        return nearest(Verdict.MET, 1);
    }

    /** Of the values beyond the answer that surely miss, the nearest to it. */
    public Optional<Candidate> surelyMissed() {
        return nearest(Verdict.MISSED, -1);
    }

    private Optional<Candidate> nearest(Verdict verdict, int side) {
        double from = value().orElse(Double.NaN);
        int direction = range().seeksMost() ? -side : side;
        return candidates.stream()
                .filter(candidate -> candidate.verdict() == verdict && direction * (candidate.value() - from) >= 0)
                .min(Comparator.comparingDouble(candidate -> Math.abs(candidate.value() - from)));
    }

    /** Every value tried, in ascending order. */
    public List<Candidate> candidates() {
        return candidates;
    }

    /** The report of the answer, with the bits that the same engine and count of replications give for that question alone. */
    public Optional<Report> report() {
        return Optional.ofNullable(report);
    }
}
