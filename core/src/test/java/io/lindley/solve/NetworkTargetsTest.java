package io.lindley.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Exponential;
import io.lindley.network.Network;
import io.lindley.study.NetworkStationary;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is said of a network's targets without a search. */
class NetworkTargetsTest {
    private static Network network(String calls) {
        Exponential unit = Exponential.withMean(1);
        return Network.of(
                List.of(Network.source("in").arrivals(Exponential.withRate(0.1)).calls(calls)),
                List.of(
                        Network.station("a").service(unit),
                        Network.station("again").service(unit).next("choice(0.5:again)"),
                        Network.station("door").service(unit).capacity(5),
                        Network.station("fast").service(unit).speeds(1, 2),
                        Network.station("shard").service(unit).replicas(3)));
    }

    private static Problem problem(String calls) {
        return new NetworkProblem("a.servers", network(calls), NetworkStationary::of);
    }

    /** The chances of a time above 4. Where failures may pick out the slow requests, only fixed times count. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a                              | 0.01831564
            seq(a,a)                       | 0.09157820
            a(calls=delay(1))              | 0.04978707
            again                          | 0.13533529
            fast                           | 0.00033546263
            choice(0.25:a)                 | 0.00457891
            all(a,again)                   | 0.15117218
            any(a,again)                   | 0.00247876
            spread(shard,need=2)           | 0.00099410
            seq(door,a)                    | 0.09157820
            seq(a,door)                    | 0
            try(a,timeout=3)               | 0
            try(seq(a,delay(5)),timeout=9) | 1
            """)
    void theFloorIsJustBelowTheTailWithNoWait(String calls, double tail) {
        Network network = network(calls);
        assertThat(SojournFloor.tail(network, network.sources().get(0), 4)).isBetween(0.99 * tail, tail);
    }

    /** Two unit exponentials have a mean of 2, a p99 of 6.638, and a chance of 0.0916 to pass 4. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sojourn_quantile{p=0.99}<= | 6.6  | 6.64
            sojourn_tail{x=4}<=        | 0.09 | 0.092
            sojourn_moment{k=1}<=      | 1.95 | 2
            """)
    void aTargetBelowTheServicesIsNeverMet(String row, String below, String above) {
        Problem problem = problem("seq(a,a)");
        assertThat(problem.whyNeverMet(Target.parse(row + below)).orElseThrow()).contains("service time alone");
        assertThat(problem.whyNeverMet(Target.parse(row + above))).isEmpty();
    }

    @Test
    void failuresAreMentionedOnlyIfNoTargetBoundsThem() {
        Target sojourn = Target.parse("sojourn_quantile{p=0.99}<=10");
        Target failures = Target.parse("failure_probability<=0.01");
        Problem problem = problem("seq(door,a)");
        assertThat(problem.leavesOut(sojourn, List.of(sojourn))).isPresent();
        assertThat(problem.leavesOut(sojourn, List.of(sojourn, failures))).isEmpty();
    }

    @Test
    void oneStationAsksOnlyForTheBoundThatIsLacking() {
        Target sojourn = Target.parse("sojourn_moment{k=1}<=10");
        Target losses = Target.parse("loss_probability<=0.01");
        Target givingUp = Target.parse("abandon_probability<=0.01");
        Exits exits = new Exits(true, true);
        assertThat(exits.leavesOut(sojourn, sojourn.row(), List.of(sojourn, givingUp))
                        .orElseThrow())
                .contains("add a target on loss_probability");
        assertThat(exits.leavesOut(sojourn, sojourn.row(), List.of(sojourn, losses, givingUp)))
                .isEmpty();
    }

    /** The rounded product of 3 and 0.3 is below 0.9. */
    @Test
    void aFixedTimeAtASpeedIsNotAboveItself() {
        Network network = network("a")
                .with(Network.station("a").service(Deterministic.of(0.9)).speeds(3));
        assertThat(SojournFloor.tail(network, network.sources().get(0), 0.3)).isZero();
    }
}
