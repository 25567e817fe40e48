package io.lindley.study;

import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.rows.PathVariable;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.simulate.drive.FollowedRequests;
import io.lindley.internal.simulate.drive.NetworkRun;
import io.lindley.internal.simulate.event.NetworkPath;
import io.lindley.internal.simulate.event.Station;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a {@link NetworkTransient}, and the paths that fill them. */
final class NetworkEpochs {
    /** The visits at a station from the source with this number, or with 0 from all. */
    private record Queue(int station, int kind, PathVariable<Void> variable) {}

    /** The variables of one time. There is no sojourn unless one was asked for. */
    private record Epoch(@Nullable PathVariable<Void> sojourn, int failures, List<Queue> queues) {}

    final Rows<Void> rows = new Rows<>(false);

    private final NetworkTransient study;
    private final Network network;
    private final NetworkTails tails;
    private final List<BitSet> reached;
    private final List<Epoch> epochs;
    private final double[] value = new double[1];

    NetworkEpochs(NetworkTransient study) {
        this.study = study;
        network = study.network;
        tails = new NetworkTails(network);
        reached = network.sources().stream().map(network::stationsOf).toList();
        epochs = Arrays.stream(study.times).mapToObj(this::declare).toList();
    }

    private Epoch declare(double time) {
        boolean tags = study.asks(Transient.Quantity.SOJOURN);
        PathVariable<Void> sojourn = tags ? sojourn(time) : null;
        int failures = rows.newCounter();
        if (tags) {
            rows.counted(Row.of("failure_probability").at("t", time), failures).certainIf(!network.mayFail());
        }
        List<Queue> queues = new ArrayList<>();
        for (int station = 0;
                study.asks(Transient.Quantity.QUEUE)
                        && station < network.stations().size();
                station++) {
            for (int kind = 0; kind < NetworkRequirements.kinds(network); kind++) {
                queues.add(queue(time, station, kind));
            }
        }
        return new Epoch(sojourn, failures, queues);
    }

    private PathVariable<Void> sojourn(double time) {
        PathVariable<Void> variable = new PathVariable<>(
                rows,
                study.moments,
                PathVariable.Moments.PLAIN,
                Arguments.thresholds(study.levels),
                study.quantiles.length > 0,
                true);
        String why = "no request that began then succeeded";
        Each.upTo(
                study.moments,
                k -> variable.moment(Row.of("sojourn_moment").at("t", time).at("k", k), k)
                        .finite(tails.requests(network.sources().subList(0, 1), k))
                        .unknownBecause(why));
        Each.of(
                study.levels,
                (x, i) -> variable.tail(Row.of("sojourn_tail").at("t", time).at("x", x), i)
                        .unknownBecause(why));
        Each.of(
                study.quantiles,
                (p, i) -> variable.quantile(
                                Row.of("sojourn_quantile").at("t", time).at("p", p), p, false)
                        .atLeast(LeastSojourn.atomOf(network, network.sources().subList(0, 1)))
                        .unknownBecause(why));
        return variable;
    }

    private Queue queue(double time, int station, int kind) {
        PathVariable<Void> variable =
                new PathVariable<>(rows, study.moments, PathVariable.Moments.PLAIN, new double[0], false, false);
        Row all = Row.of("queue_moment")
                .at("station", network.stations().get(station).name());
        Row row = kind == 0
                ? all
                : all.at("source", network.sources().get(kind - 1).name());
        boolean visited = kind == 0
                ? reached.stream().anyMatch(each -> each.get(station))
                : reached.get(kind - 1).get(station);
        Each.upTo(
                study.moments,
                k -> variable.moment(row.at("t", time).at("k", k), k).certainIf(!visited));
        return new Queue(station, kind, variable);
    }

    Study.Worker worker(RandomStream stream) {
        NetworkRun run = new NetworkRun(network, stream);
        NetworkRun copy = run.fork();
        FollowedRequests followed = new FollowedRequests(copy);
        return replications -> {
            Tally tally = rows.beginChunk();
            for (long left = replications; left > 0; left--) {
                stream.checkWanted();
                run.restart();
                for (int i = 0; i < epochs.size(); i++) {
                    run.runFor(study.times[i] - (i == 0 ? 0 : study.times[i - 1]));
                    observeQueues(tally, epochs.get(i), run.path);
                    observeSojourn(tally, epochs.get(i), run, copy, followed);
                }
                run.path.refuseDeadlock();
                tally.addCustomers(run.path.begun());
            }
            return tally;
        };
    }

    private void observeQueues(Tally tally, Epoch epoch, NetworkPath path) {
        for (int i = 0; i < epoch.queues.size(); i++) {
            Queue queue = epoch.queues.get(i);
            Station station = path.station(queue.station);
            value[0] = queue.kind == 0 ? station.present() : station.present(queue.kind - 1);
            queue.variable.observeMoments(tally, value, 1, 1);
        }
    }

    /** Sends one more request in a copy of the path, so that it does not disturb later observations. */
    private void observeSojourn(Tally tally, Epoch epoch, NetworkRun run, NetworkRun copy, FollowedRequests followed) {
        if (epoch.sojourn == null) {
            return;
        }
        run.path.align();
        copy.copyFrom(run);
        followed.begin(copy.path.begun(), copy.path.begun() + 1);
        copy.path.send(0);
        value[0] = followed.finish();
        run.path.align();
        if (Double.isNaN(value[0])) {
            tally.add(epoch.failures, 1);
        } else {
            epoch.sojourn.observeMoments(tally, value, 1, 1);
            epoch.sojourn.observeLaw(tally, value, 1);
        }
    }
}
