package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.random.Generator;
import io.lindley.stats.Interval;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a run found, and how it went. */
public final class Report {
    /** Why a run ended. */
    public enum Ending {
        /** It made the replications asked for. */
        REPLICATIONS,
        /** Every row that can reach the precision target reached it. */
        RELATIVE_ERROR,
        /** Its time ran out. */
        TIME_LIMIT,
        /** Its thread was interrupted, or its monitor stopped it. */
        INTERRUPTED,
        /** Only the exact values were asked for, so nothing was simulated. */
        EXACT_ONLY
    }

    /** The facts of a run that are known when its chunks have ended. */
    record Outcome(
            long replications, long customers, int threads, boolean vectorised, String simulator, Ending ending) {
        static Outcome unsimulated(int threads, Ending ending) {
            return new Outcome(0, 0, threads, false, "", ending);
        }
    }

    private final Job job;
    private final double confidence;
    private final Outcome outcome;
    private final double seconds;
    private final List<Estimate> estimates;
    private final List<Warning> warnings;
    private final Set<Row> doubted;
    final Points.Extras extras;

    Report(
            Job job,
            double confidence,
            Outcome outcome,
            double seconds,
            List<Estimate> estimates,
            List<Warning> warnings,
            Set<Row> doubted,
            Points.Extras extras) {
        this.job = job;
        this.confidence = confidence;
        this.outcome = outcome;
        this.seconds = seconds;
        this.estimates = List.copyOf(estimates);
        this.warnings = List.copyOf(warnings);
        this.doubted = Set.copyOf(doubted);
        this.extras = extras;
    }

    /** The report of one of this run's {@link Points}. */
    Report ofPoint(
            Study study,
            long customers,
            double time,
            List<Estimate> rows,
            List<Warning> causes,
            Set<Row> inDoubt,
            Points.Extras own) {
        return new Report(
                new Job(study, job.seed(), job.generator(), job.replications()),
                confidence,
                new Outcome(replications(), customers, threads(), outcome.vectorised(), simulator(), ending()),
                time,
                rows,
                causes,
                inDoubt,
                own);
    }

    /** The question. */
    public Study study() {
        return job.study();
    }

    /**
     * Every row, in the study's order. If the time ran out before any replications were done, these are the rows that have an
     * exact or asymptotic value, without estimates. If an interrupt came before then, or the study was still being
     * prepared, there is none.
     */
    public List<Estimate> estimates() {
        return estimates;
    }

    /**
     * One row.
     *
     * @throws NoSuchElementException if the report has no such row
     */
    public Estimate estimate(Row row) {
        return estimates.stream()
                .filter(estimate -> estimate.row().equals(row))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("the report has no row " + row));
    }

    /**
     * By how much a row exceeds that of the first study of its {@link io.lindley.study.Differences}. It is empty for that
     * first study and for any other run, and unknown if the first study has no such row.
     */
    public Optional<Interval> difference(Row row) {
        return Optional.ofNullable(extras.differences().get(row));
    }

    /** Whether any row has an estimate, or an exact value if nothing was to be simulated. */
    public boolean hasAnswer() {
        return estimates.stream()
                .anyMatch(row -> !Double.isNaN(ending() == Ending.EXACT_ONLY ? row.exact() : row.value()));
    }

    /** What a reader of the estimates should know. */
    public List<String> warnings() {
        return warnings.stream().map(Warning::toString).toList();
    }

    /** The warnings, each as its cause and its rows. */
    @Internal
    public List<Warning> causes() {
        return warnings;
    }

    /** Whether the row's interval is not yet to be trusted. */
    @Internal
    public boolean isDoubted(Row row) {
        return doubted.contains(row);
    }

    /** This report, with what was noticed before the run ahead of its own warnings. */
    @Internal
    public Report withWarnings(List<String> earlier) {
        if (earlier.isEmpty()) {
            return this;
        }
        List<Warning> all = Stream.concat(
                        earlier.stream().map(cause -> new Warning(cause, List.of())), warnings.stream())
                .distinct()
                .toList();
        return new Report(job, confidence, outcome, seconds, estimates, all, doubted, extras);
    }

    /** The seed. */
    public long seed() {
        return job.seed();
    }

    /** The generator. */
    public Generator generator() {
        return job.generator();
    }

    /** The intervals' confidence level. */
    public double confidence() {
        return confidence;
    }

    /** The replications made. With the study, the seed and the generator, they decide every bit. */
    public long replications() {
        return outcome.replications();
    }

    /** The arrivals that the estimates used. */
    public long customers() {
        return outcome.customers();
    }

    /** The time that the question took, its preparation and its exact values included. */
    public double seconds() {
        return seconds;
    }

    /** The threads that were allowed. */
    public int threads() {
        return outcome.threads();
    }

    /** The kernels that ran: {@code VECTOR} or {@code SCALAR}. */
    public KernelChoice kernels() {
        return outcome.vectorised() ? KernelChoice.VECTOR : KernelChoice.SCALAR;
    }

    /** A few plain words for the simulator that ran. They are empty if the study names none. */
    public String simulator() {
        return outcome.simulator();
    }

    /** Why the run ended. */
    public Ending ending() {
        return outcome.ending();
    }
}
