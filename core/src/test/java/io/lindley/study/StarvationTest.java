package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Overloaded buffers in which some customers stay for longer than the run. */
class StarvationTest {
    private static final Row MEAN = Row.of("sojourn_moment").at("k", 1);
    private static final Row SQUARE = Row.of("sojourn_moment").at("k", 2);

    private static QueueModel buffer(String discipline, double load, int servers, int capacity, String service) {
        return QueueModel.poisson(1, Laws.parse(service))
                .with(Discipline.parse(discipline))
                .withServers(servers)
                .withCapacity(capacity)
                .withLoad(load);
    }

    private static Report run(Stationary study) {
        return Engine.local().confidence(0.999).run(study, Budget.replications(20_000));
    }

    /** Each truth is the mean number present over the throughput. Those who leave give 37% to 66% of it. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "lcfs; 1.1; 1; 200; exp(mean=1); 190",
                "srpt; 1.2; 1; 50; exp(mean=1); 48.2",
                "lifo; 1.3; 1; 100; exp(mean=1); 96.67",
                "las; 1.3; 1; 100; exp(mean=1); 96.67",
                "sjf; 1.2; 1; 50; lognormal(sigma=1,mean=1); 47.53",
                "srpt; 1.5; 4; 100; lognormal(sigma=1,mean=1); 24.69"
            })
    void theMeanIsRightAndTheSecondMomentIsWithheld(
            String discipline, double load, int servers, int capacity, String service, double truth) {
        Report report = run(Stationary.of(buffer(discipline, load, servers, capacity, service))
                .only(Stationary.Quantity.SOJOURN)
                .quantiles(0.5));
        Interval mean = report.estimate(MEAN).interval();

        assertThat(mean.covers(truth)).as("%s", mean).isTrue();
        assertThat(mean.relativeError()).isLessThan(0.03);
        assertThat(report.estimate(SQUARE).interval().isBounded()).isFalse();
        assertThat(report.estimate(Row.of("sojourn_quantile").at("p", 0.5))
                        .interval()
                        .isBounded())
                .isTrue();
        assertThat(report.warnings())
                .anyMatch(warning -> warning.contains("stay longer than the run"))
                .noneMatch(warning -> warning.contains("utilisation"));
    }

    @Test
    void aRareClassThatSlowlyFillsTheBufferLeavesOnlyTheMeanOfAll() {
        List<CustomerClass> classes = List.of(
                new CustomerClass("a", 0.9999, Exponential.withMean(1)),
                new CustomerClass("b", 0.0001, Exponential.withMean(1)));
        Report report = run(Stationary.of(QueueModel.of(ArrivalProcess.renewal(Exponential.withRate(1)), classes)
                        .with(Discipline.PRIORITY)
                        .withServers(2)
                        .withCapacity(100)
                        .withLoad(1.3))
                .moments(1));

        assertThat(report.estimate(MEAN).interval().covers(48.333)).isTrue();
        assertThat(report.estimate(Row.of("wait_moment").at("k", 1)).value()).isCloseTo(47.333, withinPercentage(1));
        assertThat(report.estimate(MEAN.at("class", 1)).interval().isBounded()).isFalse();
        assertThat(report.estimate(Row.of("workload_moment").at("k", 1))
                        .interval()
                        .isBounded())
                .isFalse();
    }

    /** The work that the starved jobs hold is never done, so the small jobs get through faster than they could for ever. */
    @Test
    void theThroughputAllowsForTheWorkThatIsLeftUndone() {
        Report report = run(Stationary.of(buffer("srpt", 1.5, 1, 400, "lognormal(sigma=1,mean=1)"))
                .only(Stationary.Quantity.FLOW));
        Interval throughput = report.estimate(Row.of("throughput")).interval();

        assertThat(throughput.estimate()).isGreaterThan(1.01);
        assertThat(throughput.covers(1)).isTrue();
    }

    /** The jobs at the bottom are a fair sample, but each path keeps its own. By its batches, one path covers 60% to 80% of the time. */
    @ParameterizedTest
    @CsvSource({"lifo, 1.3, 3, 46.667", "las, 1.2, 1, 45.005"})
    void theWorkloadOfExponentialJobsNeedsSeveralPaths(String discipline, double load, int servers, double truth) {
        Stationary study = Stationary.of(buffer(discipline, load, servers, 50, "exp(mean=1)"))
                .only(Stationary.Quantity.WORKLOAD)
                .moments(1);
        Row workload = Row.of("workload_moment").at("k", 1);
        Interval ofFive = Engine.local()
                .run(study, Budget.replications(5 * study.chunkSize()))
                .estimate(workload)
                .interval();

        assertThat(run(study).estimate(workload).interval().isBounded()).isFalse();
        assertThat(ofFive.isBounded() && ofFive.covers(truth)).as("%s", ofFive).isTrue();
    }

    /** Those who starve would give up in the end, so Little's law cannot say what the served would have waited. */
    @Test
    void aVeryLongPatienceHidesNoStarvation() {
        QueueModel model = buffer("lcfs", 1.3, 1, 100, "exp(mean=1)");
        Report patient = run(Stationary.of(model.withPatience(Exponential.withMean(1e9))));
        Report impatient = run(Stationary.of(model.withPatience(Exponential.withMean(200))));

        assertThat(patient.estimate(MEAN).interval().isBounded()).isFalse();
        assertThat(impatient.estimates()).allMatch(row -> row.interval().isBounded());
    }

    @ParameterizedTest
    @CsvSource({"random", "ps"})
    void aDisciplineThatStarvesNobodyKeepsEveryRow(String discipline) {
        Report report = run(Stationary.of(buffer(discipline, 1.3, 1, 100, "exp(mean=1)")));

        assertThat(report.estimates()).allMatch(row -> row.interval().isBounded());
        assertThat(report.warnings()).isEmpty();
    }
}
