package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Continuation;
import io.lindley.engine.Findings;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.bigjobs.BigJobs;
import io.lindley.internal.estimate.bigjobs.Correction;
import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.internal.estimate.bigjobs.SteadyCorrection;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.drive.BatchMeans;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.internal.simulate.lanes.SteadyFit;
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
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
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

    /** The most customers that the longest lag may be expected to span. */
    private static final double LONGEST_LAG = 1e6;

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

    private final QueueModel model;
    private final Memo<Regeneration> regeneration;
    private final Memo<Optional<BigJobs>> bigJobs = new Memo<>();

    // Set only on a fresh copy, before it is returned.
    double[] quantiles = {};
    double[] lags = {};
    private EnumSet<Quantity> chosen = EnumSet.noneOf(Quantity.class);
    private int moments = 2;
    private int maxN = -1;
    private double[] levels = {};

    private boolean independence;
    private int depth = SteadyRequest.USUAL_DEPTH;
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

    private boolean hasMeaning(Quantity quantity) {
        boolean hasWait = model.discipline().hasWait();
        return switch (quantity) {
            case WAIT -> model.discipline().reportsWait();
            case SERVICE -> BasicParts.only(model) && (hasStack() || (model.servers() == 1 && hasWait));
            case WORKLOAD -> model.facility().together() == 1;
            default -> true;
        };
    }

    /** Whether those preempted stand in one stack. */
    private boolean hasStack() {
        return model.discipline().stacksPreempted()
                && (model.servers() == 1
                        || !(model.facility().isDispatched() || model.facility().hasServerForAll()));
    }

    boolean asks(Quantity quantity) {
        return hasMeaning(quantity) && (chosen.isEmpty() || chosen.contains(quantity));
    }

    /** What the main simulator measures. Where big jobs are planted it cuts its own, so the lags get a second one. */
    SteadyRequest request() {
        return request(bigJobs() == null ? lags : new double[0]);
    }

    private SteadyRequest request(double[] lags) {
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
                lags,
                quantiles.length > 0,
                asks(Quantity.SERVICE) && model.servers() == 1 && maxN > 0,
                asks(Quantity.SERVICE) && hasStack(),
                independence,
                measuresFlow(),
                depth);
    }

    private boolean measuresFlow() {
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
                            || request(lags).service()
                            || request(lags).preempted()
                            || HoldUp.buildsLine(model);
                    int growth = backlog ? moments + 1 : moments;
                    double level =
                            Math.max(Arguments.last(levels), asks(Quantity.WORKLOAD) ? HoldUp.workBeside(model) : 0);
                    // A planted job that starved would have an aftermath without end.
                    boolean served = !(mayStarve() && SteadyStays.mayKeepBigJobs(model.discipline()));
                    return plants && served && BasicParts.only(model) && BigJobs.matter(model, growth)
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
        Requirements.soundFacility(model);
        Requirements.steadyState(model, "load", "ask for `transient` instead");
        requireMeaning();
        if (lagCustomers() > LONGEST_LAG) {
            throw new BadArgument(
                    "lags",
                    "the longest spans about " + Numbers.text(lagCustomers(), 2) + " customers, and the limit is 1e6");
        }
        Arguments.requireFewRows(
                "levels",
                (request(lags).service() ? 3L * maxN * levels.length : 0)
                        + 3L * model.classes().size() * (levels.length + quantiles.length));
        if (!regeneration().regenerates() && !(regeneration().memory() <= BatchMeans.LONGEST_MEMORY)) {
            throw new BadArgument(
                    "load",
                    "the load is " + Numbers.text(model.load(), 12) + ", and this queue, which seldom starts afresh, "
                            + "stays correlated over about "
                            + Numbers.text(regeneration().memory(), 2)
                            + " customers; the limit is 1e7");
        }
    }

    private void requireMeaning() {
        if (chosen.contains(Quantity.WORKLOAD)) {
            Requirements.workload(model);
        }
        if (chosen.contains(Quantity.WAIT)) {
            Requirements.singleWait(model, "ask for the sojourn");
        }
        if (chosen.contains(Quantity.SERVICE) && !hasMeaning(Quantity.SERVICE)) {
            throw new BadArgument(
                    "of",
                    "there is a single service under way only at one server that is steady, without preemption or under lifo; "
                            + "ask for the workload");
        }
        if (chosen.contains(Quantity.SERVICE) && maxN < 1 && !hasStack()) {
            throw new BadArgument(
                    "max-n", "the service under way is measured given n present; give the largest n, at least 1");
        }
        if (model.servers() == 1) {
            requireUse("max-n", maxN >= 0, "queue or service", Quantity.QUEUE, Quantity.SERVICE);
        } else {
            requireUse("max-n", maxN >= 0, "queue", Quantity.QUEUE);
        }
        requireUse(
                "levels",
                levels.length > 0 && !measuresFlow(),
                "workload, wait, sojourn, service or flow",
                Quantity.WORKLOAD,
                Quantity.WAIT,
                Quantity.SOJOURN,
                Quantity.SERVICE);
        requireUse("quantiles", quantiles.length > 0, "wait or sojourn", Quantity.WAIT, Quantity.SOJOURN);
        requireUse("lags", lags.length > 0, "workload", Quantity.WORKLOAD);
        if (independence && !(request(lags).preempted() && model.servers() == 1 && levels.length > 0)) {
            throw new BadArgument(
                    "independence",
                    "it is measured among the rows on the service, at one lifo server, and needs levels");
        }
    }

    private void requireUse(String flag, boolean given, String names, Quantity... users) {
        if (given && Stream.of(users).noneMatch(this::asks)) {
            throw new BadArgument(flag, "no quantity that is asked for has such rows; add " + names);
        }
    }

    private double lagCustomers() {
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
        Planner.Pace pace = plan().pace();
        // Each group's path runs on for the longest lag, and each chunk copies its histograms: both must cost little.
        double wanted = Math.max(
                Math.max(256 * lagCustomers(), quantiles.length > 0 ? 0x1p21 : 0x1p19),
                bigJobs() == null ? 0 : BigJobs.customersAChunk(pace != Planner.Pace.STATION));
        if (pace == Planner.Pace.LANES) {
            wanted = Math.max(wanted, SteadyFit.customersAChunk(regeneration(), bigJobs() != null));
        }
        if (!regeneration().regenerates()) {
            return BatchMeans.of(regeneration().memory(), model.batch().mean())
                    .chunkSize(model.batch().mean(), wanted, bigJobs() != null);
        }
        return Regeneration.cyclesInChunk(cost(), wanted);
    }

    @Override
    @Internal
    public Speed speed() {
        BigJobs planted = bigJobs();
        // On lanes, the workload and the law of the queue cost about as much as all the rest.
        boolean overTime = asks(Quantity.WORKLOAD) || (asks(Quantity.QUEUE) && (moments > 1 || maxN >= 0));
        Speed speed = Speeds.of(plan(), model, planted != null)
                .slower(overTime && plan().onLanes() ? 2 : 1)
                .plusEachChunk(planted == null ? 0 : Speeds.nanosOfCorrections(planted, model, regeneration()));
        return regeneration().regenerates()
                ? speed
                : speed.afterWarmUp(BatchMeans.of(regeneration().memory(), 1).warmUp());
    }

    @Override
    @Internal
    public long defaultReplications() {
        double effort = plan().onLanes()
                ? Math.min(4, Math.sqrt(model.servers())) + levels.length / 20.0
                : 4 + lags.length + levels.length / 5.0;
        return Arguments.roundCount(1e8 / effort / cost());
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
                + (depth == SteadyRequest.USUAL_DEPTH ? "" : " depth=" + depth)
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
        Worker main = table.rows.worker(paths, correction, groupCustomers());
        return table.covariances.after(main, regeneration(), stream);
    }

    /** About how many customers a group has, given the replications of its chunk. */
    private DoubleUnaryOperator groupCustomers() {
        double cost = cost();
        if (regeneration().regenerates() && regeneration().isPaired()) {
            return replications -> replications * cost;
        }
        if (regeneration().regenerates() || plan().pace() != Planner.Pace.STATION) {
            return replications -> replications * cost / Math.min(replications, GroupedPaths.GROUPS);
        }
        BatchMeans means = BatchMeans.of(regeneration().memory(), model.batch().mean());
        return replications -> replications * cost / (double) means.batches((long) replications);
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
                        sampling()
                                .withIndependentEach(regeneration().warmLooks(model, cost()))
                                .allowingFor(unmet));
        if (!cycles && planted == null && BigJobs.matter(model, 2)) {
            findings.warn("this queue seldom starts afresh, so each path starts from a warm-up, and under a heavy tail "
                    + "that leaves the estimates a little low");
        }
    }

    /** Each lane is a path of its own, and takes as many cycles as fit beside the others'. */
    private Sampling sampling() {
        if (regeneration().regenerates() && regeneration().isPaired()) {
            return Sampling.of("replications");
        }
        Sampling sampling = regeneration().regenerates() ? Sampling.CYCLES : Sampling.BATCHES;
        return plan().onLanes() ? Sampling.of(sampling.unit()) : sampling;
    }

    @Override
    public void theory(Theory theory) {
        new StationaryRows(this).rows.theory(theory, new StationaryTheory(model));
    }
}
