package io.lindley.solve;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.errors.RunStopped;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Budget;
import io.lindley.engine.Clock;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.MergeTree;
import io.lindley.engine.Monitor;
import io.lindley.engine.Preparation;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.stats.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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

    /** With no budget given, an answer that simulation has made sure is reported on this share of the study's own count. One that theory has decided is reported on one chunk. */
    private static final double REPORT_SHARE = 1.0 / 8;

    /** A search for a load always has several values in doubt, so with no budget given each gets this share. */
    private static final double LOAD_SHARE = 1.0 / 4;

    /**
     * What the trials of one solve share.
     *
     * @param timedRows the rows of each target that holds at every time, once a report has listed them
     */
    record Context(
            Plan plan, Engine engine, Budget budget, Monitor monitor, Clock clock, Map<Target, List<Row>> timedRows) {
        List<Target> targets() {
            return plan.targets();
        }

        double secondsLeft(double share) {
            return share * budget.seconds() - clock.elapsed();
        }

        /** Does work that is no run, such as a study's pilots or formulas, in the time that the search has left. */
        <T> T prepare(Supplier<T> work) {
            return Preparation.within(clock.budgetNow(), monitor, work);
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
        mostReplications = context.plan().range().whole() ? planned : shareOf(planned, LOAD_SHARE);
        exact = context.prepare(() -> context.engine().exact(study));
        List<Judgement> judged = context.targets().stream().map(this::byTheory).toList();
        candidate = Judgement.candidate(value, basis(judged), judged, 0);
        if (isSimulated() && !context.engine().simulates()) {
            Row lacking = judged.stream()
                    .filter(each -> !each.isExact())
                    .findFirst()
                    .orElseThrow()
                    .row()
                    .row();
            throw new BadArgument(
                    "exact-only",
                    "no exact value of " + lacking + " is known at "
                            + context.plan().range().name() + " " + Numbers.text(value)
                            + ", so this solve needs simulation; leave the flag out");
        }
    }

    /** Theory may know only some of a target's times. Until a report has listed them all, it can show a miss but no more. */
    private Judgement byTheory(Target target) {
        List<Row> listed = context.timedRows().get(target);
        List<Row> rows = listed != null ? listed : target.matches(exact.keySet());
        boolean timed = rows.stream().anyMatch(target::leavesOutTimeOf);
        Judgement unknown = Judgement.ofExact(target, target.row(), Double.NaN);
        if (rows.isEmpty() || !Target.differOnlyInTime(rows)) {
            return unknown;
        }
        Judgement worst = Judgement.worst(
                target,
                rows.stream()
                        .map(row -> Judgement.ofExact(target, row, exact.getOrDefault(row, Double.NaN)))
                        .toList());
        boolean mayBeMore = timed && listed == null;
        return mayBeMore && worst.verdict().isMet() ? unknown : worst;
    }

    /** Exact values decide if they cover every target, or if they show a miss that rules the value out. */
    private Candidate.Basis basis(List<Judgement> judged) {
        boolean ruledOut = IntStream.range(0, judged.size())
                .anyMatch(i -> context.plan().isDecisive(i)
                        && judged.get(i).isExact()
                        && judged.get(i).verdict() == Verdict.MISSED);
        return ruledOut || judged.stream().allMatch(Judgement::isExact)
                ? Candidate.Basis.EXACT
                : Candidate.Basis.SIMULATED;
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
            if (report == null) {
                return;
            }
            exhausted = report.replications() >= mostReplications || report.ending() == Report.Ending.RELATIVE_ERROR;
            judge(report);
            if (report.ending() == Report.Ending.TIME_LIMIT || report.ending() == Report.Ending.INTERRUPTED) {
                throw new CancellationException();
            }
        }
    }

    @Override
    public @Nullable Report finish() {
        if (finished == null || finished.replications() < candidate.replications()) {
            boolean noCount = context.budget().isStandard()
                    || (mostReplications == Long.MAX_VALUE
                            && Double.isFinite(context.budget().seconds()));
            long count = Math.max(
                    candidate.replications(),
                    !isSimulated() && noCount
                            ? Math.min(mostReplications, study.chunkSize())
                            : shareOf(mostReplications, REPORT_SHARE));
            finished = run(context.engine(), budgetUpTo(1, context.engine().simulates() ? count : Long.MAX_VALUE));
            if (finished == null) {
                return null;
            }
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

    /** The time that the solve has taken counts in the budget, and so in the report. */
    private Budget budgetUpTo(double shareOfTime, long replications) {
        double limit = context.budget().seconds();
        Budget budget = context.clock().budgetNow().after(Double.isFinite(limit) ? (1 - shareOfTime) * limit : 0);
        return replications == Long.MAX_VALUE ? budget : budget.or(Budget.replications(replications));
    }

    /** Null if the run met a deadlock or a storm. The value then misses every target. */
    private @Nullable Report run(Engine engine, Budget budget) {
        try {
            return engine.resume(study, budget, snapshot, progress -> {
                context.monitor().tick(progress);
                if (progress.ended()) {
                    snapshot = progress.snapshot();
                }
            });
        } catch (RunStopped stopped) {
            missForWantOfASteadyState(0);
            return null;
        }
    }

    private void missForWantOfASteadyState(long replications) {
        candidate = Candidate.unstable(
                value, Candidate.Basis.UNSTABLE, context.targets().size(), replications);
    }

    private void judge(Report report) {
        if (report.replications() == 0) {
            return;
        }
        // A network's run withholds every estimate if a queue keeps growing.
        if (exhausted && study.network().isPresent() && !report.hasAnswer()) {
            missForWantOfASteadyState(report.replications());
            return;
        }
        List<Judgement> judged = new ArrayList<>();
        boolean allExact = true;
        for (Target target : context.targets()) {
            List<Estimate> found = target.among(report.estimates());
            if (target.leavesOutTimeOf(found.get(0).row())) {
                context.timedRows()
                        .put(target, found.stream().map(Estimate::row).toList());
            }
            List<Judgement> rows = found.stream()
                    .map(row -> judge(target, row, found.size(), report))
                    .toList();
            allExact &= rows.stream().allMatch(Judgement::isExact);
            judged.add(Judgement.worst(target, rows));
        }
        Candidate.Basis basis = allExact ? Candidate.Basis.EXACT : Candidate.Basis.SIMULATED;
        candidate = Judgement.candidate(value, basis, judged, report.replications());
    }

    /**
     * Any one of a target's rows can show a miss, so chance has a try at each. The critical value z for a miss is therefore
     * raised to sqrt(z^2 + 2 log rows), with z taken as 2, which is about Bonferroni's correction.
     */
    private Judgement judge(Target target, Estimate found, int rows, Report report) {
        double known = exact.getOrDefault(found.row(), Double.NaN);
        boolean trusted = !report.isDoubted(found.row()) && (exhausted || report.replications() >= FEWEST_REPLICATIONS);
        Interval interval = trusted ? found.interval() : Interval.point(found.value());
        double stretch = exhausted ? 1 : EARLY_STRETCH;
        double toMiss = Math.sqrt(stretch * stretch + StrictMath.log(rows) / 2);
        return new Judgement(
                new Estimate(found.row(), found.interval(), known, found.asymptotic()),
                Double.isNaN(known) ? target.judge(interval, stretch, toMiss) : target.judge(known));
    }
}
