package io.lindley.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.lindley.distribution.Exponential;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import io.lindley.study.Stationary;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class SolverTest {
    private static final Engine ENGINE = Engine.local().threads(1);
    private static final Budget SMALL = Budget.replications(2000);
    private static final QueueModel CALLS = QueueModel.of(Exponential.withMean(0.3), Exponential.withMean(3));
    private static final QueueModel MM1 = QueueModel.poisson(0.8, Exponential.withMean(1));

    /** Estimates the chance 1 / servers by tossing a coin, in small chunks, so that a solve takes many looks. */
    private record Coin(QueueModel queue) implements Study {
        @Override
        public String name() {
            return "coin";
        }

        @Override
        public double cost() {
            return 0x1p9;
        }

        @Override
        public Worker worker(RandomStream stream) {
            return replications -> {
                Uniforms uniforms = new Uniforms(stream);
                Tally tally = new Tally(0, 1);
                for (long toss = 0; toss < replications; toss++) {
                    tally.add(0, uniforms.getAsDouble() * queue.servers() < 1 ? 1 : 0);
                }
                return tally;
            };
        }

        @Override
        public void estimate(Tally tally, Findings findings) {
            findings.addProbability(Row.of("heads"), tally.sum(0), (double) tally.replications());
        }
    }

    private static Solver stationary(Unknown unknown, QueueModel queue, String... targets) {
        Solver solver = Solver.of(unknown, queue, each -> Stationary.of(each).quantiles(0.95));
        for (String target : targets) {
            solver = solver.target(Target.parse(target));
        }
        return solver;
    }

    @Test
    void exactValuesDecideWithoutSimulation() {
        Solution solution =
                stationary(Unknown.SERVERS, CALLS, "wait_quantile{p=0.95}<=1").solve(ENGINE, SMALL);
        assertThat(solution.value()).hasValue(14);
        assertThat(solution.isSure()).isTrue();
        // Erlang's C formula: 3/4 log(C / 0.05), with C = 0.174132 for 14 servers and 10 erlangs.
        assertThat(solution.answer().orElseThrow().estimates().get(0).exact()).isBetween(0.935842, 0.935844);
        assertThat(solution.neighbour().orElseThrow())
                .returns(13.0, Candidate::value)
                .returns(0L, Candidate::replications);
    }

    @Test
    void theReportHasTheBitsOfTheAnswerAskedAlone() {
        Engine engine = ENGINE.exactValues(false);
        Budget budget = Budget.replications(300_001);
        Solution solution =
                stationary(Unknown.SERVERS, MM1, "wait_moment{k=1}<=0.5").solve(engine, budget);
        assertThat(solution.value()).hasValue(2);
        assertThat(solution.report().orElseThrow().estimates())
                .isEqualTo(engine.run(Stationary.of(MM1.withServers(2)).quantiles(0.95), budget)
                        .estimates());
    }

    @Test
    void anUnstableQueueMisses() {
        Solution solution =
                stationary(Unknown.SERVERS, CALLS, "wait_moment{k=1}<=1000").solve(ENGINE, SMALL);
        assertThat(solution.value()).hasValue(11);
        assertThat(solution.neighbour().orElseThrow().basis()).isEqualTo(Candidate.Basis.UNSTABLE);
        assertThat(solution.isSure()).isTrue();
    }

    /** The mean wait in M/M/1 is load / (1 - load), so the answer is bound / (1 + bound), rounded down. */
    @ParameterizedTest
    @CsvSource({"4, 0.8", "2, 0.6666", "0.001, 0.000999"})
    void theLoadHasFourDigits(double bound, double load) {
        assertThat(stationary(Unknown.LOAD, MM1, "wait_moment{k=1}<=" + bound)
                        .solve(ENGINE, SMALL)
                        .value())
                .hasValue(load);
    }

    @Test
    void aSimulatedLoadLiesBetweenItsSureBounds() {
        Solution solution = stationary(Unknown.LOAD, MM1, "wait_moment{k=1}<=1")
                .solve(ENGINE.exactValues(false), Budget.replications(50_000));
        assertThat(solution.isSure()).isFalse();
        assertThat(solution.surelyMet().orElseThrow().value()).isBetween(0.46, 0.5);
        assertThat(solution.surelyMissed().orElseThrow().value()).isBetween(0.5, 0.54);
    }

    /** M/M/1/K at load 0.8 loses 1.14% with K = 13 and 0.91% with 14, where the mean sojourn is 4.36. */
    @Test
    void capacityCanHelpOneTargetAndHarmAnother() {
        String loss = "loss_probability<=1%";
        assertThat(stationary(Unknown.CAPACITY, MM1, loss, "sojourn_moment{k=1}<=4.5")
                        .solve(ENGINE, SMALL)
                        .value())
                .hasValue(14);
        Solution none = stationary(Unknown.CAPACITY, MM1, loss, "sojourn_moment{k=1}<=4")
                .solve(ENGINE, SMALL);
        assertThat(none.value()).isEmpty();
        assertThat(none.neighbour().orElseThrow().verdicts()).containsExactly(Verdict.MET, Verdict.MISSED);
    }

    @Test
    void anOverloadedQueueLosesAThirdWhateverItsCapacity() {
        Engine engine = ENGINE.exactValues(false);
        Solution none = stationary(Unknown.CAPACITY, MM1.withLoad(1.5), "loss_probability<=0.3")
                .solve(engine, SMALL);
        assertThat(none.value()).isEmpty();
        assertThat(stationary(Unknown.CAPACITY, MM1.withLoad(1.5), "loss_probability<=0.334")
                        .solve(ENGINE, SMALL)
                        .value())
                .hasValue(15);
    }

    /**
     * The bounds are a hair to each side of 1/4, where every look at a run is a chance to be sure and wrong.
     * The design's rate is 3%; over 400 seeds, 20 is 2.3 standard errors above that.
     */
    @ParameterizedTest
    @CsvSource({"0.250001, 4", "0.249999, 5"})
    void aSolveIsRightOrUnsureEvenWhereTheBoundIsTheTruth(double bound, int servers) {
        Solver solver = Solver.of(Unknown.SERVERS, MM1, Coin::new).target(new Target(Row.of("heads"), bound));
        long sureAndWrong = IntStream.range(0, 400)
                .mapToObj(seed -> solver.solve(ENGINE.seed(seed), Budget.replications(1 << 16)))
                .filter(solution -> solution.isSure() && solution.value().orElseThrow() != servers)
                .count();
        assertThat(sureAndWrong).isLessThanOrEqualTo(20);
    }

    @Test
    void theBudgetGoesWhereTheAnswerIsInDoubt() {
        Solution solution = Solver.of(Unknown.SERVERS, MM1, Coin::new)
                .target(Target.parse("heads<=0.165"))
                .solve(ENGINE, Budget.replications(1 << 22));
        assertThat(solution.value()).hasValue(7);
        assertThat(solution.isSure()).isTrue();
        assertThat(solution.neighbour().orElseThrow().replications()).isGreaterThan(100_000);
        assertThat(solution.candidates())
                .filteredOn(candidate -> candidate.value() < 5)
                .isNotEmpty()
                .allMatch(candidate -> candidate.replications() <= 4096);
    }

    @Test
    void aSearchWithNoTimeHasNoAnswer() {
        Solution solution = Solver.of(Unknown.SERVERS, MM1, Coin::new)
                .target(Target.parse("heads<=0.2"))
                .solve(ENGINE, Budget.timeLimit(Duration.ofNanos(1)));
        assertThat(solution.wasStopped()).isTrue();
        assertThat(solution.value()).isEmpty();
        assertThat(solution.isSure()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wait_quantil{p=0.95}<=1 | did you mean 'wait_quantile'
            wait_moment<=1          | give all of its keys
            wait_moment{k=7}<=1     | it has wait_moment{k=1}, wait_moment{k=2}
            """)
    void aTargetMustNameOneRow(String target, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stationary(Unknown.SERVERS, MM1, target).solve(ENGINE, SMALL))
                .withMessageContaining(message);
    }

    @Test
    void aTargetReadsBackFromItsText() {
        Target target = Target.parse(" wait_tail{ t = 10, x=2.5 } <= 0.1 % ");
        assertThat(target).isEqualTo(new Target(Row.of("wait_tail").at("x", 2.5).at("t", 10), 0.001));
        assertThat(Target.parse(target.toString())).isEqualTo(target);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "lost", "lost<1", "lost>1", "lost<=", "lost<=1 2", "a{p}<=1", "a{p=1,p=2}<=1", "a<=NaN"})
    void aMalformedTargetIsRefused(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Target.parse(text))
                .withMessageContaining("target");
    }

    /** M/M/1/K at load 0.8 serves 0.8 (1 - loss), and loses 1.14% with K = 13 and 0.91% with 14. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTargetMayBeALowerBound(boolean exact) {
        Solution solution = stationary(Unknown.CAPACITY, MM1, exact ? "throughput>=0.792" : "throughput>=0.63")
                .solve(ENGINE.exactValues(exact), Budget.replications(200_000));
        // With K = 2 and 3 it serves 0.590 and 0.661.
        assertThat(solution.value()).hasValue(exact ? 14 : 3);
        assertThat(solution.isSure()).isTrue();
    }

    @Test
    void aTargetThatServersHinderIsCheckedAtTheAnswer() {
        String wait = "wait_quantile{p=0.95}<=1";
        QueueModel calls = CALLS.withCapacity(500);
        assertThat(stationary(Unknown.SERVERS, calls, wait, "utilisation>=70%")
                        .solve(ENGINE, SMALL)
                        .value())
                .hasValue(14);
        assertThat(stationary(Unknown.SERVERS, calls, wait, "utilisation>=75%")
                        .solve(ENGINE, SMALL)
                        .isConflict())
                .isTrue();
    }

    /** A model that is no queue: the most users for which one over their number is large enough. */
    @Test
    void anyProblemCanBeSearched() {
        Problem users = new Problem() {
            @Override
            public Range range(List<Target> targets) {
                return new Range("clerks.users", Unknown.LOAD, true, 1, 1000, 1);
            }

            @Override
            public Study study(double value) {
                return new Coin(MM1.withServers((int) value));
            }

            @Override
            public double load(double value) {
                return 0;
            }

            @Override
            public Effect effect(Target target) {
                return Effect.HELPS;
            }
        };
        assertThat(Solver.of(users)
                        .target(Target.parse("heads>=18%"))
                        .solve(ENGINE, Budget.replications(1 << 16))
                        .value())
                .hasValue(5);
    }
}
