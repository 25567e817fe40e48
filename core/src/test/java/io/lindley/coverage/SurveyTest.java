package io.lindley.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import io.lindley.study.Stationary;
import io.lindley.study.Transient;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A small fixed part of the survey, and of the hard cases. */
class SurveyTest {
    /** The customers that a configuration may have here. */
    private static final double MOST_CUSTOMERS = 30_000;

    /** So few rows leave the share that is too wide less sure, and such short runs withhold more than the default's. */
    @Test
    void theSmallConfigurationsAreCoveredWithoutBeingWidenedOrWithheld() {
        Verdict verdict = new Verdict(Survey.draw(2, 12, MOST_CUSTOMERS).stream()
                .flatMap(counts -> Survey.settle(counts, 0.9).stream())
                .toList());

        assertThat(verdict.checkable()).hasSizeGreaterThan(50);
        assertThat(verdict.underCovered()).isEmpty();
        assertThat(verdict.shareTooWide()).as("%s", verdict).isLessThanOrEqualTo(0.05);
        assertThat(verdict.shareWithheld()).as("%s", verdict).isLessThanOrEqualTo(0.15);
    }

    /** Without the allowances for a short run, the worst of these moments cover 84% and 75% of the time. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"bounded-pareto(shape=1.9,min=0.3,max=100); 0.5", "weibull(shape=0.7,mean=1); 0.2"})
    void higherMomentsFromFewPathsAreCovered(String service, double load) {
        Transient study = Transient.of(
                        QueueModel.poisson(1, Laws.parse(service)).withLoad(load))
                .only(Transient.Quantity.WORKLOAD)
                .moments(3)
                .times(1000);
        assertThat(run(study, 200, 400)).hasSize(3).allMatch(row -> row.intervals == 400 && row.coverage() >= 0.9);
    }

    /**
     * Most of these runs lack the congestion that carries the row. By the spread of their batches alone, the worst
     * quantile, tail and moment cover 74%, 80% and 80% of the time.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"5; 100; 0.3; 60; 6000", "5; 40; 0.3; 60; 2104", "1; 40; 0.5; 30; 5838"})
    void congestionThatARunSeldomMeetsIsCovered(double peak, double calm, double load, int servers, long replications) {
        ArrivalProcess arrivals = peak == 1
                ? ArrivalProcess.renewal(Exponential.withRate(1))
                : ArrivalProcess.mmpp(new double[] {peak, 1}, new double[] {2, calm});
        Stationary study = Stationary.of(QueueModel.of(arrivals, Exponential.withMean(1))
                        .withServers(servers)
                        .withLoad(load))
                .only(Stationary.Quantity.WAIT, Stationary.Quantity.SOJOURN)
                .levels(3)
                .quantiles(0.9, 0.99);
        List<Survey.Count> rows = run(study, replications, 200);

        assertThat(rows).filteredOn(row -> row.intervals > 150).hasSizeGreaterThan(3);
        assertThat(rows).filteredOn(row -> row.coverage() < 0.9).isEmpty();
    }

    private static List<Survey.Count> run(Study study, long replications, int seeds) {
        return Survey.runTo(Survey.withExactValues(Configurations.Configuration.of(study, replications)), seeds);
    }

    /** By their own spread, the runs that lack an outlier, or two at once, give narrow intervals that are far too low. */
    @ParameterizedTest
    @CsvSource({"6000, 0.9", "6000, 0.97", "30000, 0.99"})
    void aQuantileThatRestsOnAFewOutliersIsCoveredOrHasNoInterval(long cycles, double p) {
        Stationary study = Stationary.of(QueueModel.poisson(1, Configurations.withOutlier(5000, 400))
                        .withLoad(0.7))
                .only(Stationary.Quantity.WAIT)
                .moments(1)
                .quantiles(p);

        assertThat(run(study, cycles, 300)).hasSize(2).allMatch(row -> row.coverage() >= 0.9);
    }

    /** Jobs are planted here, but this law ends too soon for them to answer for the quantile. */
    @Test
    void aQuantileBeyondMostPlantedJobsIsCoveredOrHasNoInterval() {
        QueueModel model =
                QueueModel.poisson(0.6, Laws.parse("hyperexp(mean=1,scv=10)")).with(Discipline.LIFO);
        Stationary study = Stationary.of(model).moments(2).maxN(2).quantiles(0.99);

        assertThat(run(study, 6339, 800))
                .filteredOn(row -> row.row.toString().startsWith("sojourn_quantile"))
                .singleElement()
                .matches(row -> row.coverage() >= 0.9);
    }

    /** One aftermath in 30 has a second outlier. If that is left to chance, the mean covers 86% of the time. */
    @Test
    void aMeanThatRestsOnPairsOfOutliersIsCovered() {
        Stationary study = Stationary.of(QueueModel.poisson(1, Configurations.withOutlier(20_000, 1000))
                        .withLoad(0.4))
                .only(Stationary.Quantity.WAIT)
                .moments(1);

        assertThat(run(study, 12_000, 300))
                .singleElement()
                .matches(row -> row.intervals == 300 && row.coverage() >= 0.92);
    }

    /** A binomial interval for the few excursions that a run has seen covers this tail 88% of the time. */
    @Test
    void aTailThatFewExcursionsPassIsCovered() {
        QueueModel model = QueueModel.of(Laws.parse("erlang(k=3,mean=1)"), Exponential.withMean(1))
                .withServers(3)
                .withLoad(0.9);
        Stationary study = Stationary.of(model)
                .only(Stationary.Quantity.SOJOURN)
                .moments(1)
                .levels(5.6);

        assertThat(run(study, 200, 600)).hasSize(2).allMatch(row -> row.intervals == 600 && row.coverage() >= 0.92);
    }

    /** The paths meet many outliers, but the tagged customers of half the runs bring none. */
    @Test
    void aSojournThatRestsOnTheCustomersOwnJobIsCovered() {
        QueueModel model = QueueModel.poisson(1.6, Configurations.withOutlier(200, 400))
                .withServers(2)
                .withCapacity(2);
        Transient study =
                Transient.of(model).only(Transient.Quantity.SOJOURN).moments(2).times(5);

        assertThat(run(study, 200, 200)).hasSize(2).allMatch(row -> row.intervals == 200 && row.coverage() >= 0.9);
    }

    /** Joint service is solved by the root of its embedded chain, and the others by Pollaczek and Khinchine's formula. */
    @ParameterizedTest
    @CsvSource({"2, 1, 1, 1.2, 1.10357", "1, 2, 1, 0.6, 1.08482", "1, 1, 0.5, 0.3, 2.16964"})
    void aPowerTailIsCoveredUnderJointServiceReplicasAndSpeeds(
            int together, int replicas, double speed, double load, double wait) {
        QueueModel plain = QueueModel.poisson(1, Laws.parse("pareto(shape=2.8,mean=1)"));
        QueueModel model = together > 1
                ? plain.withServedTogether(together)
                : replicas > 1 ? plain.withReplicas(replicas) : plain.withSpeeds(speed);
        Stationary study = Stationary.of(model.withLoad(load))
                .only(Stationary.Quantity.WAIT)
                .moments(1);
        Interval mean = Engine.local()
                .confidence(0.999)
                .run(study, Budget.replications(100_000))
                .estimate(Row.of("wait_moment").at("k", 1))
                .interval();

        assertThat(mean.covers(wait)).as("%s", mean).isTrue();
        assertThat(mean.relativeError()).isLessThan(0.1);
    }

    @Test
    void aDefaultRunGrowsOnlyForAQuantileThatIsNearlyWithinReach() {
        Stationary study = Stationary.of(QueueModel.of(
                        ArrivalProcess.mmpp(new double[] {3, 1}, new double[] {20, 40}), Exponential.withMean(1))
                .withServers(30)
                .withLoad(0.7));
        long usual = study.defaultReplications();

        assertThat(study.quantiles(0.9).defaultReplications()).isEqualTo(usual);
        assertThat(study.quantiles(0.999).defaultReplications()).isBetween(2 * usual, 5 * usual);
        assertThat(study.quantiles(0.99999).defaultReplications()).isEqualTo(usual);
    }

    static Stream<List<Survey.Count>> hardCases() {
        return Stream.of(
                HardCases.outlier(),
                HardCases.longestQueue(),
                HardCases.lateQueue(Budget.replications(128)),
                HardCases.headlineWait(Budget.replications(10_000)));
    }

    /** An interval that covers 95% of the time misses more than 7 of 40 seeds once in 1,400 tries. */
    @ParameterizedTest
    @MethodSource("hardCases")
    void aMeanThatRestsOnBigJobsIsCovered(List<Survey.Count> rows) {
        assertThat(Survey.runTo(rows, 40)).allMatch(row -> row.intervals == row.seeds && row.tooLow + row.tooHigh <= 7);
    }
}
