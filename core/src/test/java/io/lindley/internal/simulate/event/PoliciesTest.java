package io.lindley.internal.simulate.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.Facility;
import io.lindley.model.Policy;
import io.lindley.model.QueueModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** What must hold for every combination of discipline, servers, capacity, patience and dispatch. */
class PoliciesTest {
    private static final int CUSTOMERS = 160;

    /** On a grid, times and sizes are quarters, so that events tie and sizes are equal or 0. */
    record Case(Facility facility, boolean impatient, boolean onGrid, long seed) {
        Station station() {
            return new Station(facility, new SplittableRandom(seed)::nextDouble);
        }
    }

    record Arrival(double gap, double size, int classIndex, double patience) {}

    @Provide
    Arbitrary<Case> cases() {
        List<Discipline> disciplines = new ArrayList<>(
                Stream.of("fcfs lcfs lifo ps random sjf srpt las las priority priority-pr ps(limit=5)".split(" ", -1))
                        .map(Discipline::parse)
                        .toList());
        disciplines.add(Discipline.preemptive("least remaining", Policy.Customer::remaining));
        disciplines.add(Discipline.nonPreemptive("earliest due", job -> job.arrivalTime() + 3 * job.classIndex()));
        return Combinators.combine(
                        Arbitraries.of(disciplines),
                        Arbitraries.of(1, 1, 2, 3, 5),
                        Arbitraries.of(QueueModel.UNLIMITED, QueueModel.UNLIMITED, 2, 9),
                        Arbitraries.of("none none none none random round-robin shortest shortest(d=2) least-work"
                                .split(" ", -1)),
                        Arbitraries.of(true, false),
                        Arbitraries.of(true, false),
                        Arbitraries.longs())
                .as((discipline, servers, capacity, dispatch, impatient, onGrid, seed) -> new Case(
                        new Facility(discipline, servers, capacity, Dispatch.parse(dispatch), 3),
                        impatient,
                        onGrid,
                        seed))
                .filter(each -> each.facility.dispatch().choices() <= each.facility.servers());
    }

    /** Spells of overload and of light load alternate, with gaps, sizes and patiences of 0 among them. */
    private static List<Arrival> arrivals(Case given) {
        var random = new SplittableRandom(given.seed + 1);
        DoubleUnaryOperator draw = mean -> given.onGrid
                ? Math.floor(4 * mean * random.nextExponential()) / 4
                : random.nextInt(20) == 0 ? 0 : mean * random.nextExponential();
        return IntStream.range(0, CUSTOMERS)
                .mapToObj(i -> new Arrival(
                        draw.applyAsDouble((i / 40 % 2 == 0 ? 0.8 : 4.0) / given.facility.servers()),
                        draw.applyAsDouble(2),
                        random.nextInt(3),
                        given.impatient ? draw.applyAsDouble(4) : Double.POSITIVE_INFINITY))
                .toList();
    }

    private static void feed(Station station, Arrival arrival) {
        station.elapse(arrival.gap);
        station.admit(arrival.size, arrival.classIndex, arrival.patience);
    }

    @Property(tries = 700, seed = "15", shrinking = ShrinkingMode.OFF)
    void followsTheSamePathAsItsTwin(@ForAll("cases") Case given) {
        // The twin has one lottery, and the order of two draws at one instant is not defined.
        boolean lottery = given.facility.discipline().isRandom();
        Facility facility = lottery
                ? new Facility(Discipline.RANDOM, given.facility.servers(), given.facility.capacity(), Dispatch.NONE, 3)
                : given.facility;
        Case used = new Case(facility, given.impatient, given.onGrid && !(lottery && given.impatient), given.seed);
        Station station = used.station();
        var log = new Log(station);
        var twin = new ObviousStation(facility, new SplittableRandom(used.seed)::nextDouble, position -> 1);
        for (Arrival arrival : arrivals(used)) {
            twin.elapse(arrival.gap);
            long lost = station.lost();
            int previous = latestQueue(station);
            feed(station, arrival);
            if (station.lost() == lost && station.scheduler instanceof Dispatcher) {
                assertAllowed(facility, twin, previous, latestQueue(station));
            }
            twin.admit(arrival.size, arrival.classIndex, arrival.patience, latestQueue(station));
            assertThat(station.present()).isEqualTo(twin.jobs.size());
            assertThat(station.workload()).isCloseTo(twin.workload(), within(1e-8));
        }
        station.drain();
        twin.elapse(1e4);
        assertThat(station.lost()).isEqualTo(twin.lost);
        assertSame(log.waits, twin.waits);
        assertSame(log.sojourns, twin.sojourns);
        assertSame(log.abandoned, twin.abandoned);
    }

    private static int latestQueue(Station station) {
        return station.scheduler instanceof Dispatcher dispatcher ? dispatcher.latest() : 0;
    }

    /** The twin takes the station's choice among equals, once it has seen that the rule allows it. */
    private static void assertAllowed(Facility facility, ObviousStation twin, int previous, int chosen) {
        IntToDoubleFunction measure = queue -> facility.dispatch().equals(Dispatch.LEAST_WORK)
                ? twin.at(queue).stream().mapToDouble(job -> job.remaining).sum()
                : twin.at(queue).size();
        long better = IntStream.range(0, facility.servers())
                .filter(queue -> measure.applyAsDouble(queue) < measure.applyAsDouble(chosen) - 1e-9)
                .count();
        switch (facility.dispatch().toString()) {
            case "round-robin" -> assertThat(chosen).isEqualTo((previous + 1) % facility.servers());
            case "shortest", "least-work" -> assertThat(better).isZero();
            case "shortest(d=2)" -> assertThat(better).isLessThanOrEqualTo(facility.servers() - 2);
            default -> assertThat(chosen).isBetween(0, facility.servers() - 1);
        }
    }

    private static void assertSame(Map<Long, Double> found, Map<Long, Double> expected) {
        assertThat(found.keySet()).isEqualTo(expected.keySet());
        expected.forEach((who, time) -> assertThat(found.get(who)).isCloseTo(time, within(1e-7)));
    }

    @Property(tries = 300, seed = "11", shrinking = ShrinkingMode.OFF)
    void workIsConservedAndEveryoneIsAccountedFor(@ForAll("cases") Case given) {
        Station station = given.station();
        List<Arrival> arrivals = arrivals(given);
        var log = new Log(station);
        double[] done = new double[1];
        Probe.OfTime effort = (now, duration) -> {
            done[0] += duration * now.busyServers();
            if (!given.facility.isDispatched()) {
                assertThat(now.busyServers()).isEqualTo(Math.min(now.present(), given.facility.servers()));
            }
        };
        station.observe(Probes.of(log, effort));
        arrivals.forEach(arrival -> feed(station, arrival));
        station.drain();
        assertThat(log.sojourns.size() + log.abandoned.size() + station.lost()).isEqualTo(CUSTOMERS);
        assertThat(station.completed()).isEqualTo(log.sojourns.size());
        double served = log.sojourns.keySet().stream()
                .mapToDouble(who -> arrivals.get(who.intValue()).size)
                .sum();
        assertThat(done[0]).isCloseTo(served, within(1e-8));
    }

    @Property(tries = 300, seed = "17", shrinking = ShrinkingMode.OFF)
    void aCopyGoesOnAsTheOriginalDoes(@ForAll("cases") Case given) {
        assertCopyGoesOn(given);
    }

    @Example
    void weightedSharesAreCopiedToo() {
        for (Dispatch dispatch : List.of(Dispatch.NONE, Dispatch.SHORTEST)) {
            int servers = dispatch.equals(Dispatch.NONE) ? 1 : 3;
            var facility = new Facility(Discipline.symmetricWeights(3, 1, 2), servers, 50, dispatch, 3);
            assertCopyGoesOn(new Case(facility, false, false, 4));
        }
    }

    private static void assertCopyGoesOn(Case given) {
        SplittableRandom[] random = {new SplittableRandom(1)};
        Station original = new Station(given.facility, () -> random[0].nextDouble());
        Station copy = new Station(given.facility, () -> random[0].nextDouble());
        List<Arrival> arrivals = arrivals(given);
        arrivals.subList(80, 130).forEach(arrival -> feed(copy, arrival));
        arrivals.subList(0, 35).forEach(arrival -> feed(original, arrival));
        copy.copyFrom(original);
        List<Log> logs = new ArrayList<>();
        for (Station station : List.of(original, copy)) {
            random[0] = new SplittableRandom(2);
            logs.add(new Log(station));
            arrivals.subList(35, CUSTOMERS).forEach(arrival -> feed(station, arrival));
            station.drain();
        }
        assertThat(logs.get(1).sojourns).isNotEmpty().isEqualTo(logs.get(0).sojourns);
        assertThat(logs.get(1).abandoned).isEqualTo(logs.get(0).abandoned);
    }
}
