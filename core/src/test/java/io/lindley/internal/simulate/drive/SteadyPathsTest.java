package io.lindley.internal.simulate.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.base.vector.Kernels;
import io.lindley.distribution.Empirical;
import io.lindley.internal.simulate.event.ObviousStation;
import io.lindley.internal.simulate.event.ObviousStation.Job;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.internal.simulate.measure.PreemptedTotals;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.internal.simulate.measure.ServiceTotals;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Gaps and sizes are whole numbers, so nothing happens within a unit of time. The twin is photographed at the two Gauss
 * points of each unit, which integrates its path exactly, and every total is held against those photographs.
 */
class SteadyPathsTest {
    private static final int ARRIVALS = 400;
    private static final double LEVEL = 2;
    private static final double[] LAGS = {0, 3, 40};
    private static final double GAUSS = 0.5 - 0.5 / Math.sqrt(3);

    /** The residuals are in the order of arrival. */
    private record Photo(List<Double> residuals, double workload, double size, double left) {
        int present() {
            return residuals.size();
        }

        double fromTop(int depth) {
            return residuals.get(present() - 1 - depth);
        }
    }

    private final List<Photo> photos = new ArrayList<>();
    private int measured;

    @ParameterizedTest
    @CsvSource({
        "fcfs, 1, none",
        "lcfs, 1, none",
        "lifo, 1, none",
        "lifo, 1, det(value=2)",
        "fcfs, 3, geometric(mean=3)",
        "lifo, 2, det(value=2)"
    })
    void everyTotalIsTheIntegralOfTheTwinsPath(String discipline, int servers, String batch) {
        double stretch = Batch.parse(batch).mean() / servers;
        QueueModel model = QueueModel.of(
                        Empirical.of(new double[] {0, stretch, 2 * stretch, 9 * stretch}, "gaps"),
                        Empirical.of(new double[] {1, 2, 2, 5}, "sizes"))
                .with(Discipline.parse(discipline))
                .with(Batch.parse(batch))
                .withServers(servers);
        int waits = model.discipline().hasWait() ? 2 : 0;
        var plan = new SteadyRequest(
                model,
                3,
                3,
                waits,
                2,
                4,
                new double[] {LEVEL},
                LAGS,
                false,
                servers == 1,
                discipline.equals("lifo"),
                servers == 1 ? 2 : 0,
                false);
        var totals = new SteadyTotals(plan);
        new SteadyPaths(totals, Regeneration.of(model), stream()).batch(ARRIVALS);

        var traffic = Traffic.of(model, stream());
        var twin = new ObviousStation(model.discipline(), servers);
        double[] finding = new double[5];
        for (int i = 0; i < ARRIVALS; i++) {
            follow(traffic, twin, finding);
        }
        measured = photos.size();
        assertThat(totals.arrivalsFinding).containsExactly(finding);
        if (waits > 0) {
            assertSample(totals.customers.waits[0], twin.waits.values().stream().toList());
        }
        assertSample(
                totals.customers.sojourns[0], twin.sojourns.values().stream().toList());
        while (photos.size() < measured + 2 * LAGS[2]) {
            follow(traffic, twin, finding);
        }
        assertQueueAndWorkload(totals, servers);
        if (plan.service()) {
            assertService(totals.service);
        }
        if (plan.preempted()) {
            assertPreempted(totals.preempted, servers);
        }
    }

    private void follow(Traffic traffic, ObviousStation twin, double[] finding) {
        for (int left = traffic.drawBatch(); left > 0; left--) {
            if (twin.jobs.size() < finding.length) {
                finding[twin.jobs.size()]++;
            }
            twin.admit(traffic.jobs.nextSize());
        }
        for (int left = (int) traffic.gaps.next(); left > 0; left--) {
            photos.add(photo(twin, GAUSS));
            photos.add(photo(twin, 1 - GAUSS));
            twin.elapse(1);
        }
    }

    private static Photo photo(ObviousStation twin, double later) {
        double[] rates = twin.jobs.stream().mapToDouble(job -> job.rate).toArray();
        List<Double> residuals = IntStream.range(0, rates.length)
                .mapToObj(i -> twin.jobs.get(i).remaining - later * rates[i])
                .toList();
        double workload = residuals.stream().mapToDouble(left -> left).sum();
        for (int i = 0; i < rates.length; i++) {
            if (rates[i] > 0) {
                Job job = twin.jobs.get(i);
                return new Photo(residuals, workload, job.size, residuals.get(i));
            }
        }
        return new Photo(residuals, 0, 0, 0);
    }

    private void assertIntegral(double total, Predicate<Photo> when, ToDoubleFunction<Photo> value) {
        double integral = photos.subList(0, measured).stream()
                        .filter(when)
                        .mapToDouble(value)
                        .sum()
                / 2;
        assertThat(total).isPositive().isCloseTo(integral, within(1e-11 * integral));
    }

    private static void assertSample(Sample sample, List<Double> values) {
        for (int order = 0; order <= 2; order++) {
            int k = order;
            assertThat(sample.powers[k])
                    .isEqualTo(values.stream().mapToDouble(x -> Math.pow(x, k)).sum());
        }
        assertThat(sample.above[0])
                .isEqualTo((double) values.stream().filter(x -> x > LEVEL).count());
    }

    private void assertQueueAndWorkload(SteadyTotals totals, int servers) {
        assertIntegral(totals.time, photo -> true, photo -> 1);
        IntStream.rangeClosed(0, 4)
                .forEach(n -> assertIntegral(totals.timeWith[n], photo -> photo.present() == n, photo -> 1));
        IntStream.rangeClosed(1, 3).forEach(k -> {
            assertIntegral(totals.queuePowers[k], photo -> true, photo -> Math.pow(photo.present(), k));
            assertIntegral(totals.workloadPowers[k], photo -> true, photo -> Math.pow(photo.workload, k));
        });
        // With several servers the workload can cross the level within a unit, which two points cannot integrate.
        if (servers == 1) {
            assertIntegral(totals.workloadAbove[0], photo -> photo.workload > LEVEL, photo -> 1);
        }
        assertIntegral(totals.lagged.earlier, photo -> true, Photo::workload);
        for (int lag = 0; lag < LAGS.length; lag++) {
            double later = 0;
            double products = 0;
            for (int i = 0; i < measured; i++) {
                double workload = photos.get(i + 2 * (int) LAGS[lag]).workload;
                later += workload / 2;
                products += workload * photos.get(i).workload / 2;
            }
            assertThat(totals.lagged.later[lag]).isCloseTo(later, within(1e-11 * later));
            assertThat(totals.lagged.products[lag]).isCloseTo(products, within(1e-11 * products));
        }
    }

    private void assertService(ServiceTotals service) {
        IntStream.rangeClosed(1, 4).forEach(n -> {
            Predicate<Photo> given = photo -> photo.present() == n;
            assertIntegral(service.age[n], given, photo -> photo.size - photo.left);
            assertIntegral(service.residual[n], given, Photo::left);
            assertIntegral(service.length[n], given, Photo::size);
            assertIntegral(service.ageBelow[n][0], given.and(photo -> photo.size - photo.left <= LEVEL), photo -> 1);
            assertIntegral(service.residualBelow[n][0], given.and(photo -> photo.left <= LEVEL), photo -> 1);
            assertIntegral(service.lengthBelow[n][0], given.and(photo -> photo.size <= LEVEL), photo -> 1);
        });
    }

    private void assertPreempted(PreemptedTotals preempted, int servers) {
        Predicate<Photo> some = photo -> photo.present() > servers;
        assertIntegral(preempted.customerTime, some, photo -> photo.present() - servers);
        assertIntegral(
                preempted.residual,
                some,
                photo -> photo.residuals.stream()
                        .limit(photo.present() - servers)
                        .mapToDouble(left -> left)
                        .sum());
        assertIntegral(preempted.below[0], some, photo -> (double) photo.residuals.stream()
                .limit(photo.present() - servers)
                .filter(left -> left <= LEVEL)
                .count());
        IntStream.range(0, preempted.pairs.length).forEach(depth -> {
            PreemptedTotals.Pair pair = preempted.pairs[depth];
            Predicate<Photo> there = photo -> photo.present() > depth + 1;
            Predicate<Photo> upper = there.and(photo -> photo.fromTop(depth) <= LEVEL);
            Predicate<Photo> lower = there.and(photo -> photo.fromTop(depth + 1) <= LEVEL);
            assertIntegral(pair.time, there, photo -> 1);
            assertIntegral(pair.upper[0], upper, photo -> 1);
            assertIntegral(pair.lower[0], lower, photo -> 1);
            assertIntegral(pair.both[0], upper.and(lower), photo -> 1);
        });
    }

    private static RandomStream stream() {
        return RandomStream.of(Generator.SPLITMIX, 5, Kernels.SCALAR);
    }
}
