package io.lindley.study;

import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Row;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.simulate.drive.NetworkWindowPaths;
import io.lindley.internal.simulate.drive.PathCost;
import io.lindley.internal.simulate.measure.NetworkTotals;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import io.lindley.study.Stationary.Quantity;
import java.util.function.ToDoubleFunction;

/** {@link TransientWindows} of a network. */
final class NetworkWindows implements TransientWindows.Subject {
    private final TransientWindows study;
    private final Network network;
    private final NetworkRequest request;

    NetworkWindows(TransientWindows study, Network network) {
        this.study = study;
        this.network = network;
        request = new NetworkRequest(
                network,
                study.chosen.isEmpty() ? NetworkRequest.ALL : study.chosen,
                study.moments,
                study.maxN,
                study.levels,
                study.quantiles);
    }

    @Override
    public void validate() {
        network.validate();
        if (!study.start.equals(Start.EMPTY)) {
            throw new BadArgument(
                    study.start.work() > 0 ? "initial-work" : "initial-customers", "a network starts empty");
        }
        request.requireMeaning();
        Arguments.requireFewRows("windows", study.windows().size() * request.rowCount());
        study.requireRoomForHistograms(NetworkRequirements.kinds(network));
        Arguments.requireAffordable("windows", study.cost(), 0);
    }

    /** The events of a path, with the reading of every station at each edge. */
    @Override
    public double cost() {
        return PathCost.untilTime(network, Arguments.last(study.edges))
                + study.edges.length * PathCost.overhead(network);
    }

    @Override
    public Speed speed() {
        return Speeds.ofNetwork(network);
    }

    private NetworkTotals[] declare(Rows<ToDoubleFunction<Row>> rows) {
        NetworkTails tails = new NetworkTails(network);
        return study.windows().stream()
                .map(window -> new NetworkRows(request, tails, rows, window).totals)
                .toArray(NetworkTotals[]::new);
    }

    @Override
    public Rows<?> rows() {
        Rows<ToDoubleFunction<Row>> rows = new Rows<>(false);
        declare(rows);
        return rows;
    }

    @Override
    public Study.Worker worker(RandomStream stream) {
        Rows<ToDoubleFunction<Row>> rows = new Rows<>(false);
        boolean follows = request.asks(Quantity.SOJOURN) || request.asks(Quantity.FLOW);
        return rows.worker(new NetworkWindowPaths(network, study.edges, declare(rows), follows, stream));
    }

    @Override
    public Sampling sampling(Tally tally, double confidence) {
        return Sampling.of("paths");
    }
}
