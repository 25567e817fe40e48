package io.lindley.solve;

import io.lindley.base.Internal;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.model.Schedule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a {@link ScheduleSolver} found, and how sure that is. */
public final class ScheduleSolution {
    private final ScheduleProblem problem;
    private final Plan plan;
    private final Optional<ScheduleTrial> answer;
    private final int windowsInDoubt;
    private final @Nullable String obstacle;
    private final boolean cutShort;

    ScheduleSolution(
            ScheduleProblem problem,
            Plan plan,
            @Nullable ScheduleSearch search,
            @Nullable String obstacle,
            boolean cutShort) {
        this.problem = problem;
        this.plan = plan;
        this.obstacle = obstacle;
        this.cutShort = cutShort;
        answer = Optional.ofNullable(search).map(ScheduleSearch::result);
        windowsInDoubt = search == null ? 0 : search.windowsInDoubt();
    }

    /** The answer. It is empty if nothing meets the targets, or if the search was stopped before it had an answer. */
    public Optional<Schedule> schedule() {
        return answer.map(trial -> problem.schedule(trial.counts));
    }

    /** The servers of each window; empty if there is no answer. */
    public List<Integer> counts() {
        return answer.map(trial -> Arrays.stream(trial.counts).boxed().toList()).orElse(List.of());
    }

    /** The report of the question under the answer. */
    public Optional<Report> report() {
        return answer.map(trial -> trial.report);
    }

    /** Why no schedule meets the targets, if none does. */
    public Optional<String> obstacle() {
        return Optional.ofNullable(obstacle);
    }

    /** How many windows have a bound within an interval, with their count or with one server fewer. */
    public int windowsInDoubt() {
        return windowsInDoubt;
    }

    /** Whether there is an answer, and no window is in doubt. */
    public boolean isSure() {
        return answer.isPresent() && windowsInDoubt == 0;
    }

    /** The targets. */
    public List<Target> targets() {
        return plan.targets();
    }

    /** Whom the targets' rows leave out, such as the customers who give up. */
    public List<String> warnings() {
        return plan.notes();
    }

    /** Whether time ran out, or the thread was interrupted, before the search had the paths that its budget allows. */
    @Internal
    public boolean wasCutShort() {
        return cutShort;
    }

    /** The station whose schedule it is; empty unless it is one of a network. */
    @Internal
    public String station() {
        return problem.station();
    }

    /** The edges of the windows. */
    @Internal
    public double[] edges() {
        return problem.edges.clone();
    }

    /** The customers who are expected in each window, a unit of time. */
    @Internal
    public double[] arrivalRates() {
        return IntStream.range(0, problem.windows())
                .mapToDouble(problem::arrivalRate)
                .toArray();
    }

    /** The rows of a target under the answer, in the order of their windows. */
    @Internal
    public List<Estimate> rowsOf(Target target) {
        return report().map(report -> target.among(report.estimates())).orElse(List.of());
    }
}
