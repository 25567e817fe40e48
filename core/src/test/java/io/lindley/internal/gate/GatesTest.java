package io.lindley.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Study;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import io.lindley.study.BusyPeriod;
import io.lindley.study.FirstDeparture;
import io.lindley.study.Maxima;
import io.lindley.study.Rare;
import io.lindley.study.Stationary;
import io.lindley.study.Transient;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A part of a model closes every shortcut that was not granted it. A new field fails here until it has a setting. */
class GatesTest {
    private static final Distribution UNIT = Exponential.withMean(1);
    private static final QueueModel PLAIN = QueueModel.poisson(0.4, UNIT);

    /** The fields whose every value some shortcut takes. The gates' own conditions tell which. */
    private static final Set<String> BASIC =
            Set.of("service classes batch patience facility discipline servers capacity dispatch kind gaps rates stays"
                    .split(" ", -1));

    private static final Map<String, UnaryOperator<QueueModel>> SETTINGS = Map.of(
            "replicas", model -> model.withReplicas(2),
            "schedule", model -> model.withServers(Schedule.parse("schedule(counts=1:0,from=0:9,period=10)")),
            "pauses", model -> model.withPauses(Exponential.withMean(9), UNIT),
            "speeds", model -> model.withSpeeds(1, 0.9),
            "together", model -> model.withServedTogether(2),
            "profile",
                    model -> withArrivals(
                            model, ArrivalProcess.profile(new double[] {0.2, 0.6}, new double[] {0, 5}, 10)),
            "arrivals", model -> withArrivals(model, ArrivalProcess.profile(new double[] {0.4}, new double[] {0}, 10)));

    private static QueueModel withArrivals(QueueModel model, ArrivalProcess arrivals) {
        return QueueModel.of(arrivals, model.service()).with(model.facility());
    }

    static Stream<String> parts() {
        return Stream.of(QueueModel.class, Facility.class, ArrivalProcess.class)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> !java.lang.reflect.Modifier.isStatic(field.getModifiers()))
                .map(java.lang.reflect.Field::getName)
                .filter(name -> !BASIC.contains(name));
    }

    private static List<QueueModel> models(String part) {
        assertThat(SETTINGS).containsKey(part);
        return Stream.of(PLAIN, PLAIN.withCapacity(5), PLAIN.with(Discipline.SJF), PLAIN.with(Discipline.LCFS))
                .map(SETTINGS.get(part))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("parts")
    void closesEveryGate(String part) throws ReflectiveOperationException {
        int tried = 0;
        for (Class<?> gate : List.of(
                BasicParts.class, CentralQueue.class, ClassicalQueue.class, LimitedQueue.class, RankedQueue.class)) {
            for (java.lang.reflect.Method door : gate.getMethods()) {
                if (Arrays.equals(door.getParameterTypes(), new Class<?>[] {QueueModel.class})
                        && !door.getName().equals("splitsAtRandom")) {
                    for (QueueModel model : models(part)) {
                        assertThat(door.invoke(null, model))
                                .as("%s of %s", door, model)
                                .isIn(false, Optional.empty());
                    }
                    tried++;
                }
            }
        }
        assertThat(tried).isGreaterThanOrEqualTo(9);
    }

    @ParameterizedTest
    @MethodSource("parts")
    void sendsEveryQuestionToTheEngineOrRefusesIt(String part) {
        for (QueueModel model : models(part)) {
            assertThat(model).isNotEqualTo(PLAIN);
            for (Study study : List.of(
                    Stationary.of(model).only(Stationary.Quantity.SOJOURN),
                    Transient.of(model).times(10).only(Transient.Quantity.QUEUE),
                    Maxima.ofWait(model).customers(100))) {
                assertThat(study.simulator()).isEqualTo("event engine");
                assertThat(Engine.local().run(study, Budget.replications(64)).estimates())
                        .isNotEmpty()
                        .allMatch(row -> Double.isNaN(row.exact()) && Double.isNaN(row.asymptotic()));
            }
            Study rare = Rare.of(model, Rare.Event.MAX_QUEUE).time(10).levels(3);
            assertThat(rare.simulator()).endsWith("the station");
            assertThat(Engine.local().run(rare, Budget.replications(64)).estimates())
                    .allMatch(row -> Double.isNaN(row.exact()) && Double.isNaN(row.asymptotic()));
            for (Study study : List.of(BusyPeriod.of(model), FirstDeparture.of(model))) {
                assertThatThrownBy(study::validate).hasMessageContaining("takes no replicas, schedule");
            }
        }
    }

    private static final StationModel FIRST = Network.station("a").service(UNIT);
    private static final SourceModel OPEN =
            Network.source("s").arrivals(Exponential.withRate(0.2)).calls("seq(a, b)");
    private static final Network TANDEM =
            Network.of(OPEN).with(FIRST).with(Network.station("b").service(UNIT));

    /** For each field of a source or a station that the gate does not grant, a network that sets it. */
    private static final Map<String, Network> NETWORK_SETTINGS = Map.of(
            "batch", TANDEM.with(OPEN.batch(Batch.parse("det(value=2)"))),
            "users", TANDEM.with(Network.source("s").users(3).calls("seq(a, b)")),
            "think", TANDEM.with(Network.source("s").users(3).think(UNIT).calls("seq(a, b)")),
            "patience", TANDEM.with(FIRST.patience(UNIT)),
            "blocks", TANDEM.with(FIRST.blockWhenFull()),
            "calls", TANDEM.with(FIRST.calls("delay(1)")));

    @Test
    void everyOtherFieldOfANetworkClosesItsGate() {
        assertThat(OrderedNetwork.of(TANDEM)).isPresent();
        Stream.of(SourceModel.class, StationModel.class)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> !java.lang.reflect.Modifier.isStatic(field.getModifiers()))
                .map(java.lang.reflect.Field::getName)
                .filter(name -> !Set.of("name", "arrivals", "facility", "service", "next")
                        .contains(name))
                .forEach(name -> assertThat(NETWORK_SETTINGS).containsKey(name));
        assertThat(NETWORK_SETTINGS.values())
                .allMatch(network -> OrderedNetwork.of(network).isEmpty());
    }

    @ParameterizedTest
    @MethodSource("parts")
    void closesTheGateOfANetwork(String part) {
        for (QueueModel model : models(part)) {
            assertThat(OrderedNetwork.of(
                            TANDEM.with(FIRST.facility(model.facility())).with(OPEN.arrivals(model.arrivalProcess()))))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a",
                "seq(a, b, a)",
                "first(a, b)",
                "choice(0.5:a, 0.5:b)",
                "seq(a, delay(exp(mean=1)), b)",
                "seq(all(a, delay(exp(mean=1))), b)",
                "any(seq(a, b), delay(1))",
                "any(a, b, delay(0))",
                "any(a, b, cancel=true)",
                "seq(a, try(b, timeout=5))",
                "seq(a, b, fail)",
                "seq(a(calls=b))"
            })
    void callsThatBreakTheOrderOrSkipAVisitCloseTheGateOfANetwork(String calls) {
        assertThat(OrderedNetwork.of(TANDEM.with(OPEN.calls(calls)))).isEmpty();
    }

    @Test
    void soDoStationsThatBreakTheOrder() {
        Network shards = TANDEM.with(FIRST.replicas(3));
        assertThat(OrderedNetwork.of(shards.with(OPEN.calls("seq(spread(a), b)"))))
                .isPresent();
        assertThat(List.of(
                        TANDEM.with(FIRST.servers(2)),
                        TANDEM.with(FIRST.capacity(5)),
                        TANDEM.with(FIRST.discipline(Discipline.PS)),
                        TANDEM.with(FIRST.next("a")),
                        TANDEM.with(Network.source("t").arrivals(UNIT).calls("delay(1)")),
                        shards,
                        shards.with(OPEN.calls("seq(spread(a, to=2), b)")),
                        shards.with(OPEN.calls("seq(spread(a, need=2, cancel=true), b)"))))
                .allMatch(network -> OrderedNetwork.of(network).isEmpty());
    }
}
