package io.lindley.solve;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.MergeTree;
import io.lindley.engine.Monitor;
import io.lindley.engine.Preparation;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.stats.Interval;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Judges one study by its exact values where it has them, and otherwise by a run that grows fourfold at each look. Every
 * trial of a solve has the same seed, so neighbouring values see the same random numbers.
 */
final class StudyTrial implements Trial {
    /**
     * Looking at a run several times gives chance several tries. So before the last look the intervals are stretched, at
     * 95% from 1.96 to 3.1 standard errors, and each such look errs about once in a thousand.
     */
    private static final double EARLY_STRETCH = 1.6;

    /** Below this many replications, a small sample variance is too often luck. */
    private static final long FEWEST_REPLICATIONS = 1000;

    /** The share of a time limit that the search may use. The rest is for the answer's report. */
    private static final double SEARCH_SHARE = 0.8;

    /** With no budget given, an answer that is already sure is reported on this share of the study's own count. */
    private static final double REPORT_SHARE = 1.0 / 8;

    /** A search for a load always has several values in doubt, so with no budget given each gets this share. */
    private static final double LOAD_SHARE = 1.0 / 4;

    /** What the trials of one solve share. Its clock started at {@code startNanos}. */
    record Context(
            Unknown unknown, List<Target> targets, Engine engine, Budget budget, Monitor monitor, long startNanos) {
        double secondsLeft(double share) {
            return share * budget.seconds() - 1e-9 * (System.nanoTime() - startNanos);
        }

        /** Does work that is no run, such as a study's pilots or formulas, in the time that the search has left. */
        <T> T prepare(Supplier<T> work) {
            return Preparation.within(budgetNow(), monitor, work);
        }

        Budget budgetNow() {
            return budget.after(1e-9 * (System.nanoTime() - startNanos));
        }
    }

    private final Context context;
    private final double value;
    private final Study study;
    private final Map<Row, Double> exact;
    private final long mostReplications;
    private MergeTree snapshot = new MergeTree();
    private Candidate candidate;
    private int looks;
    private boolean exhausted;
    private @Nullable Report finished;

    StudyTrial(Context context, double value, Study study) {
        this.context = context;
        this.value = value;
        this.study = study;
        long planned = context.prepare(() -> context.engine().plan(study, context.budget()))
                .replications();
        mostReplications = context.unknown() == Unknown.LOAD ? shareOf(planned, LOAD_SHARE) : planned;
        exact = context.prepare(() -> context.engine().exact(study));
        List<Estimate> rows = new ArrayList<>();
        List<Verdict> verdicts = new ArrayList<>();
        for (Target target : context.targets()) {
            List<Row> matches = target.matches(exact.keySet());
            Row row = matches.size() == 1 ? matches.get(0) : target.row();
            double known = exact.getOrDefault(row, Double.NaN);
            if (Double.isNaN(known) && !context.engine().simulates()) {
                throw new BadArgument(
                        "exact-only",
                        "no exact value of " + row + " is known at "
                                + context.unknown().name().toLowerCase(Locale.ROOT) + " " + Numbers.text(value)
                                + ", so this solve needs simulation; leave the flag out");
            }
            rows.add(new Estimate(row, Interval.UNKNOWN, known, Double.NaN));
            verdicts.add(Double.isNaN(known) ? Verdict.PROBABLY_MISSED : target.judge(known));
        }
        candidate = new Candidate(value, basis(rows), verdicts, rows, 0);
    }

    private static Candidate.Basis basis(List<Estimate> rows) {
        return rows.stream().anyMatch(row -> Double.isNaN(row.exact()))
                ? Candidate.Basis.SIMULATED
                : Candidate.Basis.EXACT;
    }

    /** Whether any verdict needs a simulation. */
    boolean isSimulated() {
        return candidate.basis() == Candidate.Basis.SIMULATED;
    }

    @Override
    public Candidate candidate() {
        return candidate;
    }

    @Override
    public boolean isOpen() {
        return !exhausted && !candidate.verdict().isSure();
    }

    @Override
    public void refine(int effort) {
        while (isSimulated() && (looks == 0 || (looks <= effort && isOpen()))) {
            if (context.secondsLeft(SEARCH_SHARE) <= 0) {
                throw new CancellationException();
            }
            // The cast stops at the largest long, and a budget at 2^53.
            long count = Math.min(1L << 53, (long) Math.scalb((double) study.chunkSize(), 2 * looks++));
            Budget budget = Budget.replications(count).or(budgetUpTo(SEARCH_SHARE, mostReplications));
            Report report = run(context.engine().exactValues(false), budget);
            exhausted = report.replications() >= mostReplications || report.ending() == Report.Ending.RELATIVE_ERROR;
            judge(report);
            if (report.ending() == Report.Ending.TIME_LIMIT || report.ending() == Report.Ending.INTERRUPTED) {
                throw new CancellationException();
            }
        }
    }

    @Override
    public Report finish() {
        if (finished == null || finished.replications() < candidate.replications()) {
            long count = Math.max(candidate.replications(), shareOf(mostReplications, REPORT_SHARE));
            finished = run(context.engine(), budgetUpTo(1, count));
            exhausted = count >= mostReplications;
            judge(finished);
        }
        return finished;
    }

    /** A budget that was given is never cut. */
    private long shareOf(long replications, double share) {
        return context.budget().isStandard()
                ? Math.max(Math.min(replications, study.chunkSize()), (long) (share * replications))
                : replications;
    }

    private Budget budgetUpTo(double shareOfTime, long replications) {
        Budget budget = context.budget();
        budget = replications == Long.MAX_VALUE ? budget : budget.or(Budget.replications(replications));
        double seconds = context.secondsLeft(shareOfTime);
        return Double.isInfinite(seconds)
                ? budget
                : budget.or(Budget.timeLimit(Duration.ofNanos(Math.max(1, (long) (1e9 * seconds)))));
    }

    private Report run(Engine engine, Budget budget) {
        return engine.resume(study, budget, snapshot, progress -> {
            context.monitor().tick(progress);
            if (progress.ended()) {
                snapshot = progress.snapshot();
            }
        });
    }

    private void judge(Report report) {
        if (report.replications() == 0) {
            return;
        }
        List<Estimate> rows = new ArrayList<>();
        List<Verdict> verdicts = new ArrayList<>();
        for (Target target : context.targets()) {
            Estimate found = target.among(report.estimates());
            double known = exact.getOrDefault(found.row(), Double.NaN);
            boolean trusted =
                    !report.isDoubted(found.row()) && (exhausted || report.replications() >= FEWEST_REPLICATIONS);
            Interval interval = trusted ? found.interval() : Interval.point(found.value());
            rows.add(new Estimate(found.row(), found.interval(), known, found.asymptotic()));
            verdicts.add(
                    Double.isNaN(known) ? target.judge(interval, exhausted ? 1 : EARLY_STRETCH) : target.judge(known));
        }
        candidate = new Candidate(value, basis(rows), verdicts, rows, report.replications());
    }
}
