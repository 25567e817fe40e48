package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Exponential;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Study;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeastSojournTest {
    private static Network network(String calls) {
        return Network.of(
                List.of(Network.source("in")
                        .arrivals(Exponential.withRate(0.05))
                        .calls(Calls.parse(calls))),
                List.of(
                        Network.station("a").service(Deterministic.of(0.1)),
                        Network.station("b").service(Deterministic.of(1)).next(Calls.parse("choice(0.5:b,0.5:a)"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b                                             | 1.1
            seq(a,delay(2))                               | 2.1
            all(a,b)                                      | 1.1
            any(a,b,delay(3),need=2)                      | 1.1
            first(fail,try(b,timeout=5))                  | 1.1
            choice(0.9:b)                                 | 0
            b(service=det(value=2),calls=a)               | 2.2
            seq(a,delay(exp(mean=1)))                     | 0
            choice(0.5:b,0.5:delay(uniform(min=1,max=2))) | 0
            choice(0.5:a,0.5:delay(uniform(min=1,max=2))) | 0.1
            """)
    void theQuickestRouteCountsIfItsTimeIsFixed(String calls, double least) {
        Network network = network(calls);
        assertThat(LeastSojourn.atomOf(network, network.sources()).min()).isEqualTo(least);
    }

    @Test
    void theMedianOfAnIdleNetworkIsItsFixedTime() {
        Network network = network("seq(a,delay(2))");
        List<Study> studies = List.of(
                NetworkStationary.of(network).quantiles(0.5),
                NetworkTransient.of(network)
                        .only(Transient.Quantity.SOJOURN)
                        .times(5)
                        .quantiles(0.5),
                TransientWindows.of(network).edges(0, 100).quantiles(0.5));
        for (Study study : studies) {
            assertThat(Engine.local().run(study, Budget.replications(1000)).estimates())
                    .filteredOn(each -> each.row().quantity().equals("sojourn_quantile"))
                    .singleElement()
                    .satisfies(each -> assertThat(List.of(
                                    each.interval().low(),
                                    each.value(),
                                    each.interval().high()))
                            .containsOnly(2.1));
        }
    }
}
