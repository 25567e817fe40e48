package io.lindley.solve;

import io.lindley.engine.Report;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a solve found, and how sure that is. */
public final class Solution {
    private final Unknown unknown;
    private final List<Target> targets;
    private final Search.Bracket bracket;
    private final List<Candidate> candidates;
    private final @Nullable Report report;

    Solution(
            Unknown unknown,
            List<Target> targets,
            Search.Bracket bracket,
            List<Candidate> candidates,
            @Nullable Report report) {
        this.unknown = unknown;
        this.targets = targets;
        this.bracket = bracket;
        this.candidates = candidates;
        this.report = report;
    }

    /** What was looked for. */
    public Unknown unknown() {
        return unknown;
    }

    /** The targets. */
    public List<Target> targets() {
        return targets;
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
        return bracket.deciding().isEmpty();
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
        int direction = unknown == Unknown.LOAD ? -side : side;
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
