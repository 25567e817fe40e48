package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Continuation;
import io.lindley.engine.Findings;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.bigjobs.BigJobs;
import io.lindley.internal.estimate.bigjobs.Correction;
import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.internal.estimate.bigjobs.SteadyCorrection;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.drive.BatchMeans;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.internal.simulate.measure.ControlledInput;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.internal.theory.StationaryTheory;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The steady state: the number in the system, the workload, waits and sojourns with their quantiles, the service under
 * way, and what is lost. The load must be below 1, unless a capacity or the customers' patience bounds the queue.
 *
 * <p>A replication is one busy cycle. Where the system seldom empties, or the arrivals are modulated, it is 16 arrivals,
 * and the intervals come from batch means. Instances are immutable, and each setting returns a new one.
 *
 * <pre>{@code
 * Stationary.of(queue).moments(1).quantiles(0.5, 0.99)
 * }</pre>
 */
public final class Stationary implements Study {
    private static final long serialVersionUID = 2;

    /** The deepest pair of residuals that is measured unless another is asked for. */
    private static final int USUAL_DEPTH = 1;

    /** With about this many rows of a family or more, the table that controls need would slow the run. */
    private static final int MOST_CONTROLLED_ROWS = 256;

    /** A family of rows. With classes, each row on waits and sojourns is also given with the key {@code class}. */
    public enum Quantity {
        /** {@code queue_pmf{n}}, {@code arrival_queue_pmf{n}} and {@code queue_moment{k}}. */
        QUEUE,
        /** {@code workload_moment{k}}, {@code workload_tail{x}} and {@code workload_covariance{lag}}. */
        WORKLOAD,
        /** {@code wait_moment{k}}, {@code wait_tail{x}} and {@code wait_quantile{p}}, where nobody is preempted. */
        WAIT,
        /** {@code sojourn_moment{k}}, {@code sojourn_tail{x}} and {@code sojourn_quantile{p}}. */
        SOJOURN,
        /**
         * Of one server without preemption or under LIFO: the mean and cdf of the age, residual and length of the
         * service under way, given n present. Under LIFO, with any number of servers at one queue, {@code
         * preempted_residual_mean} and {@code preempted_residual_cdf{x}}.
         */
        SERVICE,
        /**
         * {@code loss_probability}, {@code abandon_probability}, {@code throughput}, {@code utilisation} and
         * {@code service_level{x}}, the share of all arrivals whose service begins within x. All but the utilisation are
         * also given by class. A model with a capacity or a patience always gets them, and any other only if they are asked for.
         */
        FLOW
    }

    final QueueModel model;
    private final Memo<Regeneration> regeneration;
    private final Memo<Optional<BigJobs>> bigJobs = new Memo<>();

    // Set only on a fresh copy, before it is returned.
    double[] quantiles = {};
    double[] lags = {};
    EnumSet<Quantity> chosen = EnumSet.noneOf(Quantity.class);
    int moments = 2;
    int maxN = -1;
    double[] levels = {};

    boolean independence;
    private int depth = USUAL_DEPTH;
    private boolean plants = true;
    private double commonWarmUp;
    private boolean controls = true;

    private Stationary(QueueModel model, Memo<Regeneration> regeneration) {
        this.model = model;
        this.regeneration = regeneration;
    }

    private Stationary with(Consumer<Stationary> change) {
        Stationary study = new Stationary(model, regeneration);
        study.chosen = chosen;
        study.moments = moments;
        study.maxN = maxN;
        study.levels = levels;
        study.quantiles = quantiles;
        study.lags = lags;
        study.independence = independence;
        study.depth = depth;
        study.plants = plants;
        study.commonWarmUp = commonWarmUp;
        study.controls = controls;
        change.accept(study);
        return study;
    }

    /** A question about this queue, with two moments of every quantity that its discipline has. */
    public static Stationary of(QueueModel model) {
        return new Stationary(model, new Memo<>());
    }

    /** Gives raw moments 1 to {@code highest}, at most 8. */
    public Stationary moments(int highest) {
        return with(study -> study.moments = Arguments.moments(highest));
    }

    /** Gives the rows that have an n, the number in the system, up to {@code largest}, at most 1,000. */
    public Stationary maxN(int largest) {
        return with(study -> study.maxN = Arguments.maxN(largest));
    }

    /** Gives the tails and the cdfs at these levels. */
    public Stationary levels(double... levels) {
        return with(study -> study.levels = Arguments.ascending("levels", levels));
    }

    /** Gives the quantiles of the wait and the sojourn at these probabilities, such as 0.99. */
    public Stationary quantiles(double... probabilities) {
        return with(study -> study.quantiles = Arguments.quantiles(probabilities));
    }

    /** Gives the covariance of the workload with itself at these lags. */
    public Stationary lags(double... lags) {
        return with(study -> study.lags = Arguments.ascending("lags", lags));
    }

    /** Gives only these families of rows, which is faster. */
    public Stationary only(Quantity... quantities) {
        if (quantities.length == 0) {
            throw new BadArgument("of", "name at least one of queue, workload, wait, sojourn, service and flow");
        }
        return with(study -> study.chosen = EnumSet.copyOf(List.of(quantities)));
    }

    /**
     * Under LIFO with one server, measures whether the residuals of those present are independent. The row {@code
     * residual_dependence{depth,x}} is P(R &le; x, R' &le; x) - P(R &le; x) P(R' &le; x), where R is the residual of the
     * customer in service (depth 0) or of the latest preempted (depth 1), and R' that of the next older one.
     */
    public Stationary independence() {
        return with(study -> study.independence = true);
    }

    /** The same at each depth from 0 to {@code deepest}, at most 50. Depth d is the d-th latest of those preempted. */
    public Stationary independence(int deepest) {
        return independence().with(study -> study.depth = (int) Arguments.within("depth", deepest, 0, 50));
    }

    /** Gives plain averages, without the control variates that otherwise narrow the intervals of a long run. */
    public Stationary withoutControls() {
        return with(study -> study.controls = false);
    }

    /** This question without planted big jobs, as the first release asked it. */
    Stationary unplanted() {
        return with(study -> study.plants = false);
    }

    /** This question as one of {@link Differences}, all of which warm up for this many replications. */
    Stationary paired(double warmUp) {
        return with(study -> study.commonWarmUp = warmUp * customersOfBatchedReplication());
    }

    double customersOfBatchedReplication() {
        return BatchMeans.ARRIVALS_A_REPLICATION * model.batch().mean();
    }

    boolean hasMeaning(Quantity quantity) {
        boolean hasWait = model.discipline().hasWait();
        return switch (quantity) {
            case WAIT -> model.discipline().reportsWait();
            case SERVICE -> BasicParts.only(model) && (hasStack() || (model.servers() == 1 && hasWait));
            case WORKLOAD -> model.facility().together() == 1;
            default -> true;
        };
    }

    /** Whether those preempted stand in one stack. */
    boolean hasStack() {
        return model.discipline().stacksPreempted()
                && (model.servers() == 1
                        || !(model.facility().isDispatched() || model.facility().hasServerForAll()));
    }

    /** Whether the service under way is measured, given each number present. */
    boolean measuresService() {
        return asks(Quantity.SERVICE) && model.servers() == 1 && maxN > 0;
    }

    /** Whether the residuals of those preempted are measured. */
    boolean measuresPreempted() {
        return asks(Quantity.SERVICE) && hasStack();
    }

    boolean asks(Quantity quantity) {
        return hasMeaning(quantity) && (chosen.isEmpty() || chosen.contains(quantity));
    }

    /** What the main simulator measures. Where big jobs are planted it cuts its own, so the lags get a second one. */
    SteadyRequest request() {

        // Little's law needs the mean number present and the sojourns, whatever is asked for.
        int least = mayStarve() ? 1 : 0;
        return new SteadyRequest(
                model,
                asks(Quantity.QUEUE) ? moments : least,
                asks(Quantity.WORKLOAD) ? moments : 0,
                asks(Quantity.WAIT) ? moments : needsWaitsForServiceLevel() ? 1 : 0,
                asks(Quantity.SOJOURN) ? moments : least,
                maxN,
                levels,
                bigJobs() == null ? lags : new double[0],
                quantiles.length > 0,
                measuresService(),
                measuresPreempted(),
                independence ? depth + 1 : 0,
                measuresFlow());
    }

    boolean measuresFlow() {
        return chosen.contains(Quantity.FLOW)
                || model.facility().isBounded()
                || model.patience().isPresent();
    }

    private boolean needsWaitsForServiceLevel() {
        return measuresFlow() && levels.length > 0 && model.facility().mayKeepWaiting();
    }

    /** Whether a customer might outlast the run. Every busy cycle is finished, so none outlasts a run of cycles. */
    boolean mayStarve() {
        return !model.servesEveryone()
                && model.discipline().overtakes()
                && !regeneration().regenerates();
    }

    Regeneration regeneration() {
        return regeneration.get(() -> Regeneration.of(model)).withCommonWarmUp(commonWarmUp);
    }

    Planner.Plan<SteadyTotals, GroupedPaths> plan() {
        return Planner.of(request(), regeneration());
    }

    /** The big jobs that are planted, if any are. */
    @Nullable
    BigJobs bigJobs() {
        return bigJobs.get(() -> {
                    boolean backlog = asks(Quantity.WORKLOAD)
                            || measuresService()
                            || measuresPreempted()
                            || HoldUp.buildsLine(model);
                    int growth = backlog ? moments + 1 : moments;
                    double level =
                            Math.max(Arguments.last(levels), asks(Quantity.WORKLOAD) ? HoldUp.workBeside(model) : 0);
                    // A planted job that starved would have an aftermath without end.
                    boolean served = !(mayStarve() && SteadyStays.mayKeepBigJobs(model));
                    // An aftermath would end in another phase of a period or a pause than the one in which it began.
                    boolean timeless = !model.arrivalProcess().repeats()
                            && model.facility().changeRate() == 0;
                    return plants && served && timeless && BigJobs.matter(model, growth)
                            ? BigJobs.inCycles(model, growth, regeneration(), level)
                            : Optional.empty();
                })
                .orElse(null);
    }

    /** The input from which control variates are made, if there are any. */
    Optional<ControlledInput> controlledInput() {
        // Controls cannot mend a run that lacks its big jobs or its starved customers, and would hide that.
        boolean complete = !mayStarve() && (bigJobs() != null || !BigJobs.matter(model, 2));
        long rows = (maxN + 2L) * (levels.length + 1) * (model.classes().size() + 1);
        // Nor do they foresee a speed, which may change only at a length that the run has not met.
        boolean oneSpeed = model.facility().speeds().length <= 1;
        if (!controls || !complete || !oneSpeed || rows > MOST_CONTROLLED_ROWS) {
            return Optional.empty();
        }
        // A line that is bounded forgets its past as fast as an unbounded one does at a lower load.
        double load = model.servesEveryone()
                ? model.saturation()
                : Math.max(
                        0.5,
                        1
                                - Math.sqrt(Regeneration.variability(model)
                                        / regeneration().memory()));
        // The shadow queue's workload has an exponential tail, in which the highest quantile lies this far out.
        double height = 0.4 - StrictMath.log1p(-(quantiles.length > 0 ? Arguments.last(quantiles) : 0.99));
        return ControlledInput.of(
                model, load, Math.max(2, height), !regeneration().regenerates());
    }

    @Override
    public void validate() {
        new StationaryChecks(this).run();
    }

    double lagCustomers() {
        return model.arrivalRate() * Arguments.last(lags);
    }

    @Override
    public String name() {
        return "stationary";
    }

    @Override
    public String simulator() {
        return plan().describe(bigJobs() != null);
    }

    @Override
    public double cost() {
        return regeneration().countsCycles() ? regeneration().cycle() : customersOfBatchedReplication();
    }

    @Override
    @Internal
    public long chunkSize() {
        return new SteadyPace(this).chunkSize();
    }

    @Override
    @Internal
    public Speed speed() {
        return new SteadyPace(this).speed();
    }

    @Override
    @Internal
    public long defaultReplications() {
        return new SteadyPace(this).defaultReplications();
    }

    @Override
    public Optional<QueueModel> model() {
        return Optional.of(model);
    }

    @Override
    public Map<String, String> details() {
        String method = regeneration().regenerates() ? "busy cycles" : "batch means";
        return Map.of("method", method + (regeneration().countsCycles() ? "" : ", 16 arrivals a replication"));
    }

    @Override
    @Internal
    public String identity() {
        return Study.super.identity() + " of=" + chosen + " moments=" + moments + " max-n=" + maxN + " levels="
                + Arguments.text(levels) + " lags=" + Arguments.text(lags) + " independence=" + independence
                + (depth == USUAL_DEPTH ? "" : " depth=" + depth)
                + (quantiles.length > 0 ? " quantiles=" + Arguments.text(quantiles) : "")
                + (controls ? "" : " controls=false");
    }

    @Override
    @Internal
    public Optional<Continuation> continuation(int streamVersion, String savedIdentity, Tally savedTally) {
        Stationary study = streamVersion == 1 ? unplanted() : this;
        // The releases before stream version 3 had no controls, and did not say so.
        boolean plain = streamVersion < 3;
        study = plain ? study.withoutControls() : study;
        return savedIdentity.equals(with(asked -> asked.controls |= plain).identity())
                ? Optional.of(new Continuation(study, new StationaryRows(study).rows.widened(savedTally)))
                : Optional.empty();
    }

    @Override
    public Worker worker(RandomStream stream) {
        StationaryRows table = new StationaryRows(this);
        // The main path comes first, since paired streams match their paths in the order in which they are made.
        GroupedPaths paths = plan().simulator(table.totals, stream);
        BigJobs planted = bigJobs();
        Correction correction =
                planted == null ? Correction.NONE : new SteadyCorrection(planted, table.totals, regeneration(), stream);
        Worker main = table.rows.worker(paths, correction, new SteadyPace(this).groupCustomers());
        return table.covariances.after(main, regeneration(), stream);
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        boolean cycles = regeneration().regenerates();
        BigJobs planted = bigJobs();
        double cap = planted == null ? 0 : SteadyCorrection.leastCap(planted, regeneration());
        UnmetJobs unmet = new UnmetJobs(model, tally, findings.confidence(), planted).plantedAbove(cap);
        new StationaryRows(this)
                .rows.estimate(
                        tally,
                        findings,
                        new SteadyPace(this)
                                .sampling()
                                .withIndependentEach(regeneration().warmLooks(model, cost()))
                                .allowingFor(unmet));
        if (!cycles && planted == null && BigJobs.matter(model, 2)) {
            findings.warn("this queue seldom starts afresh, so each path starts from a warm-up, and under a heavy tail "
                    + "that leaves the estimates a little low");
        }
    }

    @Override
    public void theory(Theory theory) {
        new StationaryRows(this).rows.theory(theory, new StationaryTheory(model));
    }
}
