package io.lindley.internal.simulate.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.Facility;
import io.lindley.model.Pauses;
import io.lindley.model.Policy;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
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

/** What must hold for every combination of the parts of a station. */
class PoliciesTest {
    private static final int CUSTOMERS = 160;

    private static final Distribution UP = Exponential.withMean(6);
    private static final Distribution DOWN = Exponential.withMean(2);

    /** On a grid, times and sizes are quarters, so that events tie and sizes are equal or 0. */
    record Case(Facility facility, boolean impatient, boolean onGrid, long seed) {
        Station station() {
            return station(new SplittableRandom(seed)::nextDouble, this::times);
        }

        Station station(DoubleSupplier uniforms, Function<Distribution, DoubleSupplier> laws) {
            Station station = Station.alone(facility, impatient, 0, new Draws(uniforms, laws));
            station.clear();
            return station;
        }

        DoubleSupplier times(Distribution law) {
            var random = new SplittableRandom(seed + (long) law.mean());
            return () -> onGrid
                    ? Math.ceil(4 * law.mean() * random.nextExponential()) / 4
                    : law.mean() * random.nextExponential();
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
                        Arbitraries.of(true, false),
                        Arbitraries.of(true, false),
                        Arbitraries.longs().map(seed -> new SplittableRandom(seed).nextLong()))
                .as((discipline, impatient, onGrid, seed) ->
                        new Case(facility(discipline, new SplittableRandom(seed)), impatient, onGrid, seed))
                .filter(each -> isValid(each.facility));
    }

    /** Draws each part of a facility, or leaves it out. */
    private static Facility facility(Discipline discipline, SplittableRandom random) {
        int servers = List.of(1, 1, 2, 3, 5, discipline.limit() > 0 ? 4 : 20).get(random.nextInt(6));
        String[] rules = "none none none none random round-robin shortest shortest(d=2) least-work".split(" ", -1);
        Facility facility = Facility.of(discipline, servers)
                .withClasses(3)
                .withCapacity(List.of(QueueModel.UNLIMITED, QueueModel.UNLIMITED, 2, 9)
                        .get(random.nextInt(4)));
        // The twin has one lottery.
        if (!discipline.isRandom()) {
            facility = facility.with(Dispatch.parse(rules[random.nextInt(rules.length)]));
            facility = random.nextInt(3) == 0 ? facility.withReplicas(1 + random.nextInt(3)) : facility;
        }
        if (random.nextInt(4) == 0) {
            int[] counts = {random.nextInt(servers + 1), servers, random.nextInt(2), servers};
            facility = facility.withServers(Schedule.of(counts, new double[] {0, 1.5, 6, 8.25}, 12));
        }
        facility = random.nextInt(4) == 0 ? facility.with(new Pauses(UP, DOWN)) : facility;
        facility = random.nextInt(4) == 0 ? facility.withSpeeds(1, 2, 0.5, 1) : facility;
        return random.nextInt(3) == 0 && discipline.hasWait() ? facility.withServedTogether(3) : facility;
    }

    private static boolean isValid(Facility facility) {
        try {
            facility.validate();
            return true;
        } catch (IllegalArgumentException refused) {
            return false;
        }
    }

    /** Spells of overload and of light load alternate, with gaps, sizes and patiences of 0 among them. */
    private static List<Arrival> arrivals(Case given) {
        var random = new SplittableRandom(given.seed + 1);
        DoubleUnaryOperator draw = mean -> given.onGrid
                ? Math.floor(4 * mean * random.nextExponential()) / 4
                : random.nextInt(20) == 0 ? 0 : mean * random.nextExponential();
        return IntStream.range(0, CUSTOMERS)
                .mapToObj(i -> new Arrival(
                        draw.applyAsDouble((i / 40 % 2 == 0 ? 0.8 : 4.0)
                                / (given.facility.queues() * given.facility.serversOfQueue())),
                        draw.applyAsDouble(2),
                        random.nextInt(3),
                        given.impatient ? draw.applyAsDouble(4) : Double.POSITIVE_INFINITY))
                .toList();
    }

    private static void feed(Station station, Arrival arrival) {
        station.elapse(arrival.gap);
        station.admit(arrival.size, arrival.classIndex, arrival.patience);
    }

    @Property(tries = 1500, seed = "15", shrinking = ShrinkingMode.OFF)
    void followsTheSamePathAsItsTwin(@ForAll("cases") Case given) {
        Facility facility = given.facility;
        Station station = given.station();
        var log = new Log(station);
        var twin = new ObviousStation(facility, new SplittableRandom(given.seed)::nextDouble, position -> 1);
        facility.pauses().ifPresent(pauses -> twin.pause(given.times(UP), given.times(DOWN)));
        for (Arrival arrival : arrivals(given)) {
            twin.elapse(arrival.gap);
            long lost = station.lost();
            int previous = latestQueue(station);
            feed(station, arrival);
            if (station.dispatcher != null && (station.lost() == lost || facility.replicas() > 0)) {
                assertAllowed(facility, twin, previous, latestQueue(station));
            }
            twin.admit(arrival.size, arrival.classIndex, arrival.patience, latestQueue(station));
            assertThat(station.present()).isEqualTo(twin.jobs.size());
            assertThat(station.workload()).isCloseTo(twin.workload(), within(1e-8));
        }
        twin.elapse(station.drain() + 1);
        assertThat(station.lost()).isEqualTo(twin.lost);
        assertSame(log.waits, twin.waits);
        assertSame(log.sojourns, twin.sojourns);
        assertSame(log.abandoned, twin.abandoned);
    }

    private static int latestQueue(Station station) {
        return station.dispatcher == null ? 0 : station.dispatcher.latest();
    }

    /** The twin takes the station's choice among equals, once it has seen that the rule allows it. */
    private static void assertAllowed(Facility facility, ObviousStation twin, int previous, int chosen) {
        IntToDoubleFunction measure = queue -> facility.dispatch().equals(Dispatch.LEAST_WORK)
                ? twin.at(queue).stream().mapToDouble(job -> job.remaining).sum()
                : twin.at(queue).size();
        long better = IntStream.range(0, facility.queues())
                .filter(queue -> measure.applyAsDouble(queue) < measure.applyAsDouble(chosen) - 1e-9)
                .count();
        switch (facility.dispatch().toString()) {
            case "round-robin" -> assertThat(chosen).isEqualTo((previous + 1) % facility.queues());
            case "shortest", "least-work" -> assertThat(better).isZero();
            case "shortest(d=2)" -> assertThat(better).isLessThanOrEqualTo(facility.queues() - 2);
            default -> assertThat(chosen).isBetween(0, facility.queues() - 1);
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
        var path = new PathLog(false);
        station.watch(null, null, path);
        arrivals.forEach(arrival -> feed(station, arrival));
        station.drain();
        station.stopWatching();
        assertThat(log.sojourns.size() + log.abandoned.size() + station.lost()).isEqualTo(CUSTOMERS);
        assertThat(station.completed()).isEqualTo(log.sojourns.size());
        double served = log.sojourns.keySet().stream()
                .mapToDouble(who -> arrivals.get(who.intValue()).size)
                .sum();
        double done = 0;
        for (int piece = 0; piece < path.count; piece++) {
            done += path.durations[piece] * path.slopes[piece];
            if (!given.facility.isDispatched() && given.facility.hasSteadyServers()) {
                assertThat(path.slopes[piece]).isEqualTo(Math.min(path.present[piece], given.facility.servers()));
            }
        }
        if (given.facility.together() == 1) {
            assertThat(done).isCloseTo(served, within(1e-8));
        }
    }

    @Property(tries = 300, seed = "17", shrinking = ShrinkingMode.OFF)
    void aCopyGoesOnAsTheOriginalDoes(@ForAll("cases") Case given) {
        assertCopyGoesOn(given);
    }

    @Example
    void weightedSharesAreCopiedToo() {
        for (Dispatch dispatch : List.of(Dispatch.NONE, Dispatch.SHORTEST)) {
            int servers = dispatch.equals(Dispatch.NONE) ? 1 : 3;
            var facility = Facility.of(Discipline.symmetricWeights(3, 1, 2), 1)
                    .with(dispatch)
                    .withServers(servers)
                    .withCapacity(50);
            assertCopyGoesOn(new Case(facility, false, false, 4));
        }
    }

    private static void assertCopyGoesOn(Case given) {
        SplittableRandom[] random = {new SplittableRandom(1)};
        Function<Distribution, DoubleSupplier> laws = law -> () -> law.mean() * random[0].nextExponential();
        Station original = given.station(() -> random[0].nextDouble(), laws);
        Station copy = given.station(() -> random[0].nextDouble(), laws);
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
