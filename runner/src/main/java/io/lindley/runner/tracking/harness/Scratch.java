package io.lindley.runner.tracking.harness;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that is removed on closing, and on Ctrl-C. */
public final class Scratch implements AutoCloseable {
    private final Path folder = Files.createTempDirectory("lindley-bench");
    private final Thread remover = new Thread(this::remove);

    public Scratch() throws IOException {
        Runtime.getRuntime().addShutdownHook(remover);
    }

    public Path resolve(String name) {
        return folder.resolve(name);
    }

    private synchronized void remove() {
        try (Stream<Path> paths = Files.walk(folder)) {
            paths.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException gone) {
            // Already removed; and what cannot be removed must not cost the user a result.
        }
    }

    @Override
    public void close() {
        remove();
        Processes.forget(remover);
    }
}
