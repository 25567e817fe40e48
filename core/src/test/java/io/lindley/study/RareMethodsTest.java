package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.stats.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every estimator, held against plain simulation and against theory. Each comparison allows 4.5 standard errors. */
class RareMethodsTest {
    /** Every standard error is then under about 1% of its estimate, so a bias of 6% cannot pass. */
    private static final Budget AGAINST_PLAIN = Budget.relativeError(0.02);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tilting | wait erlang2 0.7 uniform(min=0,max=2) 0,3",
                "tilting | wait poisson 0.6 hyperexp(mean=1,scv=3) 0,8 batch=geometric(mean=2)",
                "tilting | wait erlang2 0.6 erlang2 0,4 batch=det(value=3)",
                "tilting | cycle-wait det(value=1) 0.8 lattice 0,1",
                "tilting | cycle-workload bursty 0.5 weibull(shape=2,mean=1) 1,5 discipline=ps",
                "tilting | cycle-queue poisson 0.7 lattice 1,4 batch=det(value=2)",
                "tilting | max-wait erlang2 1.2 exp(mean=1) 3,9 customers=20",
                "tilting | max-workload bursty 0.5 det(value=1) 3,6 time=30",
                "asmussen-kroese | wait poisson 0.6 pareto(shape=4.5,mean=1) 0.3,3",
                "asmussen-kroese | wait poisson 0.5 lomax(shape=5,mean=1) 0,4",
                "ladder | wait poisson 0.5 lognormal(sigma=0.8,mean=1) 0,4",
                "ladder | cycle-wait poisson 0.5 weibull(shape=0.5,mean=1) 0,10",
                "ladder | cycle-workload poisson 0.8 pareto(shape=1.5,mean=1) 1,15",
                "ladder | cycle-queue poisson 0.7 skewed-data 1,5 discipline=lcfs",
                "ladder | cycle-queue poisson 0.7 lattice 1,4 discipline=lifo",
                "ladder | first-departure poisson 0.8 pareto(shape=1.5,mean=1) 1,5 discipline=ps",
                "ladder | first-departure poisson 2 det(value=1) 1.5,6 discipline=symmetric(geometric=0.5)",
                "steering | wait bursty 0.5 weibull(shape=0.7,mean=1) 0,8",
                "steering | wait erlang2 0.6 lognormal(sigma=0.6,mean=1) 1,5 batch=det(value=3)",
                "steering | cycle-wait erlang2 0.7 lomax(shape=4,mean=1) 0,6 batch=geometric(mean=2)",
                "steering | cycle-workload det(value=1) 0.8 lattice 1,3",
                "conditioning | first-departure erlang2 1.5 weibull(shape=0.5,mean=1) 1,6",
                "splitting | wait erlang2 0.5 lomax(shape=5,mean=1) 0,4",
                "splitting | wait poisson 0.5 pareto(shape=4.5,mean=1) 1,6 batch=det(value=3)",
                "splitting | wait bursty 0.6 exp(mean=1) 0,1 servers=4",
                "splitting | wait poisson 0.6 uniform(min=0,max=2) 0,1.5 servers=2",
                "splitting | cycle-wait poisson 0.6 exp(mean=1) 0,2 servers=2 batch=geometric(mean=2)",
                "splitting | cycle-workload erlang2 0.6 pareto(shape=1.5,mean=1) 2,12",
                "splitting | cycle-workload poisson 0.5 pareto(shape=2.5,mean=1) 3,10 servers=3",
                "splitting | cycle-wait poisson 0.75 pareto(shape=2.5,mean=1) 5,8 servers=2",
                "splitting | cycle-queue erlang2 0.7 pareto(shape=2.5,mean=1) 1,4",
                "splitting | cycle-queue poisson 0.6 erlang2 2,6 servers=3",
                "splitting | cycle-queue poisson 0.6 lognormal(sigma=0.8,mean=1) 1,4 discipline=ps",
                "splitting | max-wait poisson 1.2 lognormal(sigma=1,mean=1) 10,25 customers=30",
                "splitting | max-workload bursty 0.7 pareto(shape=2.5,mean=1) 5,15 time=30",
                "splitting | max-workload poisson 0.7 exp(mean=1) 8,14 time=10 servers=3",
                "tilting | sojourn erlang2 0.6 uniform(min=0,max=2) 1,4 batch=det(value=2)",
                "ladder | sojourn poisson 0.5 lomax(shape=5,mean=1) 1,6",
                "steering | sojourn bursty 0.5 weibull(shape=0.7,mean=1) 1,8",
                "splitting | sojourn erlang2 0.5 lomax(shape=5,mean=1) 1,4",
                "splitting | sojourn bursty 0.6 exp(mean=1) 1,3 servers=3",
                "largest-job | busy-period poisson 0.6 lattice 2,8",
                "largest-job | busy-period poisson 0.6 pareto(shape=2.5,mean=1) 1,10",
                "largest-job | sojourn poisson 0.5 erlang2 1,8 discipline=lifo",
                "largest-job | sojourn poisson 0.5 lognormal(sigma=1,mean=1) 1,8 discipline=lifo",
                "largest-job | wait poisson 0.5 uniform(min=0,max=2) 0.5,4 discipline=lcfs",
                "largest-job | wait poisson 0.5 lomax(shape=5,mean=1) 0.5,5 discipline=lcfs",
                "steering | sojourn poisson 0.6 lattice 1.5,6 discipline=ps",
                "steering | sojourn poisson 0.5 lognormal(sigma=1,mean=1) 1,8 discipline=ps",
                "tilting | workload poisson 0.9 erlang2 2,7 time=10",
                "splitting | workload poisson 0.7 pareto(shape=2.5,mean=1) 1,5 time=10 batch=det(value=2)",
                "ladder | loss poisson 0.7 lognormal(sigma=1,mean=1) 1,5",
                "splitting | loss mmpp(rates=2:0.5,stays=3:6) 0.6 erlang2 3,7 servers=2 batch=geometric(mean=1.5)",
                "splitting | loss poisson 0.6 lognormal(sigma=0.7,mean=1) 2,4 discipline=ps",
                "splitting | loss erlang2 0.7 pareto(shape=3.5,mean=1) 2,3",
                "tilting | max-queue erlang2 0.9 erlang2 3,6 time=30",
                "tilting | max-queue det(value=1) 0.9 lattice 0,2 customers=12",
                "tilting | max-queue bursty 1.2 exp(mean=1) 6,14 customers=20 discipline=ps",
                "splitting | sojourn bursty 0.6 erlang2 1,4 servers=3",
                "splitting | wait mmpp(rates=2:0.5,stays=3:6) 0.6 uniform(min=0,max=2) 1,4 servers=2 batch=geometric(mean=1.5)",
                "splitting | sojourn mmpp(rates=2:0.5,stays=3:6) 0.6 exp(mean=1) 2,8 batch=det(value=2)",
                "splitting | sojourn poisson 0.7 exp(mean=1) 1,5 servers=3 dispatch=shortest",
                "splitting | wait erlang2 0.6 exp(mean=1) 0,2 servers=5 dispatch=shortest(d=2) batch=det(value=2)",
                "splitting | wait bursty 1.1 exp(mean=1) 0,1.5 servers=3 patience=exp(mean=2)",
                "splitting | loss erlang2 1.1 exp(mean=1) 4,7 servers=2 patience=exp(mean=3)",
                "splitting | max-queue erlang2 0.9 erlang2 3,6 time=30",
                "splitting | max-queue poisson 0.7 pareto(shape=2.5,mean=1) 3,7 customers=20",
                "splitting | wait poisson 0.5 two-classes 1,5 discipline=priority",
                "splitting | sojourn poisson 0.5 exp(mean=1) 1,4 servers=2 dispatch=shortest discipline=srpt"
            })
    void agreesWithPlainSimulationWhereBothWork(String method, String question) {
        Report special = Runs.PLAIN.run(RareCase.parse(question + " method=" + method), AGAINST_PLAIN);
        Report plain = Runs.PLAIN.seed(2).run(RareCase.parse(question + " method=plain"), AGAINST_PLAIN);
        assertThat(special.estimates()).hasSize(2);
        for (Estimate row : special.estimates()) {
            Interval other = plain.estimate(row.row()).interval();
            double stderr = Math.hypot(row.interval().stderr(), other.stderr());
            assertThat(row.value()).as("%s", row).isCloseTo(other.estimate(), within(4.5 * stderr));
            assertThat(stderr).isLessThan(0.015 * row.value());
        }
    }

    /** Big jobs that were forced too seldom, or that the height overlooked, would leave several times this error. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "wait poisson 0.5 heavy-classes 300 discipline=priority",
                "sojourn poisson 0.5 heavy-classes 100 discipline=priority-pr",
                "wait poisson 0.6 pareto(shape=2.2,mean=1) 100 discipline=lcfs",
                "busy-period poisson 0.7 pareto(shape=2.2,mean=1) 500"
            })
    void copiesOfTheStationFindOneBigJobInFewReplications(String question) {
        Estimate row = Engine.local()
                .run(RareCase.parse(question + " method=splitting"), Budget.replications(4000))
                .estimates()
                .get(0);
        assertThat(row.value())
                .isCloseTo(row.exact(), within(4.5 * row.interval().stderr()));
        assertThat(row.interval().stderr()).isLessThan(0.03 * row.exact());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tilting | wait poisson 0.7 det(value=1) 50,168",
                "tilting | cycle-queue poisson 0.6 gamma(shape=0.5,mean=1) 90,300",
                "tilting | max-workload poisson 0.7 exp(mean=1) 50,70 time=100",
                "tilting | wait poisson 0.7 exp(mean=1) 300,1100 batch=geometric(mean=3)",
                "asmussen-kroese | wait poisson 0.5 lomax(shape=3.5,mean=2) 2e4,4e6",
                "ladder | wait poisson 0.5 weibull(shape=0.5,mean=1e-9) 3e-7,7e-7",
                "ladder | wait poisson 0.001 exp(mean=1) 0,100",
                "ladder | cycle-wait poisson 0.6 lognormal(sigma=1.5,mean=1) 3e3,1e5",
                "ladder | cycle-workload poisson 0.6 bounded-pareto(shape=1.5,min=0.4,max=500) 480,1500",
                "ladder | cycle-queue poisson 0.5 pareto(shape=4.5,mean=2) 16,800",
                "ladder | first-departure poisson 1 erlang2 38,118 discipline=lifo",
                "ladder | cycle-queue poisson 0.8 pareto(shape=1.5,mean=1) 50,500 discipline=lifo",
                "steering | wait bursty 0.7 weibull(shape=0.5,mean=1) 100,900",
                "steering | wait erlang2 0.3 skewed-data 300,500",
                "steering | wait erlang2 0.01 mixture(0.99:det(value=1),0.01:det(value=50)) 50",
                "steering | wait bursty 0.5 pareto(shape=2.5,mean=1) 20,100 method=steering",
                "steering | wait det(value=1) 0.1 exp(mean=1) 0,30",
                "conditioning | first-departure poisson 0.7 det(value=1) 5,100",
                "splitting | wait erlang2 0.6667 pareto(shape=3.5,mean=1) 3000,4e5",
                "splitting | wait bursty 0.7 pareto(shape=1.5,mean=1) 1e4,1e12",
                "splitting | wait poisson 0.2 exp(mean=1) 0,4 servers=10",
                "splitting | cycle-queue poisson 0.5 pareto(shape=2.5,mean=1) 10,30 discipline=lifo method=splitting",
                "tilting | sojourn poisson 0.7 erlang2 34,84",
                "ladder | sojourn poisson 0.8 pareto(shape=2.5,mean=1) 8e3,8e9",
                "ladder | wait poisson 0.6 mixture(0.9:exp(mean=0.5),0.1:pareto(shape=2.5,mean=5.5)) 100,1e7",
                "largest-job | busy-period poisson 0.3 exp(mean=1) 50",
                "largest-job | wait poisson 0.6 erlang(k=3,mean=1) 100 discipline=lcfs",
                "steering | sojourn poisson 0.6 exp(mean=1) 85 discipline=ps",
                "tilting | workload poisson 0.9 erlang2 43,80 time=50",
                "ladder | loss poisson 0.7 pareto(shape=4.5,mean=1) 24,250",
                "splitting | loss poisson 0.5 exp(mean=1) 25,50 servers=4",
                "splitting | sojourn poisson 0.7 exp(mean=1) 15,35 servers=8",
                "splitting | wait poisson 0.7 exp(mean=1) 3,5 servers=3 patience=exp(mean=2)",
                "splitting | wait mmpp(rates=0.7:0.07,stays=2:40) 0.1 exp(mean=1) 20,56",
                "splitting | wait poisson 0.4 exp(mean=1) 85 servers=3 dispatch=least-work",
                "tilting | max-queue poisson 0.5 exp(mean=1) 15,30 time=20",
                "tilting | max-queue poisson 0.05 exp(mean=1) 4,9 time=60",
                "splitting | loss mmpp(rates=2:0.5,stays=1:2) 0.4 exp(mean=1) 40",
                "tilting | wait poisson 0.8 exp(mean=1) 80 servers=30 dispatch=round-robin"
            })
    void theChosenMethodFindsTheExactValueFarOut(String method, String question) {
        Rare study = RareCase.parse(question);
        assertThat(study.details()).containsEntry("method", method);
        Runs.assertUnbiased(study);
    }

    /** The values come from inversion with 60 digits, and for ps from the asymptote with its second term, good to 1e-3. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "busy-period poisson 0.7 pareto(shape=2.2,mean=1) 1e5 | 1.243194e-10",
                "sojourn poisson 0.6 lomax(shape=4.2,mean=1) 37000 discipline=lifo | 1.013322e-15",
                "sojourn poisson 0.5 pareto(shape=3.5,mean=1) 1200 discipline=ps | 5.892079e-11",
                "workload poisson 0.8 lomax(shape=2.5,mean=1) 9e6 time=100 | 9.072168e-16"
            })
    void findsWhatOneBigJobCausesFarOut(String question, double value) {
        Runs.assertUnbiased(RareCase.parse(question), value);
    }

    /** The value comes from the Markov chain of the two lengths, solved numerically. */
    @Test
    void findsTheSojournAtTheShorterOfTwoQueues() {
        Runs.assertUnbiased(
                RareCase.parse("sojourn poisson 0.6 exp(mean=1) 20 servers=2 dispatch=shortest"), 3.448748e-6);
    }

    /** A maximum over a horizon is then the largest service, up to the work that the horizon can add or take away. */
    @ParameterizedTest
    @ValueSource(strings = {"0.7", "2.5"})
    void aFarLevelIsPassedByOneOfTheHorizonsServices(String shape) {
        Rare study = Rare.of(
                        Runs.queue("exp(rate=0.3)", "pareto(shape=" + shape + ",scale=1)", "fcfs"), Rare.Event.MAX_WAIT)
                .customers(50)
                .levels(1e20);
        Interval found = Engine.local()
                .run(study, Budget.replications(2000))
                .estimates()
                .get(0)
                .interval();
        Runs.assertNear(found, 49 * StrictMath.pow(1e20, -Double.parseDouble(shape)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wait poisson 0.7 pareto(shape=2.5,mean=1) 10,1e4,1e9",
                "wait erlang2 0.7 lomax(shape=4,mean=1) 20,1e5",
                "wait poisson 0.5 exp(mean=1) 3 servers=3",
                "loss poisson 0.6 lognormal(sigma=1,mean=1) 15 servers=3 dispatch=shortest(d=2)",
                "busy-period poisson 0.5 erlang2 30 servers=2",
                "sojourn poisson 0.5 exp(mean=1) 30 discipline=srpt",
                "cycle-queue erlang2 0.6 uniform(min=0,max=2) 10,20 batch=geometric(mean=2)",
                "cycle-queue erlang2 0.6 pareto(shape=2.5,mean=1) 50",
                "cycle-queue poisson 0.5 det(value=1) 10 discipline=ps",
                "cycle-wait poisson 0.6 lognormal(sigma=1,mean=1) 200",
                "max-workload poisson 0.7 exp(mean=1) 30 time=50",
                "max-wait poisson 0.7 erlang2 6 customers=30 servers=2",
                "first-departure poisson 1.5 exp(mean=1) 20 discipline=ps",
                "first-departure poisson 0.5 weibull(shape=0.5,mean=1) 100",
                "busy-period poisson 0.5 lognormal(sigma=1,mean=1) 300",
                "sojourn poisson 0.5 exp(mean=1) 30 discipline=ps",
                "loss mmpp(rates=2:0.5,stays=1:2) 0.4 erlang2 10",
                "sojourn poisson 0.5 erlang2 8 servers=2",
                "max-queue poisson 0.5 two-classes 8 customers=20 discipline=priority",
                "cycle-workload poisson 0.5 exp(mean=1) 3 method=plain",
                "wait poisson 0.5 exp(mean=1) 3 method=plain"
            })
    void hasTheSameBitsOnAnyThreadsAndKernels(String question) {
        Runs.assertSameBitsAnywhere(RareCase.parse(question));
    }
}
