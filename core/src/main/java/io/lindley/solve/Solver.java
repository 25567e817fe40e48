package io.lindley.solve;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Monitor;
import io.lindley.engine.Preparation;
import io.lindley.engine.Study;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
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
 * misses every target of a question that needs one.
 */
public final class Solver {
    /** Above this load a question may refuse the queue, or take too long, for want of a steady state. */
    private static final double NEAR_ONE = 0.995;

    /** Customers: a chunk that costs more than this takes minutes. */
    private static final double COSTLIEST_CHUNK = 2e9;

    /** The waiting places that are tried where no capacity can help. */
    private static final double SPARE_PLACES = 100;

    private static final List<String> LOSS_ROWS = List.of("loss_probability", "probability");

    /** The queue at each value of the unknown, and the question about it. */
    @Internal
    public interface Family {
        QueueModel queue(double value);

        Study study(double value, QueueModel queue);
    }

    private final Unknown unknown;
    private final Family family;
    private final List<Target> targets;

    private Solver(Unknown unknown, Family family, List<Target> targets) {
        this.unknown = unknown;
        this.family = family;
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

    /** Searches any family of questions. */
    @Internal
    public static Solver of(Unknown unknown, Family family) {
        return new Solver(unknown, family, List.of());
    }

    /** Adds a target. The answer meets them all. */
    public Solver target(Target target) {
        return new Solver(
                unknown,
                family,
                Stream.concat(targets.stream(), Stream.of(target)).toList());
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
        requireTargets(targets);
        StudyTrial.Context context =
                new StudyTrial.Context(unknown, targets, engine, budget, monitor, System.nanoTime());
        return new Search(range(), targets, value -> trial(context, value)).run();
    }

    /** Refuses, without any simulation, a question that has no meaning at the first value of the search.
     * Returns the study at that value, unless its queue is overloaded.
     */
    @Internal
    public Optional<Study> validate(Budget budget) {
        requireTargets(targets);
        double start = range().start();
        return Optional.ofNullable(stableStudy(start, family.queue(start), budget, progress -> {}));
    }

    /** Searches rows that have no sampling error, such as those of one given trace. The load is that of one server. */
    @Internal
    public static Solution solveFigures(
            Unknown unknown,
            List<Target> targets,
            Dispatch dispatch,
            double offeredLoad,
            DoubleFunction<List<Estimate>> figures) {
        requireTargets(targets);
        return new Search(Range.of(unknown, dispatch, offeredLoad), targets, value -> {
                    List<Estimate> all = figures.apply(value);
                    List<Estimate> rows =
                            targets.stream().map(target -> target.among(all)).toList();
                    List<Verdict> verdicts = IntStream.range(0, rows.size())
                            .mapToObj(i -> targets.get(i).judge(rows.get(i).value()))
                            .toList();
                    return Trial.settled(new Candidate(value, Candidate.Basis.EXACT, verdicts, rows, 1));
                })
                .run();
    }

    private static void requireTargets(List<Target> targets) {
        if (targets.isEmpty()) {
            throw new BadArgument("target", "a solve needs one, as in \"wait_quantile{p=0.95}<=1\"");
        }
    }

    private Range range() {
        if (unknown == Unknown.LOAD) {
            return Range.of(unknown, Dispatch.NONE, Double.NaN);
        }
        QueueModel least = smallQueue();
        Range range = Range.of(unknown, least.dispatch(), least.load() * least.servers());
        return unknown == Unknown.CAPACITY && isHopelesslyOverloaded(least)
                ? new Range(unknown, range.least(), least.servers() + SPARE_PLACES, range.start())
                : range;
    }

    /** The queue at 1, or with a few more servers if its dispatch rule needs them. */
    private QueueModel smallQueue() {
        for (int value = 1; ; value *= 2) {
            try {
                return family.queue(value);
            } catch (BadArgument refused) {
                if (unknown != Unknown.SERVERS
                        || !refused.argument().equals("dispatch")
                        || value > Range.MOST_SERVERS) {
                    throw refused;
                }
            }
        }
    }

    /**
     * An overloaded queue of patient customers fills any capacity, which makes a large one slow to simulate. It loses a
     * share 1 - 1/load at least, so a large capacity can only help to meet a bound on the loss that is above that.
     */
    private boolean isHopelesslyOverloaded(QueueModel queue) {
        double strictest = targets.stream()
                .filter(target -> LOSS_ROWS.contains(target.row().quantity()))
                .mapToDouble(Target::bound)
                .min()
                .orElse(0);
        return queue.load() > 1 && queue.patience().isEmpty() && strictest < 1 - 1 / queue.load();
    }

    private Trial trial(StudyTrial.Context context, double value) {
        QueueModel queue = family.queue(value);
        Study study = stableStudy(value, queue, context.budgetNow(), context.monitor());
        if (study == null) {
            return queue.load() >= 1 - 1e-12
                    ? missing(value, Candidate.Basis.UNSTABLE, Verdict.MISSED)
                    : missing(value, Candidate.Basis.NEARLY_UNSTABLE, Verdict.PROBABLY_MISSED);
        }
        StudyTrial trial = new StudyTrial(context, value, study);
        boolean outOfReach = trial.isSimulated()
                && queue.load() > NEAR_ONE
                && queue.load() < 1
                && study.cost() * study.chunkSize() > COSTLIEST_CHUNK;
        return outOfReach ? missing(value, Candidate.Basis.NEARLY_UNSTABLE, Verdict.PROBABLY_MISSED) : trial;
    }

    /** Null if the question refuses a queue at or near overload. Any other fault shows at a lighter load. */
    private @Nullable Study stableStudy(double value, QueueModel queue, Budget budget, Monitor monitor) {
        try {
            Study study = family.study(value, queue);
            return Preparation.within(budget, monitor, () -> {
                study.validate();
                return study;
            });
        } catch (IllegalArgumentException refused) {
            if (queue.load() > NEAR_ONE) {
                return null;
            }
            throw refused;
        }
    }

    private Trial missing(double value, Candidate.Basis basis, Verdict verdict) {
        return Trial.settled(new Candidate(value, basis, Collections.nCopies(targets.size(), verdict), List.of(), 0));
    }
}
