package io.lindley.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Pareto;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that two different methods reach. A gamma law of shape 1 + 1e-10 keeps a model from the Markov chains. */
class CrossCheckTest {
    private static final String NEARLY_EXPONENTIAL = "gamma(shape=1.0000000001,mean=1)";
    private static final String MIXED = "mixture(0.2:det(value=0),0.3:det(value=1),0.5:lomax(shape=4.5,mean=2))";

    private static void assertAgree(String first, String second, String... rows) {
        TheoryQuery one = new TheoryQuery(first);
        TheoryQuery other = new TheoryQuery(second);
        for (String row : rows) {
            assertClose(one.row(row), other.row(row), first + ": " + row);
        }
    }

    private static void assertClose(double value, double expected, String what) {
        assertThat(value).as(what).isPositive().isCloseTo(expected, withinPercentage(5e-5));
    }

    private static void assertAgreesWithChain(String question, String... rows) {
        assertAgree(question.replace("LAW", NEARLY_EXPONENTIAL), question.replace("LAW", "exp(mean=1)"), rows);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.3", "1", "40"})
    void aFiniteRoomWithAnyLaw(String load) {
        assertAgreesWithChain(
                "stationary --service LAW --capacity 30 --load " + load,
                "loss_probability",
                "throughput",
                "wait_moment k=1",
                "queue_moment k=2",
                "queue_pmf n=3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5", "1", "2"})
    void patienceOfAnyLaw(String load) {
        String[] rows = {
            "abandon_probability",
            "throughput",
            "wait_moment k=2",
            "wait_tail x=0.5",
            "wait_quantile p=0.999",
            "queue_moment k=1",
            "sojourn_tail x=3"
        };
        assertAgreesWithChain("stationary --service exp(mean=1) --servers 3 --patience LAW --load " + load, rows);
        assertAgreesWithChain("stationary --service LAW --patience det(value=6) --load " + load, rows);
    }

    @Test
    void modulatedArrivalsWithAnyLaw() {
        assertAgreesWithChain(
                "stationary --arrivals mmpp(rates=2:0,stays=10:40) --service LAW",
                "wait_moment k=3",
                "workload_moment k=2",
                "workload_tail x=5",
                "sojourn_quantile p=0.99",
                "queue_moment k=1");
        assertAgreesWithChain(
                "stationary --arrivals mmpp(rates=0.2:0.7,stays=1000:300) --service LAW",
                "wait_moment k=2",
                "wait_tail x=9");
    }

    @Test
    void theTransientQueueWithAnyLaw() {
        assertAgreesWithChain(
                "transient --load 1.2 --service LAW",
                "queue_moment t=7 k=3",
                "queue_moment q=0.1 k=2",
                "workload_quantile t=7 p=0.9",
                "sojourn_tail t=7 x=4");
    }

    @Test
    void takacsMomentsHoldUnderAPowerTail() {
        TheoryQuery query = new TheoryQuery("transient --load 0.5 --service pareto(shape=2.5,mean=1)");
        assertThat(query.row("queue_moment t=10000 k=2")).isCloseTo(14.358, withinPercentage(0.004));
        assertThat(query.row("queue_moment t=1000 k=2")).isCloseTo(5.9685, withinPercentage(0.001));
    }

    /** By the time 0.3 nobody has left, and the work is what has come less the time since the first arrival. */
    @Test
    void theTailAtAFixedTimeHoldsBesideAKink() {
        double rate = 1e-3;
        double t = 0.3;
        double x = 0.45;
        Distribution law = Pareto.withMean(2.5, 1);
        double alone = rate * StrictMath.exp(-rate * t) * (law.integratedTail(x) - law.integratedTail(x + t));
        double several = -StrictMath.expm1(-rate * t) - rate * t * StrictMath.exp(-rate * t);
        double tail =
                new TransientTheory(QueueModel.poisson(rate, law), 0, 0).at(t).workloadTail(x);
        assertClose(tail, alone + several, "tail");
    }

    /** One class under priorities is inverted, and FCFS solves a renewal equation. */
    @ParameterizedTest
    @ValueSource(strings = {MIXED, "mixture(0.5:uniform(min=0.9,max=1.1),0.5:exp(mean=1))", "pareto(shape=3.5,mean=1)"})
    void oneClassIsFcfs(String law) {
        String question = "stationary --load 0.7 --class only(share=1,service=" + law + ") --discipline ";
        assertAgree(
                question + "priority",
                question + "fcfs",
                "wait_moment k=2 class=1",
                "wait_tail x=2.6 class=1",
                "sojourn_tail x=4.4 class=1");
        assertAgree(
                question + "priority-pr",
                question + "fcfs",
                "sojourn_moment k=2 class=1",
                "sojourn_quantile p=0.9 class=1");
    }

    /** A class's sojourn is a convolution, and that of all customers comes from a level crossing. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 3.3, 1e4})
    void theClassesAddUp(double x) {
        TheoryQuery query =
                new TheoryQuery("stationary --load 0.7 --class a(share=0.25,service=gamma(shape=0.3,mean=1))"
                        + " --class b(share=0.75,service=" + MIXED + ")");
        String row = "sojourn_tail x=" + x;
        assertClose(0.25 * query.row(row + " class=1") + 0.75 * query.row(row + " class=2"), query.row(row), row);
    }

    @Test
    void equalSizesMakeTheSizeBasedDisciplinesFcfs() {
        String question = "stationary --load 0.9 --service det(value=2) --discipline ";
        assertAgree(question + "sjf", question + "fcfs", "wait_moment k=1");
        assertAgree(question + "srpt", question + "fcfs", "sojourn_moment k=1", "queue_moment k=1");
    }

    @Test
    void leastAttainedServiceGainsNothingFromExponentialSizes() {
        assertAgreesWithChain("stationary --load 0.95 --service LAW --discipline las", "sojourn_moment k=1");
    }

    @Test
    void aQuantileOnAnAtomIsThatAtom() {
        String question = "stationary --load 0.3 --service det(value=0.7) --discipline ";
        assertThat(new TheoryQuery(question + "fcfs").row("sojourn_quantile p=0.5"))
                .isEqualTo(0.7);
        assertThat(new TheoryQuery(question + "fcfs").row("wait_quantile p=0.7"))
                .isZero();
        assertThat(new TheoryQuery(question + "lifo").row("sojourn_quantile p=0.8"))
                .isEqualTo(1.4);
    }

    @Test
    void aUsersDisciplineGetsOnlyWhatHoldsUnderEveryDiscipline() {
        QueueModel fcfs = QueueModel.poisson(0.5, Exponential.withMean(1));
        QueueModel own = fcfs.with(Discipline.preemptive("own", customer -> customer.remaining()));
        StationaryTheory steady = new StationaryTheory(own);
        assertThat(steady.workloadMoment(1)).isEqualTo(new StationaryTheory(fcfs).workloadMoment(1));
        assertThat(new double[] {
                    steady.sojournMoment(1),
                    steady.sojournTail(1),
                    steady.queueMoment(1),
                    steady.queuePmf(1),
                    steady.ageMean(1),
                    new TransientTheory(own, 0, 0).at(1).queueMoment(1),
                    new FirstDepartureTheory(own).mean(),
                    MaximaTheory.overCycles(own, MaximaTheory.Of.QUEUE, 1).tail(2)
                })
                .containsOnly(Double.NaN);
    }
}
