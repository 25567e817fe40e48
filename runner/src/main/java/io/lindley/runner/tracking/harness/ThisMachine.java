package io.lindley.runner.tracking.harness;

import io.lindley.base.vector.Kernels;
import io.lindley.runner.tracking.result.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Describes the machine on which a run is made. */
public final class ThisMachine {
    private ThisMachine() {}

    static boolean runsWindows() {
        return System.getProperty("os.name").startsWith("Windows");
    }

    public static Machine describe() throws IOException, InterruptedException {
        String system = System.getProperty("os.name") + " " + System.getProperty("os.arch");
        return new Machine(
                cpu(system).orElse("unknown CPU"),
                Runtime.getRuntime().availableProcessors(),
                Kernels.vectorWidth() * Double.SIZE,
                system,
                System.getProperty("java.version"));
    }

    private static Optional<String> cpu(String system) throws IOException, InterruptedException {
        Path cpuinfo = Path.of("/proc/cpuinfo");
        if (Files.isReadable(cpuinfo)) {
            return cpuOf(Files.readAllLines(cpuinfo));
        }
        if (system.startsWith("Mac")) {
            return Optional.of(Processes.output(Path.of("."), List.of("sysctl", "-n", "machdep.cpu.brand_string"))
                    .strip());
        }
        return Optional.ofNullable(System.getenv("PROCESSOR_IDENTIFIER"));
    }

    /** Cloud machines give one name to several generations, which the numbers tell apart. ARM has only numbers. */
    static Optional<String> cpuOf(List<String> cpuinfo) {
        return value(cpuinfo, "model name")
                .map(name -> name
                        + value(cpuinfo, "cpu family")
                                .flatMap(family -> value(cpuinfo, "model")
                                        .map(model -> " (family " + family + ", model " + model + ")"))
                                .orElse(""))
                .or(() -> value(cpuinfo, "CPU part")
                        .map(part -> "implementer "
                                + value(cpuinfo, "CPU implementer").orElse("unknown") + ", part " + part));
    }

    private static Optional<String> value(List<String> cpuinfo, String key) {
        return cpuinfo.stream()
                .map(line -> line.split(":", 2))
                .filter(parts -> parts.length == 2 && parts[0].strip().equals(key))
                .map(parts -> parts[1].strip())
                .findFirst();
    }
}
