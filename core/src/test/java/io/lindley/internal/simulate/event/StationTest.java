package io.lindley.internal.simulate.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StationTest {
    record Rule(Discipline discipline, int servers, IntToDoubleFunction weight) {
        static Rule of(String discipline, int servers) {
            return new Rule(Discipline.parse(discipline), servers, position -> 1);
        }

        static Rule weights(double... weights) {
            return new Rule(Discipline.symmetricWeights(weights), 1, i -> weights[Math.min(i, weights.length - 1)]);
        }

        static Rule geometric(double ratio) {
            return new Rule(Discipline.symmetricGeometric(ratio), 1, position -> Math.pow(ratio, position));
        }

        Station station() {
            return Station.alone(Facility.of(discipline, servers), uniforms());
        }

        @Override
        public String toString() {
            return discipline + " with " + servers;
        }
    }

    static Stream<Rule> rules() {
        return Stream.concat(
                oneServer(),
                Stream.of(
                        Rule.of("fcfs", 3),
                        Rule.of("lcfs", 2),
                        Rule.of("lifo", 2),
                        Rule.of("lifo", 25),
                        Rule.of("ps", 3),
                        Rule.of("srpt", 3)));
    }

    static Stream<Rule> oneServer() {
        return Stream.of(
                Rule.of("fcfs", 1),
                Rule.of("lcfs", 1),
                Rule.of("lifo", 1),
                Rule.of("ps", 1),
                Rule.of("srpt", 1),
                Rule.of("sjf", 1),
                Rule.of("ps(limit=3)", 1),
                Rule.geometric(0),
                Rule.geometric(0.1),
                Rule.geometric(0.5),
                Rule.geometric(1),
                Rule.weights(1, 1, 0),
                Rule.weights(3, 1),
                Rule.weights(1, 0, 2, 0.5),
                Rule.weights(2));
    }

    private static DoubleSupplier uniforms() {
        return new SplittableRandom(5)::nextDouble;
    }

    @ParameterizedTest
    @MethodSource("rules")
    void followsTheSamePathAsItsTwin(Rule rule) {
        var twin = new ObviousStation(Facility.of(rule.discipline, rule.servers), uniforms(), rule.weight);
        assertSamePath(rule.station(), twin, rule.servers);
    }

    @Test
    void aGeometricRatioAboveOneFavoursTheEndOfTheLine() {
        DoubleSupplier uniforms = uniforms();
        Rule rule = Rule.geometric(1.5);
        assertSamePath(
                rule.station(),
                new ObviousStation(Facility.of(rule.discipline, 1), () -> 1 - uniforms.getAsDouble(), rule.weight),
                1);
    }

    /** Spells of overload and of light load alternate, with zero gaps and zero sizes among them. */
    private static void assertSamePath(Station station, ObviousStation twin, int servers) {
        var log = new Log(station);
        var random = new SplittableRandom(11);
        int deepest = 0;
        for (int i = 0; i < 1500; i++) {
            double meanGap = (i / 150 % 2 == 0 ? 0.3 : 3) / servers;
            double gap = random.nextInt(10) == 0 ? 0 : meanGap * random.nextExponential();
            double size = random.nextInt(30) == 0 ? 0 : random.nextExponential() * random.nextExponential();
            station.elapse(gap);
            twin.elapse(gap);
            station.admit(size);
            twin.admit(size);
            assertThat(station.present()).isEqualTo(twin.jobs.size());
            assertThat(station.workload()).isCloseTo(twin.workload(), within(1e-9));
            assertThat(station.untilEvent()).isCloseTo(twin.untilEvent(), within(1e-8));
            deepest = Math.max(deepest, station.present());
        }
        station.drain();
        twin.elapse(1e6);
        assertThat(deepest).isGreaterThan(32);
        assertThat(log.sojourns).hasSize(1500);
        assertThat(log.waits).hasSameSizeAs(twin.waits);
        twin.waits.forEach((who, wait) -> assertThat(log.waits.get(who)).isCloseTo(wait, within(1e-8)));
        twin.sojourns.forEach((who, stay) -> assertThat(log.sojourns.get(who)).isCloseTo(stay, within(1e-8)));
    }

    /** The departure times of jobs given as arrival, size, arrival, size, ... */
    private static double[] departures(Rule rule, double... jobs) {
        Station station = rule.station();
        var log = new Log(station);
        for (int i = 0; i < jobs.length; i += 2) {
            station.elapse(i == 0 ? 0 : jobs[i] - jobs[i - 2]);
            station.admit(jobs[i + 1]);
        }
        station.drain();
        return IntStream.range(0, jobs.length / 2)
                .mapToDouble(i -> jobs[2 * i] + log.sojourns.get((long) i))
                .toArray();
    }

    @Test
    void sharingLosesNoWorkToRounding() {
        double[] jobs = IntStream.range(0, 2000).mapToDouble(i -> i % 2).toArray();
        assertThat(departures(Rule.of("ps", 1), jobs)).hasSize(1000).containsOnly(1000);
        assertThat(departures(Rule.of("ps", 1), 0, 3, 1, 1)).containsExactly(4, 3);
    }

    @Test
    void underLifoEveryNewcomerPreempts() {
        assertThat(departures(Rule.of("lifo", 1), 0, 10, 1, 10)).containsExactly(20, 11);
        assertThat(departures(Rule.of("lifo", 1), 0, 5, 2, 20, 3, 1)).containsExactly(26, 23, 4);
    }

    @ParameterizedTest
    @MethodSource("oneServer")
    void theLastDepartureDoesNotDependOnTheDiscipline(Rule rule) {
        double[] departures = departures(rule, 0, 5, 2, 20, 3, 1);
        assertThat(Math.max(departures[0], Math.max(departures[1], departures[2])))
                .isCloseTo(26, within(1e-13));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void departuresComeBeforeArrivalsAtEqualTimes(Rule rule) {
        for (double time : new double[] {1, 0.1}) {
            assertNobodyEverWaits(rule, time, 1000);
        }
    }

    @Test
    void tenMillionJobsOfOneTenthDoNotDrift() {
        assertNobodyEverWaits(Rule.of("fcfs", 1), 0.1, 10_000_000);
    }

    private static void assertNobodyEverWaits(Rule rule, double time, int jobs) {
        Station station = rule.station();
        double[] worst = new double[2];
        var served = new ExitLog();
        station.logExits(served, null);
        int most = 0;
        for (int i = 0; i < jobs; i++) {
            station.elapse(time);
            if (i > 0) {
                worst[0] = Math.max(worst[0], Math.abs(served.waits[0]));
                worst[1] = Math.max(worst[1], Math.abs(served.stays[0] / time - 1));
            }
            served.clear();
            station.admit(time);
            most = Math.max(most, station.present());
        }
        assertThat(most).isOne();
        assertThat(worst[0]).isZero();
        assertThat(worst[1]).isLessThan(1e-15);
    }

    @ParameterizedTest
    @MethodSource("oneServer")
    void decimalsThatTieOnPaperTie(Rule rule) {
        Station station = rule.station();
        for (int i = 0; i < 3; i++) {
            station.admit(0.1);
        }
        station.elapse(0.3);
        assertThat(station.present()).isZero();
    }

    @ParameterizedTest
    @MethodSource("rules")
    void jobsWithoutWorkAreNeverPresent(Rule rule) {
        Station station = rule.station();
        var log = new Log(station);
        for (int i = 0; i < 100; i++) {
            station.admit(0);
            assertThat(station.present()).isZero();
        }
        assertThat(log.sojourns.values()).hasSize(100).containsOnly(0.0);
    }

    @Test
    void aSmallJobKeepsItsStayBesideAHugeOne() {
        Map.of(
                        Rule.of("ps", 1),
                        2,
                        Rule.of("lifo", 1),
                        1,
                        Rule.of("fcfs", 2),
                        1,
                        Rule.of("lifo", 2),
                        1,
                        Rule.weights(1),
                        2)
                .forEach((rule, slowdown) -> {
                    Station station = rule.station();
                    var log = new Log(station);
                    station.admit(0x1p900);
                    station.elapse(0x1p899);
                    station.admit(1e-3);
                    station.elapse(0.9e-3 * slowdown);
                    assertThat(station.present()).isEqualTo(2);
                    station.elapse(1);
                    assertThat(log.sojourns).containsOnlyKeys(1L);
                    assertThat(log.sojourns.get(1L)).isCloseTo(1e-3 * slowdown, within(1e-17));
                });
    }

    @Test
    void theWorkloadRecoversItsPrecisionWhenAHugeJobLeaves() {
        Station station = Rule.of("fcfs", 1).station();
        station.admit(0x1p900);
        station.admit(0.25);
        station.admit(0.5);
        assertThat(station.workload()).isEqualTo(0x1p900);
        station.elapse(station.untilEvent());
        assertThat(station.present()).isEqualTo(2);
        assertThat(station.workload()).isEqualTo(0.75);
    }

    @ParameterizedTest
    @MethodSource("rules")
    void sizesAndGapsOfEveryMagnitudeGiveFiniteStays(Rule rule) {
        Station station = rule.station();
        var log = new Log(station);
        var random = new SplittableRandom(3);
        double[] sizes = random.ints(3000, -900, 901)
                .mapToDouble(power -> Math.scalb(0.7, power))
                .toArray();
        for (double size : sizes) {
            station.elapse(Math.scalb(0.9, random.nextInt(-900, 901)));
            station.admit(size);
            assertThat(station.workload()).isFinite().isPositive();
        }
        assertThat(station.drain()).isFinite();
        for (int i = 0; i < sizes.length; i++) {
            assertThat(log.sojourns.get((long) i)).isFinite().isGreaterThanOrEqualTo(sizes[i]);
        }
    }

    /** At O(n) an event this would take minutes for each rule. */
    @ParameterizedTest
    @MethodSource("oneServer")
    void aDeepQueueConservesWork(Rule rule) {
        Station station = rule.station();
        var random = new SplittableRandom(7);
        double work = 0;
        for (int i = 0; i < 100_000; i++) {
            double size = 0.5 + random.nextDouble();
            station.admit(size);
            station.elapse(0.25);
            work += size - 0.25;
        }
        // Serving the small jobs first leaves the same work in fewer jobs.
        assertThat(station.present()).isGreaterThan(rule.discipline.readsSizes() ? 60_000 : 70_000);
        assertThat(station.workload()).isCloseTo(work, within(1e-6));
        assertThat(station.drain()).isCloseTo(work, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void aClearedStationRepeatsItsPathBitForBit(Rule rule) {
        SplittableRandom[] random = new SplittableRandom[1];
        Station station = Station.alone(Facility.of(rule.discipline, rule.servers), () -> random[0].nextDouble());
        double[][] paths = new double[2][300];
        for (double[] path : paths) {
            random[0] = new SplittableRandom(9);
            station.clear();
            for (int i = 0; i < path.length; i++) {
                station.admit(2 * rule.servers * random[0].nextDouble());
                station.elapse(random[0].nextDouble());
                path[i] = station.untilEvent() + station.workload();
            }
            assertThat(station.arrived()).isEqualTo(300);
        }
        assertThat(paths[1]).containsExactly(paths[0]);
    }
}
