package io.lindley.runner.checkpoint;

import static io.lindley.runner.jobs.Ran.lindley;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lindley.distribution.Exponential;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.runner.checkpoint.CheckpointFormat.Contents;
import io.lindley.runner.jobs.Ran;
import io.lindley.study.BusyPeriod;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
    private static final String MAXIMA =
            "maxima --load 0.8 --service pareto(shape=2.5,mean=1) --customers 1000 --quantiles 0.5 --levels 30"
                    + " --no-exact --format json";
    private static final String TINY =
            "transient --load 0.5 --service exp(mean=1) --times 1 --moments 1 --replications 10 --no-exact";
    private static final String SWEEP = """
            command = "transient"
            service = "exp(mean=1)"
            times = [100]
            no-exact = true
            sweep.load = [0.5, 0.8]
            """;

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void nameTheFile() {
        file = folder.resolve("run.ckpt");
    }

    private Ran saving(Object... words) {
        return lindley(
                Stream.concat(Stream.of(words), Stream.of("--checkpoint", file)).toArray());
    }

    private void assertRefusedAndKept(String cause, Object... words) throws IOException {
        byte[] before = Files.readAllBytes(file);
        saving(words).assertRefused("--checkpoint", cause, "left as it was");
        assertThat(file).hasBinaryContent(before);
    }

    private SavedRun saved() throws IOException {
        return CheckpointFormat.read(file).runs().get(0);
    }

    private void store(int streams, SavedRun run) throws IOException {
        Files.write(file, CheckpointFormat.encode(new Contents(streams, List.of(run))));
    }

    @ParameterizedTest
    @CsvSource({
        "--replications 100, --replications 200",
        "--replications 3001, --replications 3001",
        "--replications 3001, --replications 10007",
        "--rel-error 10%, --rel-error 10%",
        "--rel-error 20%, --rel-error 4%",
        "--replications 2000, --rel-error 4%"
    })
    void theSameOrALargerBudgetEndsWithTheBitsOfAnUnbrokenRun(String first, String second) throws IOException {
        saving(MAXIMA, first, "--threads 1").json();
        Ran resumed = saving(MAXIMA, second, "--threads 7 --kernels scalar");
        assertThat(resumed.bits()).isEqualTo(lindley(MAXIMA, second).bits());
        assertThat(resumed.err()).contains("resuming from");
        assertThat(folder.toFile().list()).containsExactly("run.ckpt");
    }

    /** A mark on the saved tallies shows in the result only if they are used rather than simulated again. */
    @Test
    void savedChunksAreNotRunAgain() throws IOException {
        long customers = saving(MAXIMA, "--replications 3001")
                .json()
                .at("/run/customers")
                .asLong();
        SavedRun run = saved();
        run.chunks().subtrees().get(0).addCustomers(1);
        run.shortChunk().tally().addCustomers(10);
        store(RandomStream.VERSION, run);
        assertThat(saving(MAXIMA, "--replications 3001")
                        .json()
                        .at("/run/customers")
                        .asLong())
                .isEqualTo(customers + 11);
    }

    @Test
    void anUnfinishedCommandHasOnlyTheRestOfItsTimeLimit() throws IOException {
        saving(MAXIMA, "--replications 3001").json();
        SavedRun run = saved();
        assertThat(run.seconds()).isZero();
        store(RandomStream.VERSION, new SavedRun(run.key(), List.of(), run.chunks(), null, 86_400, false));
        assertThat(saving(MAXIMA, "--time-limit 1d").json().at("/run/ended_by").asText())
                .isEqualTo("time-limit");
        assertThat(saving(MAXIMA, "--time-limit 1d --replications 9000")
                        .json()
                        .at("/run/ended_by")
                        .asText())
                .isEqualTo("replications");
    }

    @Test
    void everyCutAndEveryChangedByteIsRefusedAndKept() throws IOException {
        assertThat(saving(TINY).status()).isZero();
        byte[] whole = Files.readAllBytes(file);
        for (int at = 0; at < whole.length; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= (byte) (1 << at % 8);
            for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
                Files.write(file, damaged);
                assertThatThrownBy(() -> Checkpoint.open(file, List.of(), warning -> {}))
                        .hasMessageContaining("damaged");
                assertThat(file).hasBinaryContent(damaged);
            }
        }
        assertRefusedAndKept("cut short", TINY);
        Files.write(file, Arrays.copyOf(whole, whole.length + 1));
        assertRefusedAndKept("damaged", TINY);
        Files.writeString(file, "my notes\n");
        assertRefusedAndKept("is not a checkpoint", TINY);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --no-exact  | --seed 2        | its seed is 1, not 2
            --no-exact  | --rng philox    | its generator is splitmix, not philox
            --no-exact  | --discipline ps | it has discipline=fcfs, not discipline=ps
            --no-exact  | --initial-work 3 | initial_work=3
            --load 0.5  | --load 0.6      | it has arrivals=exp(rate=0.5), not arrivals=exp(rate=0.6)
            --times 1   | --times 2       | not times=[2]
            """)
    void anotherStudyIsRefusedWithTheDifference(String words, String replacement, String cause) throws IOException {
        saving(TINY);
        assertRefusedAndKept(cause, TINY.replace(words, replacement));
    }

    @Test
    void changedDataIsRefused() throws IOException {
        Path data = Files.writeString(folder.resolve("sizes.csv"), "size\n1\n2\n6\n");
        Path jobs = Files.writeString(
                folder.resolve("jobs.toml"), SWEEP.replace("exp(mean=1)", "empirical(file=sizes.csv,column=size)"));
        assertThat(saving("run", jobs, "--replications 10").status()).isZero();
        Files.writeString(data, "size\n1\n3\n5\n");
        assertRefusedAndKept("in the job 'job-1' (load=0.5), the content of an input file differs", "run", jobs);
    }

    @Test
    void aSweepCanGrowButNotLoseAJob() throws IOException {
        Path jobs = Files.writeString(folder.resolve("jobs.toml"), SWEEP);
        saving("run", jobs, "--replications 20000 --format json").json();
        assertRefusedAndKept("holds the job 'job-1' (load=0.5)", TINY);
        Files.writeString(jobs, SWEEP.replace("0.5, ", ""));
        assertRefusedAndKept("holds the job 'job-1' (load=0.5), which this command does not run", "run", jobs);
        Files.writeString(jobs, SWEEP.replace("0.5, ", "0.3, 0.5, "));
        String more = "--replications 30000 --format json";
        assertThat(saving("run", jobs, more).bits())
                .isEqualTo(lindley("run", jobs, more).bits());
    }

    @Test
    void jobsThatDifferOnlyInTheirBudgetsKeepTheirOwnChunks() throws IOException {
        Path jobs = Files.writeString(folder.resolve("jobs.toml"), SWEEP + "sweep.replications = [40000, 100, 100]");
        List<String> first = saving("run", jobs, "--format json").bits();
        assertThat(saving("run", jobs, "--format json").bits()).isEqualTo(first);
    }

    @Test
    void laterStreamsAndALaterFormatAreRefused() throws IOException {
        saving(TINY);
        SavedRun run = saved();
        store(RandomStream.VERSION + 1, run);
        assertRefusedAndKept("of the random streams", TINY);
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).putInt(27, CheckpointFormat.VERSION + 1);
        CRC32C crc = new CRC32C();
        crc.update(bytes.array(), 0, bytes.limit() - 4);
        Files.write(file, bytes.putInt(bytes.limit() - 4, (int) crc.getValue()).array());
        assertRefusedAndKept("only a later release", TINY);
    }

    @Test
    void aPathThatCannotServeIsFoundBeforeTheWork() {
        String endless = TINY.replace("--replications 10", "--time-limit 1d");
        lindley(endless, "--checkpoint", folder.resolve("no/run.ckpt")).assertRefused("its folder does not exist");
        lindley(endless, "--checkpoint", folder).assertRefused("is not a regular file");
        saving(endless, "--output", file).assertRefused("is also the file of --output");
    }

    @Test
    void aSaveThatFailsIsReportedAndLeavesTheLastGoodOne() throws Exception {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        List<Identity> runs = List.of(new Identity(
                "",
                Engine.local()
                        .plan(BusyPeriod.of(QueueModel.poisson(0.5, Exponential.withMean(1))), Budget.standard())));
        BlockingQueue<String> warnings = new LinkedBlockingQueue<>();
        Checkpoint checkpoint = Checkpoint.open(disk.resolve("run.ckpt"), runs, warnings::add);
        Path away = Files.move(disk, folder.resolve("away"));
        assertThat(warnings.poll(30, TimeUnit.SECONDS)).contains("cannot write", "the last good checkpoint stands");
        assertThatThrownBy(checkpoint::close).hasMessageContaining("cannot write");
        assertThat(CheckpointFormat.read(away.resolve("run.ckpt")).runs())
                .map(SavedRun::key)
                .containsExactly(RunKey.of("", runs.get(0).job()));
    }

    @Test
    void whatAKillLeftAsideIsRemoved() throws IOException {
        Files.writeString(folder.resolve(".run.ckpt.1a2b3c4d5e.tmp"), "half");
        Files.writeString(folder.resolve(".run.ckpt.lock"), "");
        Files.writeString(folder.resolve(".run.ckpt.notes.tmp"), "mine");
        assertThat(saving(TINY).status()).isZero();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("run.ckpt", ".run.ckpt.notes.tmp");
    }
}
