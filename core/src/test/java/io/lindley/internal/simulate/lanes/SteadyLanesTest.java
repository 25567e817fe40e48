package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;
import static io.lindley.base.vector.Stage.ROWS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.base.vector.Kernels;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.distribution.Variates;
import io.lindley.internal.gate.LimitedQueue;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.internal.simulate.drive.SteadyPaths;
import io.lindley.internal.simulate.event.Draws;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.measure.Percentiles;
import io.lindley.internal.simulate.measure.PreemptedTotals;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The slow twin is one event engine for each lane, which is given that lane's draws. Every total must agree. */
class SteadyLanesTest {
    private static final int MAX_N = 12;
    private static final double[] LEVELS = {0, 1.5, 20};
    private static final double CAP = 60;
    private static final Regeneration CYCLES = new Regeneration(true, true, 5, 50);
    private static final Regeneration BATCHES = new Regeneration(false, false, 5, 50);

    private static QueueModel queue(String service, int servers, double load) {
        return QueueModel.poisson(1, Laws.parse(service)).withServers(servers).withLoad(load);
    }

    static Stream<QueueModel> regenerating() {
        QueueModel heavy = queue("pareto(shape=1.5,mean=1)", 1, 0.7);
        QueueModel someEmpty = queue("mixture(0.3:det(value=0),0.7:exp(mean=1))", 1, 0.8);
        QueueModel three = queue("exp(mean=1)", 3, 0.8);
        // These two outgrow the slots that a lane has at first.
        QueueModel crowded = QueueModel.poisson(3, Laws.parse("mixture(0.002:det(value=100),0.998:exp(mean=0.05))"));
        QueueModel critical = queue("exp(mean=1)", 1, 0.99);
        return Stream.of(
                heavy.with(Discipline.LIFO),
                heavy.with(Discipline.PS),
                someEmpty.with(Discipline.LIFO),
                someEmpty.with(Discipline.PS),
                critical.with(Discipline.LIFO),
                critical.with(Discipline.PS),
                heavy,
                someEmpty,
                three,
                three.with(Dispatch.LEAST_WORK),
                heavy.withCapacity(5),
                three.withCapacity(3),
                three.withCapacity(2),
                heavy.withPatience(Exponential.withMean(5)),
                someEmpty.withPatience(Laws.parse("det(value=0)")),
                someEmpty.withPatience(Laws.parse("det(value=1)")).withCapacity(4),
                three.withLoad(1.1).withPatience(Exponential.withMean(2)).withCapacity(9),
                crowded,
                QueueModel.of(Laws.parse("det(value=1.25)"), Exponential.withMean(1)));
    }

    private static SteadyTotals totals(QueueModel model, int moments, int maxN) {
        int waits = model.discipline().hasWait() ? moments : 0;
        boolean stack = model.discipline().stacksPreempted();
        return new SteadyTotals(new SteadyRequest(
                model, moments, moments, waits, moments, maxN, LEVELS, new double[0], true, false, stack, 0, true));
    }

    private static RandomStream stream(Kernels kernels) {
        return RandomStream.of(Generator.SPLITMIX, 7, kernels);
    }

    private static double[] joined(double[]... parts) {
        return Stream.of(parts).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The totals that do not depend on whether a customer is counted when it comes or when it goes. */
    private static double[] overTime(SteadyTotals totals) {
        PreemptedTotals preempted = totals.preempted;
        return joined(
                new double[] {totals.time, totals.arrivals, totals.flow.lost, totals.flow.serverTime},
                totals.timeWith,
                totals.arrivalsFinding,
                Arrays.copyOfRange(totals.queuePowers, 1, totals.queuePowers.length),
                totals.workloadPowers,
                totals.workloadAbove,
                new double[] {preempted.customerTime, preempted.residual},
                preempted.below);
    }

    private static double[] everything(SteadyTotals totals) {
        SteadyRequest request = totals.request;
        return joined(
                overTime(totals),
                new double[] {totals.flow.abandoned, totals.flow.completed},
                take(totals.customers.waits[0], request.waitMoments()),
                take(totals.customers.sojourns[0], request.sojournMoments()));
    }

    /** A sample's sums and its coarse histogram, which is cleared as its reader would clear it. */
    private static double[] take(Sample sample, int orders) {
        if (sample.percentiles == null) {
            return new double[0];
        }
        double[] sums = joined(Arrays.copyOf(sample.powers, orders + 1), sample.above, sample.percentiles.coarse);
        Arrays.fill(sample.percentiles.coarse, 0);
        return sums;
    }

    private static List<double[]> groups(
            SteadyTotals totals,
            Regeneration method,
            long replications,
            Kernels kernels,
            Function<SteadyTotals, double[]> read) {
        List<double[]> groups = new ArrayList<>();
        new SteadyLanes(LimitedQueue.of(totals.request.model()).orElseThrow(), totals, method, stream(kernels))
                .run(replications, CAP, () -> groups.add(read.apply(totals)));
        return groups;
    }

    /** The lanes' totals on vector kernels, which must have the bits of those on scalar ones. */
    private static List<double[]> onBothKernels(
            SteadyTotals totals, Regeneration method, long replications, Function<SteadyTotals, double[]> read) {
        List<double[]> groups = groups(totals, method, replications, Kernels.VECTOR, read);
        assertThat(groups(new SteadyTotals(totals.request), method, replications, Kernels.SCALAR, read))
                .containsExactlyElementsOf(groups);
        return groups;
    }

    private static void assertAgree(double[] lane, double[] twin) {
        assertThat(lane).hasSameSizeAs(twin);
        for (int i = 0; i < twin.length; i++) {
            assertThat(lane[i]).as("total %d", i).isCloseTo(twin[i], within(twin[i] == 0 ? 0 : 1e-8 * (1 + twin[i])));
        }
    }

    private static final class Twins {
        final Station[] stations = new Station[LANES];
        final SteadyTotals[] totals = new SteadyTotals[LANES];
        private final List<Variates> variates;
        private int row = BLOCK - LANES;

        Twins(SteadyRequest request) {
            QueueModel model = request.model();
            RandomStream stream = stream(Kernels.SCALAR);
            variates = Stream.concat(Stream.of(model.arrivals(), model.service()), model.patience().stream())
                    .map(law -> Variates.forQueue(law, model.load(), stream))
                    .toList();
            Arrays.setAll(stations, lane -> Station.alone(model.facility(), true, 0, Draws.ofUniforms(() -> 0)));
            Arrays.setAll(totals, lane -> new SteadyTotals(request));
        }

        void open() {
            for (int lane = 0; lane < LANES; lane++) {
                totals[lane].open(stations[lane]);
            }
        }

        void nextRow() {
            row = (row + LANES) % BLOCK;
            if (row == 0) {
                variates.forEach(Variates::refill);
            }
        }

        void elapse(int lane) {
            stations[lane].elapse(variates.get(0).block()[row + lane]);
        }

        void admit(int lane) {
            double patience = variates.size() > 2 ? variates.get(2).block()[row + lane] : Double.POSITIVE_INFINITY;
            stations[lane].admit(Math.min(CAP, variates.get(1).block()[row + lane]), 0, patience);
        }

        void runRows(long rows) {
            for (long left = rows; left > 0; left--) {
                nextRow();
                for (int lane = 0; lane < LANES; lane++) {
                    elapse(lane);
                    admit(lane);
                }
            }
        }

        /** Whenever a lane is empty, it starts the next of the cycles, or else stops. */
        void runCycles(long cycles) {
            open();
            boolean[] stopped = new boolean[LANES];
            long unstarted = cycles;
            for (int rows = 0, running = LANES; running > 0; rows++) {
                nextRow();
                for (int lane = 0; lane < LANES; lane++) {
                    if (stopped[lane]) {
                        continue;
                    }
                    if (rows > 0) {
                        elapse(lane);
                    }
                    if (stations[lane].present() == 0 && unstarted-- <= 0) {
                        totals[lane].close(stations[lane]);
                        stopped[lane] = true;
                        running--;
                    } else {
                        admit(lane);
                    }
                }
            }
        }
    }

    private static void assertCyclesAgree(SteadyTotals totals, int cycles) {
        List<double[]> groups = onBothKernels(totals, CYCLES, cycles, SteadyLanesTest::everything);
        Twins twins = new Twins(totals.request);
        twins.runCycles(cycles);
        assertThat(groups).hasSize(Math.min(cycles, LANES));
        double[] fine = new double[Percentiles.LAST_BUCKET + 1];
        for (int lane = 0; lane < groups.size(); lane++) {
            assertAgree(groups.get(lane), everything(twins.totals[lane]));
            double[] own = fineSojourns(twins.totals[lane]);
            Arrays.setAll(fine, bucket -> fine[bucket] + own[bucket]);
        }
        assertThat(Arrays.mismatch(fineSojourns(totals), fine)).isEqualTo(-1);
    }

    private static double[] fineSojourns(SteadyTotals totals) {
        return Objects.requireNonNull(totals.customers.sojourns[0].percentiles).fine;
    }

    @ParameterizedTest
    @MethodSource("regenerating")
    void eachLaneHasTheTotalsOfItsTwinOverCycles(QueueModel model) {
        assertCyclesAgree(totals(model, 3, MAX_N), 2000);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 63, 64, 65, 129})
    void fewCyclesAndTheMeansAloneAgreeToo(int cycles) {
        assertCyclesAgree(totals(queue("exp(mean=1)", 2, 0.8), 1, -1), cycles);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lifo", "ps"})
    void theSojournsAloneAreThoseThatComeWithEveryRow(String discipline) {
        QueueModel model = queue("exp(mean=1)", 1, 0.8).with(Discipline.parse(discipline));
        SteadyTotals alone = new SteadyTotals(
                new SteadyRequest(model, 0, 0, 0, 2, -1, LEVELS, new double[0], true, false, false, 0, false));
        Function<SteadyTotals, double[]> sojourns = totals -> take(totals.customers.sojourns[0], 2);
        assertThat(onBothKernels(alone, CYCLES, 500, sojourns))
                .containsExactlyElementsOf(groups(totals(model, 2, MAX_N), CYCLES, 500, Kernels.SCALAR, sojourns));
    }

    /** Both queues are never short, and a length that a lane never had must get a time of exactly 0. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachLaneHasTheTotalsOfItsTwinOverABatch(boolean overloaded) {
        QueueModel model = overloaded
                ? queue("exp(mean=1)", 2, 4).withCapacity(14).withPatience(Exponential.withMean(9))
                : queue("exp(mean=1)", 20, 0.8);
        SteadyTotals totals = totals(model, 2, MAX_N);
        List<double[]> groups = groups(totals, BATCHES, 401, Kernels.SCALAR, SteadyLanesTest::overTime);
        Twins twins = new Twins(totals.request);
        twins.runRows(ROWS * (long) Math.ceil(SteadyPaths.warmUp(model, BATCHES.memory(), CAP) / ROWS));
        twins.open();
        twins.runRows(101);
        assertThat(groups).hasSize(LANES);
        for (int lane = 0; lane < LANES; lane++) {
            twins.totals[lane].close(twins.stations[lane]);
            assertAgree(groups.get(lane), overTime(twins.totals[lane]));
        }
    }
}
