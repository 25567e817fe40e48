package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Exponential;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Row;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Splitting with guided paths, and at stations with further parts. Each comparison allows 4.5 standard errors. */
class RareGuidedTest {
    private static Interval run(String question, long seed, double relativeError) {
        return Runs.PLAIN
                .seed(seed)
                .run(RareCase.parse(question), Budget.relativeError(relativeError))
                .estimates()
                .get(0)
                .interval();
    }

    /** The joint standard error is under 4%, so a bias of 25% cannot pass. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "wait poisson 0.5 pareto(shape=4.5,mean=1) 1.3 servers=4",
                "sojourn erlang2 0.8 lognormal(sigma=1,mean=1) 9 servers=3 patience=exp(mean=2)",
                "max-wait poisson 0.6 lognormal(sigma=1,mean=1) 6 servers=3 customers=20",
                "wait poisson 0.5 lognormal(sigma=0.8,mean=1) 6 servers=3 dispatch=shortest(d=2)",
                "loss poisson 0.6 lognormal(sigma=1,mean=1) 11 servers=3 batch=det(value=2)",
                "loss mmpp(rates=2:0.5,stays=3:6) 0.8 lognormal(sigma=1,mean=1) 9 servers=2 patience=exp(mean=3)",
                "max-queue poisson 0.6 pareto(shape=2.5,mean=1) 11 servers=3 time=15 dispatch=shortest(d=2)",
                "cycle-queue poisson 0.6 skewed-data 9 servers=2 discipline=lcfs",
                "loss poisson 0.5 hyperexp(mean=1,scv=25) 30 servers=3",
                "loss poisson 0.7 lognormal(sigma=1,mean=1) 5 discipline=srpt",
                "busy-period erlang2 0.6 erlang2 30 servers=3",
                "busy-period poisson 0.6 pareto(shape=2.5,mean=1) 30 servers=3 patience=exp(mean=2)",
                "busy-period poisson 0.5 two-classes 25 servers=2 discipline=priority-pr",
                "sojourn poisson 0.6 two-classes 14 servers=2 discipline=priority-pr",
                "sojourn poisson 0.6 erlang2 12 discipline=srpt",
                "wait poisson 0.6 exp(mean=1) 10 discipline=sjf",
                "sojourn erlang2 0.6 erlang2 6 servers=2 discipline=ps",
                "wait poisson 0.6 exp(mean=1) 3 servers=2 replicas=2 dispatch=shortest",
                "loss poisson 0.5 erlang2 10 up=exp(mean=8) down=exp(mean=1)",
                "wait poisson 0.5 erlang2 7 up=exp(mean=8) down=det(value=1)",
                "sojourn poisson 1.1 exp(mean=1) 6 speed=1:1.5:2",
                "cycle-queue poisson 1.3 erlang2 9 together=3",
                "max-queue poisson 0.5 exp(mean=1) 13 servers=2 time=20 schedule=schedule(counts=2:1,from=0:4,period=6)"
            })
    void agreesWithPlainSimulation(String question) {
        assertAgree(run(question + " method=splitting", 1, 0.05), run(question + " method=plain", 2, 0.05));
    }

    /** The rule reads the work left, so the order of service matters even though sizes are exponential. FCFS loses 0.046. */
    @Test
    void sharingBehindLeastWorkIsNotTakenForFcfs() {
        QueueModel model = QueueModel.poisson(1.4, Exponential.withMean(1))
                .withServers(2)
                .with(Dispatch.LEAST_WORK)
                .with(Discipline.PS);
        Interval steady = Engine.local()
                .run(Stationary.of(model.withCapacity(6)).only(Stationary.Quantity.FLOW), Budget.replications(50_000))
                .estimate(Row.of("loss_probability"))
                .interval();
        assertAgree(run("loss poisson 0.7 exp(mean=1) 6 servers=2 dispatch=least-work discipline=ps", 1, 0.03), steady);
    }

    /** The values come from Markov chains, solved numerically. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "busy-period poisson 0.7 exp(mean=1) 163 servers=3 dispatch=shortest | 9.913801e-7",
                "sojourn poisson 0.8 exp(mean=1) 14.2 servers=5 patience=exp(mean=5) | 9.7130699e-7",
                "sojourn poisson 0.7 exp(mean=1) 34.7 servers=4 discipline=ps | 9.9294269e-7"
            })
    void findsTheValueOfAMarkovChain(String question, double value) {
        Runs.assertNear(run(question, 1, 0.1), value);
    }

    /** At one server other methods know what one big job does, so they test the forcing of big jobs far out. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "loss poisson 0.7 lognormal(sigma=1,mean=1) 300",
                "wait poisson 0.6 lognormal(sigma=1,mean=1) 400 discipline=lcfs",
                "busy-period poisson 0.6 lognormal(sigma=1,mean=1) 400"
            })
    void findsWhatOneBigJobCauses(String question) {
        assertAgree(run(question + " method=splitting", 1, 0.1), run(question, 2, 0.02));
    }

    private static void assertAgree(Interval one, Interval other) {
        assertThat(one.estimate()).isCloseTo(other.estimate(), within(4.5 * Math.hypot(one.stderr(), other.stderr())));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "loss poisson 0.5 exp(mean=1) 200 up=exp(mean=8) down=erlang2 | one long pause",
                "wait poisson 0.5 pareto(shape=2.5,mean=1) 1e5 replicas=2 | several big jobs at once",
                "wait poisson 0.5 exp(mean=1) 5 schedule=schedule(counts=2:1,from=0:4,period=6) | do not change with time",
                "busy-period poisson 0.5 exp(mean=1) 5 up=exp(mean=8) down=det(value=1) | no schedule and no pauses",
                "wait poisson 0.9 exp(mean=1) 5 speed=0.5 | 1.8 of what the servers can do",
                "loss poisson 0.3 pareto(shape=2.5,mean=1) 500 servers=8 dispatch=shortest(d=2) | trap the customers"
            })
    void refusesAndSaysWhy(String question, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RareCase.parse(question).validate())
                .withMessageContaining(cause);
    }
}
