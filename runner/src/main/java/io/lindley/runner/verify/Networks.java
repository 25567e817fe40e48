package io.lindley.runner.verify;

import static io.lindley.network.Network.source;
import static io.lindley.network.Network.station;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Row;
import io.lindley.model.Discipline;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.List;

/** Results for networks with a product form. */
final class Networks {
    private static final String QUEUE = "queue_moment";
    private static final String PMF = "queue_pmf";
    private static final String SOJOURN = "sojourn_moment";
    private static final double REPLICATIONS = 3e4;

    static final List<Claim> CLAIMS = List.of(
            new Claim(
                    "networks/jackson",
                    "Jackson 1957",
                    "With exponential services and feedback, each queue has the law that it would have alone.",
                    Networks::jackson),
            new Claim(
                    "networks/symmetric",
                    "Baskett, Chandy, Muntz and Palacios 1975; Kelly 1979",
                    "In a network each symmetric queue is geometric, whatever the laws of service.",
                    Networks::symmetric),
            new Claim(
                    "networks/closed",
                    "Gordon and Newell 1967; Buzen 1973",
                    "A fixed number of users are spread over the stations by the same product, normalised.",
                    Networks::closed),
            new Claim(
                    "networks/tandem",
                    "Reich 1957; Burke 1969",
                    "A request's stays along a line of exponential stations are independent.",
                    Networks::tandem));

    private Networks() {}

    private static SourceModel open(String calls) {
        return source("requests").arrivals(Exponential.withRate(1)).calls(calls);
    }

    private static StationModel serving(String name, String discipline, String law) {
        return station(name).discipline(Discipline.parse(discipline)).service(Laws.parse(law));
    }

    private static void jackson(Laboratory lab) {
        Network network = Network.of(open("a"))
                .with(serving("a", "fcfs", "exp(mean=0.4)").next("choice(0.6:b)"))
                .with(serving("b", "fcfs", "exp(mean=1.2)").servers(2).next("choice(0.5:a)"));
        lab.run(network, REPLICATIONS).agrees(QUEUE, PMF, SOJOURN);
    }

    private static void symmetric(Laboratory lab) {
        Network network = Network.of(open("a"))
                .with(serving("a", "ps", "lognormal(sigma=0.8,mean=0.4)").next("b"))
                .with(serving("b", "lifo", "det(value=0.3)").next("c"))
                .with(serving("c", "symmetric(geometric=0.5)", "uniform(min=0,max=0.8)")
                        .next("choice(0.2:a)"));
        lab.run(network, REPLICATIONS)
                .agrees(QUEUE, PMF, SOJOURN)
                // Each request makes 1.25 visits to a, so its load is 1/2.
                .agrees(Row.of(PMF).at("station", "a").at("n", 1), 0.25);
    }

    private static void closed(Laboratory lab) {
        Network network = Network.of(source("users")
                        .users(6)
                        .think(Laws.parse("uniform(min=0,max=8)"))
                        .calls("seq(a, b)"))
                .with(serving("a", "ps", "hyperexp(mean=0.6,scv=3)"))
                .with(serving("b", "fcfs", "exp(mean=1.2)").servers(2));
        lab.run(network, REPLICATIONS).agrees(QUEUE, PMF, SOJOURN, "throughput");
    }

    private static void tandem(Laboratory lab) {
        Network network = Network.of(open("seq(a, b, c)"))
                .with(serving("a", "fcfs", "exp(mean=1.2)").servers(2))
                .with(serving("b", "fcfs", "exp(mean=0.5)"))
                .with(serving("c", "fcfs", "exp(mean=0.5)"));
        lab.run(network, REPLICATIONS, 2, 8).agrees(SOJOURN, "sojourn_tail");
    }
}
