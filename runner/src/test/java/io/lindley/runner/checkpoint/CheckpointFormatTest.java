package io.lindley.runner.checkpoint;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.engine.MergeTree;
import io.lindley.runner.checkpoint.CheckpointFormat.Contents;
import io.lindley.runner.checkpoint.SavedRun.EarlierPart;
import io.lindley.runner.checkpoint.SavedRun.ShortChunk;
import io.lindley.stats.Tally;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CheckpointFormatTest {
    private static final int CHUNK = 3;

    /** The signature and the length come before this. */
    private static final int CONTENT = 27;

    private static Tally tally(SplittableRandom random, int replications) {
        Tally tally = new Tally(2, 1);
        for (int i = 0; i < replications; i++) {
            tally.observe(random.nextInt(2), random.nextDouble());
            tally.add(0, random.nextDouble(-1, 1));
            tally.histogram(random.nextInt(3)).add(random.nextDouble(), random.nextDouble());
        }
        tally.addReplications(replications);
        tally.addCustomers(random.nextInt(1000));
        return tally;
    }

    private static SavedRun run(String label, long seed, int chunks) {
        SplittableRandom random = new SplittableRandom(seed);
        MergeTree tree = new MergeTree();
        while (tree.chunks() < chunks) {
            tree.append(1, tally(random, CHUNK));
        }
        return new SavedRun(
                new RunKey(label, "study " + label, seed, "philox", CHUNK, 1 + random.nextLong(1L << 40)),
                random.nextBoolean()
                        ? List.of()
                        : List.of(new EarlierPart(1, label, random.nextLong(1L << 60), true, tally(random, 5))),
                tree,
                random.nextBoolean() ? null : new ShortChunk(chunks, tally(random, 2)),
                random.nextDouble(),
                random.nextBoolean());
    }

    @Provide
    Arbitrary<List<SavedRun>> runs() {
        Arbitrary<String> labels = Arbitraries.strings().withChars("a '\né語").ofMaxLength(6);
        return Combinators.combine(
                        labels, Arbitraries.longs(), Arbitraries.integers().between(0, 11))
                .as(CheckpointFormatTest::run)
                .list()
                .ofMaxSize(3);
    }

    private static Contents read(byte[] bytes) throws IOException {
        Path file = Files.createTempFile("lindley", ".ckpt");
        try {
            return CheckpointFormat.read(Files.write(file, bytes));
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "1", tries = 200)
    void aCheckpointReadsBack(@ForAll("runs") List<SavedRun> runs) throws IOException {
        Contents contents = new Contents(2, runs);
        byte[] bytes = CheckpointFormat.encode(contents);
        Contents read = read(bytes);
        assertThat(CheckpointFormat.encode(read)).isEqualTo(bytes);
        for (int i = 0; i < runs.size(); i++) {
            assertThat(figures(read.runs().get(i))).isEqualTo(figures(runs.get(i)));
        }
    }

    private static List<Object> figures(SavedRun run) {
        List<List<Object>> parts = run.closed(2).earlier().stream()
                .map(part -> List.<Object>of(
                        part.study(),
                        part.counters(),
                        part.finished(),
                        part.tally().variance(1),
                        part.tally().sum(0),
                        part.tally().customers(),
                        IntStream.of(part.tally().histogram(2).buckets())
                                .mapToDouble(part.tally().histogram(2)::weight)
                                .sum()))
                .toList();
        return List.of(run.key(), run.replications(), run.seconds(), run.failed(), parts);
    }

    /** The checksum is made to fit, since it would refuse every change before the reader saw it. */
    @Property(seed = "1", tries = 3000)
    void anyContentGivesRunsOrARefusal(
            @ForAll("runs") List<SavedRun> runs,
            @ForAll @Size(min = 1, max = 3) List<@IntRange(max = 100_000) Integer> places,
            @ForAll byte value)
            throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(CheckpointFormat.encode(new Contents(2, runs)));
        int end = bytes.limit() - Integer.BYTES;
        places.forEach(place -> bytes.put(CONTENT + place % (end - CONTENT), value));
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.array(), 0, end);
        bytes.putInt(end, (int) checksum.getValue());
        try {
            for (SavedRun run : read(bytes.array()).runs()) {
                assertThat(run.closed(2).replications())
                        .isEqualTo(run.replications())
                        .isNotNegative();
                assertThat(run.seconds()).isNotNegative();
            }
        } catch (Refusal refusal) {
            assertThat(refusal).hasMessageMatching("is damaged: .*|has format \\d+, which only a later release .*");
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it does not replace a file that is open")
    void aCheckpointReadsWholeWhileItIsReplacedByOneOfAnotherLength(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("run.ckpt"), CheckpointFormat.encode(new Contents(2, List.of())));
        List<byte[]> versions =
                List.of(CheckpointFormat.encode(new Contents(2, List.of(run("a", 1, 7)))), Files.readAllBytes(file));
        CompletableFuture<Void> saves = CompletableFuture.runAsync(() -> {
            try {
                for (int save = 0; save < 2000; save++) {
                    Files.move(Files.write(folder.resolve("next"), versions.get(save % 2)), file, ATOMIC_MOVE);
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
        try {
            do {
                assertThat(CheckpointFormat.encode(CheckpointFormat.read(file))).isIn(versions);
            } while (!saves.isDone());
        } finally {
            saves.join();
        }
    }
}
