package io.lindley.internal.simulate.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.base.errors.RunStopped;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Lognormal;
import io.lindley.model.Discipline;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Drawn networks, with every expression, blocking, patience and closed users, on the engine and on its slow twin. */
class NetworkPathTest {
    private static final int STATIONS = 5;
    private static final int ARRIVALS = 40;
    private static final double END = 60;

    /** Makes a network. Each use of a law has a law of its own, so that it has its own draws. */
    private static final class Drawing {
        private final SplittableRandom random;
        private final boolean[] blocks = new boolean[STATIONS];
        private final int[] replicas = new int[STATIONS];

        Drawing(long seed) {
            random = new SplittableRandom(seed);
        }

        private boolean oneIn(int count) {
            return random.nextInt(count) == 0;
        }

        private Distribution law(double mean) {
            return Exponential.withMean(mean * (0.5 + random.nextDouble()));
        }

        private Calls.Visit visit(int lowest, boolean mayBlock) {
            int station = random.nextInt(lowest, STATIONS);
            Calls.Visit visit = Calls.visit("s" + (blocks[station] && !mayBlock ? STATIONS - 1 : station));
            return oneIn(5) ? visit.service(law(0.5)) : visit;
        }

        private Calls expression(int lowest, int depth, boolean mayBlock) {
            Supplier<Calls> part = () -> expression(lowest, depth - 1, mayBlock);
            return switch (depth == 0 ? random.nextInt(4) : random.nextInt(12)) {
                case 0 -> oneIn(3) ? Calls.FAIL : Calls.delay(law(0.5));
                case 1, 2, 3 -> visit(lowest, mayBlock);
                case 4 -> Calls.seq(part.get(), part.get(), part.get());
                case 5 -> Calls.first(part.get(), part.get());
                case 6 -> Calls.choice(0.4, part.get()).or(0.3, part.get());
                case 7, 8 ->
                    new Calls.AtOnce(List.of(part.get(), part.get(), part.get()), 1 + random.nextInt(3), oneIn(2));
                case 9 -> {
                    Calls.Visit visit = visit(lowest, mayBlock);
                    int width = 1 + random.nextInt(replicas[visit.station().charAt(1) - '0']);
                    yield new Calls.Spread(visit, width, 1 + random.nextInt(width), oneIn(2));
                }
                default ->
                    new Calls.Try(
                            part.get(),
                            oneIn(4) ? null : law(1.5),
                            1 + random.nextInt(3),
                            oneIn(2) ? null : law(0.3),
                            1 + random.nextInt(2),
                            oneIn(3) ? new Calls.RetryBudget(0.25, 2) : null,
                            oneIn(2));
            };
        }

        private StationModel station(int index) {
            String rule = List.of("fcfs", "fcfs", "lcfs", "priority", "ps").get(random.nextInt(5));
            StationModel station = Network.station("s" + index)
                    .discipline(Discipline.parse(rule))
                    .servers(1 + random.nextInt(2));
            station = oneIn(8) ? station : station.service(law(0.4)).service("users", law(0.2));
            station = replicas[index] > 1 ? station.replicas(replicas[index]) : station;
            station = blocks[index] ? station.capacity(2).blockWhenFull() : oneIn(3) ? station.capacity(4) : station;
            station = oneIn(4) ? station.patience(law(2)) : station;
            boolean holds = !rule.equals("ps");
            if (index + 1 < STATIONS && holds && oneIn(2)) {
                station = station.calls(expression(index + 1, 1, true));
            }
            if (oneIn(3)) {
                // A next may lead back, and so into a deadlock.
                return station.next(Calls.choice(0.4, visit(0, holds)));
            }
            return index + 1 < STATIONS && oneIn(3) ? station.next(expression(index + 1, 1, false)) : station;
        }

        Network network(boolean withUsers) {
            for (int i = 0; i < STATIONS; i++) {
                replicas[i] = oneIn(3) ? 3 : 1;
                blocks[i] = replicas[i] == 1 && i + 1 < STATIONS && oneIn(3);
            }
            SourceModel users = Network.source("users").calls(expression(0, 2, true));
            return Network.of(
                    List.of(
                            Network.source("open")
                                    .arrivals(Lognormal.withMean(1, 0.9))
                                    .calls(expression(0, 3, true)),
                            withUsers ? users.users(3).think(law(2)) : users.arrivals(Lognormal.withMean(1, 1.1))),
                    IntStream.range(0, STATIONS).mapToObj(this::station).toList());
        }
    }

    /** The gaps, which alone are not exponential, come to an end. */
    private static Draws draws(long seed) {
        return new Draws(new SplittableRandom(seed)::nextDouble, law -> {
            var random = new SplittableRandom(Double.doubleToLongBits(law.mean()));
            int[] drawn = {0};
            return () -> law instanceof Lognormal && drawn[0]++ >= ARRIVALS
                    ? Double.POSITIVE_INFINITY
                    : law.mean() * random.nextExponential();
        });
    }

    private static Stream<Map.Entry<Long, Network>> networks(long first, int count, boolean withUsers) {
        return LongStream.range(first, first + count)
                .mapToObj(seed -> Map.entry(seed, new Drawing(seed).network(withUsers)))
                .filter(each -> isTame(each.getValue()));
    }

    /** Leaves out the networks whose visits breed faster than they end, which the twin would take hours for. */
    private static boolean isTame(Network network) {
        network.validate();
        NetworkPath path = NetworkPath.of(network, draws(0));
        path.restart();
        for (int time = 0; time < 200 && path.present() < 150 && path.events() < 20_000; time++) {
            path.elapse(1);
        }
        return path.present() < 150 && path.events() < 20_000;
    }

    private static Map<Long, Double> outcomes(ExitLog successes, ExitLog failures) {
        Map<Long, Double> outcomes = new HashMap<>();
        for (ExitLog log : List.of(successes, failures)) {
            for (int i = 0; i < log.count; i++) {
                assertThat(outcomes.put(log.numbers[i], log == successes ? log.stays[i] : Double.NaN))
                        .as("ends once")
                        .isNull();
            }
        }
        return outcomes;
    }

    @Test
    void followsTheSamePathAsItsTwin() {
        var tried = networks(0, 250, true).toList();
        assertThat(tried).hasSizeGreaterThan(180);
        for (var each : tried) {
            Network network = each.getValue();
            NetworkPath path = NetworkPath.of(network, draws(each.getKey()));
            var successes = new ExitLog();
            var failures = new ExitLog();
            path.logRequests(successes, failures);
            path.restart();
            var twin = new ObviousNetwork(network, draws(each.getKey()));
            for (int time = 1; time <= END; time++) {
                path.elapse(1);
                twin.runTo(time);
                for (int station = 0; station < STATIONS; station++) {
                    assertThat(path.station(station).present())
                            .as(() -> "seed " + each.getKey() + "\n" + network)
                            .isEqualTo(twin.at(network.stations().get(station)).size());
                }
            }
            Map<Long, Double> found = outcomes(successes, failures);
            assertThat(found.keySet()).isEqualTo(twin.outcomes.keySet());
            twin.outcomes.forEach(
                    (request, sojourn) -> assertThat(found.get(request)).isCloseTo(sojourn, within(1e-9)));
        }
    }

    /** Once the arrivals have ended, a network either empties or stands in a deadlock, which must then be found. */
    @Test
    void nothingIsLostTrackOfAndLittlesLawHolds() {
        int deadlocked = 0;
        for (var each : networks(1000, 400, false).toList()) {
            NetworkPath path = NetworkPath.of(each.getValue(), draws(0));
            path.restart();
            List<ExitLog> logs =
                    Stream.generate(ExitLog::new).limit(2 + STATIONS).toList();
            List<Occupancy> counters =
                    Stream.generate(Occupancy::new).limit(STATIONS).toList();
            path.logRequests(logs.get(STATIONS), logs.get(STATIONS + 1));
            for (int i = 0; i < STATIONS; i++) {
                path.station(i).watch(counters.get(i), null, null);
                path.station(i).logExits(logs.get(i), logs.get(i));
            }
            boolean foundEarly = false;
            while (path.untilEvent() < Double.POSITIVE_INFINITY && path.events() < 100_000) {
                path.elapse(path.untilEvent());
                foundEarly |= isDeadlocked(path);
            }
            assertThat(path.untilEvent()).isInfinite();
            assertThat(isDeadlocked(path))
                    .as("seed %d", each.getKey())
                    .isEqualTo(path.present() > 0)
                    .isEqualTo(foundEarly);
            deadlocked += foundEarly ? 1 : 0;
            for (int i = 0; i < STATIONS && !foundEarly; i++) {
                Occupancy own = counters.get(i);
                ExitLog log = logs.get(i);
                assertThat(outcomes(logs.get(STATIONS), logs.get(STATIONS + 1))).hasSize(2 * ARRIVALS);
                assertThat(log.count + path.station(i).lost())
                        .isEqualTo(path.station(i).arrived());
                assertThat(IntStream.rangeClosed(0, own.deepest())
                                .mapToDouble(n -> n * own.timeWith(n))
                                .sum())
                        .isCloseTo(Arrays.stream(log.stays, 0, log.count).sum(), within(1e-8));
            }
        }
        assertThat(deadlocked).isBetween(3, 200);
    }

    private static boolean isDeadlocked(NetworkPath path) {
        try {
            path.refuseDeadlock();
            return false;
        } catch (RunStopped deadlock) {
            return true;
        }
    }

    @Test
    void aCopyGoesOnAsTheOriginalDoes() {
        networks(2000, 100, true).forEach(each -> {
            SplittableRandom[] random = {new SplittableRandom(1)};
            NetworkPath original = NetworkPath.of(
                    each.getValue(),
                    new Draws(() -> random[0].nextDouble(), law -> () -> law.mean() * random[0].nextExponential()));
            NetworkPath copy = original.fork();
            List.of(copy, original).forEach(path -> {
                path.restart();
                path.elapse(15);
            });
            copy.copyFrom(original);
            List<Map<Long, Double>> found = Stream.of(original, copy)
                    .map(path -> {
                        var successes = new ExitLog();
                        var failures = new ExitLog();
                        random[0] = new SplittableRandom(2);
                        path.logRequests(successes, failures);
                        path.elapse(20);
                        return outcomes(successes, failures);
                    })
                    .toList();
            assertThat(found.get(1)).isEqualTo(found.get(0));
        });
    }

    @Test
    void nothingIsAllocatedForARequest() {
        Network network = Network.of(Network.source("open")
                        .arrivals(Exponential.withRate(1))
                        .calls("try(web, timeout=3, tries=2, cancel=true)"))
                .with(Network.station("web")
                        .servers(4)
                        .patience(Deterministic.of(1))
                        .calls("any(spread(shard, to=2), delay(2))"))
                .with(Network.station("shard")
                        .replicas(3)
                        .discipline(Discipline.PS)
                        .service(Exponential.withMean(0.5)));
        NetworkPath path = NetworkPath.of(network, Draws.of(Traffic.trialStream()));
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        path.restart();
        long before = 0;
        for (int slice = -500; slice < 500; slice++) {
            before = slice == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
            path.elapse(100);
            path.refuseDeadlock();
        }
        // Arrays may still grow to a new deepest queue.
        assertThat((threads.getCurrentThreadAllocatedBytes() - before) / 50_000.0)
                .isLessThan(0.2);
    }
}
