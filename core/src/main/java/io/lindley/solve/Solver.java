package io.lindley.solve;

import io.lindley.base.Internal;
import io.lindley.base.errors.RunStopped;
import io.lindley.engine.Budget;
import io.lindley.engine.Clock;
import io.lindley.engine.Engine;
import io.lindley.engine.Monitor;
import io.lindley.engine.Preparation;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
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

    /** A chunk of more customers than this takes minutes. */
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
        return of(QueueProblem.varying(unknown, queue, question));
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
    static Solver of(Problem problem) {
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
        Clock clock = new Clock(budget);
        Plan plan = plan();
        Optional<String> obstacle = obstacle();
        if (obstacle.isPresent()) {
            return Solution.impossible(plan, obstacle.get());
        }
        StudyTrial.Context context = new StudyTrial.Context(plan, engine, budget, monitor, clock, new HashMap<>());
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

    private Trial trial(StudyTrial.Context context, double value) {
        if (context.secondsLeft(1) <= 0) {
            throw new CancellationException();
        }
        double load = problem.load(value);
        Study study = stableStudy(value, context.clock().budgetNow(), context.monitor());
        if (study == null) {
            return missing(value, load >= 1 - 1e-12 ? Candidate.Basis.UNSTABLE : Candidate.Basis.NEARLY_UNSTABLE);
        }
        StudyTrial trial;
        try {
            trial = new StudyTrial(context, value, study);
        } catch (RunStopped stopped) {
            return missing(value, Candidate.Basis.UNSTABLE);
        }
        boolean outOfReach = trial.isSimulated()
                && load > NEAR_ONE
                && load < 1
                && study.cost() * study.chunkSize() > COSTLIEST_CHUNK;
        return outOfReach ? missing(value, Candidate.Basis.NEARLY_UNSTABLE) : trial;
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

    private Trial missing(double value, Candidate.Basis basis) {
        return Trial.settled(Candidate.unstable(value, basis, targets.size(), 0));
    }
}
