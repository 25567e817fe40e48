package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RareTest {
    private static Report run(String question, long samples) {
        return Runs.run(RareCase.parse(question), samples);
    }

    private static Interval first(Report report) {
        return report.estimates().get(0).interval();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wait poisson 0.8 pareto(shape=2.5,mean=1) 8e3,9e9",
                "wait erlang2 0.8 pareto(shape=2.5,mean=1) 8e3,9e9",
                "cycle-workload poisson 0.8 pareto(shape=2.5,mean=1) 270,1.2e6"
            })
    void theRelativeErrorDoesNotGrowFromOneInAMillionToOneIn1e15(String question) {
        List<Estimate> rows = run(question, 50_000).estimates();
        assertThat(rows.get(0).value()).isGreaterThan(1e-6);
        assertThat(rows.get(1).value()).isBetween(5e-16, 1e-15);
        assertThat(rows.get(1).interval().relativeError())
                .isLessThanOrEqualTo(rows.get(0).interval().relativeError())
                .isLessThan(0.005);
    }

    @Test
    void farLevelsCostNoMoreUnderRenewalArrivals() {
        String queue = "wait erlang2 0.6667 pareto(shape=3.5,mean=1) ";
        assertThat(run(queue + "4e9", 50_000).customers())
                .isLessThan(run(queue + "200", 50_000).customers());
    }

    @Test
    void aFewHeavySamplesAreNamedAndMeetNoTarget() {
        // A high load is seldom tilted into a long cycle, so a few hundred samples have a few successes.
        Rare study = RareCase.parse("cycle-workload poisson 0.99 exp(mean=1) 500 method=tilting");
        Report report = Runs.PLAIN.run(study, Budget.relativeError(0.99).or(Budget.replications(500)));
        assertThat(first(report).estimate()).isPositive();
        Runs.assertWarns(report, "x=500", "a few samples carry much of the estimate");
        Runs.assertWarns(report, "x=500", "was not reached");
        assertThat(Runs.run(study, 50_000).warnings()).noneMatch(warning -> warning.contains("a few samples"));
    }

    /** A move that just cleared the largest size had a huge weight. The bound is 2.7 standard errors below 95%. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cycle-workload poisson 0.001 det(value=1) 2,2.5",
                "cycle-workload poisson 0.001 det(value=1) 2,2.5 method=ladder",
                "cycle-workload poisson 0.001 skewed-data 150,300"
            })
    void intervalsCoverAtAVeryLowLoad(String question) {
        Rare study = RareCase.parse(question);
        List<Estimate> truths =
                Engine.local().run(study, Budget.replications(10)).estimates();
        List<Report> runs = LongStream.rangeClosed(1, 400)
                .mapToObj(seed -> Runs.PLAIN.threads(1).seed(seed).run(study, Budget.replications(2000)))
                .toList();
        for (Estimate truth : truths) {
            assertThat(runs.stream()
                            .filter(run -> run.estimate(truth.row()).interval().covers(truth.exact()))
                            .count())
                    .isGreaterThanOrEqualTo(368);
        }
    }

    @Test
    void splittingThatFewTreesCarryGivesNoInterval() {
        Report report = run("cycle-queue poisson 0.5 exp(mean=1) 200 servers=2 method=splitting", 200);
        assertThat(first(report).isBounded()).isFalse();
        Runs.assertWarns(report, "x=200", "no interval");
    }

    @Test
    void aForcedMethodWhoseWeightsGoUnseenGivesNoInterval() {
        String question = "wait poisson 0.8 pareto(shape=4.5,mean=1) 50 method=asmussen-kroese";
        Report report = Runs.PLAIN.run(
                RareCase.parse(question), Budget.relativeError(0.5).or(Budget.replications(300_000)));
        assertThat(first(report).isBounded()).isFalse();
        assertThat(report.replications()).isEqualTo(300_000);
        Runs.assertWarns(report, "probability", "use --method auto");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wait poisson 0.6 lomax(shape=3,mean=1) p:1e-6,1e-15",
                "wait poisson 0.4 lognormal(sigma=1,mean=1) p:0.5,0.3,1e-6",
                "sojourn poisson 0.7 erlang2 p:0.5,1e-40",
                "busy-period poisson 0.5 det(value=1) p:0.9,1e-6",
                "loss poisson 0.7 pareto(shape=4.5,mean=1) p:0.5,1e-12"
            })
    void findsTheLevelOfAProbability(String question) {
        Runs.assertUnbiased(RareCase.parse(question));
    }

    @Test
    void aLossTakesTheQueuesOwnCapacity() {
        QueueModel queue = Runs.queue("exp(rate=0.5)", "exp(mean=1)", "fcfs").withCapacity(30);
        Runs.assertUnbiased(Rare.of(queue, Rare.Event.LOSS), StrictMath.pow(0.5, 31));
        Runs.assertRefused(Rare.of(queue, Rare.Event.LOSS).levels(20), "leave this out");
    }

    @Test
    void aDisciplineThatReadsSizesGetsNoMethodOfAnother() {
        QueueModel queue = Runs.queue("exp(rate=0.5)", "exp(mean=1)", "sjf");
        Rare study = Rare.of(queue, Rare.Event.WAIT).levels(10);
        assertThat(study.simulator()).isEqualTo("copies of the station");
        Runs.assertRefused(study.method(Rare.Method.TILTING), "fcfs, lcfs or a symmetric discipline");
    }

    @Test
    void aQueueThatIsSeldomEmptyIsSplitAfterAWarmUp() {
        Report report = Engine.local().run(RareCase.parse("loss poisson 1.3 erlang2 30"), Budget.replications(500));
        Estimate row = report.estimates().get(0);
        Runs.assertNear(row.interval(), row.exact());
        Runs.assertWarns(report, "x=30", "seldom empty");
    }

    @Test
    void noHitIsNeverACertainZero() {
        for (String event : List.of("wait", "cycle-wait")) {
            Report report = run(event + " poisson 0.5 exp(mean=1) 100 method=plain", 1000);
            assertThat(first(report).estimate()).isZero();
            assertThat(first(report).high()).isGreaterThan(1e-3);
            assertThat(report.warnings()).anyMatch(warning -> warning.contains("x=100"));
        }
    }

    @Test
    void weightsDoNotUnderflowBeforeTheProbabilityDoes() {
        Report report = run("wait poisson 0.5 exp(mean=1) 1400,1450", 1000);
        Runs.assertNear(first(report), 0.5 * StrictMath.exp(-700));
        Runs.assertWarns(report, "x=1450", "about 10^-315");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wait poisson 0.5 exp(mean=1) 1e100",
                "wait poisson 0.5 pareto(shape=6,mean=1) 1e100",
                "wait poisson 0.5 weibull(shape=0.5,mean=1) 1e100",
                "wait poisson 0.5 exp(mean=1) 1e100 servers=2",
                "max-workload poisson 0.5 exp(mean=1) 1e100 time=10",
                "first-departure poisson 0.5 exp(mean=1) 1e100 discipline=ps",
                "first-departure poisson 0.5 exp(mean=1) 1e100"
            })
    void aProbabilityBelowTheSmallestDoubleSaysSo(String question) {
        Report report = run(question, 100);
        assertThat(first(report).estimate()).isZero();
        Runs.assertWarns(report, "x=1e100", "below the smallest double");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wait poisson 0.9 pareto(shape=2.5,mean=1) 0,0.1,1",
                "wait erlang2 0.8 pareto(shape=1.5,mean=1) 0,0.1,1",
                "wait bursty 0.8 lognormal(sigma=1,mean=1) 0,0.1,1",
                "cycle-workload poisson 0.5 exp(mean=1) 0,0.1,1",
                "cycle-queue poisson 0.5 lomax(shape=3,mean=1) 0.5,1,2.5",
                "first-departure poisson 2 exp(mean=1) 0,0.1,1 discipline=ps"
            })
    void commonEventsAreRightToo(String question) {
        Runs.assertAgreesWithTheory(RareCase.parse(question), 20_000, 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wait det(value=1) 0.5 uniform(min=0,max=2) 0",
                "wait det(value=1) 0.7 det(value=1) 0 servers=2",
                "max-wait poisson 0.5 det(value=1) 9 customers=10",
                "max-workload poisson 0.5 exp(mean=1) 0 time=0"
            })
    void anImpossibleEventHasProbabilityZero(String question) {
        assertThat(first(run(question, 10))).isEqualTo(Interval.certain(0));
    }

    @Test
    void aCustomerWithNoWorkMakesNoQueue() {
        assertThat(first(run("cycle-queue poisson 0.5 lattice 0", 10))).isEqualTo(Interval.certain(0.75));
    }

    @Test
    void levelsShareTheirSamples() {
        String queue = "wait poisson 0.7 exp(mean=1) ";
        assertThat(run(queue + "10,50,100", 500).customers())
                .isEqualTo(run(queue + "100", 500).customers());
    }

    @Test
    void theReportNamesEachMethodWithItsFirstLevel() {
        assertThat(RareCase.parse("wait poisson 0.7 pareto(shape=2.5,mean=1) 1,10,1e6,1e9")
                        .details())
                .containsEntry("method", "ladder from 1, asmussen-kroese from 1000000");
    }

    /** A tally cannot be read without them, so one that was saved with others must not be carried on. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "loss poisson 0.5 exp(mean=1) 12 servers=2 | units=",
                "wait poisson 0.5 exp(mean=1) p:1e-6 | sampled-at="
            })
    void aCheckpointRecordsWhatPilotRunsFound(String question, String key) {
        Rare study = RareCase.parse(question);
        String saved = study.identity();
        Tally tally = new Tally(1, 0);
        assertThat(saved).contains(" " + key);
        assertThat(study.continuation(RandomStream.VERSION, saved, tally)).isPresent();
        assertThat(study.continuation(RandomStream.VERSION, saved.replace(key, key + "1"), tally))
                .isEmpty();
    }

    @Test
    void plainSimulationServesACommonLevelThatNothingElseDoes() {
        assertThat(RareCase.parse("first-departure poisson 0.7 exp(mean=1) 2 servers=2")
                        .details())
                .containsEntry("method", "plain");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "wait poisson 1 exp(mean=1) 5 | needs a load below 1",
                "wait poisson 0.5 exp(mean=1) 5 discipline=ps | no single wait",
                "wait poisson 0.5 exp(mean=1) 5 time=3 | only the max- events and workload have a horizon",
                "wait poisson 0.5 exp(mean=1) 1e101 | at most 1e100",
                "max-wait poisson 0.5 exp(mean=1) 5 | needs a horizon",
                "max-wait poisson 0.5 exp(mean=1) 5 customers=20000000 | the limit is 1e7",
                "wait poisson 0.5 pareto(shape=2.5,mean=1) 5 method=tilting | a heavy tail cannot be tilted",
                "wait poisson 0.5 exp(mean=1) 5 method=asmussen-kroese | pareto or lomax",
                "wait erlang2 0.5 exp(mean=1) 5 method=ladder | Poisson arrivals",
                "wait poisson 0.5 exp(mean=1) 9 discipline=lcfs method=tilting | under fcfs only",
                "cycle-queue poisson 0.5 pareto(shape=1.5,mean=1) 60 discipline=ps | several big jobs at once",
                "wait poisson 0.3 pareto(shape=2.5,mean=1) 1000 servers=2 discipline=sjf | several big jobs at once",
                "loss poisson 0.5 exp(mean=1) 2.5 | whole numbers from 1",
                "workload poisson 0.5 exp(mean=1) 5 | needs the time",
                "wait poisson 0.5 exp(mean=1) p:1 | below 1",
                "wait poisson 0.5 mixture(0.5:exp(mean=1),0.5:pareto(shape=3,mean=1)) 1e6 method=asmussen-kroese | pareto or lomax",
                "sojourn poisson 0.5 pareto(shape=2.5,mean=1) 1e10 discipline=ps | the limit is 2e8 arrivals",
                "cycle-queue det(value=1) 0.7 det(value=1) 1 servers=2 | a busy cycle never ends"
            })
    void refusesAndSaysWhy(String question, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> run(question, 10)).withMessageContaining(cause);
    }
}
