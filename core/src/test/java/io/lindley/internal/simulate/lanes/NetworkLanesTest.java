package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;
import static io.lindley.base.vector.Stage.ROWS;
import static io.lindley.network.Network.source;
import static io.lindley.network.Network.station;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.base.vector.Kernels;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.distribution.Variates;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.KernelChoice;
import io.lindley.engine.Report;
import io.lindley.internal.gate.OrderedNetwork;
import io.lindley.internal.simulate.event.Draws;
import io.lindley.internal.simulate.event.NetworkPath;
import io.lindley.internal.simulate.measure.NetworkTotals;
import io.lindley.network.Network;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import io.lindley.study.NetworkStationary;
import io.lindley.study.Stationary.Quantity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkLanesTest {
    private static final Distribution GAPS = Exponential.withRate(1);
    private static final double[] LEVELS = {2, 6};
    private static final int REQUESTS = 5 * ROWS + 3;

    /** Each station has a law of its own, so that the engine's draws can be told apart. */
    private static Network network(String calls, int serversAtD) {
        return Network.of(source("s").arrivals(GAPS).calls(calls))
                .with(station("a").service(Laws.parse("exp(mean=0.8)")))
                .with(station("b").service(Laws.parse("lognormal(sigma=1,mean=0.7)")))
                .with(station("c").service(Laws.parse("uniform(min=0.1,max=1.5)")))
                .with(station("d")
                        .servers(serversAtD)
                        .service(Laws.parse("pareto(shape=2.5,mean=0.9)").scaled(serversAtD)));
    }

    static Stream<Network> networks() {
        Network tandem = network("seq(a, b, c, d)", 1);
        Network shards = network("seq(a, b, spread(c), d)", 1);
        Network quorum = network("seq(a, b, spread(c, need=3), d)", 1);
        return Stream.of(
                tandem,
                network("seq(a, delay(0.3), b, c, d)", 3),
                network("seq(a, b, c, d, delay(exp(mean=2)))", 1),
                network("seq(a, all(seq(b, delay(1)), c), d)", 2),
                network("all(a, all(b, c), d)", 2),
                network("seq(any(a, b, c), d)", 1),
                network("seq(any(a, b, c, need=2), d)", 1),
                network("any(a, b, c, d, delay(uniform(min=1,max=9)), need=4)", 1),
                network("seq(any(a, c), d)", 1).with(tandem.stations().get(0).next("b")),
                shards.with(shards.stations().get(2).replicas(5)),
                quorum.with(quorum.stations().get(2).replicas(4)));
    }

    private static RandomStream stream(Kernels kernels) {
        return RandomStream.of(Generator.SPLITMIX, 11, kernels);
    }

    private static NetworkTotals totals(Network network) {
        return new NetworkTotals(network, 3, -1, LEVELS, false);
    }

    /** What both simulators must agree on, for paths that start empty and are followed until every visit has left. */
    private static double[] sums(NetworkTotals totals) {
        DoubleStream stays =
                Stream.of(totals.stations).flatMapToDouble(each -> Arrays.stream(each.visits[0].stayPowers));
        DoubleStream present = Stream.of(totals.stations).mapToDouble(each -> each.visits[0].queuePowers[1]);
        return Stream.of(
                        Arrays.stream(totals.requests[0].sojourns.powers),
                        Arrays.stream(totals.requests[0].sojourns.above),
                        stays,
                        present)
                .flatMapToDouble(values -> values)
                .toArray();
    }

    private static List<double[]> onLanes(Network network, Kernels kernels) {
        NetworkTotals totals = totals(network);
        List<double[]> lanes = new ArrayList<>();
        new NetworkLanes(OrderedNetwork.of(network).orElseThrow(), totals, LEVELS, 0, false, stream(kernels))
                .run(REQUESTS * LANES / 16, Double.POSITIVE_INFINITY, () -> lanes.add(sums(totals)));
        return lanes;
    }

    private static Stream<Distribution> lawsInOrder(OrderedNetwork.Part part) {
        if (part instanceof OrderedNetwork.Queue queue) {
            return Stream.of(queue.service());
        }
        if (part instanceof OrderedNetwork.Delay delay) {
            return Stream.of(delay.law());
        }
        List<OrderedNetwork.Part> parts = part instanceof OrderedNetwork.Series series
                ? series.parts()
                : ((OrderedNetwork.Parallel) part).parts();
        return parts.stream().flatMap(NetworkLanesTest::lawsInOrder);
    }

    /** For each lane and law, the draws that the lanes used, request by request. */
    private static List<Map<Distribution, Deque<Double>>> draws(OrderedNetwork network) {
        List<Distribution> laws =
                Stream.concat(Stream.of(GAPS), lawsInOrder(network.request())).toList();
        RandomStream stream = stream(Kernels.SCALAR);
        List<Map<Distribution, Deque<Double>>> lanes = Stream.<Map<Distribution, Deque<Double>>>generate(HashMap::new)
                .limit(LANES)
                .toList();
        for (int done = 0; done < REQUESTS; done += ROWS) {
            List<double[]> blocks = new ArrayList<>();
            for (Distribution law : laws) {
                Variates variates = Variates.forQueue(law, network.load(), stream);
                variates.refill();
                blocks.add(variates.block());
            }
            for (int i = 0; i < Math.min(ROWS, REQUESTS - done) * LANES; i++) {
                for (int use = 0; use < laws.size(); use++) {
                    lanes.get(i % LANES)
                            .computeIfAbsent(laws.get(use), law -> new ArrayDeque<>())
                            .add(blocks.get(use)[i]);
                }
            }
        }
        return lanes;
    }

    private static double[] onEngine(Network network, Map<Distribution, Deque<Double>> draws) {
        NetworkPath path = NetworkPath.of(network, new Draws(() -> 0, law -> () -> {
            Deque<Double> own = draws.get(law);
            return own == null ? law.mean() : own.isEmpty() ? 1e9 : own.remove();
        }));
        NetworkTotals totals = totals(network);
        path.restart();
        totals.open(path);
        for (int slice = 0; slice < 1000; slice++) {
            path.elapse(2);
            totals.keepUp();
        }
        totals.close(path, 2000);
        assertThat(path.present()).isZero();
        return sums(totals);
    }

    @ParameterizedTest
    @MethodSource("networks")
    void everyLaneIsTheEnginesPath(Network network) {
        List<double[]> lanes = onLanes(network, Kernels.SCALAR);
        List<Map<Distribution, Deque<Double>>> draws =
                draws(OrderedNetwork.of(network).orElseThrow());
        for (int lane = 0; lane < LANES; lane++) {
            double[] expected = onEngine(network, draws.get(lane));
            assertThat(expected[0]).isEqualTo(REQUESTS);
            for (int i = 0; i < expected.length; i++) {
                assertThat(lanes.get(lane)[i])
                        .as("lane %s, sum %s", lane, i)
                        .isCloseTo(expected[i], within(1e-9 * expected[i]));
            }
        }
        assertThat(onLanes(network, Kernels.VECTOR)).containsExactlyElementsOf(lanes);
    }

    /** Jackson's theorem gives every row but the quantile. The bound is about four standard errors. */
    @Test
    void aTandemHasItsExactRowsInTheSameBitsOnBothKernels() {
        Network tandem = Network.of(source("s").arrivals(GAPS).calls("seq(a, b, c)"))
                .with(station("a").service(Exponential.withMean(0.8)))
                .with(station("b").service(Exponential.withMean(0.5)))
                .with(station("c").servers(3).service(Exponential.withMean(2.1)));
        NetworkStationary study = NetworkStationary.of(tandem).maxN(3).quantiles(0.99);
        assertThat(study.simulator()).endsWith("on lanes");
        Report report = Engine.local().kernels(KernelChoice.SCALAR).run(study, Budget.replications(100_000));
        List<Estimate> known = report.estimates().stream()
                .filter(row -> !Double.isNaN(row.exact()))
                .toList();
        assertThat(known)
                .hasSizeGreaterThan(25)
                .allSatisfy(row -> assertThat(row.value())
                        .as("%s", row.row())
                        .isCloseTo(
                                row.exact(),
                                within(row.interval().high() - row.interval().low())));
        assertThat(Engine.local()
                        .kernels(KernelChoice.VECTOR)
                        .run(study, Budget.replications(100_000))
                        .estimates())
                .isEqualTo(report.estimates());
    }

    @Test
    void whatLanesDoNotMeasureGoesToTheEngine() {
        Network fanOut = Network.of(source("s").arrivals(GAPS).calls("spread(a)"))
                .with(station("a").replicas(4).service(Exponential.withMean(0.5)));
        NetworkStationary study = NetworkStationary.of(fanOut);
        assertThat(List.of(
                        study.moments(1).quantiles(0.99),
                        study.only(Quantity.SOJOURN).levels(3)))
                .allMatch(each -> each.simulator().endsWith("on lanes"));
        assertThat(List.of(study, study.moments(1).maxN(2), study.moments(1).levels(3)))
                .allMatch(each -> each.simulator().equals("event engine"));
    }
}
