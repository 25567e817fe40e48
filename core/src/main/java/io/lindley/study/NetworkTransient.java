package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Findings;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.simulate.drive.PathCost;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import io.lindley.study.Transient.Quantity;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A network at given times after an empty start, at any load: the visits at each station, and what would become of one
 * more request of the first source that began then. Instances are immutable, and each setting returns a new one.
 */
public final class NetworkTransient implements Study {
    private static final long serialVersionUID = 1;

    final Network network;
    private final Memo<Double> cost = new Memo<>();

    // Set only on a fresh copy, before it is returned.
    double[] times = {};
    int moments = 2;
    double[] levels = {};
    double[] quantiles = {};
    private EnumSet<Quantity> chosen = EnumSet.of(Quantity.QUEUE);

    private NetworkTransient(Network network) {
        this.network = network;
    }

    private NetworkTransient with(Consumer<NetworkTransient> change) {
        NetworkTransient study = new NetworkTransient(network);
        study.times = times;
        study.moments = moments;
        study.levels = levels;
        study.quantiles = quantiles;
        study.chosen = chosen;
        change.accept(study);
        return study;
    }

    /** A question about the number at each station, with two moments. It needs its times. */
    public static NetworkTransient of(Network network) {
        return new NetworkTransient(network);
    }

    /** Observes at these times, at most 1,000. */
    public NetworkTransient times(double... times) {
        return with(study -> study.times = Arguments.ascending("times", times));
    }

    /** Gives raw moments 1 to {@code highest}, at most 8. */
    public NetworkTransient moments(int highest) {
        return with(study -> study.moments = Arguments.moments(highest));
    }

    /** Gives the probability that the one more request, if it succeeds, takes longer than each level. */
    public NetworkTransient levels(double... levels) {
        return with(study -> study.levels = Arguments.ascending("levels", levels));
    }

    /** Gives the quantiles of its sojourn at these probabilities, to a resolution of 1 in 4,096. */
    public NetworkTransient quantiles(double... probabilities) {
        return with(study -> study.quantiles = Arguments.quantiles(probabilities));
    }

    /** Gives these families of rows, of which a network has QUEUE and SOJOURN. */
    public NetworkTransient only(Quantity... quantities) {
        List<Quantity> families = List.of(quantities);
        if (families.isEmpty() || !List.of(Quantity.QUEUE, Quantity.SOJOURN).containsAll(families)) {
            throw new BadArgument("of", "the rows of a network at a time are those of queue and sojourn");
        }
        return with(study -> study.chosen = EnumSet.copyOf(families));
    }

    boolean asks(Quantity quantity) {
        return chosen.contains(quantity);
    }

    @Override
    public void validate() {
        network.validate();
        if (times.length == 0) {
            throw new BadArgument("times", "give the times to observe, as in 1,10,100");
        }
        Arguments.requireUse(
                levels.length > 0 ? "levels" : "quantiles",
                levels.length + quantiles.length > 0,
                asks(Quantity.SOJOURN),
                "sojourn");
        Arguments.requireFewHistograms(quantiles.length > 0 ? times.length : 0);
        long queues = asks(Quantity.QUEUE) ? (long) network.stations().size() * NetworkRequirements.kinds(network) : 0;
        Arguments.requireFewRows("times", times.length * ((queues + 1) * moments + levels.length + quantiles.length));
        Arguments.requireAffordable("times", cost(), 0);
    }

    @Override
    public String name() {
        return "transient";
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
    @Internal
    public String identity() {
        return Study.super.identity() + " times=" + Arguments.text(times) + " moments=" + moments + " levels="
                + Arguments.text(levels) + " quantiles=" + Arguments.text(quantiles) + " of=" + chosen;
    }

    /** The events of a path, with those of its copies. */
    @Override
    public double cost() {
        return cost.get(() -> PathCost.untilTime(network, Arguments.last(times))
                + times.length
                        * (asks(Quantity.SOJOURN)
                                ? 4 * PathCost.untilRequests(network, 1)
                                : PathCost.overhead(network)));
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

    @Override
    public Worker worker(RandomStream stream) {
        return new NetworkEpochs(this).worker(stream);
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        new NetworkEpochs(this).rows.estimate(tally, findings, Sampling.PATHS);
    }
}
