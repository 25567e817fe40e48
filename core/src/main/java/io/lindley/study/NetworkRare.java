package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.rare.splitting.network.LevelPlan;
import io.lindley.internal.estimate.rare.splitting.network.LevelPlanner;
import io.lindley.internal.estimate.rare.splitting.network.NetworkEvent;
import io.lindley.internal.estimate.rows.RowSpec;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.internal.theory.network.NetworkTheory;
import io.lindley.internal.theory.network.OverflowTimes;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A rare event in a network: the probability of a long sojourn or a long queue, in rows {@code probability{x}}, or the mean
 * time until a queue first exceeds a level, in rows {@code mean_time{x}}. Paths are split and tilted as pilot runs have
 * learnt to. Instances are immutable, and each setting returns a new one.
 *
 * <pre>{@code
 * NetworkRare.of(shop, NetworkRare.Event.OVERFLOW).station("db").levels(200)
 * }</pre>
 */
public final class NetworkRare implements Study {
    private static final long serialVersionUID = 1;
    private static final int MOST_LEVELS = 100;

    /** Each copy of a path holds every visit, and a path is stopped at a million. */
    private static final double LARGEST_COUNT = 1e5;

    private static final double CHUNK_EVENTS = 0x1p19;
    private static final double USUAL_EVENTS = 4e7;
    private static final long FEWEST_USUAL_REPLICATIONS = 500;

    /** What exceeds the level. */
    public enum Event {
        /** The sojourn of a request that succeeds, in the steady state. */
        SOJOURN,

        /** The visits present, at some time from an arrival at an empty network until nothing is running. */
        CYCLE_QUEUE,

        /** The visits present, at some time from the empty start to the horizon. */
        MAX_QUEUE,

        /** The visits present. The rows are the mean times from the empty start until they first exceed each level. */
        OVERFLOW;

        private String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Network network;

    /** The one station that the network stands for, if the question was asked of that. */
    private final @Nullable QueueModel queue;

    private final Event event;
    private final @Nullable String station;
    private final double time;
    private final double[] levels;
    private final Memo<List<LevelPlan>> plans = new Memo<>();

    private NetworkRare(
            Network network,
            @Nullable QueueModel queue,
            Event event,
            @Nullable String station,
            double time,
            double[] levels) {
        this.network = network;
        this.queue = queue;
        this.event = event;
        this.station = station;
        this.time = time;
        this.levels = levels;
    }

    /** The event in this network. It still needs levels, and {@link Event#MAX_QUEUE} needs a time. */
    public static NetworkRare of(Network network, Event event) {
        return new NetworkRare(network, null, event, null, Double.POSITIVE_INFINITY, new double[0]);
    }

    /** The mean time from an empty start until more customers than each level are present at one station. */
    public static NetworkRare overflowOf(QueueModel queue) {
        return new NetworkRare(
                NetworkOfOne.of(queue), queue, Event.OVERFLOW, null, Double.POSITIVE_INFINITY, new double[0]);
    }

    /** Up to 100 levels. A count is at most 100,000. */
    public NetworkRare levels(double... levels) {
        double[] ascending = Arguments.ascending("levels", levels);
        if (ascending.length > MOST_LEVELS) {
            throw new BadArgument("levels", "at most " + MOST_LEVELS + " values are taken, not " + ascending.length);
        }
        if (event != Event.SOJOURN && Arguments.last(ascending) > LARGEST_COUNT) {
            throw new BadArgument(
                    "levels", "a count is at most 100000, unlike " + Numbers.text(Arguments.last(ascending)));
        }
        return new NetworkRare(network, queue, event, station, time, ascending);
    }

    /** Counts only the visits at the station of this name. A cycle is still the whole network's. */
    public NetworkRare station(String name) {
        if (event == Event.SOJOURN) {
            throw new BadArgument(
                    "station", "a sojourn is that of a whole request; only a queue can be that of one station");
        }
        return new NetworkRare(network, queue, event, name, time, levels);
    }

    /** The horizon of {@link Event#MAX_QUEUE}. */
    public NetworkRare time(double horizon) {
        if (event != Event.MAX_QUEUE) {
            throw new BadArgument("time", "of these events only max-queue has a horizon, not " + event.word());
        }
        return new NetworkRare(network, queue, event, station, Arguments.nonNegative("time", horizon), levels);
    }

    @Override
    public void validate() {
        plans();
    }

    private List<LevelPlan> plans() {
        return plans.get(() -> {
            network.validate();
            if (levels.length == 0) {
                throw new BadArgument("levels", "give at least one level");
            }
            switch (event) {
                case SOJOURN -> NetworkRequirements.calmSteadyState(network);
                case CYCLE_QUEUE -> NetworkRequirements.cycles(network);
                case OVERFLOW -> NetworkRequirements.lastingRates(network);
                case MAX_QUEUE -> {
                    if (time == Double.POSITIVE_INFINITY) {
                        throw new BadArgument("time", "max-queue needs the time up to which the queue is watched");
                    }
                }
            }
            int counted = station == null ? -1 : network.requireStation("station", station);
            return LevelPlanner.plan(
                    new NetworkEvent(network, NetworkEvent.Kind.valueOf(event.name()), counted, time), levels);
        });
    }

    @Override
    public String name() {
        return "rare";
    }

    @Override
    public Optional<QueueModel> model() {
        return Optional.ofNullable(queue);
    }

    @Override
    public Optional<Network> network() {
        return queue == null ? Optional.of(network) : Optional.empty();
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("event", event.word());
        if (event == Event.MAX_QUEUE) {
            details.put("time", Numbers.text(time));
        }
        if (station != null) {
            details.put("station", station);
        }
        details.put("method", plans().stream().anyMatch(LevelPlan::splits) ? "splitting" : "plain");
        return details;
    }

    @Override
    public String simulator() {
        return Planner.ENGINE;
    }

    @Override
    @Internal
    public String identity() {
        return Study.super.identity() + " levels=" + Arguments.text(levels);
    }

    /** The events of a replication. */
    @Override
    public double cost() {
        return plans().stream().mapToDouble(LevelPlan::work).reduce(1, Double::sum);
    }

    @Override
    @Internal
    public Speed speed() {
        return Speeds.ofNetwork(network);
    }

    @Override
    @Internal
    public long chunkSize() {
        return (long) Math.ceil(CHUNK_EVENTS / cost());
    }

    @Override
    @Internal
    public long defaultReplications() {
        return Math.max(FEWEST_USUAL_REPLICATIONS, Arguments.roundCount(USUAL_EVENTS / Math.max(1000, cost())));
    }

    private Row row(double level) {
        return Row.of(event == Event.OVERFLOW ? "mean_time" : "probability").at("x", level);
    }

    /** The rows, which read these totals: a numerator and a denominator for each level. */
    private Rows<Void> rows(double[] totals) {
        Rows<Void> rows = new Rows<>(false);
        Each.of(levels, (x, i) -> {
            RowSpec<Void> spec = rows.mean(row(x), () -> totals[2 * i], () -> totals[2 * i + 1])
                    .unknownBecause(
                            event == Event.OVERFLOW
                                    ? "no path has reached this level; add replications"
                                    : "no request has succeeded, or no cycle has begun; add replications");
            boolean impossible = plans().get(i).isImpossible();
            if (event != Event.OVERFLOW) {
                spec.atMost(1).certainIf(impossible);
            } else if (impossible) {
                spec.infiniteBecause("the capacities or the users keep the queue from exceeding this level");
            }
        });
        return rows;
    }

    @Override
    public Worker worker(RandomStream stream) {
        double[] totals = new double[2 * levels.length];
        Rows<Void> rows = rows(totals);
        List<LevelPlan.Sampler> samplers =
                plans().stream().map(plan -> plan.sampler(stream)).toList();
        return replications -> {
            Tally tally = rows.beginChunk();
            for (long left = replications; left > 0; left--) {
                for (int i = 0; i < levels.length; i++) {
                    LevelPlan.Sampler sampler = samplers.get(i);
                    tally.addCustomers(sampler.run());
                    totals[2 * i] = sampler.numerator;
                    totals[2 * i + 1] = sampler.denominator;
                }
                rows.addTotals();
                rows.endGroup(tally);
            }
            return tally;
        };
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        rows(new double[0]).estimate(tally, findings, Sampling.of("replications"));
    }

    @Override
    public void theory(Theory theory) {
        NetworkTheory steady = new NetworkTheory(network);
        for (double x : levels) {
            theory.exact(row(x), () -> switch (event) {
                case SOJOURN -> steady.exact(Row.of("sojourn_tail").at("x", x));
                case OVERFLOW ->
                    NetworkOfOne.centralQueue(network)
                            .map(central -> OverflowTimes.mean(central, x))
                            .orElse(Double.NaN);
                default -> Double.NaN;
            });
        }
    }
}
