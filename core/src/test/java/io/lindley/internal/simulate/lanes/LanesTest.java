package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Step;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.distribution.Pareto;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.drive.Extreme;
import io.lindley.internal.simulate.drive.Horizon;
import io.lindley.internal.simulate.drive.Observation;
import io.lindley.internal.simulate.event.ObviousStation;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the simulators across lanes against the slow twin, path by path. */
class LanesTest {
    private static final int[] WATCHED = {0, 7, 8, 37, 63};
    private static final double[] ONES =
            DoubleStream.generate(() -> 1).limit(LANES).toArray();

    private static RandomStream stream(Kernels kernels) {
        return RandomStream.of(Generator.SPLITMIX, 3, kernels);
    }

    private static ObviousStation twin(Discipline discipline, int servers) {
        return new ObviousStation(discipline, servers);
    }

    private static ClassicalQueue classical(QueueModel model) {
        return ClassicalQueue.ofWorkload(model).orElseThrow();
    }

    /** The horizons fill the windows several times; the overloads and the huge jobs fill the slots of PS. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(rate=0.8)      | pareto(shape=2.5,mean=1)    | 1500
            exp(rate=0.95)     | lomax(shape=1.2,mean=1)     | 3000
            exp(rate=1.6)      | exp(mean=1)                 | 600
            det(value=1.1)     | gamma(shape=0.5,mean=1)     | 900
            erlang(k=2,mean=2) | det(value=1.7)              | 1400
            exp(rate=1)        | pareto(shape=0.01,scale=.1) | 200
            """)
    void queueLengthsMatchTheTwin(String arrivals, String service, double horizon) {
        for (Discipline discipline : List.of(Discipline.FCFS, Discipline.LIFO, Discipline.PS)) {
            QueueModel model =
                    QueueModel.of(Laws.parse(arrivals), Laws.parse(service)).with(discipline);
            assertThat(Steps.fit(classical(model))).isTrue();
            assertThat(follow(model, horizon, Kernels.VECTOR, WATCHED))
                    .isEqualTo(follow(model, horizon, Kernels.SCALAR));
        }
    }

    /** At the higher loads, busy periods outlast the log of steps. */
    @ParameterizedTest
    @ValueSource(strings = {"lcfs", "sjf", "srpt", "las", "ps(limit=3)"})
    void aStationThatSeesOnlyTheLatestBusyPeriodMatchesATwinThatSeesAll(String discipline) {
        for (double load : new double[] {0.5, 0.97, 1.1}) {
            QueueModel model = QueueModel.poisson(load, Pareto.withMean(2.5, 1)).with(Discipline.parse(discipline));
            assertThat(follow(model, 700, Kernels.VECTOR, WATCHED)).isEqualTo(follow(model, 700, Kernels.SCALAR));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8, 64})
    void severalFcfsServersMatchTheTwin(int servers) {
        for (String service : List.of("pareto(shape=1.5,mean=1)", "det(value=1)")) {
            for (double load : new double[] {0.9, 1.1}) {
                QueueModel model =
                        QueueModel.poisson(load * servers, Laws.parse(service)).withServers(servers);
                assertThat(follow(model, 1200.0 / servers, Kernels.VECTOR, WATCHED))
                        .isEqualTo(follow(model, 1200.0 / servers, Kernels.SCALAR));
            }
        }
    }

    /** Returns every lane's queue at every observation, of two paths each. */
    private static double[] follow(QueueModel model, double horizon, Kernels kernels, int... watched) {
        RandomStream stream = stream(kernels);
        Steps steps = new Steps(classical(model), stream);
        QueueLanes lanes = QueueLanes.of(model, horizon, steps, stream);
        DoubleArrayList seen = new DoubleArrayList();
        double[] present = new double[LANES];
        for (int path = 0; path < 2; path++) {
            ObviousStation[] twins = new ObviousStation[LANES];
            Arrays.setAll(twins, lane -> twin(model.discipline(), model.servers()));
            steps.begin();
            lanes.clear();
            for (double share : new double[] {0, 0.001, 0.009, 0.1, 0.7, 0.001, 0.1, 0.089}) {
                steps.setHorizon(share * horizon, ONES);
                while (steps.nextToHorizon()) {
                    lanes.advance();
                    Arrays.stream(watched).forEach(lane -> feed(twins[lane], steps, lane));
                }
                lanes.count(present);
                for (int lane : watched) {
                    assertThat(present[lane]).as("%s, lane %d", model, lane).isEqualTo(twins[lane].jobs.size());
                    if (lanes instanceof FcfsLanes fcfs) {
                        double[] work = new double[LANES];
                        fcfs.weigh(work);
                        assertThat(work[lane]).isCloseTo(twins[lane].workload(), within(1e-9 * (1 + work[lane])));
                    }
                }
                seen.addElements(seen.size(), present);
            }
        }
        return seen.toDoubleArray();
    }

    private static void feed(ObviousStation twin, Steps steps, int lane) {
        for (int i = steps.from + lane; i < steps.to; i += LANES) {
            twin.elapse(steps.elapsed[i]);
            if (Step.bringsJob(steps.sizes[i])) {
                twin.admit(steps.sizes[i]);
            }
        }
    }

    @Test
    void aLaneThatOutgrewItsSlotsReturnsToThem() {
        QueueModel model = QueueModel.poisson(0.2, Exponential.withMean(1)).with(Discipline.PS);
        RandomStream stream = stream(Kernels.VECTOR);
        Steps steps = new Steps(classical(model), stream);
        QueueLanes lanes = QueueLanes.of(model, 1000, steps, stream);
        ObviousStation twin = twin(Discipline.PS, 1);
        steps.begin();
        lanes.clear();
        for (int left = 300; left > 0; ) {
            left -= steps.nextFreshJobs(left);
            lanes.advance();
            feed(twin, steps, 5);
        }
        double[] present = new double[LANES];
        for (int observation = 0; observation < 200; observation++) {
            steps.setHorizon(3, ONES);
            while (steps.nextToHorizon()) {
                lanes.advance();
                feed(twin, steps, 5);
            }
            lanes.count(present);
            assertThat(present[5]).isEqualTo(twin.jobs.size());
        }
        assertThat(present[5]).isLessThan(10);
    }

    @ParameterizedTest
    @EnumSource
    void aGapThatCrossesAnObservationCarriesOn(Kernels kernels) {
        QueueModel model = QueueModel.of(Deterministic.of(1.5), Exponential.withMean(1));
        double[] times = IntStream.rangeClosed(1, 100).asDoubleStream().toArray();
        for (int batch : new int[] {1, 3}) {
            var horizon = new Horizon(model.with(Batch.fixed(batch)), times, false, 0, 0, false, false, Double.NaN);
            assertThat(Planner.of(horizon).onLanes()).isEqualTo(batch == 1);
            Observation[] seen = Stream.generate(Observation::new).limit(100).toArray(Observation[]::new);
            Planner.of(horizon).simulator(horizon, stream(kernels)).run(LANES, seen);
            for (int time = 1; time <= 100; time++) {
                assertThat(seen[time - 1].jobs[time % LANES]).isEqualTo(batch * Math.floor(time / 1.5));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"SCALAR, 1", "VECTOR, 1", "SCALAR, 3", "VECTOR, 3"})
    void maximaMatchTheTwin(Kernels kernels, int servers) {
        QueueModel model =
                QueueModel.poisson(0.8 * servers, Pareto.withMean(2.5, 1)).withServers(servers);
        for (Extreme.Extent horizon : List.of(Extreme.Extent.CUSTOMERS, Extreme.Extent.TIME)) {
            for (Extreme.Quantity quantity : List.of(Extreme.Quantity.WAIT, Extreme.Quantity.WORKLOAD)) {
                Extreme extreme = new Extreme(model, quantity, horizon, 70, 3, true);
                ObviousStation[] twins = new ObviousStation[LANES];
                Arrays.setAll(twins, lane -> twin(Discipline.FCFS, servers));
                double[] workloads = new double[LANES];
                DoubleArrayList[] sizes =
                        Stream.generate(DoubleArrayList::new).limit(LANES).toArray(DoubleArrayList[]::new);
                Steps steps = new Steps(classical(model), stream(kernels));
                steps.setHorizon(extreme.time(), ONES);
                for (int row = 0;
                        horizon == Extreme.Extent.TIME ? steps.nextToHorizon() : row < 70 && steps.nextRows(1) > 0;
                        row++) {
                    for (int i = steps.from; i < steps.to; i++) {
                        twins[i % LANES].elapse(steps.elapsed[i]);
                        if (Step.bringsJob(steps.sizes[i])) {
                            twins[i % LANES].admit(steps.sizes[i]);
                            sizes[i % LANES].add(steps.sizes[i]);
                            workloads[i % LANES] = Math.max(workloads[i % LANES], twins[i % LANES].workload());
                        }
                    }
                }
                assertJobsAreReported(extreme, kernels, sizes);
                double[] ours = maxima(extreme, kernels, LANES);
                for (int lane = 0; lane < LANES; lane++) {
                    twins[lane].elapse(1e6);
                    double want = quantity == Extreme.Quantity.WAIT
                            ? Collections.max(twins[lane].waits.values())
                            : workloads[lane];
                    assertThat(ours[lane]).isCloseTo(want, within(1e-10));
                }
            }
        }
    }

    private static void assertJobsAreReported(Extreme extreme, Kernels kernels, DoubleArrayList[] sizes) {
        assertThat(Planner.of(extreme).onLanes()).isTrue();
        Planner.of(extreme).simulator(extreme, stream(kernels)).run(LANES, (maxima, jobs, excess, largest, count) -> {
            for (int lane = 0; lane < LANES; lane++) {
                int bearing = sizes[lane].size() - (extreme.quantity() == Extreme.Quantity.WAIT ? 1 : 0);
                double over = sizes[lane]
                        .doubleStream()
                        .limit(bearing)
                        .map(size -> Math.max(0, size - extreme.threshold()))
                        .sum();
                assertThat(jobs[lane]).isEqualTo(bearing);
                assertThat(excess[lane]).isCloseTo(over, within(1e-10));
                assertThat(largest[lane]).isEqualTo(Collections.max(sizes[lane]));
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void cycleMaximaMatchTheTwin(Kernels kernels) {
        QueueModel model = QueueModel.poisson(0.7, Pareto.withMean(2.5, 1));
        int paths = 3000;
        ObviousStation[] twins = new ObviousStation[LANES];
        Arrays.setAll(twins, lane -> twin(Discipline.FCFS, 1));
        int[] cycles = new int[LANES];
        boolean[] retired = new boolean[LANES];
        DoubleArrayList want = new DoubleArrayList();
        Steps steps = new Steps(classical(model), stream(kernels));
        for (int started = LANES; want.size() < paths; ) {
            steps.nextRows(1);
            for (int lane = 0; lane < LANES; lane++) {
                twins[lane].admit(steps.sizes[steps.from + lane]);
                twins[lane].elapse(steps.elapsed[steps.from + lane]);
                if (twins[lane].jobs.isEmpty() && ++cycles[lane] % 2 == 0 && !retired[lane]) {
                    want.add((double) Collections.max(twins[lane].waits.values()));
                    twins[lane] = twin(Discipline.FCFS, 1);
                    retired[lane] = started++ >= paths;
                }
            }
        }
        assertThat(maxima(new Extreme(model, Extreme.Quantity.WAIT, Extreme.Extent.CYCLES, 2, 3, true), kernels, paths))
                .containsExactly(want.toDoubleArray(), within(1e-10));
    }

    private static double[] maxima(Extreme extreme, Kernels kernels, int paths) {
        DoubleArrayList all = new DoubleArrayList();
        Planner.of(extreme)
                .simulator(extreme, stream(kernels))
                .run(paths, (maxima, jobs, excess, largest, count) -> all.addElements(all.size(), maxima, 0, count));
        return all.toDoubleArray();
    }
}
