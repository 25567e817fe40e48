package io.lindley.runner.checkpoint;

import io.lindley.base.errors.BadArgument;
import io.lindley.random.RandomStream;
import io.lindley.runner.checkpoint.CheckpointFormat.Contents;
import io.lindley.runner.output.SafeFile;
import io.lindley.runner.output.Table;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** An open checkpoint file. A thread of its own saves it, so that a slow disk holds up no simulation. */
public final class Checkpoint implements Closeable {
    private static final long PAUSE_MILLIS = 1000;

    /** The first saves come closer together, so that even a run that is killed again and again gets somewhere. */
    private static final int EARLY_SAVES = 20;

    private static final long EARLY_PAUSE_MILLIS = 200;

    /** A large checkpoint is saved less often, so that saving stays a small share of the work. */
    private static final long BYTES_A_MILLISECOND = 1000;

    private final Path file;
    private final WriterLock lock;
    private final Consumer<String> warnings;
    private final List<RunRecord> records;
    private final CountDownLatch closing = new CountDownLatch(1);
    private boolean closed;
    private long bytes;

    private Checkpoint(Path file, WriterLock lock, List<RunRecord> records, Consumer<String> warnings) {
        this.file = file;
        this.lock = lock;
        this.warnings = warnings;
        this.records = List.copyOf(records);
    }

    /** Opens or creates the checkpoint of these runs. A file that is refused is left as it was. */
    public static Checkpoint open(Path file, List<Identity> runs, Consumer<String> warnings) {
        try {
            requireFileOrRoom(file);
            Path real = SafeFile.resolve(file);
            WriterLock lock = lock(file, real);
            try {
                List<RunRecord> records = matched(real, runs);
                removeUnfinishedSaves(real);
                SafeFile.requireWritable("checkpoint", file);
                Checkpoint checkpoint = new Checkpoint(real, lock, records, warnings);
                checkpoint.save(false);
                Thread saver = new Thread(checkpoint::keepSaving, "lindley-checkpoint");
                saver.setDaemon(true);
                saver.start();
                return checkpoint;
            } catch (IOException | RuntimeException failure) {
                lock.close();
                throw failure;
            }
        } catch (IOException failure) {
            throw refused(file, failure);
        }
    }

    /** Refuses a file that could not be the checkpoint of these runs. It neither creates nor locks it. */
    public static void check(Path file, List<Identity> runs) {
        try {
            requireFileOrRoom(file);
            matched(file, runs);
        } catch (IOException failure) {
            throw refused(file, failure);
        }
    }

    private static void requireFileOrRoom(Path file) throws Refusal {
        if (!Files.exists(file)) {
            SafeFile.requireWritable("checkpoint", file);
        } else if (!Files.isRegularFile(file)) {
            throw new Refusal("is not a regular file");
        }
    }

    private static List<RunRecord> matched(Path file, List<Identity> runs) throws IOException {
        return Matching.records(
                Files.exists(file) ? CheckpointFormat.read(file) : new Contents(RandomStream.VERSION, List.of()), runs);
    }

    private static BadArgument refused(Path file, IOException failure) {
        if (failure instanceof Refusal) {
            return new BadArgument(
                    "checkpoint", Table.printable(file + " " + failure.getMessage()) + "; it is left as it was");
        }
        return new BadArgument(
                "checkpoint",
                failure instanceof AccessDeniedException denied
                        ? "no permission to use " + denied.getFile()
                        : String.valueOf(failure.getMessage()));
    }

    private static WriterLock lock(Path file, Path real) throws IOException {
        try {
            return WriterLock.take(real);
        } catch (Refusal inUse) {
            throw inUse;
        } catch (IOException failure) {
            SafeFile.requireWritable("checkpoint", file);
            throw new IOException("cannot lock " + file + ": " + failure.getMessage(), failure);
        }
    }

    /** A kill in the middle of a save leaves the file that {@link SafeFile} was writing aside. */
    private static void removeUnfinishedSaves(Path file) throws IOException {
        Pattern aside = Pattern.compile(Pattern.quote("." + file.getFileName()) + "\\.\\p{XDigit}{6,16}\\.tmp");
        try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(
                file.resolveSibling("."),
                path -> aside.matcher(String.valueOf(path.getFileName())).matches())) {
            for (Path leftover : leftovers) {
                Files.deleteIfExists(leftover);
            }
        }
    }

    /** The records, in the order of the runs that it was opened for. */
    public List<RunRecord> records() {
        return records;
    }

    private void keepSaving() {
        boolean failing = false;
        try {
            for (long saves = 0; !closing.await(pauseMillis(saves), TimeUnit.MILLISECONDS); saves++) {
                try {
                    save(false);
                    failing = false;
                } catch (IOException | OutOfMemoryError failure) {
                    if (!failing) {
                        warnings.accept("--checkpoint: " + failure.getMessage()
                                + "; the last good checkpoint stands, and the run goes on trying");
                    }
                    failing = true;
                }
            }
        } catch (InterruptedException exiting) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized long pauseMillis(long saves) {
        return Math.max(saves < EARLY_SAVES ? EARLY_PAUSE_MILLIS : PAUSE_MILLIS, bytes / BYTES_A_MILLISECOND);
    }

    private synchronized void save(boolean freshClocks) throws IOException {
        if (closed) {
            return;
        }
        List<SavedRun> runs = records.stream()
                .map(RunRecord::current)
                .map(run -> freshClocks ? run.withFreshClock() : run)
                .toList();
        byte[] content = CheckpointFormat.encode(new Contents(RandomStream.VERSION, runs));
        bytes = content.length;
        SafeFile.write(file, content);
    }

    /** Saves for the last time. Once every run has come to its end, the next command has its time limits anew. */
    @Override
    public synchronized void close() throws IOException {
        closing.countDown();
        if (closed) {
            return;
        }
        try (lock) {
            save(records.stream().allMatch(RunRecord::cameToAnEnd));
        } catch (IOException failure) {
            throw new IOException(
                    "--checkpoint: " + failure.getMessage() + "; the last good checkpoint stands", failure);
        } finally {
            closed = true;
        }
    }
}
