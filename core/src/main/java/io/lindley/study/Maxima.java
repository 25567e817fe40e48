package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.base.vector.Stage;
import io.lindley.engine.Continuation;
import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.bigjobs.BigJobs;
import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.internal.estimate.rows.PathVariable;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.drive.Extreme;
import io.lindley.internal.simulate.drive.Extreme.Extent;
import io.lindley.internal.simulate.drive.Extreme.Quantity;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.internal.theory.MaximaTheory;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The largest wait, workload or number in the system, from an empty start, over a number of customers or of busy cycles,
 * or over a time.
 *
 * <p>Its rows are {@code max_mean}, {@code max_tail{x}} and {@code max_quantile{p}}, with the extreme-value limit as
 * their asymptotic value. Instances are immutable, and each setting returns a new one.
 */
public final class Maxima implements Study {
    private static final long serialVersionUID = 1;

    /** The chance that a path has a job above the threshold of the control variate. */
    private static final double BIG_PATHS = 0.1;

    // Set only on a fresh copy, before it is returned.
    private final QueueModel model;
    private final Quantity quantity;
    private Extent span = Extent.CUSTOMERS;
    private double length = Double.NaN;
    private double[] levels = {};
    private double[] quantiles = {};

    private boolean plants = true;
    private final Memo<Regeneration> regeneration = new Memo<>();
    private final Memo<Optional<BigJobs>> bigJobs = new Memo<>();

    private Maxima(QueueModel model, Quantity quantity) {
        this.model = model;
        this.quantity = quantity;
    }

    private Maxima with(Consumer<Maxima> change) {
        Maxima study = new Maxima(model, quantity);
        study.span = span;
        study.length = length;
        study.levels = levels;
        study.quantiles = quantiles;
        study.plants = plants;
        change.accept(study);
        return study;
    }

    /** The largest wait of the customers who arrive within the horizon and are served. The discipline must not preempt. */
    public static Maxima ofWait(QueueModel model) {
        Requirements.singleWait(model, "ask for the workload or the queue, or use fcfs or lcfs");
        return new Maxima(model, Quantity.WAIT);
    }

    /** The largest workload. */
    public static Maxima ofWorkload(QueueModel model) {
        return new Maxima(model, Quantity.WORKLOAD);
    }

    /** The largest number in the system, those in service included. */
    public static Maxima ofQueue(QueueModel model) {
        return new Maxima(model, Quantity.QUEUE);
    }

    /** Over the first {@code count} customers, of whom the first does not wait. */
    public Maxima customers(long count) {
        return over(Extent.CUSTOMERS, (double) Arguments.within("customers", count, 1, (long) Arguments.LONGEST_PATH));
    }

    /** Over {@code count} busy cycles, which needs a queue with a steady state. */
    public Maxima cycles(long count) {
        return over(Extent.CYCLES, (double) Arguments.within("cycles", count, 1, (long) Arguments.LONGEST_PATH));
    }

    /** From time 0 to this time. */
    public Maxima time(double time) {
        return over(Extent.TIME, Arguments.nonNegative("time", time));
    }

    private Maxima over(Extent span, double length) {
        return with(study -> {
            study.span = span;
            study.length = length;
        });
    }

    /** Gives the probability that the maximum is above each level. */
    public Maxima levels(double... levels) {
        return with(study -> study.levels = Arguments.ascending("levels", levels));
    }

    /** Gives the maximum's quantiles at these probabilities, to a resolution of 1 in 4,096. */
    public Maxima quantiles(double... probabilities) {
        return with(study -> study.quantiles = Arguments.quantiles(probabilities));
    }

    private String spanName() {
        return span.name().toLowerCase(Locale.ROOT);
    }

    /** This question without planted big jobs, as the first release asked it. */
    Maxima unplanted() {
        return with(study -> study.plants = false);
    }

    @Override
    public void validate() {
        Requirements.soundFacility(model);
        if (quantity == Quantity.WORKLOAD) {
            Requirements.workload(model);
        }
        if (Double.isNaN(length)) {
            throw new BadArgument("customers", "give a horizon: a number of customers, a number of cycles, or a time");
        }
        if (span == Extent.CYCLES) {
            String instead = "give a number of customers or a time";
            Requirements.constantRate(model, "busy cycles that are alike", instead);
            if (model.saturation() >= 1 && !Requirements.hasSteadyState(model)) {
                throw new BadArgument(
                        "cycles",
                        "the load is " + Numbers.text(model.load(), 6)
                                + ", and at a load of 1 or more a cycle need not end; " + instead);
            }
            LongGaps.requireDrained(model, instead);
            if (!mayEmpty()) {
                throw new BadArgument("cycles", "this queue empties seldom or never; " + instead);
            }
        }
        if (quantity == Quantity.WAIT) {
            Requirements.endOfStay(model, "ask for the workload or the queue");
        }
        requireRoom(Planner.of(extreme()).onLanes());
    }

    /** Lanes keep no queue, so a backlog costs them nothing. */
    void requireRoom(boolean onLanes) {
        double time = span == Extent.TIME
                ? length
                : span == Extent.CUSTOMERS
                        ? length
                                * model.arrivalProcess().gapShape().mean()
                                / model.batch().mean()
                        : 0;
        double backlog = Math.min(cost(), Requirements.backlog(model, time, 0));
        boolean keepsQueue = Double.isFinite(backlog) && !onLanes;
        Arguments.requireAffordable(spanName(), customers(), keepsQueue ? backlog : 0);
        Requirements.memory(spanName(), keepsQueue ? backlog : 0);
    }

    /** Whether several servers empty about as often as infinitely many would, so that no trial run is needed. */
    private boolean isPooled() {
        return model.servesEveryone()
                && BasicParts.only(model)
                && !model.facility().isDispatched()
                && model.servers() < QueueModel.UNLIMITED
                && model.arrivalProcess().gaps().isPresent();
    }

    private MaximaTails tails() {
        return new MaximaTails(model, quantity, span, length);
    }

    private Regeneration regeneration() {
        return regeneration.get(() -> Regeneration.of(model));
    }

    private boolean mayEmpty() {
        return !isPooled()
                ? regeneration().empties()
                : model.servers() == 1
                        || (model.arrivals().max() > model.service().min() && model.servers() * model.load() < 15);
    }

    /** About how many customers a path has. */
    double customers() {
        double load = model.load();
        return switch (span) {
            case CUSTOMERS -> length;
            case TIME -> model.customersBy(length);
            case CYCLES ->
                length
                        * (isPooled()
                                ? model.batch().mean() * StrictMath.exp((model.servers() - 1) * load) / (1 - load)
                                : regeneration().cycle());
        };
    }

    /** The customers to which a path may well run on, however few it has on average. */
    double memory() {
        return span == Extent.CYCLES ? regeneration().memory() : 1;
    }

    /**
     * Whether the mean gets a control variate. One big job raises the workload, or a single server's FCFS wait, by nearly
     * its size, so the maximum less the jobs' excesses over a threshold is free of the tail, and the excesses' mean is
     * known (Wald's identity). Over cycles a big job also lengthens the path, and a job that is lost raises nothing.
     */
    private boolean isControlled() {
        boolean linear = quantity == Quantity.WORKLOAD
                || (quantity == Quantity.WAIT && model.servers() == 1 && !tails().isOvertaken());
        return linear
                && BasicParts.only(model)
                && span != Extent.CYCLES
                && model.servesEveryone()
                && tails().tailIndex() > 1
                && Double.isFinite(model.service().mean())
                && (BigJobMoments.suit(model.service(), 1) || (plants && BigJobs.matter(model, 2)));
    }

    /** The big jobs that are planted, if any are. */
    @Nullable
    BigJobs bigJobs() {
        return bigJobs.get(() -> {
                    boolean felt = tails().grows() || HoldUp.buildsLine(model);
                    if (!plants
                            || !BasicParts.only(model)
                            || !felt
                            || isControlled()
                            || tails().tailIndex() <= 1
                            || tails().isSurelyZero()
                            || !BigJobs.matter(model, 2)) {
                        return Optional.empty();
                    }
                    double time = customers()
                            * model.arrivalProcess().gapShape().mean()
                            / model.batch().mean();
                    double scale = Math.max(
                            model.service().upperQuantile(0.5),
                            span == Extent.CYCLES ? memory() / HoldUp.aftermath(model) : Math.min(time, 1e100));
                    Optional<BigJobs> jobs = span == Extent.CYCLES || tails().isOvertaken()
                            ? BigJobs.atGrowingCost(
                                    model,
                                    1,
                                    span == Extent.CYCLES
                                            ? scale
                                            : model.service().upperQuantile(0.5),
                                    model.service().upperQuantile(1 / (1 + customers())),
                                    200 + customers())
                            : Optional.of(BigJobs.atFixedCost(model, 1, scale));
                    return jobs.map(some -> tails().grows() ? some : some.saturatingAt(scale, false));
                })
                .orElse(null);
    }

    Extreme extreme() {
        double threshold = isControlled()
                ? model.service().upperQuantile(BIG_PATHS / Math.max(1, customers()))
                : Double.POSITIVE_INFINITY;
        return new Extreme(model, quantity, span, length, threshold, bigJobs() != null);
    }

    Rows<MaximaTheory> emptyRows() {
        return new Rows<>(tails().isSurelyZero() || Rows.isDeterministic(model));
    }

    PathVariable<MaximaTheory> declare(Rows<MaximaTheory> rows) {
        boolean planted = bigJobs() != null;
        boolean oneJobSuffices = tails().oneJobSuffices();
        PathVariable<MaximaTheory> maximum = new PathVariable<>(
                rows,
                1,
                !planted
                        ? PathVariable.Moments.PLAIN
                        : oneJobSuffices ? PathVariable.Moments.PLANTED_GROWING : PathVariable.Moments.PLANTED_BOUNDED,
                Arguments.thresholds(levels),
                quantiles.length > 0,
                false);
        maximum.moment(Row.of("max_mean"), 1)
                .finite(Finiteness.ofMean(tails().tailIndex(), isControlled() || planted))
                .allowing((unmet, plain) -> oneJobSuffices && !isControlled() ? unmet.moment(plain, 1) : plain)
                .exact(MaximaTheory::mean)
                .asymptotic(MaximaTheory::asymptoticMean);
        Each.of(
                levels,
                (x, i) -> maximum.tail(Row.of("max_tail").at("x", x), i)
                        .certainIf(quantity == Quantity.QUEUE && x >= model.capacity())
                        .exact(theory -> theory.tail(x))
                        .asymptotic(theory -> theory.asymptoticTail(x)));
        Each.of(
                quantiles,
                (p, i) -> maximum.quantile(Row.of("max_quantile").at("p", p), p, quantity == Quantity.QUEUE)
                        .exact(theory -> theory.quantile(p))
                        .asymptotic(theory -> theory.asymptoticQuantile(p)));
        return maximum;
    }

    @Override
    public String simulator() {
        return Planner.of(extreme()).describe(bigJobs() != null);
    }

    @Override
    @Internal
    public long chunkSize() {
        long usual = Study.super.chunkSize();
        return bigJobs() == null
                ? usual
                : PathVariable.chunkSize(usual, cost(), Planner.of(extreme()).onLanes());
    }

    @Override
    public String name() {
        return "maxima";
    }

    @Override
    public double cost() {
        return customers()
                + (span == Extent.TIME ? 8 * model.batch().mean() + LongGaps.extraCustomers(model, length) : 1);
    }

    @Override
    @Internal
    public Speed speed() {
        return Speeds.of(Planner.of(extreme()), model, bigJobs() != null);
    }

    @Override
    @Internal
    public long defaultReplications() {
        return Math.max(
                Stage.LANES,
                Study.super.defaultReplications() / (Planner.of(extreme()).onLanes() ? 1 : 2));
    }

    @Override
    public Optional<QueueModel> model() {
        return Optional.of(model);
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("of", quantity.name().toLowerCase(Locale.ROOT));
        details.put(spanName(), Numbers.text(length));
        return details;
    }

    @Override
    @Internal
    public String identity() {
        return Study.super.identity() + " levels=" + Arguments.text(levels) + " quantiles=" + Arguments.text(quantiles);
    }

    @Override
    @Internal
    public Optional<Continuation> continuation(int streamVersion, String savedIdentity, Tally savedTally) {
        return Arguments.continuing(streamVersion == 1 ? unplanted() : this, savedIdentity, savedTally);
    }

    @Override
    public Worker worker(RandomStream stream) {
        return new MaximaWorker(this, stream);
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        Rows<MaximaTheory> rows = emptyRows();
        declare(rows);
        rows.estimate(
                tally,
                findings,
                Sampling.PATHS.allowingFor(new UnmetJobs(model, tally, findings.confidence(), bigJobs())));
    }

    @Override
    public void theory(Theory theory) {
        MaximaTheory.Of of = MaximaTheory.Of.valueOf(quantity.name());
        Rows<MaximaTheory> rows = emptyRows();
        declare(rows);
        rows.theory(
                theory,
                switch (span) {
                    case CUSTOMERS -> MaximaTheory.overCustomers(model, of, length);
                    case CYCLES -> MaximaTheory.overCycles(model, of, length);
                    case TIME -> MaximaTheory.overTime(model, of, length);
                });
    }
}
