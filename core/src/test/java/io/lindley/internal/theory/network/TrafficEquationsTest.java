package io.lindley.internal.theory.network;

import static io.lindley.network.Network.source;
import static io.lindley.network.Network.station;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.StationModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrafficEquationsTest {
    private static StationModel serving(String name, double mean) {
        return station(name).service(Exponential.withMean(mean));
    }

    private static TrafficEquations of(String calls, StationModel... stations) {
        return TrafficEquations.of(Network.of(
                List.of(source("in").arrivals(Exponential.withRate(1)).calls(calls)), List.of(stations)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seq(db, choice(0.5:db))                          | 1.5  | 1.5
            seq(choice(0.25:fail), db)                       | 0.75 | 0.75
            first(choice(0.25:fail), db)                     | 0.25 | 0.25
            try(seq(db, choice(0.5:fail)), tries=3)          | 1.75 | 1.75
            try(db, tries=3)                                 | 1    | 1
            try(db, timeout=1, tries=3)                      | 1    | 3
            try(try(db, timeout=1, tries=3), timeout=9, tries=2) | 1 | 6
            try(db, timeout=1, tries=3, budget=0.1, burst=5) | 1    | 1.1
            try(db, timeout=1, tries=3, cancel=true)         | 0    | 0
            try(seq(db, db), timeout=1)                      | 1    | 2
            try(front, timeout=1)                            | 2    | 2
            all(seq(db, db), db)                             | 3    | 3
            any(db, seq(delay(1), db))                       | 1    | 2
            any(db, db, cancel=true)                         | 0    | 0
            seq(small, db)                                   | 0    | 1
            seq(first(small, delay(1)), db)                  | 1    | 1
            front(calls=db)                                  | 2    | 2
            front(calls=fail)                                | 0    | 0
            spread(shard)                                    | 4    | 4
            spread(shard, to=2, need=1)                      | 2    | 2
            """)
    void countsTheVisitsThatAreSureAndThoseOfAStorm(String calls, double least, double storm) {
        TrafficEquations traffic = of(
                calls,
                serving("db", 1),
                serving("front", 1).calls("db").next("db"),
                serving("small", 1).capacity(2),
                serving("shard", 1).replicas(4).next("db"));
        assertThat(traffic.leastLoad(0)).isCloseTo(least, withinPercentage(1e-10));
        assertThat(traffic.stormLoad(0)).isCloseTo(storm, withinPercentage(1e-10));
    }

    @Test
    void aServerIsHeldDuringItsCalls() {
        TrafficEquations traffic = of(
                "web",
                serving("web", 0.5).servers(2).calls("seq(delay(1), all(delay(0.1), db))"),
                serving("db", 0.3).next("choice(0.5:db)"));
        assertThat(traffic.leastLoad(0)).isCloseTo(1.05, withinPercentage(1e-10));
        assertThat(traffic.overloaded()).hasValue(0);
    }

    @Test
    void onlyAQueueThatNothingBoundsIsOverloaded() {
        StationModel full = serving("a", 0.1).next("choice(0.9:a)");
        assertThat(of("a", full).overloaded()).hasValue(0);
        assertThat(of("a", full.speeds(1, 1.01)).overloaded()).isEmpty();
        StationModel slow = serving("a", 2);
        assertThat(of("a", slow.capacity(9)).overloaded()).isEmpty();
        assertThat(of("a", slow.patience(Exponential.withMean(9))).overloaded()).isEmpty();
        assertThat(of("a", slow.patience(Laws.parse("pareto(shape=0.5,scale=1)")))
                        .overloaded())
                .hasValue(0);
        assertThat(of("a", slow.serveTogether(3)).overloaded()).isEmpty();
        assertThat(of("a", slow.servers(QueueModel.UNLIMITED)).overloaded()).isEmpty();
        assertThat(of("a", slow.servers(QueueModel.UNLIMITED).next("choice(0.5:all(a, a))"))
                        .overloaded())
                .hasValue(0);
    }

    @Test
    void aStormNeedsAQueueThatCanOutlastTheTimeout() {
        String retries = "try(a, timeout=5, tries=3)";
        assertThat(of(retries, serving("a", 0.5)).stormProne()).hasValue(0);
        assertThat(of(retries, serving("a", 0.5).capacity(100)).stormProne()).hasValue(0);
        assertThat(of(retries, serving("a", 0.5).capacity(3)).stormProne()).isEmpty();
        assertThat(of(retries, serving("a", 0.3)).stormProne()).isEmpty();
        assertThat(of("try(a, timeout=5)", serving("a", 2).capacity(100)).stormProne())
                .isEmpty();
    }

    /** Each link is a permutation of the stations, and requests enter evenly, so every station has the same load. */
    @ParameterizedTest
    @CsvSource({"10000, 1", "10000, 3", "100, 20"})
    void solvesLargeNetworksWithFeedbackNearOne(int size, int links) {
        Random random = new Random(1);
        List<List<Calls>> targets = new ArrayList<>();
        for (int link = 0; link <= links; link++) {
            targets.add(new ArrayList<>(
                    IntStream.range(0, size).mapToObj(i -> Calls.visit("s" + i)).toList()));
            Collections.shuffle(targets.get(link), random);
        }
        List<StationModel> stations = IntStream.range(0, size)
                .mapToObj(i -> serving("s" + i, 0.5e-5)
                        .next(new Calls.Choice(
                                Collections.nCopies(links, (1 - 1e-5) / links),
                                targets.stream().skip(1).map(to -> to.get(i)).toList())))
                .toList();
        TrafficEquations traffic = TrafficEquations.of(Network.of(
                List.of(source("in")
                        .arrivals(Exponential.withRate(size))
                        .calls(new Calls.Choice(Collections.nCopies(size, 1.0 / size), targets.get(0)))),
                stations));
        for (int i = 0; i < size; i++) {
            assertThat(traffic.leastLoad(i)).isCloseTo(0.5, withinPercentage(1e-6));
        }
    }
}
