package io.lindley.internal.simulate.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.distribution.Empirical;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Pareto;
import io.lindley.internal.gate.RankedQueue;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each loop, and a station that is fed the same customers, must end with the same totals. */
class SteadyLoopTest {
    private static final int ARRIVALS = 12_345;
    private static final int CYCLES = 700;
    private static final double[] LEVELS = {0, 1.13, 4, 1e9};

    /** Sizes tie with each other and with a level, and some are 0. */
    private static final List<CustomerClass> CLASSES = List.of(
            new CustomerClass("a", 0.2, Empirical.of(new double[] {0, 1.13, 1.13, 2.71}, "sizes")),
            new CustomerClass("b", 0.5, Pareto.withMean(2.5, 1)),
            new CustomerClass("c", 0.3, Exponential.withMean(1)));

    /** The burst builds queues of thousands, so that every array has to grow. */
    private static final ArrivalProcess BURST = ArrivalProcess.profile(new double[] {8, 0.1}, new double[] {0, 700});

    /** It is not read by a loop that is told how far to go. */
    private static final Regeneration UNUSED = new Regeneration(true, true, 1, 1);

    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lcfs", "lifo", "priority", "priority-pr", "sjf", "srpt"})
    void oneServerFollowsTheStation(String discipline) {
        for (QueueModel traffic : List.of(
                QueueModel.of(ArrivalProcess.renewal(Exponential.withRate(0.9)), CLASSES),
                QueueModel.of(BURST, CLASSES),
                QueueModel.of(Empirical.of(new double[] {0, 1, 3}, "gaps"), Pareto.withMean(2.5, 1)))) {
            QueueModel model = traffic.with(Discipline.parse(discipline));
            if (model.discipline().readsClasses() && model.classes().isEmpty()) {
                continue;
            }
            // Without preemption the loop counts a customer when its service begins, so only whole cycles agree.
            for (boolean byCycles : model.discipline().hasWait() ? List.of(true) : List.of(false, true)) {
                SteadyTotals totals = totals(model, 3);
                var loop = new LineLoop(RankedQueue.of(model).orElseThrow(), totals, UNUSED, stream());
                long arrived = measure(loop, byCycles);
                assertSame(totals, onStation(totals(model, 3), model.facility(), arrived, byCycles, false));
            }
        }
    }

    /** By cycles only, since the loop counts a customer when its service begins, and the station when it ends. */
    @ParameterizedTest
    @CsvSource({"fcfs, 2", "lcfs, 3", "priority, 4", "sjf, 3"})
    void severalServersFollowTheStation(String discipline, int servers) {
        for (ArrivalProcess arrivals : List.of(ArrivalProcess.renewal(Exponential.withRate(0.8 * servers)), BURST)) {
            QueueModel model =
                    QueueModel.of(arrivals, CLASSES).withServers(servers).with(Discipline.parse(discipline));
            SteadyTotals totals = totals(model, 3);
            long arrived = measure(new LineLoop(RankedQueue.of(model).orElseThrow(), totals, UNUSED, stream()), true);
            assertSame(totals, onStation(totals(model, 3), model.facility(), arrived, true, false));
        }
    }

    @ParameterizedTest
    @CsvSource({"random, 3", "round-robin, 3", "shortest(d=2), 2", "shortest(d=2), 5", "shortest(d=3), 4"})
    void dispatchedQueuesFollowTheStation(String rule, int servers) {
        for (ArrivalProcess arrivals : List.of(ArrivalProcess.renewal(Exponential.withRate(1.5)), BURST)) {
            QueueModel model =
                    QueueModel.of(arrivals, CLASSES).withServers(servers).with(Dispatch.parse(rule));
            // A sample of one is a queue at random, and reads its uniform as the loop does.
            Facility facility = (rule.equals("random") ? model.with(Dispatch.shortestOf(1)) : model).facility();
            for (boolean byCycles : new boolean[] {false, true}) {
                SteadyTotals totals = totals(model, 0);
                assertThat(DispatchLoop.fits(totals.request)).isTrue();
                var random = new SplittableRandom(3);
                var loop = new DispatchLoop(
                        totals, UNUSED, stream(), block -> Arrays.setAll(block, i -> random.nextDouble()));
                long arrived = measure(loop, byCycles);
                assertSame(totals, onStation(totals(model, 0), facility, arrived, byCycles, true));
            }
        }
    }

    @Test
    void aWarmUpIsLeftOutAndJobsAreCutToTheCap() {
        QueueModel model = QueueModel.of(
                        ArrivalProcess.mmpp(new double[] {0.02, 0.01}, new double[] {50, 50}), Pareto.withMean(2.5, 1))
                .with(Discipline.SRPT);
        SteadyTotals totals = totals(model, 1);
        var loop = new LineLoop(RankedQueue.of(model).orElseThrow(), totals, Regeneration.of(model), stream());
        double[] sums = new double[2];
        long customers = loop.run(1000, 0.5, () -> {
            sums[0] += totals.customers.sojourns[0].powers[0];
            sums[1] += totals.customers.sojourns[0].powers[1];
        });
        assertThat(customers).isEqualTo(1000 * BatchMeans.ARRIVALS_A_REPLICATION);
        assertThat(sums[0]).isCloseTo((double) customers, within(3.0));
        assertThat(Arrays.stream(totals.customers.sojourns[0].percentiles.fine).sum())
                .isEqualTo(sums[0]);
        // Every job is above the cap, and at this load hardly anybody waits.
        assertThat(sums[1] / sums[0]).isBetween(0.5, 0.505);
    }

    private static long measure(SteadyLoop loop, boolean byCycles) {
        loop.block.restart();
        loop.empty();
        return byCycles ? loop.measure(Long.MAX_VALUE, CYCLES) : loop.measure(ARRIVALS, Long.MAX_VALUE);
    }

    private static SteadyTotals totals(QueueModel model, int timeMoments) {
        int waits = model.discipline().hasWait() ? 2 : 0;
        return new SteadyTotals(new SteadyRequest(
                model,
                timeMoments,
                timeMoments,
                waits,
                4,
                timeMoments > 0 ? 4 : -1,
                LEVELS,
                new double[0],
                true,
                timeMoments > 0 && waits > 0 && model.servers() == 1,
                false,
                0,
                false));
    }

    /** With {@code drained}, those still present at the end are served and counted too. */
    private static SteadyTotals onStation(
            SteadyTotals totals, Facility facility, long arrivals, boolean byCycles, boolean drained) {
        var block = new ArrivalBlock(totals.request.model(), stream());
        block.restart();
        var station = Station.alone(facility, new SplittableRandom(3)::nextDouble);
        totals.open(station);
        int cycles = 0;
        for (long left = arrivals; left > 0; left--, block.next++) {
            if (block.next == Stage.BLOCK) {
                block.refill();
            }
            station.admit(block.sizes[block.next], block.classes[block.next], Double.POSITIVE_INFINITY);
            station.elapse(block.gaps[block.next]);
            cycles += station.present() == 0 ? 1 : 0;
        }
        if (byCycles) {
            assertThat(cycles).isEqualTo(CYCLES);
            assertThat(station.present()).isZero();
        }
        if (drained) {
            station.drain();
        }
        totals.close(station);
        return totals;
    }

    private static void assertSame(SteadyTotals found, SteadyTotals expected) {
        assertThat(found.arrivals).isEqualTo(expected.arrivals);
        assertClose(found.queuePowers, expected.queuePowers);
        assertClose(found.timeWith, expected.timeWith);
        assertClose(found.arrivalsFinding, expected.arrivalsFinding);
        assertClose(found.workloadPowers, expected.workloadPowers);
        assertClose(found.workloadAbove, expected.workloadAbove);
        assertClose(found.service.age, expected.service.age);
        assertClose(found.service.residual, expected.service.residual);
        assertClose(found.service.length, expected.service.length);
        for (int n = 0; n < expected.service.age.length; n++) {
            assertClose(found.service.ageBelow[n], expected.service.ageBelow[n]);
            assertClose(found.service.residualBelow[n], expected.service.residualBelow[n]);
            assertClose(found.service.lengthBelow[n], expected.service.lengthBelow[n]);
        }
        assertThat(expected.customers.sojourns[0].count()).isGreaterThanOrEqualTo(CYCLES);
        for (int i = 0; i < found.customers.sojourns.length; i++) {
            assertSame(found.customers.waits[i], expected.customers.waits[i]);
            assertSame(found.customers.sojourns[i], expected.customers.sojourns[i]);
        }
    }

    private static void assertSame(Sample found, Sample expected) {
        assertClose(found.powers, expected.powers);
        assertThat(found.above).isEqualTo(expected.above);
        if (expected.percentiles != null) {
            assertThat(found.percentiles.coarse).isEqualTo(expected.percentiles.coarse);
        }
    }

    private static void assertClose(double[] found, double[] expected) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(found[i]).isCloseTo(expected[i], within(1e-9 * expected[i]));
        }
    }

    private static RandomStream stream() {
        return RandomStream.of(Generator.SPLITMIX, 5, Kernels.SCALAR);
    }
}
