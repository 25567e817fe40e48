package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.internal.estimate.rows.PathVariable;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.simulate.drive.NetworkPeaks;
import io.lindley.internal.simulate.drive.PathCost;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The longest sojourn of a network's requests, or the most visits present, from an empty start, over the first requests
 * or up to a time. Its rows are {@code max_mean}, {@code max_tail{x}} and {@code max_quantile{p}}. Instances are
 * immutable, and each setting returns a new one.
 */
public final class NetworkMaxima implements Study {
    private static final long serialVersionUID = 1;

    private final Network network;
    private final boolean ofQueue;
    private final Memo<Double> cost = new Memo<>();

    // Set only on a fresh copy, before it is returned. One of the two ends of the horizon is never reached.
    private long requests = Long.MAX_VALUE;
    private double time = Double.POSITIVE_INFINITY;
    private @Nullable String station;
    private double[] levels = {};
    private double[] quantiles = {};

    private NetworkMaxima(Network network, boolean ofQueue) {
        this.network = network;
        this.ofQueue = ofQueue;
    }

    private NetworkMaxima with(Consumer<NetworkMaxima> change) {
        NetworkMaxima study = new NetworkMaxima(network, ofQueue);
        study.requests = requests;
        study.time = time;
        study.station = station;
        study.levels = levels;
        study.quantiles = quantiles;
        change.accept(study);
        return study;
    }

    /** The longest sojourn of the requests that begin within the horizon and succeed; 0 if none does. */
    public static NetworkMaxima ofSojourn(Network network) {
        return new NetworkMaxima(network, false);
    }

    /** The most visits that are present for any length of time. */
    public static NetworkMaxima ofQueue(Network network) {
        return new NetworkMaxima(network, true);
    }

    /** Over the first {@code count} requests. For the queue, the horizon ends as the last of them begins. */
    public NetworkMaxima customers(long count) {
        return with(study -> {
            study.requests = Arguments.within("customers", count, 1, (long) Arguments.LONGEST_PATH);
            study.time = Double.POSITIVE_INFINITY;
        });
    }

    /** From time 0 to this time. */
    public NetworkMaxima time(double horizon) {
        return with(study -> {
            study.time = Arguments.nonNegative("time", horizon);
            study.requests = Long.MAX_VALUE;
        });
    }

    /** Counts only the visits at the station of this name. */
    public NetworkMaxima station(String name) {
        return with(study -> study.station = name);
    }

    /** Gives the probability that the maximum is above each level. */
    public NetworkMaxima levels(double... levels) {
        return with(study -> study.levels = Arguments.ascending("levels", levels));
    }

    /** Gives the maximum's quantiles at these probabilities, to a resolution of 1 in 4,096. */
    public NetworkMaxima quantiles(double... probabilities) {
        return with(study -> study.quantiles = Arguments.quantiles(probabilities));
    }

    private boolean isOverTime() {
        return time < Double.POSITIVE_INFINITY;
    }

    @Override
    public void validate() {
        network.validate();
        if (!isOverTime() && requests == Long.MAX_VALUE) {
            throw new BadArgument("customers", "give a horizon: a number of requests, or a time");
        }
        if (station != null && !ofQueue) {
            throw new BadArgument(
                    "station", "a sojourn is that of a whole request; only the queue can be that of one station");
        }
        if (station != null) {
            network.requireStation("station", station);
        }
        Arguments.requireAffordable(isOverTime() ? "time" : "customers", cost(), 0);
    }

    @Override
    public String name() {
        return "maxima";
    }

    @Override
    public Optional<Network> network() {
        return Optional.of(network);
    }

    @Override
    public String simulator() {
        return Planner.ENGINE;
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("of", ofQueue ? "queue" : "sojourn");
        details.put(isOverTime() ? "time" : "customers", isOverTime() ? Numbers.text(time) : Long.toString(requests));
        if (station != null) {
            details.put("station", station);
        }
        return details;
    }

    @Override
    @Internal
    public String identity() {
        return Study.super.identity() + " levels=" + Arguments.text(levels) + " quantiles=" + Arguments.text(quantiles);
    }

    /** The events of a path. */
    @Override
    public double cost() {
        return cost.get(() ->
                isOverTime() ? PathCost.untilTime(network, time) : PathCost.untilRequests(network, (double) requests));
    }

    @Override
    @Internal
    public Speed speed() {
        return Speeds.ofNetwork(network);
    }

    @Override
    @Internal
    public long defaultReplications() {
        return Speeds.usualNetworkPaths(cost());
    }

    PathVariable<Void> declare(Rows<Void> rows) {
        double[] thresholds = Arguments.thresholds(levels);
        PathVariable<Void> maximum =
                new PathVariable<>(rows, 1, PathVariable.Moments.PLAIN, thresholds, quantiles.length > 0, false);
        maximum.moment(Row.of("max_mean"), 1)
                .finite(
                        ofQueue
                                ? Finiteness.FINITE_VARIANCE
                                : new NetworkTails(network).requests(network.sources(), 1));
        Each.of(levels, (x, i) -> maximum.tail(Row.of("max_tail").at("x", x), i));
        Each.of(quantiles, (p, i) -> maximum.quantile(Row.of("max_quantile").at("p", p), p, ofQueue));
        return maximum;
    }

    @Override
    public Worker worker(RandomStream stream) {
        Rows<Void> rows = new Rows<>(false);
        PathVariable<Void> maximum = declare(rows);
        NetworkPeaks peaks = new NetworkPeaks(network, time, requests, stream);
        int counted = station == null ? -1 : network.indexOf(station);
        double[] value = new double[1];
        return replications -> {
            Tally tally = rows.beginChunk();
            for (long left = replications; left > 0; left--) {
                value[0] = ofQueue ? peaks.mostPresent(counted) : peaks.longestSojourn();
                maximum.observeMoments(tally, value, 1, 1);
                maximum.observeLaw(tally, value, 1);
                tally.addCustomers(peaks.begun());
            }
            return tally;
        };
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        Rows<Void> rows = new Rows<>(false);
        declare(rows);
        rows.estimate(tally, findings, Sampling.PATHS);
    }
}
