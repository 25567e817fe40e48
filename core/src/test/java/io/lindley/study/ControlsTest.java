package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.KernelChoice;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What control variates do to a study's rows. */
class ControlsTest {
    private static final QueueModel MARKOV = QueueModel.poisson(0.7, Exponential.withMean(1));
    private static final Row MEAN = Row.of("sojourn_moment").at("k", 1);

    private static Stationary sojourns(QueueModel model) {
        return Stationary.of(model).only(Stationary.Quantity.SOJOURN).moments(1);
    }

    private static Report run(Engine engine, Study study, double customers) {
        return engine.run(study, Budget.replications((long) (customers / study.cost())));
    }

    private static double width(Estimate estimate) {
        return estimate.interval().high() - estimate.interval().low();
    }

    /** One question for each simulator, by cycles and by batches, and with big jobs planted. */
    static Stream<Stationary> questions() {
        return Stream.of(
                sojourns(MARKOV),
                sojourns(MARKOV.withServers(4).withLoad(0.8)).quantiles(0.9),
                sojourns(MARKOV.withServers(30).withLoad(0.9)),
                sojourns(MARKOV.with(Discipline.PS)),
                sojourns(MARKOV.with(Discipline.parse("lcfs"))),
                sojourns(MARKOV.with(Discipline.parse("las"))),
                sojourns(MARKOV.withServers(2)
                        .with(Dispatch.parse("round-robin"))
                        .withLoad(0.7)),
                sojourns(MARKOV.withServers(30).with(Discipline.PS).withLoad(0.85)),
                sojourns(QueueModel.poisson(0.7, Laws.parse("pareto(shape=3.9,mean=1)"))));
    }

    /** Ten intervals at this confidence fail by chance about once in a thousand. */
    @ParameterizedTest
    @MethodSource("questions")
    void intervalsAreFarNarrowerAndHoldTheExactValues(Stationary study) {
        Engine engine = Engine.local().confidence(0.9999);
        Report controlled = run(engine, study, 1.2e6);
        Report plain = run(engine.exactValues(false), study.withoutControls(), 1.2e6);
        assertThat(controlled.customers()).isEqualTo(plain.customers());
        for (Estimate row : controlled.estimates()) {
            assertThat(width(row)).as("%s", row).isLessThan(width(plain.estimate(row.row())) / 1.8);
            assertThat(row.exact())
                    .isBetween(row.interval().low(), row.interval().high());
        }
    }

    /** On lanes, far from the start and near it, and on the event engine with and without its fast forward. */
    static Stream<Transient> horizons() {
        QueueModel classes = QueueModel.of(
                        ArrivalProcess.renewal(Exponential.withRate(0.7)),
                        List.of(
                                new CustomerClass("a", 0.5, Exponential.withMean(1)),
                                new CustomerClass("b", 0.5, Exponential.withMean(1))))
                .with(Discipline.parse("priority"));
        return Stream.of(
                Transient.of(MARKOV.with(Discipline.LIFO)).times(400),
                Transient.of(MARKOV).times(1, 8),
                Transient.of(MARKOV).exponentialTimes(0.1),
                Transient.of(classes).times(10),
                Transient.of(MARKOV.withCapacity(40)).times(1, 8));
    }

    @ParameterizedTest
    @MethodSource("horizons")
    void soAreThoseOfTransientMeansAndOfTheIdleProbability(Transient question) {
        Transient study = question.moments(1);
        Engine engine = Engine.local().confidence(0.9999);
        Report controlled = run(engine, study, 1.5e6);
        Report plain = run(engine.exactValues(false), study.withoutControls(), 1.5e6);
        for (Estimate row : controlled.estimates()) {
            Estimate without = plain.estimate(row.row());
            assertThat(width(row)).as("%s", row).isLessThan(width(without) / 1.3);
            assertThat(
                            Double.isNaN(row.exact())
                                    ? without.interval().covers(row.value())
                                    : row.interval().covers(row.exact()))
                    .as("%s", row)
                    .isTrue();
        }
    }

    /** A coverage of 95% gives fewer than 180 of 200 about once in a thousand. A bias of a third of the error would show. */
    @Test
    void theShortestControlledRunsCoverAndHaveNoBias() {
        Engine engine = Engine.local().exactValues(false).threads(1);
        List<Interval> runs = IntStream.range(0, 200)
                .mapToObj(seed -> run(engine.seed(seed), sojourns(MARKOV), 1.5e5)
                        .estimate(MEAN)
                        .interval())
                .toList();
        double exact = 1 / 0.3;
        double bias = runs.stream().mapToDouble(run -> run.estimate() - exact).sum() / runs.size();
        double squares = runs.stream()
                .mapToDouble(run -> (run.estimate() - exact) * (run.estimate() - exact))
                .sum();
        assertThat(runs.stream().filter(run -> run.covers(exact))).hasSizeGreaterThanOrEqualTo(180);
        assertThat(Math.abs(bias)).isLessThan(3.5 * Math.sqrt(squares) / runs.size());
        assertThat(Math.sqrt(squares / runs.size())).isLessThan(0.004 * exact);
    }

    /** The controls explain all but the losses, which most of these runs lack. Used even so, they cover 78% of the time. */
    @Test
    void rareLossesAreNotHiddenByControls() {
        QueueModel model = QueueModel.poisson(0.9, Exponential.withMean(1)).withCapacity(85);
        Stationary study = Stationary.of(model).only(Stationary.Quantity.FLOW);
        double throughput = 0.9 * (1 - StrictMath.pow(0.9, 85)) / (1 - StrictMath.pow(0.9, 86));
        Engine engine = Engine.local().exactValues(false).threads(1);
        assertThat(IntStream.rangeClosed(1, 100)
                        .filter(seed -> engine.seed(seed)
                                .run(study, Budget.replications(50_000))
                                .estimate(Row.of("throughput"))
                                .interval()
                                .covers(throughput)))
                .hasSizeGreaterThanOrEqualTo(89);
    }

    @Test
    void estimatesStayPossibleFarIntoTheTail() {
        double[] levels = IntStream.range(0, 100).mapToDouble(i -> 0.4 * i).toArray();
        for (int seed = 0; seed < 8; seed++) {
            Engine engine = Engine.local().exactValues(false).seed(seed);
            double before = 1;
            for (Estimate row :
                    run(engine, sojourns(MARKOV).levels(levels), 1.5e5).estimates()) {
                if (!row.row().equals(MEAN)) {
                    assertThat(row.value()).isBetween(0.0, before);
                    assertThat(row.interval().covers(row.value())).isTrue();
                    before = row.value();
                }
            }
        }
    }

    @Test
    void theProbabilitiesOfAllLengthsSumToOne() {
        Stationary study = Stationary.of(MARKOV.withCapacity(4))
                .only(Stationary.Quantity.QUEUE)
                .maxN(4);
        Report report = run(Engine.local(), study, 3e5);
        assertThat(IntStream.rangeClosed(0, 4)
                        .mapToDouble(n ->
                                report.estimate(Row.of("queue_pmf").at("n", n)).value())
                        .sum())
                .isBetween(1 - 1e-12, 1 + 1e-12);
    }

    @Test
    void theBitsAreTheSameOnAnyThreadsAndKernels() {
        Engine engine = Engine.local().exactValues(false);
        for (Study study : List.of(
                sojourns(MARKOV.withServers(2).withLoad(0.6)).levels(4),
                Transient.of(MARKOV).times(5, 300))) {
            assertThat(run(engine.threads(1).kernels(KernelChoice.SCALAR), study, 1.7e6)
                            .estimates())
                    .isEqualTo(run(engine.threads(3).kernels(KernelChoice.VECTOR), study, 1.7e6)
                            .estimates());
        }
    }

    @Test
    void aShortRunGivesThePlainEstimates() {
        Stationary study = sojourns(MARKOV).quantiles(0.9);
        assertThat(run(Engine.local(), study, 5e4).estimates())
                .isEqualTo(run(Engine.local(), study.withoutControls(), 5e4).estimates());
    }
}
