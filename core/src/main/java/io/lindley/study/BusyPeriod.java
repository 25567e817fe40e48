package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Continuation;
import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.bigjobs.BigJobs;
import io.lindley.internal.estimate.bigjobs.Correction;
import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.internal.estimate.bigjobs.PassageCorrection;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.internal.estimate.rows.RowSpec;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.internal.simulate.drive.Passage;
import io.lindley.internal.simulate.drive.PassagePaths;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.internal.theory.BusyPeriodTheory;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The time until the system is empty, from an arrival at an empty system or from given work.
 *
 * <p>Its rows are {@code busy_period_moment{k}} and {@code busy_period_tail{x}}. In a queue with no steady state the moments are
 * infinite, and each period is followed only until it outlasts the highest level. Modulated arrivals start each period in their first state. Instances are immutable, and each setting
 * returns a new one.
 */
public final class BusyPeriod implements Study {
    private static final long serialVersionUID = 1;

    /** The most customers that a period may be expected to have. */
    private static final double LONGEST_PERIOD = 1e8;

    /** The most customers up to the highest level, for periods that may all get there. */
    private static final double LONGEST_HORIZON = 1e7;

    private final QueueModel model;
    private final double initialWork;
    private final int moments;
    private final double[] levels;

    private final boolean plants;
    private final Memo<Reach> reach = new Memo<>();
    private final Memo<Optional<BigJobs>> bigJobs = new Memo<>();

    /**
     * How far periods go.
     *
     * @param whole whether each can be followed to its end
     * @param customers about how many a period has
     * @param looks about how many independent looks at the queue that gives
     * @param queue how the queue regenerates, if periods are followed through its cycles
     */
    private record Reach(
            boolean whole,
            double customers,
            double looks,
            @Nullable Regeneration queue) {}

    private BusyPeriod(QueueModel model, double initialWork, int moments, double[] levels, boolean plants) {
        this.plants = plants;
        this.model = model;
        this.initialWork = initialWork;
        this.moments = moments;
        this.levels = levels;
    }

    /** A question about the period that one arrival opens (a whole batch, if there are batches), with two moments. */
    public static BusyPeriod of(QueueModel model) {
        return new BusyPeriod(model, 0, 2, new double[0], true);
    }

    /** Opens each period instead with one customer who has this much work, which is above 0. */
    public BusyPeriod initialWork(double work) {
        if (Arguments.nonNegative("initial-work", work) == 0) {
            throw new BadArgument("initial-work", "must be above 0; leave it out to start from one fresh customer");
        }
        return new BusyPeriod(model, work, moments, levels, plants);
    }

    /** Gives raw moments 1 to {@code highest}, at most 8. */
    public BusyPeriod moments(int highest) {
        return new BusyPeriod(model, initialWork, Arguments.moments(highest), levels, plants);
    }

    /** Gives the probability that the period is longer than each level. */
    public BusyPeriod levels(double... levels) {
        return new BusyPeriod(model, initialWork, moments, Arguments.ascending("levels", levels), plants);
    }

    /** Whether the opening work is always done by the time that anyone else can arrive. */
    private boolean endsAlone() {
        double batch = model.batch().isGeometric()
                ? Double.POSITIVE_INFINITY
                : Math.ceil(model.batch().mean() / (model.dispatch().findsIdleServers() ? model.servers() : 1));
        double longest = initialWork > 0
                ? initialWork
                : model.service().max() == 0 ? 0 : batch * model.service().max();
        return longest <= model.arrivalProcess().gapShape().min() * (1 + EventEngine.TIE);
    }

    private Reach reach() {
        return reach.get(this::measureReach);
    }

    private Reach measureReach() {
        if (endsAlone()) {
            return new Reach(true, model.batch().mean(), 1, null);
        }
        double load = model.load();
        if (isStable()) {
            Regeneration queue = Regeneration.of(model);
            double customers = queue.cycle() + initialWork * HoldUp.aftermath(model);
            if (queue.empties()) {
                return new Reach(true, customers, Math.min(1, queue.looks(customers)), queue);
            }
        }
        double horizon = levels.length == 0 ? 0 : model.arrivalRate() * levels[levels.length - 1];
        if (load > 1 && model.servesEveryone()) {
            double growth = model.service().mean() * (1 - 1 / load);
            horizon = Math.min(horizon, Double.isInfinite(growth) ? 100 : PassagePaths.pointOfNoReturn(model) / growth);
        }
        return new Reach(false, model.batch().mean() + horizon, 1, null);
    }

    private boolean isStable() {
        return model.load() < 1 || Requirements.hasSteadyState(model);
    }

    private Passage passage() {
        return Passage.busyPeriod(
                model,
                initialWork,
                reach().whole() ? Double.POSITIVE_INFINITY : Sample.threshold(Arguments.last(levels)));
    }

    /** The big jobs that are planted, if any are. */
    private @Nullable BigJobs bigJobs() {
        return bigJobs.get(() -> {
                    Regeneration queue = reach().queue();
                    return plants && queue != null && BigJobs.matter(model, moments + 1)
                            ? BigJobs.inCycles(
                                    passage().model(), moments, queue, Math.max(initialWork, Arguments.last(levels)))
                            : Optional.empty();
                })
                .orElse(null);
    }

    @Override
    public String simulator() {
        return Planner.of(passage()).describe(bigJobs() != null);
    }

    @Override
    @Internal
    public Optional<Continuation> continuation(int streamVersion, String savedIdentity, Tally savedTally) {
        return Arguments.continuing(
                streamVersion == 1 ? new BusyPeriod(model, initialWork, moments, levels, false) : this,
                savedIdentity,
                savedTally);
    }

    @Override
    public void validate() {
        Requirements.basicParts(model, "busy-period");
        Requirements.constantRate(model, "typical busy period", "ask `transient` for the idle probability");
        LongGaps.requireDrained(model, "ask `transient` for the idle probability");
        String about = " about " + Numbers.text(reach().customers(), 2) + " customers, and the limit is ";
        if (reach().whole() && !(reach().customers() <= LONGEST_PERIOD)) {
            throw new BadArgument(
                    initialWork > 0 ? "initial-work" : "load", "a busy period would have" + about + "1e8");
        }
        if (!reach().whole() && !(reach().customers() <= LONGEST_HORIZON)) {
            throw new BadArgument(
                    "levels",
                    "at a load of " + Numbers.text(model.load(), 6)
                            + " a period may last up to the highest level, which takes" + about + "1e7");
        }
        if (!reach().whole() && isStable() && levels.length == 0) {
            throw new BadArgument(
                    "levels",
                    "these servers are seldom or never all idle, so the moments are out of reach; give levels, for the tail");
        }
    }

    @Override
    public String name() {
        return "busy-period";
    }

    @Override
    public double cost() {
        double most = reach().customers();
        if (reach().whole() || isStable() || model.servers() > 1) {
            return most;
        }
        // Most periods end early: as for a Brownian motion, about 1 in sqrt(n) lasts n customers, and a few escape.
        double spread = Math.min(2, Regeneration.variability(model));
        double opening = model.batch().mean() + initialWork * model.arrivalRate();
        double typical = opening * (4 * Math.sqrt(most / spread) + 2 * (1 - 1 / model.load()) * most / spread);
        return typical < most ? typical : most;
    }

    @Override
    @Internal
    public long chunkSize() {
        boolean onLanes = Planner.of(passage()).onLanes();
        Regeneration queue = reach().queue();
        return Regeneration.cyclesInChunk(
                cost(),
                Math.max(
                        onLanes && queue != null ? queue.toFillLanes(cost()) : 0,
                        bigJobs() == null ? 0 : BigJobs.customersAChunk(onLanes)));
    }

    @Override
    @Internal
    public Speed speed() {
        return Speeds.of(Planner.of(passage()), model, bigJobs() != null);
    }

    @Override
    @Internal
    public long defaultReplications() {
        return Arguments.roundCount((Planner.of(passage()).onLanes() ? 1e8 : 2e7) / cost());
    }

    @Override
    public Optional<QueueModel> model() {
        return Optional.of(model);
    }

    @Override
    public Map<String, String> details() {
        return initialWork > 0 ? Map.of("initial_work", Numbers.text(initialWork)) : Map.of();
    }

    @Override
    @Internal
    public String identity() {
        return Study.super.identity() + " moments=" + moments + " levels=" + Arguments.text(levels);
    }

    private Sample sample() {
        return new Sample(reach().whole() ? moments : 0, levels);
    }

    private Rows<BusyPeriodTheory> rows(Sample lengths) {
        Rows<BusyPeriodTheory> rows = new Rows<>(Rows.isDeterministic(model) || (initialWork > 0 && endsAlone()));
        boolean whole = reach().whole();
        for (int order = 1; order <= moments; order++) {
            int k = order;
            RowSpec<BusyPeriodTheory> row = rows.mean(
                            Row.of("busy_period_moment").at("k", k),
                            () -> whole ? lengths.powers[k] : 0,
                            () -> whole ? lengths.count() : 0)
                    .finite(
                            endsAlone()
                                    ? Finiteness.FINITE_VARIANCE
                                    : Finiteness.ofMean(model.service().tailIndex() / k, bigJobs() != null)
                                            .sureIf(initialWork == 0 || model.servesEveryone()))
                    .growingAs(k)
                    .ofOrder(k)
                    .allowing((unmet, plain) -> endsAlone() ? plain : unmet.moment(plain, k))
                    .exact(theory -> theory.moment(k));
            if (!whole && !isStable()) {
                row.infiniteBecause("the load is " + Numbers.text(model.load(), 6) + ", which is not below 1");
            } else if (!whole) {
                row.unknownBecause("these servers are seldom or never all idle, so no period was followed to its end");
            }
        }
        for (int level = 0; level < levels.length; level++) {
            int i = level;
            double x = levels[i];
            Row row = Row.of("busy_period_tail").at("x", x);
            DoubleSupplier above = () -> lengths.above[i];
            (bigJobs() == null ? rows.trials(row, above, lengths::count) : rows.share(row, above, lengths::count))
                    .allowing((unmet, plain) -> unmet.at(x).ownTail(plain))
                    .certainIf(initialWork > 0 ? x < initialWork : Rows.isSurelyAbove(model.service(), x))
                    .exact(theory -> theory.tail(x))
                    .asymptotic(theory -> theory.asymptoticTail(x));
        }
        return rows;
    }

    @Override
    public Worker worker(RandomStream stream) {
        Sample lengths = sample();
        BigJobs planted = bigJobs();
        Regeneration queue = reach().queue();
        Correction correction = planted == null || queue == null
                ? Correction.NONE
                : new PassageCorrection(planted, passage(), lengths, cost(), queue.memory(), stream);
        return rows(lengths)
                .worker(
                        Planner.of(passage()).simulator(lengths, stream),
                        correction,
                        periods -> cost() * Math.max(1, periods / GroupedPaths.GROUPS));
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        rows(sample())
                .estimate(
                        tally,
                        findings,
                        Sampling.of("busy periods")
                                .withIndependentEach(reach().looks())
                                .allowingFor(new UnmetJobs(model, tally, findings.confidence(), bigJobs())));
    }

    @Override
    public void theory(Theory theory) {
        rows(sample()).theory(theory, new BusyPeriodTheory(model, initialWork));
    }
}
