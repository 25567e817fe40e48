package io.lindley.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Exponential;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.study.ForwardEquations;
import io.lindley.study.Stationary.Quantity;
import io.lindley.study.TransientWindows;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScheduleSolverTest {
    private static final double[] RATES = {1, 2, 5, 6, 3, 0.5, 4, 4, 2};

    private static QueueModel day(double service, double... rates) {
        double[] from = IntStream.range(0, rates.length).asDoubleStream().toArray();
        return QueueModel.of(ArrivalProcess.profile(rates, from), Exponential.withRate(1 / service));
    }

    private static TransientWindows inUnitWindows(QueueModel queue, int windows) {
        return TransientWindows.of(queue)
                .edges(IntStream.rangeClosed(0, windows).asDoubleStream().toArray());
    }

    private static ScheduleSolution solve(TransientWindows question, String target, long paths) {
        return ScheduleSolver.of(question)
                .target(Target.parse(target))
                .solve(Engine.local(), Budget.replications(paths));
    }

    private static int[] counts(ScheduleSolution solution) {
        return solution.counts().stream().mapToInt(Integer::intValue).toArray();
    }

    private static int[] withOneFewer(int[] counts, int window) {
        int[] fewer = counts.clone();
        fewer[window]--;
        return fewer;
    }

    private static double worstServiceLevel(int[] counts) {
        return new ForwardEquations(new double[] {2, 5, 1}, counts, 2, 4, 10)
                .rows(0.1).entrySet().stream()
                        .filter(row -> row.getKey().quantity().equals("service_level"))
                        .mapToDouble(row -> row.getValue())
                        .min()
                        .orElseThrow();
    }

    /** With 10,000 paths a service level's standard error is at most 0.004. */
    @Test
    void theForwardEquationsConfirmTheAnswer() {
        var equations = new ForwardEquations(new double[] {2, 5, 1}, new int[] {1, 1, 1}, 2, 4, 10);
        TransientWindows question = TransientWindows.of(equations.model())
                .edges(equations.edges())
                .only(Quantity.FLOW)
                .levels(0.1);
        int[] counts = counts(solve(question, "service_level{x=0.1}>=80%", 10_000));

        assertThat(worstServiceLevel(counts)).isGreaterThan(0.79);
        for (int window = 0; window < counts.length; window++) {
            assertThat(worstServiceLevel(withOneFewer(counts, window))).isLessThan(0.81);
        }
    }

    static Stream<TransientWindows> questions() {
        QueueModel queue = day(0.2, 5, 5, 5);
        Exponential brief = Exponential.withMean(0.2);
        Network network = Network.of(
                List.of(Network.source("calls").arrivals(brief).calls(Calls.visit("desk"))),
                List.of(Network.station("desk").service(brief).patience(brief)));
        return Stream.concat(
                Stream.of(
                                queue.withPatience(brief).withCapacity(4),
                                queue.with(Discipline.parse("ps")).withCapacity(4),
                                queue.with(Discipline.parse("random")),
                                queue.withReplicas(2),
                                queue.withPauses(Exponential.withMean(1), brief))
                        .map(TransientWindows::of),
                Stream.of(TransientWindows.of(network)));
    }

    /** Otherwise a window that just meets its target misses by chance, and the search keeps servers that nobody needs. */
    @ParameterizedTest
    @MethodSource("questions")
    void theServersOfALaterWindowDoNotChangeTheCustomersOfAnEarlierOne(TransientWindows plain) {
        TransientWindows question = plain.edges(0, 1, 2, 3).moments(1);
        ScheduleProblem problem =
                plain.network().isPresent() ? new NetworkSchedules(question, "desk") : new StationSchedules(question);
        List<Double> queues = IntStream.of(2, 3)
                .mapToObj(last ->
                        Engine.local()
                                .run(problem.study(new int[] {3, 2, last}), Budget.replications(500))
                                .estimates()
                                .stream()
                                .filter(each -> each.row().quantity().equals("queue_moment"))
                                .findFirst()
                                .orElseThrow()
                                .value())
                .toList();
        assertThat(queues.get(1)).isPositive().isCloseTo(queues.get(0), within(1e-12));
    }

    /** Services are from a fifth of a window to five windows long, so that the windows hardly interact, or do so strongly. */
    @ParameterizedTest
    @CsvSource({"0.2, fcfs, wait_moment{k=1}<=0.05", "5, fcfs, wait_moment{k=1}<=0.5", "1, ps, sojourn_moment{k=1}<=1.3"
    })
    void onTheSameCustomersNoWindowCanSpareAServer(double service, String discipline, String text) {
        TransientWindows question = inUnitWindows(day(service, RATES).with(Discipline.parse(discipline)), RATES.length)
                .moments(1);
        Target target = Target.parse(text);
        ScheduleSolution solution = solve(question, text, 500);
        assertThat(solution.rowsOf(target)).hasSize(RATES.length).allMatch(row -> row.value() <= target.bound());

        ScheduleProblem problem = new StationSchedules(question);
        for (int window = 0; window < RATES.length; window++) {
            int[] fewer = withOneFewer(counts(solution), window);
            if (fewer[window] > 0 && problem.isValid(fewer)) {
                List<Estimate> rows = Engine.local()
                        .run(problem.study(fewer), Budget.replications(500))
                        .estimates();
                assertThat(target.among(rows)).as("window " + window).anyMatch(row -> row.value() > target.bound());
            }
        }
    }

    @Test
    void aClosedNightHasNoServersAndADailyProfileGetsADailySchedule() {
        QueueModel queue = QueueModel.of(
                        ArrivalProcess.profile(new double[] {0, 20, 0}, new double[] {0, 1, 2}, 3),
                        Exponential.withRate(20))
                .withPatience(Exponential.withRate(10));
        ScheduleSolution solution = solve(inUnitWindows(queue, 3).levels(0), "service_level{x=0}>=85%", 500);
        assertThat(solution.schedule().orElseThrow()).hasToString("schedule(counts=0:3:0,from=0:1:2,period=3)");
    }

    @Test
    void targetsThatMisleadAreNoticed() {
        TransientWindows question = inUnitWindows(day(1, 2, 3), 2);
        assertThatThrownBy(() -> solve(question, "loss_probability<=1%", 100)).hasMessageContaining("nothing is lost");
        assertThat(solve(question, "sojourn_moment{k=1}<=0.9", 100).obstacle().orElseThrow())
                .contains("service time alone");

        ScheduleSolution conflict = ScheduleSolver.of(question)
                .target(Target.parse("wait_moment{k=1}<=0.01"))
                .target(Target.parse("utilisation>=90%"))
                .solve(Engine.local(), Budget.replications(200));
        assertThat(conflict.schedule()).isEmpty();
        assertThat(conflict.obstacle().orElseThrow()).contains("miss utilisation>=0.9");
    }

    /** The backlog from too few servers in the first window fills the room only in the fourth. */
    @Test
    void aLateWindowIsNotBlamedForTheBacklogOfAnEarlyOne() {
        QueueModel queue =
                QueueModel.of(Deterministic.of(1), Deterministic.of(10)).withCapacity(26);
        TransientWindows question =
                TransientWindows.of(queue).edges(0, 30, 60, 90, 120, 121).only(Quantity.FLOW);
        assertThat(counts(solve(question, "loss_probability<=0.01", 1000))[4]).isLessThanOrEqualTo(1);
    }
}
