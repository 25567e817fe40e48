package io.lindley.solve;

import io.lindley.base.Internal;
import io.lindley.base.errors.RunStopped;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Monitor;
import io.lindley.engine.Preparation;
import io.lindley.engine.Study;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fewest servers, the least capacity or the largest load at which a question meets its targets. A solver is
 * immutable.
 *
 * <pre>{@code
 * Solution staffing = Solver.of(Unknown.SERVERS, queue, each -> Stationary.of(each).quantiles(0.95))
 *         .target(Target.parse("wait_quantile{p=0.95}<=1"))
 *         .solve(Engine.local(), Budget.standard());
 * }</pre>
 *
 * <p>It searches up to 10,000 servers, a capacity of a million, and loads from 1e-6 to 100. A queue with no steady state
 * misses every target of a question that needs one. A target that holds whatever the value is refused, and so are targets
 * that the unknown can only hinder.
 */
public final class Solver {
    /** Above this load a question may refuse the queue, or take too long, for want of a steady state. */
    private static final double NEAR_ONE = 0.995;

    /** Customers: a chunk that costs more than this takes minutes. */
    private static final double COSTLIEST_CHUNK = 2e9;

    /** The queue at each value of the unknown, and the question about it. */
    @Internal
    public interface Family {
        QueueModel queue(double value);

        Study study(double value, QueueModel queue);

        /** The word for the rare event that the rows {@code probability} and {@code level} are about, if there is one. */
        default String event() {
            return "";
        }
    }

    private final Problem problem;
    private final List<Target> targets;

    private Solver(Problem problem, List<Target> targets) {
        this.problem = problem;
        this.targets = targets;
    }

    /**
     * Varies the unknown in this queue. When the servers or the capacity vary, the arrivals stay as they are.
     *
     * @param question makes the study of each queue that is tried; it must ask for the targets' rows
     */
    public static Solver of(Unknown unknown, QueueModel queue, Function<QueueModel, Study> question) {
        return of(unknown, new Family() {
            @Override
            public QueueModel queue(double value) {
                return switch (unknown) {
                    case SERVERS -> queue.withServers((int) value);
                    case CAPACITY -> queue.withCapacity((int) value);
                    case LOAD -> queue.withLoad(value);
                };
            }

            @Override
            public Study study(double value, QueueModel varied) {
                return question.apply(varied);
            }
        });
    }

    /**
     * Varies one key of a network. The search starts from the value that the network has.
     *
     * @param unknown {@code web.servers}, {@code web.replicas} or {@code web.capacity} for the least at the station web;
     *     {@code clerks.users} for the most at the source clerks; or {@code traffic} for the largest factor on the rates
     *     of the open sources
     * @param question makes the study of each network that is tried; it must ask for the targets' rows
     */
    public static Solver of(String unknown, Network network, Function<Network, Study> question) {
        return of(new NetworkProblem(unknown, network, question));
    }

    /** The unknown of one station that a network's acts like. */
    @Internal
    public static Unknown kindInNetwork(String unknown) {
        return NetworkProblem.kindOf(unknown);
    }

    /** Searches any family of questions. */
    @Internal
    public static Solver of(Unknown unknown, Family family) {
        return of(new QueueProblem(unknown, family));
    }

    /** Searches any model for any unknown. */
    @Internal
    public static Solver of(Problem problem) {
        return new Solver(problem, List.of());
    }

    /** Adds a target. The answer meets them all. */
    public Solver target(Target target) {
        Target numbered = target.withClassNumber(problem::classNames);
        return new Solver(
                problem, Stream.concat(targets.stream(), Stream.of(numbered)).toList());
    }

    /**
     * Searches. A count of replications or a relative error is the most that one value gets, and a time limit holds for
     * the whole search. Interrupting the calling thread ends it with what is known so far.
     */
    public Solution solve(Engine engine, Budget budget) {
        return solve(engine, budget, progress -> {});
    }

    /** Searches, with a monitor of each run. */
    @Internal
    public Solution solve(Engine engine, Budget budget, Monitor monitor) {
        long start = System.nanoTime();
        Plan plan = plan();
        Optional<String> obstacle = obstacle();
        if (obstacle.isPresent()) {
            return Solution.impossible(plan, obstacle.get());
        }
        StudyTrial.Context context = new StudyTrial.Context(plan, engine, budget, monitor, start, new HashMap<>());
        return new Search(plan, value -> trial(context, value)).run();
    }

    /**
     * Refuses, without any simulation, targets or a question that have no meaning. Returns the study at the first value of
     * the search, unless its model is overloaded or no search is needed.
     */
    @Internal
    public Optional<Study> validate(Budget budget) {
        double start = plan().range().start();
        Study first = stableStudy(start, budget, progress -> {});
        return Optional.ofNullable(first).filter(study -> obstacle().isEmpty());
    }

    private Plan plan() {
        TargetCheck.requireSome(targets);
        return Plan.checked(
                problem.range(targets), targets, problem::effect, problem::whyAlwaysMet, problem::leavesOut);
    }

    private Optional<String> obstacle() {
        return targets.stream()
                .flatMap(target -> problem
                        .whyNeverMet(target)
                        .map(why -> targets.size() == 1 ? why : "for " + target.row() + ", " + why)
                        .stream())
                .findFirst();
    }

    /**
     * Searches rows that have no sampling error, such as those of one given trace.
     *
     * @param offeredLoad the load on one server
     * @param impatient whether the customers have a patience
     */
    @Internal
    public static Solution solveFigures(
            Unknown unknown,
            List<Target> targets,
            Facility facility,
            boolean impatient,
            double offeredLoad,
            DoubleFunction<List<Estimate>> figures) {
        TargetCheck.requireSome(targets);
        Exits exits = new Exits(
                unknown == Unknown.CAPACITY || facility.isBounded(),
                impatient && (facility.stalls() || !facility.discipline().servesAtOnce()));
        Plan plan = Plan.checked(
                Range.of(unknown, facility.dispatch(), offeredLoad),
                targets,
                target -> Effect.of(unknown, target),
                target -> exits.whyAlwaysMet(target, unknown),
                target -> exits.leavesOut(target, target.row()));
        return new Search(plan, value -> {
                    List<Estimate> all = figures.apply(value);
                    List<Judgement> judged = targets.stream()
                            .map(target -> Judgement.worst(
                                    target,
                                    target.among(all).stream()
                                            .map(row -> new Judgement(row, target.judge(row.value())))
                                            .toList()))
                            .toList();
                    return Trial.settled(Judgement.candidate(value, Candidate.Basis.EXACT, judged, 1));
                })
                .run();
    }

    private Trial trial(StudyTrial.Context context, double value) {
        if (context.secondsLeft(1) <= 0) {
            throw new CancellationException();
        }
        double load = problem.load(value);
        Study study = stableStudy(value, context.budgetNow(), context.monitor());
        if (study == null) {
            return load >= 1 - 1e-12
                    ? missing(value, Candidate.Basis.UNSTABLE, Verdict.MISSED)
                    : missing(value, Candidate.Basis.NEARLY_UNSTABLE, Verdict.PROBABLY_MISSED);
        }
        StudyTrial trial;
        try {
            trial = new StudyTrial(context, value, study);
        } catch (RunStopped stopped) {
            return missing(value, Candidate.Basis.UNSTABLE, Verdict.MISSED);
        }
        boolean outOfReach = trial.isSimulated()
                && load > NEAR_ONE
                && load < 1
                && study.cost() * study.chunkSize() > COSTLIEST_CHUNK;
        return outOfReach ? missing(value, Candidate.Basis.NEARLY_UNSTABLE, Verdict.PROBABLY_MISSED) : trial;
    }

    /** Null if the question refuses a model at or near overload. Any other fault shows at a lighter load. */
    private @Nullable Study stableStudy(double value, Budget budget, Monitor monitor) {
        try {
            Study study = problem.study(value);
            return Preparation.within(budget, monitor, () -> {
                study.validate();
                return study;
            });
        } catch (IllegalArgumentException refused) {
            if (problem.load(value) > NEAR_ONE) {
                return null;
            }
            throw refused;
        }
    }

    private Trial missing(double value, Candidate.Basis basis, Verdict verdict) {
        return Trial.settled(new Candidate(value, basis, Collections.nCopies(targets.size(), verdict), List.of(), 0));
    }
}
