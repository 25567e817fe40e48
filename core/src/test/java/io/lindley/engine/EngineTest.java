package io.lindley.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.base.vector.Kernels;
import io.lindley.internal.theory.service.Effort;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EngineTest {
    private static final Row SQUARE = Row.of("square");
    private static final Row NEVER = Row.of("never");
    private static final Engine ENGINE = Engine.local();

    /** The mean square of a uniform, in chunks of 128, beside an event that never happens. */
    private static class Squares implements Study {
        @Override
        public String name() {
            return "squares";
        }

        @Override
        public double cost() {
            return 4096;
        }

        @Override
        public Worker worker(RandomStream stream) {
            Uniforms uniforms = new Uniforms(stream);
            return replications -> {
                Tally tally = new Tally(1, 0);
                for (long i = 0; i < replications; i++) {
                    double u = uniforms.getAsDouble();
                    tally.observe(0, u * u);
                }
                return tally;
            };
        }

        @Override
        public void estimate(Tally tally, Findings findings) {
            findings.add(SQUARE, tally.interval(0, findings.confidence()));
            findings.addProbability(NEVER, 0, (double) tally.replications());
        }

        @Override
        public void theory(Theory theory) {
            theory.exact(SQUARE, () -> 1.0 / 3);
            theory.exact(NEVER, () -> {
                throw new io.lindley.base.errors.Unreliable("too small");
            });
        }
    }

    private final Study study = new Squares();

    @ParameterizedTest
    @EnumSource
    void earlierWorkCountsAndItsCountersAreNotUsedAgain(Generator generator) {
        long used = 1_000_000_007;
        RandomStream stream = RandomStream.of(generator, 1, Kernels.SCALAR);
        Study.Worker worker = study.worker(stream);
        Tally earlier = worker.run(50);
        earlier.addReplications(50);
        stream.restart(used + 1, 1 << 20);
        double expected = earlier.copy().merge(worker.run(30)).mean(0);
        Engine engine = ENGINE.generator(generator).after(new EarlierWork(earlier, used, true));
        Report report = engine.run(study, Budget.replications(80));
        assertThat(report.replications()).isEqualTo(80);
        assertThat(report.estimate(SQUARE).value()).isEqualTo(expected);
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("the first 50 replications"));
        assertThat(engine.run(study, Budget.standard()).replications()).isEqualTo(50);
        assertThat(engine.run(study, Budget.replications(10)).estimate(SQUARE).value())
                .isEqualTo(earlier.mean(0));
    }

    @ParameterizedTest
    @EnumSource
    void threadsChangeNoBit(Generator generator) {
        for (Budget budget : List.of(Budget.replications(10_007), Budget.relativeError(0.005))) {
            Report one = ENGINE.generator(generator).threads(1).run(study, budget);
            for (int threads : new int[] {2, 7}) {
                assertThat(ENGINE.generator(generator)
                                .threads(threads)
                                .run(study, budget)
                                .estimates())
                        .isEqualTo(one.estimates());
            }
            Estimate square = one.estimate(SQUARE);
            assertThat(Math.abs(square.value() - square.exact()))
                    .isLessThan(4 * square.interval().stderr());
        }
    }

    @Test
    void largeSpansChangeNoBit() {
        Backend greedy = new Backend() {
            @Override
            public int slots() {
                return 3;
            }

            @Override
            public Slot open(Job job, KernelChoice kernels, BooleanSupplier ended) {
                LocalSlot local = new LocalSlot(job, kernels, ended);
                return new Slot() {
                    @Override
                    public long chunksWanted() {
                        return 50;
                    }

                    @Override
                    public Tally run(long first, long count) {
                        return local.run(first, count);
                    }

                    @Override
                    public boolean vectorised() {
                        return false;
                    }
                };
            }
        };
        for (Budget budget : List.of(Budget.replications(100_007), Budget.relativeError(0.005))) {
            assertThat(ENGINE.on(greedy).run(study, budget).estimates())
                    .isEqualTo(ENGINE.run(study, budget).estimates());
        }
    }

    @Test
    void aPrecisionTargetNamesTheRowThatCannotGetThere() {
        Report report = ENGINE.run(study, Budget.relativeError(0.01));
        assertThat(report.ending()).isEqualTo(Report.Ending.RELATIVE_ERROR);
        assertThat(report.estimate(SQUARE).interval().relativeError()).isBetween(0.008, 0.01);
        assertThat(report.warnings())
                .anyMatch(warning -> warning.startsWith("never:") && warning.contains("out of reach"));
    }

    @Test
    void aTargetBeyondTheSeedsCountersIsRefused() {
        assertThatThrownBy(() -> ENGINE.run(study, Budget.relativeError(1e-12)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("1e-12 is out of reach: square would need about 3e24 replications");
    }

    @Test
    void aSkewedRowDoesNotStopAtALooseTarget() {
        Study skewed = new Squares() {
            @Override
            public void estimate(Tally tally, Findings findings) {
                double arm = 4 / Math.sqrt((double) tally.replications());
                findings.add(SQUARE, new Interval(1, arm / 2, 1 - arm, 1 + 2 * arm));
            }
        };
        assertThat(ENGINE.run(skewed, Budget.relativeError(0.2))
                        .estimate(SQUARE)
                        .interval()
                        .relativeError())
                .isBetween(0.04, 0.05);
    }

    @Test
    void preparationCountsAgainstTheTimeLimit() {
        Study slow = new Squares() {
            @Override
            public void validate() {
                for (long start = System.nanoTime(); System.nanoTime() - start < 60_000_000; ) {
                    LockSupport.parkNanos(1_000_000);
                }
            }
        };
        List<Double> left = new ArrayList<>();
        ENGINE.resume(
                slow, Budget.timeLimit(Duration.ofMillis(50)), new MergeTree(), run -> left.add(run.secondsLeft()));
        assertThat(left).containsOnly(0.0);
    }

    @Test
    void aStopEndsTheWaitForExactValues() {
        Semaphore never = new Semaphore(0);
        Study stuck = new Squares() {
            @Override
            public void theory(Theory theory) {
                never.acquireUninterruptibly();
            }
        };
        AtomicInteger ticksAfterTheEnd = new AtomicInteger();
        Report report = ENGINE.resume(stuck, Budget.replications(10), new MergeTree(), run -> {
            if (run.ended() && ticksAfterTheEnd.incrementAndGet() == 3) {
                run.stop();
            }
        });
        never.release();
        assertThat(report.replications()).isEqualTo(10);
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("before they were worked out"));
    }

    @Test
    void exactValuesCanBeHadAlone() {
        assertThat(ENGINE.exact(study)).isEqualTo(Map.of(SQUARE, 1.0 / 3));
        assertThat(ENGINE.exactValues(false).exact(study)).isEmpty();
    }

    @Test
    void theFirstBudgetReachedWins() {
        Report report = ENGINE.run(
                study,
                Budget.relativeError(1e-6).or(Budget.replications(500)).or(Budget.timeLimit(Duration.ofHours(1))));
        assertThat(report.replications()).isEqualTo(500);
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("was not reached in 500"));
    }

    /** A run that its time limit ends. A busy machine may need longer to get as far as a test needs, so the limit doubles until it does. */
    private static Report timed(Study study, Budget budget, Predicate<Report> gotFarEnough) {
        for (long millis = 50; ; millis *= 2) {
            Report report = ENGINE.run(study, budget.or(Budget.timeLimit(Duration.ofMillis(millis))));
            if (gotFarEnough.test(report) || millis > 10_000) {
                return report;
            }
        }
    }

    @Test
    void theCountOfATimedRunReproducesIt() {
        Report timed = timed(study, Budget.standard(), run -> run.replications() > study.chunkSize());
        assertThat(timed.ending()).isEqualTo(Report.Ending.TIME_LIMIT);
        assertThat(ENGINE.run(study, Budget.replications(timed.replications())).estimates())
                .isEqualTo(timed.estimates());
    }

    @Test
    void aResumedRunHasTheBitsOfAnUnbrokenOne() {
        List<MergeTree> snapshots = new ArrayList<>();
        ENGINE.resume(
                study, Budget.replications(5_001), new MergeTree(), progress -> snapshots.add(progress.snapshot()));
        MergeTree last = snapshots.get(snapshots.size() - 1);
        assertThat(last.replications()).isEqualTo(4_992);
        for (Budget budget :
                List.of(Budget.replications(5_001), Budget.replications(20_000), Budget.relativeError(0.005))) {
            assertThat(ENGINE.resume(study, budget, last, progress -> {}).estimates())
                    .isEqualTo(ENGINE.run(study, budget).estimates());
        }
    }

    @Test
    void aStoppedRunReportsWhatItHas() {
        Report report = ENGINE.resume(study, Budget.replications(100_000_000_000L), new MergeTree(), progress -> {
            if (progress.replications() > 0) {
                progress.stop();
            }
        });
        assertThat(report.ending()).isEqualTo(Report.Ending.INTERRUPTED);
        assertThat(report.estimate(SQUARE).value()).isBetween(0.1, 0.6);
    }

    @Test
    void aTimeLimitEndsAChunkThatWouldNeverFinish() {
        Study endless = new Squares() {
            @Override
            public Worker worker(RandomStream stream) {
                return replications -> super.worker(stream).run(Long.MAX_VALUE);
            }
        };
        Report report =
                timed(endless, Budget.standard(), run -> !run.estimates().isEmpty());
        assertThat(report.estimates()).containsExactly(new Estimate(SQUARE, Interval.UNKNOWN, 1.0 / 3, Double.NaN));
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("before its first replications"));
    }

    @Test
    void aRunThatIsStoppedInItsFirstChunkReportsItsLastShortRun() {
        Semaphore inThirdShortRun = new Semaphore(0);
        Study longChunks = new Squares() {
            @Override
            public long chunkSize() {
                return 4096;
            }

            @Override
            public Worker worker(RandomStream stream) {
                return replications -> {
                    inThirdShortRun.release(replications == 1024 ? 1 : 0);
                    return replications >= 1024
                            ? drawForEver(stream)
                            : super.worker(stream).run(replications);
                };
            }
        };
        List<MergeTree> snapshots = new ArrayList<>();
        Report report = ENGINE.threads(1).resume(longChunks, Budget.replications(1 << 20), new MergeTree(), run -> {
            snapshots.add(run.snapshot());
            if (inThirdShortRun.tryAcquire()) {
                run.stop();
            }
        });
        assertThat(report.replications()).isEqualTo(256);
        assertThat(report.estimate(SQUARE).interval())
                .isEqualTo(ENGINE.run(longChunks, Budget.replications(256))
                        .estimate(SQUARE)
                        .interval());
        assertThat(snapshots).allMatch(snapshot -> snapshot.chunks() == 0);
    }

    private static Tally drawForEver(RandomStream stream) {
        while (true) {
            stream.nextLong();
            LockSupport.parkNanos(1_000_000);
        }
    }

    /** Its preparation is a pilot run without end, on a stream of its own. */
    private static final class EndlessPilot extends Squares {
        private final transient Semaphore stopped = new Semaphore(0);

        @Override
        public void validate() {
            try {
                drawForEver(RandomStream.of(Generator.SPLITMIX, 0, Kernels.SCALAR));
            } finally {
                stopped.release();
            }
        }
    }

    @Test
    void aTimeLimitStopsAPilotThatHasNoCodeForThat() throws InterruptedException {
        EndlessPilot pilot = new EndlessPilot();
        Report report = ENGINE.run(pilot, Budget.timeLimit(Duration.ofMillis(1)));
        assertThat(report.ending()).isEqualTo(Report.Ending.TIME_LIMIT);
        assertThat(report.hasAnswer()).isFalse();
        assertThat(report.warnings()).singleElement().asString().contains("while the question was being prepared");
        assertThat(pilot.stopped.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void aMonitorCanStopThePreparation() {
        Report report = ENGINE.resume(new EndlessPilot(), Budget.standard(), new MergeTree(), Monitor.Progress::stop);
        assertThat(report.ending()).isEqualTo(Report.Ending.INTERRUPTED);
        assertThat(report.estimates()).isEmpty();
    }

    @Test
    void aTimeLimitStopsTheExactValuesOfAFinishedRun() throws InterruptedException {
        AtomicBoolean begun = new AtomicBoolean();
        Semaphore stopped = new Semaphore(0);
        Study endless = new Squares() {
            @Override
            public void theory(Theory theory) {
                theory.exact(SQUARE, () -> {
                    begun.set(true);
                    try {
                        while (true) {
                            new Effort().spend(1);
                            LockSupport.parkNanos(1_000_000);
                        }
                    } finally {
                        stopped.release();
                    }
                });
            }
        };
        Report report = timed(endless, Budget.replications(10), run -> run.replications() == 10 && begun.get());
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("before they were worked out"));
        assertThat(stopped.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void theTimeTakenBeforeARunIsInItsReport() {
        assertThat(ENGINE.run(study, Budget.replications(10).after(1000)).seconds())
                .isGreaterThan(1000);
    }

    @Test
    void exactOnlyMakesNoWorkerAndNamesTheRowsThatItLacks() {
        Study formulas = new Squares() {
            @Override
            public Worker worker(RandomStream stream) {
                throw new AssertionError("simulated");
            }
        };
        Report report = ENGINE.exactOnly().run(formulas, Budget.standard());
        assertThat(report.estimates()).containsExactly(new Estimate(SQUARE, Interval.UNKNOWN, 1.0 / 3, Double.NaN));
        assertThat(report.warnings()).containsExactly("never: no exact value: too small");
        assertThat(report.hasAnswer()).isTrue();
    }

    @Test
    void aForecastFollowsTheBudget() {
        Engine one = ENGINE.threads(1);
        double each = 4096 * 20e-9;
        assertThat(one.expectedSeconds(study, Budget.replications(1_000_000)))
                .isCloseTo(1e6 * each, withinPercentage(1));
        assertThat(one.expectedSeconds(study, Budget.timeLimit(Duration.ofHours(1))))
                .isEqualTo(3600);
        Study squareAlone = new Squares() {
            @Override
            public void estimate(Tally tally, Findings findings) {
                findings.add(SQUARE, tally.interval(0, findings.confidence()));
            }
        };
        // The square of a uniform has a squared coefficient of variation of 0.8.
        assertThat(one.expectedSeconds(squareAlone, Budget.relativeError(1e-3)))
                .isCloseTo(1.96 * 1.96 * 0.8e6 * each, withinPercentage(40));
    }

    @Test
    void aFailingWorkerFailsTheRun() {
        Study broken = new Squares() {
            @Override
            public Worker worker(RandomStream stream) {
                return replications -> {
                    throw new ArithmeticException("broken");
                };
            }
        };
        assertThatThrownBy(() -> ENGINE.run(broken, Budget.standard())).hasMessage("broken");
    }

    @Test
    void anUnreliableFormulaLeavesAWarningAndNoHitsLeaveAnInterval() {
        Report report = ENGINE.run(study, Budget.replications(1000));
        Interval never = report.estimate(NEVER).interval();
        assertThat(report.estimate(NEVER).exact()).isNaN();
        assertThat(report.warnings()).contains("never: no exact value: too small");
        assertThat(never.high()).isBetween(0.00368, 0.00369);
    }

    @Test
    void oneSeedHasCountersFor1e15Customers() {
        Job job = ENGINE.plan(study, Budget.replications((long) (1e15 / study.cost())));
        assertThat(job.stride()).isOdd();
        assertThatThrownBy(() -> ENGINE.plan(study, Budget.replications(1L << 53)))
                .hasMessageContaining("several seeds");
    }
}
