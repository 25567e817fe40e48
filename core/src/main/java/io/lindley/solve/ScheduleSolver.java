package io.lindley.solve;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Budget;
import io.lindley.engine.Clock;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.MergeTree;
import io.lindley.engine.Monitor;
import io.lindley.engine.Report;
import io.lindley.engine.Study;
import io.lindley.study.TransientWindows;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a count of servers for each window, such that every window meets the targets and none can spare one. The estimates
 * decide, and every schedule is tried on the same customers. A solver is immutable.
 *
 * <pre>{@code
 * ScheduleSolution day = ScheduleSolver.of(TransientWindows.of(queue).edges(0, 1800, 3600).levels(20))
 *         .target(Target.parse("service_level{x=20}>=80%"))
 *         .solve(Engine.local(), Budget.standard());
 * }</pre>
 *
 * <p>A window in which anyone arrives gets from 1 to 10,000 servers. If the windows span whole periods of the arrivals, the
 * schedule repeats. Otherwise its first count also holds before them, and its last after them.
 */
public final class ScheduleSolver {
    /** Each search starts from the answer of one with this many times fewer paths. */
    private static final int GROWTH = 4;

    private static final int FEWEST_PATHS = 32;

    private final ScheduleProblem problem;
    private final List<Target> targets;

    private ScheduleSolver(ScheduleProblem problem, List<Target> targets) {
        this.problem = problem;
        this.targets = targets;
    }

    /** Replaces the servers of this question's queue, and keeps its arrivals. The question must ask for the targets' rows. */
    public static ScheduleSolver of(TransientWindows question) {
        return new ScheduleSolver(new StationSchedules(question), List.of());
    }

    /** The same for the station of this name, where the question is about a network. Each window gets a server at least. */
    public static ScheduleSolver of(TransientWindows question, String station) {
        return new ScheduleSolver(new NetworkSchedules(question, station), List.of());
    }

    /** Adds a target. One that leaves out {@code from} and {@code to} holds for every window. */
    public ScheduleSolver target(Target target) {
        Target numbered = target.withClassNumber(problem.steadyServers()::classNames);
        return new ScheduleSolver(
                problem, Stream.concat(targets.stream(), Stream.of(numbered)).toList());
    }

    /**
     * Searches. A count of replications or a relative error is the most that one schedule gets, and a time limit holds for
     * the whole search. At that limit, or if the calling thread is interrupted, it gives the answer that fewer paths gave.
     */
    public ScheduleSolution solve(Engine engine, Budget budget) {
        return solve(engine, budget, progress -> {});
    }

    /** Searches, with a monitor of each run. */
    @Internal
    public ScheduleSolution solve(Engine engine, Budget budget, Monitor monitor) {
        Clock clock = new Clock(budget);
        Study first = validate(engine);
        Plan plan = plan();
        Optional<String> obstacle = targets.stream()
                .flatMap(
                        target -> problem
                                .steadyServers()
                                .whyNeverMet(target)
                                .map(why -> "no schedule meets " + target + ": " + why)
                                .stream())
                .findFirst();
        if (obstacle.isPresent()) {
            return new ScheduleSolution(problem, plan, null, obstacle.get(), false);
        }

        List<Target> helped = IntStream.range(0, targets.size())
                .filter(plan::isDecisive)
                .mapToObj(targets::get)
                .toList();
        long most = mostPaths(first, engine, budget);
        ScheduleSearch found = null;
        try {
            int[] counts = problem.start();
            for (long paths = firstPaths(most); ; paths = Math.min(GROWTH * paths, most)) {
                Budget each = Budget.replications(paths).or(budget);
                ScheduleSearch search = new ScheduleSearch(problem, counts, tried -> {
                    Budget left = each.after(clock.elapsed());
                    return new ScheduleTrial(tried, run(tried, engine, left, monitor), helped, problem.edges);
                });

                // With few paths, a target may be out of reach by chance.
                boolean met = search.result().meetsAll();
                counts = met ? search.result().counts : counts;
                found = met ? search : found;
                if (paths >= most
                        || search.result().report.ending() == Report.Ending.RELATIVE_ERROR
                        || (!met && paths >= first.defaultReplications())) {
                    return solution(plan, search, false);
                }
            }
        } catch (CancellationException stopped) {
            return solution(plan, found, most < Long.MAX_VALUE);
        }
    }

    /** Refuses, without any simulation, targets or a question that have no meaning. Returns the first study of the search. */
    @Internal
    public Study validate(Engine engine) {
        if (!engine.simulates()) {
            throw new BadArgument(
                    "exact-only", "windows have no exact values, so this solve needs simulation; leave the flag out");
        }
        Study first = problem.study(problem.start());
        first.validate();
        plan();
        return first;
    }

    /** The paths of the last search. It takes some twenty runs, so by default each has a quarter of a question's paths. */
    @Internal
    public static long mostPaths(Study first, Engine engine, Budget budget) {
        long planned = engine.plan(first, budget).replications();
        return budget.isStandard() ? Math.max(Math.min(planned, 1000), planned / GROWTH) : planned;
    }

    private static long firstPaths(long most) {
        long paths = most == Long.MAX_VALUE ? FEWEST_PATHS : most;
        while (paths / GROWTH >= FEWEST_PATHS) {
            paths = (paths + GROWTH - 1) / GROWTH;
        }
        return paths;
    }

    private Report run(int[] counts, Engine engine, Budget budget, Monitor monitor) {
        if (budget.seconds() <= 0) {
            throw new CancellationException();
        }
        Report report = engine.exactValues(false).resume(problem.study(counts), budget, new MergeTree(), monitor);
        if (report.ending() == Report.Ending.TIME_LIMIT || report.ending() == Report.Ending.INTERRUPTED) {
            throw new CancellationException();
        }
        return report;
    }

    private Plan plan() {
        TargetCheck.requireSome(targets);
        Problem steady = problem.steadyServers();
        // This refuses a target that names an unknown source or station.
        steady.range(targets);
        Range range = new Range("schedule", Unknown.SERVERS, true, 0, Range.MOST_SERVERS, 1);
        return Plan.checked(range, targets, steady::effect, steady::whyAlwaysMet, steady::leavesOut);
    }

    /** The targets that servers can only hinder are checked here, at the answer. */
    private ScheduleSolution solution(Plan plan, @Nullable ScheduleSearch search, boolean cutShort) {
        if (search == null) {
            return new ScheduleSolution(problem, plan, null, null, true);
        }
        for (int index = 0; index < targets.size(); index++) {
            Target target = targets.get(index);
            if (plan.isDecisive(index) == search.result().meetsAll()) {
                continue;
            }
            for (Estimate row : target.among(search.result().report.estimates())) {
                if (!Double.isNaN(row.value()) && !target.judge(row.value()).isMet()) {
                    String obstacle = plan.isDecisive(index)
                            ? "no schedule meets " + target + ": with up to 10,000 servers, " + row
                            : "the fewest servers that meet the other targets miss " + target
                                    + ", and more would not help: " + row;
                    return new ScheduleSolution(problem, plan, null, obstacle, cutShort);
                }
            }
        }
        return new ScheduleSolution(problem, plan, search, null, cutShort);
    }
}
