package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.KernelChoice;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.stats.Interval;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class DifferencesTest {
    private static final Engine ENGINE = Engine.local().threads(1).exactValues(false);
    private static final Row MEAN_WAIT = Row.of("wait_moment").at("k", 1);
    private static final Row MEAN_SOJOURN = Row.of("sojourn_moment").at("k", 1);

    private static QueueModel mm1(double load) {
        return QueueModel.poisson(load, Exponential.withMean(1));
    }

    private static Stationary waits(QueueModel model) {
        return Stationary.of(model).moments(1).only(Stationary.Quantity.WAIT);
    }

    private static Network shop(int room) {
        return Network.of(Network.source("users")
                        .arrivals(Exponential.withRate(1))
                        .calls("seq(web,choice(0.5:db))"))
                .with(Network.station("web").servers(2).capacity(room).service(Exponential.withMean(1)))
                .with(Network.station("db").service(Exponential.withMean(1)));
    }

    private static List<Report> run(long replications, Study... studies) {
        return Differences.of(studies).run(ENGINE, Budget.replications(replications));
    }

    /** The standard error of separate runs, over that of the paired ones. */
    private static double gain(List<Report> reports, Row row) {
        return Math.hypot(
                        reports.get(0).estimate(row).interval().stderr(),
                        reports.get(1).estimate(row).interval().stderr())
                / reports.get(1).difference(row).orElseThrow().stderr();
    }

    private static void assertNoDifference(List<Report> reports) {
        assertThat(reports.get(1).estimates())
                .isNotEmpty()
                .allSatisfy(each -> assertThat(reports.get(1)
                                .difference(each.row())
                                .orElseThrow()
                                .estimate())
                        .as("%s", each)
                        .isZero());
    }

    @Test
    void modelsThatDifferOnlyOnPaperDifferByNothing() {
        QueueModel plain = mm1(0.6);
        QueueModel roomy = plain.withCapacity(10_000).withPatience(Deterministic.of(1e9));
        assertNoDifference(run(500, waits(roomy).quantiles(0.9), waits(plain).quantiles(0.9)));
        assertNoDifference(run(
                200, Maxima.ofWait(plain).customers(50), Maxima.ofWait(roomy).customers(50)));
        assertNoDifference(run(
                200,
                NetworkTransient.of(shop(1000)).times(5, 9),
                NetworkTransient.of(shop(2000)).times(5, 9)));
    }

    @Test
    void theWorkloadIsTheSameUnderEveryDiscipline() {
        Function<Discipline, Study> steady =
                discipline -> Stationary.of(mm1(0.6).with(discipline)).only(Stationary.Quantity.WORKLOAD);
        assertNoDifference(run(500, steady.apply(Discipline.FCFS), steady.apply(Discipline.RANDOM)));
        Function<Discipline, Study> tagged = discipline -> Transient.of(mm1(0.6).with(discipline))
                .times(5, 20)
                .only(Transient.Quantity.WORKLOAD, Transient.Quantity.SOJOURN);
        Row later = Row.of("workload_moment").at("t", 20).at("k", 1);
        assertThat(run(200, tagged.apply(Discipline.FCFS), tagged.apply(Discipline.PS))
                        .get(1)
                        .difference(later)
                        .orElseThrow()
                        .estimate())
                .isZero();
    }

    @Test
    void aDifferenceThatTheRunNeverMetIsNotCalledCertain() {
        Report bounded =
                run(500, waits(mm1(0.5)), waits(mm1(0.5).withCapacity(25))).get(1);
        Interval difference = bounded.difference(MEAN_WAIT).orElseThrow();
        assertThat(difference.estimate()).isZero();
        assertThat(difference.covers(-25 * Math.pow(0.5, 25))).isTrue();
        assertThat(bounded.warnings()).anyMatch(warning -> warning.contains("too little difference"));
    }

    @Test
    void aDifferenceHasNoIntervalWhereAnEstimateHasNone() {
        Function<Double, Study> heavy = load -> waits(QueueModel.poisson(load, Laws.parse("pareto(shape=1.5,mean=1)")));
        assertThat(run(200, heavy.apply(0.3), heavy.apply(0.4))
                        .get(1)
                        .difference(MEAN_WAIT)
                        .orElseThrow()
                        .isBounded())
                .isFalse();
    }

    @Test
    void requestsStayPairedWhenSomeAreLost() {
        Function<Integer, Study> study =
                room -> NetworkStationary.of(shop(room)).moments(1).only(Stationary.Quantity.SOJOURN);
        assertThat(gain(run(2000, study.apply(6), study.apply(7)), MEAN_SOJOURN))
                .isGreaterThan(3);
    }

    @Test
    void theBitsAreTheSameOnAnyThreadsAndKernels() {
        Differences study = Differences.of(
                Maxima.ofWait(mm1(0.5)).customers(500).quantiles(0.9),
                Maxima.ofWait(mm1(0.6)).customers(500).quantiles(0.9));
        Function<Engine, List<Interval>> differences = engine -> {
            Report second = study.run(engine, Budget.replications(study.chunkSize() + 100))
                    .get(1);
            return second.estimates().stream()
                    .map(each -> second.difference(each.row()).orElseThrow())
                    .toList();
        };
        assertThat(differences.apply(ENGINE.threads(3)))
                .hasSize(2)
                .isEqualTo(differences.apply(ENGINE.kernels(KernelChoice.SCALAR)));
    }

    /** A true coverage of 95% falls below 88 of 100 about once in 700 times. */
    @Test
    void intervalsCoverAndPairingRemovesMostOfTheNoise() {
        Differences study = Differences.of(waits(mm1(0.5)), waits(mm1(0.505)));
        int covered = 0;
        double gains = 0;
        for (int seed = 1; seed <= 100; seed++) {
            List<Report> reports = study.run(ENGINE.seed(seed), Budget.replications(500));
            covered += reports.get(1).difference(MEAN_WAIT).orElseThrow().covers(0.505 / 0.495 - 1) ? 1 : 0;
            gains += gain(reports, MEAN_WAIT);
        }
        assertThat(covered).isGreaterThanOrEqualTo(88);
        assertThat(gains / 100).isGreaterThan(20);
    }
}
