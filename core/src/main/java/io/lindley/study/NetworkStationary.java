package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.vector.Stage;
import io.lindley.engine.Findings;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.estimate.rows.UnmetSteps;
import io.lindley.internal.simulate.drive.BatchMeans;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.internal.simulate.drive.NetworkBatches;
import io.lindley.internal.simulate.drive.NetworkPace;
import io.lindley.internal.simulate.measure.NetworkTotals;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.internal.theory.network.NetworkTheory;
import io.lindley.internal.theory.network.OfferedTimes;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import io.lindley.study.Stationary.Quantity;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The steady state of a network: the sojourns, failures and throughput of its requests, and the queue, the stays and the
 * flow at each station. A replication is the time in which about 16 requests begin, and the intervals come from batch
 * means. Instances are immutable, and each setting returns a new one.
 *
 * <pre>{@code
 * NetworkStationary.of(shop).moments(1).quantiles(0.5, 0.99)
 * }</pre>
 */
public final class NetworkStationary implements Study {
    private static final long serialVersionUID = 1;

    /** Each histogram holds half a megabyte on every thread. */
    private static final int MOST_HISTOGRAMS = 64;

    /** A chunk lasts at least this many warm-ups, so that little of it is lost to its own. */
    private static final double WARM_UPS_A_CHUNK = 6;

    /** But beyond this many events it lasts only one, so that a large network soon has an estimate. */
    private static final double MOST_EVENTS_A_CHUNK = 0x1p23;

    /** On lanes, which are faster, a run has this many times the events. */
    private static final double USUAL_GAIN_ON_LANES = 8;

    /** Each lane of a chunk starts empty, which under a heavy tail is felt for long. So a chunk has this many events at least. */
    private static final double EVENTS_A_CHUNK_ON_LANES = 0x1p25;

    private static final double WARM_UPS_A_LANE = 12;

    final Network network;
    private final Memo<NetworkPace> pace;
    private final Memo<Boolean> onLanes = new Memo<>();
    private final Memo<OfferedTimes> offered = new Memo<>();

    // Set only on a fresh copy, before it is returned.
    private int moments = 2;
    private int maxN = -1;
    private double[] levels = {};
    private double[] quantiles = {};
    private EnumSet<Quantity> chosen = EnumSet.copyOf(NetworkRequest.ALL);

    private double commonWarmUp;

    private NetworkStationary(Network network, Memo<NetworkPace> pace) {
        this.network = network;
        this.pace = pace;
    }

    private NetworkStationary with(Consumer<NetworkStationary> change) {
        NetworkStationary study = new NetworkStationary(network, pace);
        study.moments = moments;
        study.maxN = maxN;
        study.levels = levels;
        study.quantiles = quantiles;
        study.chosen = chosen;
        study.commonWarmUp = commonWarmUp;
        change.accept(study);
        return study;
    }

    /** A question about this network, with every family of rows and two moments. */
    public static NetworkStationary of(Network network) {
        return new NetworkStationary(network, new Memo<>());
    }

    /** Gives raw moments 1 to {@code highest}, at most 8. */
    public NetworkStationary moments(int highest) {
        return with(study -> study.moments = Arguments.moments(highest));
    }

    /** Gives the probability of n visits at each station, for n up to {@code largest}, at most 1,000. */
    public NetworkStationary maxN(int largest) {
        return with(study -> study.maxN = Arguments.maxN(largest));
    }

    /** Gives the probability that a request that succeeds takes longer than each level, and each station's service level at it. */
    public NetworkStationary levels(double... levels) {
        return with(study -> study.levels = Arguments.ascending("levels", levels));
    }

    /** Gives the quantiles of that sojourn at these probabilities, such as 0.99. */
    public NetworkStationary quantiles(double... probabilities) {
        return with(study -> study.quantiles = Arguments.quantiles(probabilities));
    }

    /** Gives only these families of rows, of which a network has QUEUE, SOJOURN and FLOW. */
    public NetworkStationary only(Quantity... quantities) {
        List<Quantity> families = List.of(quantities);
        NetworkRequest.requireFamilies(families);
        return with(study -> study.chosen = EnumSet.copyOf(families));
    }

    NetworkRequest request() {
        return new NetworkRequest(network, chosen, moments, maxN, levels, quantiles);
    }

    /** This question as one of {@link Differences}, all of which warm up for this many replications. */
    NetworkStationary paired(double warmUp) {
        return with(study -> study.commonWarmUp = warmUp);
    }

    NetworkPace pace() {
        return pace.get(() -> NetworkPace.of(network)).withWarmUpOf(commonWarmUp);
    }

    private Planner.Plan<NetworkTotals, GroupedPaths> plan() {
        boolean needsLaw = chosen.contains(Quantity.QUEUE) && (moments > 1 || maxN >= 0);
        boolean serviceLevels = chosen.contains(Quantity.FLOW) && levels.length > 0;
        return Planner.of(network, pace(), levels, needsLaw, serviceLevels || commonWarmUp > 0);
    }

    private boolean onLanes() {
        return onLanes.get(() -> plan().onLanes());
    }

    @Override
    public void validate() {
        network.validate();
        NetworkRequirements.steadyState(network);
        request().requireMeaning();
        long kinds = NetworkRequirements.kinds(network);
        if (quantiles.length > 0 && kinds > MOST_HISTOGRAMS) {
            throw new BadArgument(
                    "quantiles",
                    "each source needs a histogram, and the limit is " + (MOST_HISTOGRAMS - 1) + " sources");
        }
        Arguments.requireFewRows(maxN > 0 ? "max-n" : "of", request().rowCount());
    }

    @Override
    public String name() {
        return "stationary";
    }

    @Override
    public Optional<Network> network() {
        return Optional.of(network);
    }

    @Override
    public Map<String, String> details() {
        return Map.of("method", "batch means, 16 requests a replication");
    }

    @Override
    public String simulator() {
        return plan().name();
    }

    @Override
    @Internal
    public String identity() {
        return Study.super.identity() + " of=" + chosen + " moments=" + moments + " max-n=" + maxN + " levels="
                + Arguments.text(levels) + " quantiles=" + Arguments.text(quantiles);
    }

    /** The events of a replication. */
    @Override
    public double cost() {
        return pace().eventRate() * pace().replicationTime();
    }

    @Override
    @Internal
    public Speed speed() {
        return (onLanes() ? Speed.onLanes(3) : Speeds.ofNetwork(network))
                .afterWarmUp(pace().eventRate() * pace().inWholePeriods(pace().warmUp()));
    }

    @Override
    @Internal
    public long chunkSize() {
        NetworkPace known = pace();
        if (onLanes()) {
            double warmUps = Stage.LANES * WARM_UPS_A_LANE * known.warmUp() * known.eventRate();
            return Stage.LANES * (long) Math.ceil(Math.max(EVENTS_A_CHUNK_ON_LANES, warmUps) / cost() / Stage.LANES);
        }
        // Each batch reads every station's counters, and each chunk copies its histograms: both must cost little.
        double events = Math.max(
                quantiles.length > 0 ? 0x1p20 : 0x1p19,
                2000.0 * network.stations().size() * NetworkRequirements.kinds(network));
        double warmUps = Math.min(WARM_UPS_A_CHUNK * known.warmUp(), MOST_EVENTS_A_CHUNK / known.eventRate());
        double time = Math.max(events / known.eventRate(), Math.max(known.warmUp(), warmUps));
        double batch = known.inWholePeriods(time / NetworkBatches.BATCHES);
        double fewest = Math.min(NetworkBatches.BATCHES, Math.ceil(MOST_EVENTS_A_CHUNK / cost()));
        return (long) Math.max(fewest, Math.rint(NetworkBatches.BATCHES * batch / known.replicationTime()));
    }

    @Override
    @Internal
    public long defaultReplications() {
        double usual = Speeds.USUAL_EVENTS * (onLanes() ? USUAL_GAIN_ON_LANES : 1) / cost();
        return usual < NetworkBatches.BATCHES ? 4 * chunkSize() : Arguments.roundCount(usual);
    }

    @Override
    public Worker worker(RandomStream stream) {
        NetworkRows table = new NetworkRows(request(), new NetworkTails(network));
        return table.rows.worker(plan().simulator(table.totals, stream));
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        NetworkPace known = pace();
        new NetworkRows(request(), new NetworkTails(network, known.busyServers()))
                .rows.estimate(
                        tally,
                        findings,
                        (onLanes() ? Sampling.of(Sampling.BATCHES.unit()) : Sampling.BATCHES)
                                .withIndependentEach(known.replicationTime() / known.memory())
                                .allowingFor(network, unmetSteps(tally, findings.confidence())));
        NetworkRequirements.stormWarning(network).ifPresent(findings::warn);
    }

    private UnmetSteps unmetSteps(Tally tally, double confidence) {
        NetworkPace known = pace();
        double run = known.replicationTime() * (double) tally.replications();
        double path = Math.min(run, known.replicationTime() * (double) chunkSize()) / (onLanes() ? Stage.LANES : 1);
        return new UnmetSteps(
                network,
                offered.get(
                        () -> new OfferedTimes(network, BatchMeans.ARRIVALS_A_REPLICATION / known.replicationTime())),
                new UnmetSteps.Lengths(run, path, known.warmUp()),
                confidence);
    }

    @Override
    public void theory(Theory theory) {
        new NetworkRows(request(), new NetworkTails(network)).rows.theory(theory, new NetworkTheory(network)::exact);
    }
}
