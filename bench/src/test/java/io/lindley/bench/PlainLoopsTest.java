package io.lindley.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.engine.Budget;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import io.lindley.study.Maxima;
import io.lindley.study.Transient;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A baseline that simulates something else is no baseline. The bound is 4 standard errors. */
class PlainLoopsTest {
    private static final int PATHS = 100_000;

    private static void assertSameMean(DoubleSupplier path, Study study, Row row) {
        Tally tally = new Tally(1, 0);
        DoubleStream.generate(path).limit(PATHS).forEach(value -> tally.observe(0, value));
        Interval theirs = tally.interval(0, 0.95);
        Interval ours = Suite.SCALAR
                .run(study, Budget.replications(PATHS))
                .estimate(row)
                .interval();
        assertThat(theirs.estimate())
                .isCloseTo(ours.estimate(), within(4 * Math.hypot(ours.stderr(), theirs.stderr())));
    }

    @Test
    void theHeadlineBaselinesFindWhatLindleyFinds() {
        Row queue = Row.of("queue_moment").at("t", 20).at("k", 1);
        for (Draws draws : List.of(Draws.commons(0.8, "pareto"), Draws.ssj())) {
            PlainLoops loops = new PlainLoops(draws);
            assertSameMean(
                    () -> loops.lifoQueue(20),
                    Transient.of(Suite.HEADLINE.with(Discipline.LIFO)).times(20),
                    queue);
            assertSameMean(
                    () -> loops.sharingQueue(20),
                    Transient.of(Suite.HEADLINE.with(Discipline.PS)).times(20),
                    queue);
            assertSameMean(
                    loops::largestWorkloadOfCycle,
                    Maxima.ofWorkload(Suite.HEADLINE).cycles(1),
                    Row.of("max_mean"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lcfs", "symmetric", "three-servers"})
    void theOtherDisciplinesBaselinesFindWhatLindleyFinds(String queue) {
        OtherDisciplines benchmark = new OtherDisciplines();
        benchmark.queue = queue;
        benchmark.prepareBaseline();
        assertSameMean(
                () -> benchmark.path(20),
                Transient.of(benchmark.model()).times(20),
                Row.of("queue_moment").at("t", 20).at("k", 1));
    }

    @Test
    void theBaselineAtEightServersFindsWhatLindleyFinds() {
        DisciplineLoops loops = new DisciplineLoops(Draws.commons(ServerMaxima.MODEL.arrivalRate(), "pareto"));
        long[] servers = new long[ServerMaxima.MODEL.servers()];
        assertSameMean(
                () -> loops.largestWait(servers, 40),
                Maxima.ofWait(ServerMaxima.MODEL).customers(40),
                Row.of("max_mean"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pareto", "lognormal", "weibull", "gamma", "empirical"})
    void theBaselinesSampleTheSameLaws(String law) {
        PlainLoops loops = new PlainLoops(Draws.commons(0.8, law));
        assertSameMean(
                () -> loops.largestWait(20),
                Maxima.ofWait(QueueModel.poisson(0.8, Draws.law(law))).customers(20),
                Row.of("max_mean"));
    }
}
