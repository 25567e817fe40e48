package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.distribution.Exponential;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.internal.simulate.event.ObviousStation;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.kernel.cycle.CycleLengths;
import io.lindley.internal.simulate.kernel.cycle.CycleWaits;
import io.lindley.internal.simulate.kernel.cycle.FirstLeavers;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CycleLanesTest {
    private static final QueueModel MM1 = QueueModel.poisson(0.9, Exponential.withMean(1));
    private static final ClassicalQueue QUEUE = ClassicalQueue.of(MM1).orElseThrow();
    private static final double[] NONE = {};
    private static final double UNCUT = Double.POSITIVE_INFINITY;

    private static SteadyTotals totals(double... levels) {
        return new SteadyTotals(new SteadyRequest(MM1, 1, 1, 1, 1, -1, levels, NONE, false, false, false, 0, false));
    }

    /** Quarters, so that there are many ties and no rounding. */
    private final double[] gaps = quarters(1, 0, 9);

    private final double[] sizes = quarters(2, 1, 7);

    private static double[] quarters(int seed, int least, int bound) {
        return new SplittableRandom(seed)
                .ints(BLOCK, least, bound)
                .mapToDouble(n -> n / 4.0)
                .toArray();
    }

    private static ObviousStation twin() {
        return new ObviousStation(Discipline.FCFS, 1);
    }

    private static RandomStream stream() {
        return RandomStream.of(Generator.SPLITMIX, 1, Kernels.SCALAR);
    }

    @ParameterizedTest
    @EnumSource(Kernels.class)
    void eachLaneHasTheWaitsOfTheTwin(Kernels kernels) {
        var kernel = new CycleWaits(
                gaps.clone(), sizes.clone(), EventEngine.TIE, new double[LANES], new double[LANES], new double[LANES]);
        Stage.call(kernels.of(kernel), 0, BLOCK);
        for (int lane = 0; lane < LANES; lane++) {
            ObviousStation twin = twin();
            int ended = 0;
            double time = 0;
            for (int i = lane; i < BLOCK; i += LANES) {
                twin.admit(sizes[i]);
                twin.elapse(gaps[i]);
                ended += twin.jobs.isEmpty() ? 1 : 0;
                time += gaps[i];
            }
            assertThat(kernel.found()[lane]).isEqualTo(twin.workload());
            assertThat(kernel.ended()[lane]).isEqualTo(ended);
            assertThat(kernel.time()[lane]).isEqualTo(time);
            twin.elapse(1e3);
            for (int row = 0; row < Stage.ROWS; row++) {
                assertThat(kernel.gaps()[row * LANES + lane]).isEqualTo(twin.waits.get((long) row));
                assertThat(kernel.sizes()[row * LANES + lane]).isEqualTo(twin.sojourns.get((long) row));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"SCALAR, 0", "VECTOR, 0", "SCALAR, 1.25", "VECTOR, 1.25"})
    void eachLaneHasTheBusyPeriodsOfTheTwin(Kernels kernels, double initialWork) {
        double[] opening = new double[LANES];
        Arrays.fill(opening, 1);
        var kernel = new CycleLengths(
                gaps.clone(), sizes, EventEngine.TIE, initialWork, opening.clone(), opening, new double[LANES]);
        Stage.call(kernels.of(kernel), 0, BLOCK);
        for (int lane = 0; lane < LANES; lane++) {
            ObviousStation twin = twin();
            twin.admit(1);
            double elapsed = 0;
            for (int i = lane; i < BLOCK; i += LANES) {
                double end = elapsed + twin.workload();
                twin.elapse(gaps[i]);
                boolean over = twin.jobs.isEmpty();
                assertThat(kernel.gaps()[i]).isEqualTo(over ? end : 0);
                elapsed = over ? 0 : elapsed + gaps[i];
                twin.admit(over && initialWork > 0 ? initialWork : sizes[i]);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"SCALAR, lifo", "VECTOR, lifo", "SCALAR, ps", "VECTOR, ps"})
    void eachLaneHasTheFirstDeparturesOfAStation(Kernels kernels, String name) {
        Discipline discipline = Discipline.parse(name);
        double[] nobody = new double[LANES];
        Arrays.fill(nobody, FirstLeavers.NOBODY);
        var kernel = new FirstLeavers(
                gaps.clone(),
                sizes.clone(),
                1 + EventEngine.TIE,
                discipline.equals(Discipline.PS) ? 1 : 0,
                10,
                new double[LANES],
                nobody,
                new double[LANES],
                new double[LANES]);
        Stage.call(kernels.of(kernel), 0, BLOCK);
        for (int lane = 0; lane < LANES; lane++) {
            Station station = Station.alone(Facility.of(discipline, 1), () -> 0);
            double time = 0;
            for (int i = lane; i < BLOCK; i += LANES) {
                double departure = time + station.untilEvent();
                station.elapse(gaps[i]);
                boolean over = station.present() < station.arrived();
                assertThat(kernel.gaps()[i]).isCloseTo(over ? departure : 0, within(1e-12));
                assertThat(kernel.sizes()[i]).isCloseTo(over ? departure - 10 : 0, within(1e-12));
                time = over ? 0 : time + gaps[i];
                if (over) {
                    station.clear();
                } else {
                    station.admit(sizes[i]);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Kernels.class)
    void laneSumsAreThoseOfTheValuesOneByOne(Kernels kernels) {
        double[] levels = {0, 0.75, 5};
        Sample shown = new Sample(5, levels);
        var lanes = new LaneSamples(gaps, shown, kernels);
        lanes.add(0, 3 * LANES);
        lanes.add(3 * LANES, BLOCK);
        for (int lane = 0; lane < LANES; lane++) {
            Sample plain = new Sample(5, levels);
            for (int i = lane; i < BLOCK; i += LANES) {
                plain.add(gaps[i]);
            }
            shown.clear();
            lanes.collect(lane, Stage.ROWS);
            assertThat(shown.powers).containsExactly(plain.powers);
            assertThat(shown.above).containsExactly(plain.above);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 63, 64, 65, 128, 1087, 10_007})
    void exactlyTheCyclesAskedForAreRun(int cycles) {
        var totals = totals(0);
        double[] sums = new double[4];
        long customers = new WaitLanes(QUEUE, totals, stream()).run(cycles, UNCUT, () -> {
            sums[0] += totals.customers.waits[0].count() - totals.customers.waits[0].above[0];
            sums[1] += totals.customers.waits[0].count();
        });
        Sample lengths = new Sample(1, NONE);
        new BusyLanes(QUEUE, 0, lengths, stream()).run(cycles, UNCUT, () -> sums[2] += lengths.count());
        new DepartureLanes(ClassicalQueue.of(MM1.with(Discipline.PS)).orElseThrow(), 0, lengths, stream())
                .run(cycles, UNCUT, () -> sums[3] += lengths.count());
        assertThat(sums).containsExactly(cycles, (double) customers, cycles, cycles);
    }

    /** Dropping the cycles in progress would halve these means. The bound is 4.5 standard errors. */
    @Test
    void shortRunsHaveNoLengthBias() {

        var waits = new WaitLanes(QUEUE, totals(), stream());
        Sample lengths = new Sample(1, NONE);
        var periods = new BusyLanes(QUEUE, 0, lengths, stream());
        long customers = 0;
        double[] busy = {0};
        for (int run = 0; run < 2000; run++) {
            customers += waits.run(500, UNCUT, () -> {});
            periods.run(500, UNCUT, () -> busy[0] += lengths.powers[1]);
        }
        assertThat(customers / 1e6).isCloseTo(10, within(0.2));
        assertThat(busy[0] / 1e6).isCloseTo(10, within(0.2));
    }
}
