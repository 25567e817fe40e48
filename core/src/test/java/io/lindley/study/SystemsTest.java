package io.lindley.study;

import static io.lindley.study.Runs.assertNear;
import static io.lindley.study.Runs.assertRefused;
import static io.lindley.study.Runs.assertSameBitsAnywhere;
import static io.lindley.study.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes, limits, changing rates and dispatch in every question. Each comparison allows 4.5 standard errors. */
class SystemsTest {
    private static final Distribution EXP = Exponential.withMean(1);
    private static final QueueModel MM1 = QueueModel.poisson(0.5, EXP);
    private static final ArrivalProcess BURSTS = ArrivalProcess.mmpp(new double[] {2, 0.2}, new double[] {10, 40});

    private static QueueModel withClasses(double rate, Discipline discipline) {
        return QueueModel.of(
                        ArrivalProcess.renewal(Exponential.withRate(rate)),
                        List.of(
                                new CustomerClass("short", 0.7, EXP),
                                new CustomerClass("long", 0.3, Laws.parse("erlang(k=2,mean=3)"))))
                .with(discipline);
    }

    private static ArrivalProcess profile(String text) {
        return ArrivalProcess.parse("profile(" + text + ")", Laws::parse);
    }

    private static Interval at(Report report, Row row) {
        return report.estimate(row).interval();
    }

    static Stream<QueueModel> withFormulas() {
        return Stream.of(
                MM1.with(Discipline.SRPT),
                MM1.with(Discipline.LAS),
                MM1.with(Discipline.SJF),
                MM1.with(Discipline.RANDOM),
                MM1.with(Discipline.PS).withServers(3).withLoad(0.7),
                withClasses(0.4, Discipline.PRIORITY),
                withClasses(0.4, Discipline.PREEMPTIVE_PRIORITY),
                QueueModel.poisson(1.5, Laws.parse("erlang(k=3,mean=1)")).withCapacity(4),
                MM1.withServers(3)
                        .withCapacity(9)
                        .withPatience(Exponential.withMean(2))
                        .withLoad(1.6),
                MM1.with(Dispatch.RANDOM).withServers(4).withLoad(0.6),
                QueueModel.of(BURSTS, EXP),
                QueueModel.poisson(3, Laws.parse("uniform(min=0,max=2)")).withServers(QueueModel.UNLIMITED));
    }

    @ParameterizedTest
    @MethodSource("withFormulas")
    void theSteadyStateAgreesWithTheory(QueueModel model) {
        Stationary study = Stationary.of(model).moments(1).quantiles(0.9);
        Report report = Engine.local().run(study, Budget.replications((long) (300_000 / study.cost())));
        List<Estimate> known = report.estimates().stream()
                .filter(row -> Double.isFinite(row.exact()))
                .toList();
        assertThat(known).hasSizeGreaterThanOrEqualTo(3);
        for (Estimate row : known) {
            assertThat(row.value())
                    .as("%s", row)
                    .isCloseTo(row.exact(), within(4.5 * row.interval().stderr()));
            assertThat(row.interval().stderr()).as("%s", row).isLessThanOrEqualTo(0.05 * row.exact());
        }
    }

    @ParameterizedTest
    @CsvSource({"shortest(d=4), shortest", "shortest(d=1), random"})
    void samplingEveryQueueOrOnlyOneGivesTheOtherRules(String rule, String sameRule) {
        QueueModel model = MM1.withServers(4).withLoad(0.6);
        Dispatch same = Dispatch.parse(sameRule);
        Row row = Row.of("sojourn_moment").at("k", 1);
        Interval one = at(run(Stationary.of(model.with(Dispatch.parse(rule))), 20_000), row);
        Interval other = at(Runs.PLAIN.seed(2).run(Stationary.of(model.with(same)), Budget.replications(20_000)), row);
        assertThat(one.estimate()).isCloseTo(other.estimate(), within(4.5 * Math.hypot(one.stderr(), other.stderr())));
    }

    /** With servers to spare the number present is Poisson, of mean the integral of rate(t - y) exp(-y). */
    @Test
    void aProfileFillsSpareServersAtItsRates() {
        QueueModel model = QueueModel.of(profile("rates=2:0:6,from=0:1:2"), EXP).withServers(QueueModel.UNLIMITED);
        Report report = run(Transient.of(model).times(1.5, 3).moments(1), 50_000);
        double first = 2 * (1 - Math.exp(-1));
        assertNear(at(report, Row.of("queue_moment").at("t", 1.5).at("k", 1)), first * Math.exp(-0.5));
        assertNear(at(report, Row.of("queue_moment").at("t", 3).at("k", 1)), first * Math.exp(-2) + 3 * first);
    }

    @Test
    void aProfileThatEndsLeavesThePathToDrain() {
        QueueModel model = QueueModel.of(profile("rates=1:0,from=0:1"), Deterministic.of(1000))
                .with(Discipline.LCFS);
        assertNear(at(run(Maxima.ofQueue(model).customers(50), 20_000), Row.of("max_mean")), 1);
        Report late =
                run(Transient.of(model).only(Transient.Quantity.WAIT).times(1e6).moments(1), 100);
        assertThat(at(late, Row.of("wait_moment").at("t", 1e6).at("k", 1)).estimate())
                .isZero();
    }

    /** Long after the start, one more Poisson arrival fares as any customer does. */
    @ParameterizedTest
    @MethodSource("poissonWithFormulas")
    void aLateTaggedCustomerSeesTheSteadyState(QueueModel model) {
        Report steady = Engine.local()
                .run(Stationary.of(model).moments(1).only(Stationary.Quantity.SOJOURN), Budget.replications(1));
        Report late = run(
                Transient.of(model).only(Transient.Quantity.SOJOURN).moments(1).times(150), 6000);
        List<Estimate> means = steady.estimates().stream()
                .filter(row -> row.row().quantity().equals("sojourn_moment"))
                .toList();
        assertThat(means).hasSize(1 + model.classes().size());
        means.forEach(row -> assertNear(at(late, row.row().at("t", 150)), row.exact()));
    }

    /** Nobody is ahead of it, so its sojourn is its size. */
    @Test
    void aTaggedCustomerWithNoWorkLeavesAtOnce() {
        QueueModel model = QueueModel.poisson(1e-9, Laws.parse("mixture(0.5:det(value=0),0.5:exp(mean=2))"));
        Report report = run(
                Transient.of(model).only(Transient.Quantity.SOJOURN).moments(1).times(1), 20_000);
        assertNear(at(report, Row.of("sojourn_moment").at("t", 1).at("k", 1)), 1);
    }

    /** In M/M/1/2 a period is one service, and a further period for each of the geometrically many that find one. */
    @Test
    void aBoundedQueueHasFiniteBusyPeriodsAtAnyLoad() {
        QueueModel model = QueueModel.poisson(3, EXP).withCapacity(2);
        assertNear(
                at(
                        run(BusyPeriod.of(model), 50_000),
                        Row.of("busy_period_moment").at("k", 1)),
                4);
        Interval longest = at(run(Maxima.ofQueue(model).cycles(1), 50_000), Row.of("max_mean"));
        assertNear(longest, 1.75);
    }

    @Test
    void thoseWhoGiveUpAreNoDeparturesAndHaveNoWait() {
        QueueModel model = QueueModel.poisson(5, Deterministic.of(2)).withPatience(Deterministic.of(0.5));
        assertNear(at(run(FirstDeparture.of(model), 20_000), Row.of("first_departure_mean")), 2.2);
        Report waits = run(Maxima.ofWait(model).customers(100).levels(0.4, 0.5), 2000);
        assertThat(at(waits, Row.of("max_tail").at("x", 0.4)).estimate()).isGreaterThan(0.9);
        assertThat(at(waits, Row.of("max_tail").at("x", 0.5)).estimate()).isZero();
    }

    @Test
    void theBitsDependOnNeitherThreadsNorKernels() {
        QueueModel model = QueueModel.of(BURSTS, withClasses(1, Discipline.FCFS).classes())
                .with(Dispatch.shortestOf(2))
                .with(Discipline.PREEMPTIVE_PRIORITY)
                .withServers(3)
                .withCapacity(12)
                .withPatience(EXP);
        assertSameBitsAnywhere(Stationary.of(model).levels(2));
        assertSameBitsAnywhere(Transient.of(model)
                .times(5, 30)
                .only(Transient.Quantity.SOJOURN)
                .quantiles(0.9));
    }

    /** The last class waits for all the work that it finds, stretched by the higher arrivals: (E V + E B) / (1 - their load). */
    @ParameterizedTest
    @ValueSource(strings = {"exp(mean=1)", "pareto(shape=2.5,mean=1)"})
    void priorityKeepsEveryStayFiniteInOverload(String law) {
        Distribution service = Laws.parse(law);
        QueueModel overloaded = QueueModel.of(
                        ArrivalProcess.renewal(Exponential.withRate(1.5)),
                        List.of(new CustomerClass("urgent", 0.2, EXP), new CustomerClass("bulk", 0.8, service)))
                .with(Discipline.PREEMPTIVE_PRIORITY);
        Report report = Engine.local()
                .run(
                        Transient.of(overloaded)
                                .times(30)
                                .moments(1)
                                .only(Transient.Quantity.WORKLOAD, Transient.Quantity.SOJOURN),
                        Budget.replications(20_000));
        double work = report.estimate(Row.of("workload_moment").at("t", 30).at("k", 1))
                .exact();
        Row sojourn = Row.of("sojourn_moment").at("t", 30).at("k", 1);
        Interval urgent = at(report, sojourn.at("class", 1));
        Interval bulk = at(report, sojourn.at("class", 2));
        assertThat(urgent.estimate()).isCloseTo(1 / 0.7, within(4.5 * urgent.stderr()));
        assertThat(bulk.estimate()).isCloseTo((work + 1) / 0.7, within(4.5 * bulk.stderr()));
        assertThat(bulk.stderr()).isLessThan(0.02 * bulk.estimate());
    }

    @Test
    void whatHasNoMeaningIsRefusedWithTheReason() {
        assertRefused(
                Maxima.ofWait(withClasses(2, Discipline.PRIORITY)).customers(10),
                "the load of the classes above the last is 1.4");
        QueueModel rush = QueueModel.of(profile("rates=0.5:2,from=0:10"), EXP);
        assertRefused(Stationary.of(rush), "no steady state");
        assertRefused(BusyPeriod.of(rush), "profile");
        assertRefused(Maxima.ofQueue(rush).cycles(3), "profile");
        assertRefused(
                Transient.of(rush.with(Discipline.LIFO)).times(1).only(Transient.Quantity.SOJOURN), "need not end");
        assertRefused(Transient.of(MM1.with(Discipline.SRPT)).times(1).only(Transient.Quantity.WAIT), "no single wait");
        assertRefused(Transient.of(MM1.withCapacity(2)).times(1).initialCustomers(3), "capacity");
        assertRefused(Stationary.of(MM1.with(Discipline.PRIORITY)), "no classes");
        assertRefused(Stationary.of(MM1.with(Dispatch.shortestOf(3)).withServers(2)), "more queues");
        assertRefused(Stationary.of(MM1.with(Discipline.PS).withPatience(EXP).withLoad(1.2)), "nobody gives up");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> rush.withLoad(0.5))
                .withMessageContaining("profile");
    }

    static Stream<QueueModel> poissonWithFormulas() {
        return withFormulas().filter(QueueModel::isPoisson);
    }
}
