package io.lindley.study;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Continuation;
import io.lindley.engine.Findings;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.bigjobs.BigJobs;
import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.internal.estimate.bigjobs.PlantedHorizon;
import io.lindley.internal.estimate.rows.PathVariable;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.drive.Horizon;
import io.lindley.internal.simulate.measure.HorizonControls;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.internal.theory.TransientTheory;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The queue at given times, at any load: its workload and length, and what would become of one more customer who
 * arrived then. At exponential times, {@code q} replaces {@code t} in the rows. Instances are immutable, and each
 * setting returns a new one.
 */
public final class Transient implements Study {
    private static final long serialVersionUID = 2;

    /** With more totals than this in the table that controls need, keeping it would slow the run. */
    private static final int MOST_COLUMNS = 400;

    /** A family of rows. With classes, each row on waits and sojourns is also given with the key {@code class}. */
    public enum Quantity {
        /** {@code idle_probability{t}}, {@code queue_moment{t,k}} and {@code queue_pmf{t,n}}. */
        QUEUE,
        /** {@code workload_moment{t,k}}, {@code workload_tail{t,x}} and {@code workload_quantile{t,p}}. */
        WORKLOAD,
        /**
         * {@code wait_moment{t,k}}, {@code wait_tail{t,x}} and {@code wait_quantile{t,p}}, of one more customer who
         * arrives at t, given that it is served. The discipline must not preempt.
         */
        WAIT,
        /** The same rows for that customer's sojourn, under any discipline. */
        SOJOURN,
        /** {@code departures_moment{t,k}} and {@code departures_pmf{t,n}}, of the services completed by t. */
        DEPARTURES
    }

    private static final EnumSet<Quantity> USUAL = EnumSet.of(Quantity.QUEUE, Quantity.WORKLOAD);

    final QueueModel model;
    private final Memo<Optional<BigJobs>> bigJobs = new Memo<>();

    // Set only on a fresh copy, before it is returned.
    double[] epochs = {};
    boolean exponential;
    int moments = 2;
    int maxN = -1;
    double[] levels = {};
    double[] quantiles = {};
    Start start = Start.EMPTY;
    private EnumSet<Quantity> chosen = USUAL;
    private boolean conditions = true;
    private boolean plants = true;
    private boolean controls = true;

    private Transient(QueueModel model) {
        this.model = model;
    }

    private Transient with(Consumer<Transient> change) {
        Transient study = new Transient(model);
        study.epochs = epochs;
        study.exponential = exponential;
        study.moments = moments;
        study.maxN = maxN;
        study.levels = levels;
        study.quantiles = quantiles;
        study.start = start;
        study.chosen = chosen;
        study.conditions = conditions;
        study.plants = plants;
        study.controls = controls;
        change.accept(study);
        return study;
    }

    /** A question about this queue's workload and length, from an empty start, with two moments. It needs its times. */
    public static Transient of(QueueModel model) {
        return new Transient(model);
    }

    /** Observes at these times, at most 1,000. */
    public Transient times(double... times) {
        return with(study -> {
            study.epochs = Arguments.ascending("times", times);
            study.exponential = false;
        });
    }

    /** Observes at independent exponential times with these rates, instead of at fixed times. */
    public Transient exponentialTimes(double... rates) {
        double[] ascending = Arguments.ascending("exp-time-rates", rates);
        if (ascending.length > 0 && ascending[0] == 0) {
            throw new BadArgument("exp-time-rates", "a rate must be above 0");
        }
        return with(study -> {
            study.epochs = IntStream.range(0, ascending.length)
                    .mapToDouble(i -> ascending[ascending.length - 1 - i])
                    .toArray();
            study.exponential = true;
        });
    }

    /** Gives raw moments 1 to {@code highest}, at most 8. */
    public Transient moments(int highest) {
        return with(study -> study.moments = Arguments.moments(highest));
    }

    /** Gives the probability of n in the system, or of n departures, for n from 0 to {@code largest}, at most 1,000. */
    public Transient maxN(int largest) {
        return with(study -> study.maxN = Arguments.maxN(largest));
    }

    /** Gives the probability that the workload, the wait or the sojourn is above each level. */
    public Transient levels(double... levels) {
        return with(study -> study.levels = Arguments.ascending("levels", levels));
    }

    /** Gives their quantiles at these probabilities, to a resolution of 1 in 4,096. */
    public Transient quantiles(double... probabilities) {
        return with(study -> study.quantiles = Arguments.quantiles(probabilities));
    }

    /** Gives these families of rows, in place of those on the queue and the workload. */
    public Transient only(Quantity... quantities) {
        if (quantities.length == 0) {
            throw new BadArgument("of", "name at least one of queue, workload, wait, sojourn and departures");
        }
        return with(study -> study.chosen = EnumSet.copyOf(List.of(quantities)));
    }

    /** Starts with one customer of the first class who has this much work. It comes before any initial customers. */
    public Transient initialWork(double work) {
        return with(study -> study.start = start.withWork(work));
    }

    /** Starts with {@code count} customers, at most a million, who have fresh service times. */
    public Transient initialCustomers(int count) {
        return with(study -> study.start = start.withCustomers(count));
    }

    /** Gives plain averages, without the control variates that otherwise narrow the intervals of a long run. */
    public Transient withoutControls() {
        return with(study -> study.controls = false);
    }

    /** This question without planted big jobs, as the first release asked it. */
    Transient unplanted() {
        return with(study -> study.plants = false);
    }

    /** Estimates the workload's moments by plain averages, whatever the tail. */
    Transient plainMoments() {
        return unplanted().with(study -> study.conditions = false);
    }

    boolean asks(Quantity quantity) {
        boolean meaningless = quantity == Quantity.WORKLOAD
                && chosen.equals(USUAL)
                && model.facility().together() > 1;
        return chosen.contains(quantity) && !meaningless;
    }

    /** Whether one more customer is followed from each time. */
    boolean tags() {
        return asks(Quantity.WAIT) || asks(Quantity.SOJOURN);
    }

    /** The time of an observation, or its mean. They ascend. */
    double time(int epoch) {
        return exponential ? 1 / epochs[epoch] : epochs[epoch];
    }

    /** About how many jobs a path has had by an observation. */
    double jobsBy(int epoch) {
        return start.customers() + model.customersBy(time(epoch));
    }

    /** About the customers of a path. */
    double customers() {
        return jobsBy(epochs.length - 1) + LongGaps.extraCustomers(model, time(epochs.length - 1));
    }

    /** Up to which order the workload's moments are estimated by {@link BigJobMoments}; 0 if none is. */
    int conditionedOrders() {
        int finite = (int) Math.min(moments, Math.ceil(model.service().tailIndex()) - 1);
        boolean lindley = BasicParts.oneServerDoesAll(model) && asks(Quantity.WORKLOAD);
        return conditions && lindley && finite > 0 && BigJobMoments.suit(model.service(), finite) ? finite : 0;
    }

    private boolean needsPlantingForWorkload() {
        return asks(Quantity.WORKLOAD)
                && conditionedOrders() == 0
                && model.service().tailIndex() > 1
                && BigJobs.matter(model, moments + 1);
    }

    private boolean needsPlantingForQueue() {
        return asks(Quantity.QUEUE)
                && HoldUp.buildsLine(model)
                && HoldUp.fewestJobs(model) <= HoldUp.MOST_PLANTED
                && BigJobs.matter(model, moments + 1);
    }

    boolean plantsForWorkload() {
        return bigJobs() != null && needsPlantingForWorkload();
    }

    boolean plantsForQueue() {
        return bigJobs() != null && needsPlantingForQueue();
    }

    /** The big jobs that are planted, if any are. */
    @Nullable
    BigJobs bigJobs() {
        return bigJobs.get(() -> {
                    boolean forTagged = tags() && BigJobs.matter(model, moments + 1);
                    if (!plants
                            || !BasicParts.only(model)
                            || !(forTagged || needsPlantingForQueue() || needsPlantingForWorkload())) {
                        return Optional.empty();
                    }
                    double scale =
                            Math.max(time(epochs.length - 1), model.service().upperQuantile(0.5));
                    boolean growing = forTagged || needsPlantingForWorkload();
                    BigJobs jobs = tags() && model.discipline().overtakes()
                            ? BigJobs.atGrowingCost(model, moments, scale, 0, 1000 + jobsBy(epochs.length - 1))
                                    .orElseGet(() -> BigJobs.atFixedCost(model, 1, scale))
                            : BigJobs.atFixedCost(model, moments, scale);
                    return Optional.of(jobs.saturatingAt(needsPlantingForQueue() ? scale : 0, growing));
                })
                .orElse(null);
    }

    /** Whether the rows on the queue, and the workload's moments, have control variates. */
    boolean isControlled() {
        boolean ofUse = asks(Quantity.QUEUE) || (asks(Quantity.WORKLOAD) && !plantsForWorkload());
        long columns = epochs.length * (HorizonControls.COUNT + 2L * moments + maxN + 4);
        return controls && ofUse && columns <= MOST_COLUMNS && HorizonControls.suit(model);
    }

    /** Conditioning answers for the largest jobs, so the controls need not follow those. */
    HorizonControls controls() {
        double cap = conditionedOrders() > 0
                ? BigJobMoments.threshold(model.service(), jobsBy(epochs.length - 1))
                : Double.POSITIVE_INFINITY;
        return new HorizonControls(model, Math.max(cap, model.service().mean()));
    }

    Horizon horizon() {
        return new Horizon(
                model,
                IntStream.range(0, epochs.length).mapToDouble(this::time).toArray(),
                exponential,
                start.work(),
                start.customers(),
                tags(),
                conditionedOrders() > 0,
                bigJobs() == null ? Double.NaN : PlantedHorizon.fading(model));
    }

    List<TransientRows> declare(Rows<TransientTheory.Epoch[]> rows) {
        return IntStream.range(0, epochs.length)
                .mapToObj(epoch -> new TransientRows(this, rows, epoch))
                .toList();
    }

    @Override
    public void validate() {
        new TransientChecks(this).run();
    }

    @Override
    public String name() {
        return "transient";
    }

    @Override
    public String simulator() {
        return Planner.of(horizon()).describe(bigJobs() != null);
    }

    @Override
    public double cost() {
        // Lanes wait for the slowest at each observation; the slowest of 64 exponential times is 4.7 times their mean.
        double path = (exponential ? 4.7 : 1) * customers() + model.batch().mean() * 8 * epochs.length;
        // A tagged customer's copy of the station costs about what the customers present and their aftermath do.
        double present = Requirements.backlog(model, time(epochs.length - 1), start.customers())
                + Math.min(jobsBy(epochs.length - 1), 16.0 + Math.min(model.servers(), 1000));
        return path + (tags() ? epochs.length * present : 0);
    }

    @Override
    @Internal
    public long chunkSize() {
        long usual = Study.super.chunkSize();
        return bigJobs() == null
                ? usual
                : PathVariable.chunkSize(usual, cost(), Planner.of(horizon()).onLanes());
    }

    @Override
    @Internal
    public Speed speed() {
        return Speeds.of(Planner.of(horizon()), model, bigJobs() != null);
    }

    @Override
    @Internal
    public long defaultReplications() {
        // Controls divide most variances by 3 or more, so fewer paths give the same intervals.
        double paths = Study.super.defaultReplications() / (isControlled() ? 3.0 : 1);
        return Math.max(
                LANES, Arguments.roundCount(paths) / (Planner.of(horizon()).onLanes() ? 1 : 2));
    }

    @Override
    public Optional<QueueModel> model() {
        return Optional.of(model);
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = start.details();
        if (conditionedOrders() > 0) {
            details.put("workload_moments", "conditioned on the largest job");
        }
        return details;
    }

    @Override
    @Internal
    public String identity() {
        return Study.super.identity() + (exponential ? " exp-time-rates=" : " times=") + Arguments.text(epochs)
                + " moments=" + moments + " max-n=" + maxN + " levels=" + Arguments.text(levels)
                + (quantiles.length > 0 ? " quantiles=" + Arguments.text(quantiles) : "")
                + (chosen.equals(USUAL) ? "" : " of=" + chosen)
                + (controls ? "" : " controls=false");
    }

    @Override
    @Internal
    public Optional<Continuation> continuation(int streamVersion, String savedIdentity, Tally savedTally) {
        // The releases before stream version 3 had no controls, and did not say so.
        boolean plain = streamVersion < 3;
        Transient study = streamVersion == 1 ? unplanted() : this;
        return savedIdentity.equals(with(asked -> asked.controls |= plain).identity())
                ? Optional.of(new Continuation(plain ? study.withoutControls() : study, savedTally))
                : Optional.empty();
    }

    @Override
    public Worker worker(RandomStream stream) {
        return new TransientWorker(this, stream);
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        Rows<TransientTheory.Epoch[]> rows = new Rows<>(false);
        declare(rows);
        UnmetJobs unmet = new UnmetJobs(model, tally, findings.confidence(), bigJobs());
        int group = PathVariable.groupSize(
                tally.replications(), cost(), Planner.of(horizon()).onLanes());
        double jobs = group * (1 + jobsBy(epochs.length - 1));
        rows.estimate(
                tally,
                findings,
                Sampling.PATHS.allowingFor(unmet.plantedAbove(PlantedHorizon.highestThreshold(model, jobs))));
    }

    @Override
    public void theory(Theory theory) {
        Rows<TransientTheory.Epoch[]> rows = new Rows<>(false);
        declare(rows);
        TransientTheory formulas = new TransientTheory(model, start.work(), start.customers());
        rows.theory(
                theory,
                Arrays.stream(epochs)
                        .mapToObj(at -> exponential ? formulas.atExponentialTime(at) : formulas.at(at))
                        .toArray(TransientTheory.Epoch[]::new));
    }
}
