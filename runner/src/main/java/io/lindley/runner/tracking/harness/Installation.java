package io.lindley.runner.tracking.harness;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** An unpacked archive, which has the benchmarks' jar beside lindley's own. */
record Installation(Path benchmarks) implements BenchSource {
    static Optional<Installation> find() {
        try {
            Path own = Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return Optional.of(own.resolveSibling("benchmarks.jar"))
                    .filter(Files::isRegularFile)
                    .map(Installation::new);
        } catch (URISyntaxException notAFile) {
            return Optional.empty();
        }
    }

    /** The Windows script is left out, since its shell would take the questions' brackets for its own. */
    @Override
    public Optional<Path> launcher() {
        return ThisMachine.runsWindows()
                ? Optional.empty()
                : Optional.of(benchmarks.resolveSibling("../bin/lindley").normalize());
    }

    @Override
    public String commit() {
        return "v" + Installation.class.getPackage().getImplementationVersion();
    }

    @Override
    public boolean isDirty() {
        return false;
    }
}
