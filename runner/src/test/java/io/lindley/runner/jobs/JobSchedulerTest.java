package io.lindley.runner.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.random.RandomStream;
import io.lindley.runner.checkpoint.Checkpoint;
import io.lindley.runner.checkpoint.Identity;
import io.lindley.runner.cli.execution.Execution;
import io.lindley.runner.cli.execution.JobOutcome;
import io.lindley.runner.cli.execution.JobScheduler;
import io.lindley.runner.cli.execution.LocalCores;
import io.lindley.runner.cli.execution.Question;
import io.lindley.runner.cli.sweep.JobResults;
import io.lindley.runner.cli.sweep.PlannedJob;
import io.lindley.runner.output.ProgressLine;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobSchedulerTest {
    /** A study of one replication a chunk, each of which does one thing. */
    private record Doing(String name, Runnable chunk) implements Study {
        @Override
        public double cost() {
            return 1;
        }

        @Override
        public long chunkSize() {
            return 1;
        }

        @Override
        public Worker worker(RandomStream stream) {
            return replications -> {
                chunk.run();
                return new Tally(0, 0);
            };
        }

        @Override
        public void estimate(Tally tally, Findings findings) {
            findings.add(Row.of("chunks"), Interval.point((double) tally.replications()));
        }
    }

    private static void exhaust() {
        throw new OutOfMemoryError();
    }

    private static PlannedJob job(String name, long chunks, int threads, Runnable chunk) {
        Engine engine = Engine.local();
        Budget budget = Budget.replications(chunks);
        Question question = new Question(
                name, engine.plan(new Doing(name, chunk), budget), engine, budget, threads, null, List.of());
        return new PlannedJob(name, Map.of(), Map.of(), question, false);
    }

    private static JobResults run(int cores, Path checkpoint, List<PlannedJob> jobs) throws Exception {
        List<Question> questions =
                jobs.stream().map(job -> (Question) job.task()).toList();
        List<Identity> runs = questions.stream()
                .map(question -> new Identity(question.label(), question.job()))
                .toList();
        Checkpoint saved = checkpoint == null ? null : Checkpoint.open(checkpoint, runs, warning -> {});
        try (Execution execution = new Execution(questions, new LocalCores(cores), saved)) {
            return new JobResults(
                    "jobs.toml",
                    jobs,
                    new JobScheduler(
                                    execution,
                                    PlannedJob.labels(jobs),
                                    new ProgressLine(new PrintWriter(new StringWriter())))
                            .run());
        }
    }

    @Test
    void aFailedJobLosesNoOtherResult() throws Exception {
        JobResults results = run(
                2,
                null,
                List.of(job("a", 3, 2, () -> {}), job("b", 3, 2, JobSchedulerTest::exhaust), job("c", 5, 2, () -> {})));
        JsonNode jobs = new ObjectMapper().readTree(results.json()).get("jobs");
        assertThat(jobs.findValues("estimate")).map(JsonNode::asInt).containsExactly(3, 5);
        assertThat(jobs.at("/1/error").asText()).contains("out of memory");
        assertThat(results.failures()).singleElement().asString().startsWith("job 'b' failed: out of memory");
        assertThat(results.csv()).hasLineCount(3);
        assertThat(results.text()).contains("job 'b' failed: out of memory");
    }

    @Test
    void aFailedJobCanLeaveItsCheckpointAndTheOthersAreNotRunAgain(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("run.ckpt");
        run(2, file, List.of(job("a", 3, 2, () -> {}), job("b", 3, 2, JobSchedulerTest::exhaust)));
        assertThat(run(2, file, List.of(job("a", 3, 2, JobSchedulerTest::exhaust)))
                        .failures())
                .isEmpty();
    }

    /** Each chunk waits for three others, so it passes only if four run at once. */
    @ParameterizedTest
    @CsvSource({"4, 1", "1, 4", "2, 2"})
    void smallJobsAndLargeOnesKeepEveryCoreBusy(int jobs, int chunks) throws Exception {
        CountDownLatch together = new CountDownLatch(4);
        Runnable meet = () -> {
            together.countDown();
            try {
                assertThat(together.await(20, TimeUnit.SECONDS)).isTrue();
            } catch (InterruptedException interrupt) {
                throw new AssertionError(interrupt);
            }
        };
        JobResults results = run(4, null, Collections.nCopies(jobs, job("a", chunks, 4, meet)));
        assertThat(results.outcomes()).hasSize(jobs).allMatch(JobOutcome.Reported.class::isInstance);
    }

    @Test
    void overlappingJobsNeverUseMoreThanTheThreads() throws Exception {
        AtomicInteger busy = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        Runnable count = () -> {
            most.accumulateAndGet(busy.incrementAndGet(), Math::max);
            LockSupport.parkNanos(2_000_000);
            busy.decrementAndGet();
        };
        run(
                3,
                null,
                IntStream.range(0, 30)
                        .mapToObj(i -> job("a", 1 + i % 5, 3, count))
                        .toList());
        assertThat(most.get()).isBetween(2, 3);
    }
}
