package io.lindley.bench;

import static io.lindley.network.Network.source;
import static io.lindley.network.Network.station;

import io.lindley.distribution.Exponential;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.StationModel;
import io.lindley.study.NetworkStationary;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The networks that are benchmarked. Requests come at rate 1, and the busiest station has a load of about 0.8. */
final class Networks {
    private Networks() {}

    /** Exponential stations in series. After the last, a request starts again with this probability. */
    static Network ring(int stations, double again) {
        List<StationModel> all = IntStream.range(0, stations)
                .mapToObj(i -> station("s" + i)
                        .service(Exponential.withMean(0.8 * (1 - again)))
                        .next(i + 1 < stations ? Calls.visit("s" + (i + 1)) : Calls.choice(again, Calls.visit("s0"))))
                .toList();
        return Network.of(
                List.of(source("requests").arrivals(Exponential.withRate(1)).calls("s0")), all);
    }

    /** Exponential stations in series. */
    static Network tandem(int stations) {
        List<StationModel> all = IntStream.range(0, stations)
                .mapToObj(i -> station("s" + i).service(Exponential.withMean(0.8)))
                .toList();
        Calls inTurn =
                Calls.seq(all.stream().map(each -> Calls.visit(each.name())).toArray(Calls[]::new));
        return Network.of(
                List.of(source("requests").arrivals(Exponential.withRate(1)).calls(inTurn)), all);
    }

    /** Exponential replicas, all of which a request waits for. */
    static Network fanOut(int replicas) {
        return Network.of(source("requests").arrivals(Exponential.withRate(1)).calls("spread(shard)"))
                .with(station("shard").replicas(replicas).service(Exponential.withMean(0.8)));
    }

    /** Stations side by side, of which a request visits two at random. */
    static Network mesh(int stations) {
        Calls anyOne = new Calls.Choice(
                Collections.nCopies(stations, 1.0 / stations),
                IntStream.range(0, stations)
                        .<Calls>mapToObj(i -> Calls.visit("s" + i))
                        .toList());
        List<StationModel> all = IntStream.range(0, stations)
                .mapToObj(i -> station("s" + i).service(Exponential.withMean(0.4 * stations)))
                .toList();
        return Network.of(
                List.of(source("requests").arrivals(Exponential.withRate(1)).calls(Calls.seq(anyOne, anyOne))), all);
    }

    /** A pool of threads that each call a database, behind a timeout with one retry. */
    static Network pool() {
        return Network.of(source("requests")
                        .arrivals(Exponential.withRate(1))
                        .calls("try(web, timeout=20, tries=2, backoff=exp(mean=1), cancel=true)"))
                .with(station("web").servers(8).service(Exponential.withMean(1)).calls("db"))
                .with(station("db").servers(2).service(Exponential.withMean(1.6)));
    }

    /** The p99 and the means of every row. */
    static NetworkStationary question(Network network) {
        return NetworkStationary.of(network).moments(1).quantiles(0.99);
    }
}
