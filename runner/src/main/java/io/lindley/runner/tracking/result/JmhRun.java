package io.lindley.runner.tracking.result;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.text.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of a JMH suite.
 *
 * @param name what messages call it
 * @param jdk the JDK's version, if the file gives it
 * @param info what {@code bench --record} saved beside JMH's file, if it did
 */
public record JmhRun(
        String name,
        Map<Series, Measurement> measurements,
        @Nullable String jdk,
        @Nullable RunInfo info) {
    static JmhRun of(String name, List<Measurement> measurements, @Nullable String jdk) {
        if (measurements.isEmpty()) {
            throw new BadInput(name + " holds no benchmark result; did the run fail?");
        }
        Map<Series, Measurement> bySeries = new LinkedHashMap<>();
        for (Measurement measurement : measurements) {
            if (bySeries.put(measurement.series(), measurement) != null) {
                throw new BadInput(
                        name + " has two results for " + measurement.series() + "; keep each run in a file of its own");
            }
        }
        return new JmhRun(name, bySeries, jdk, null);
    }

    /** Reads JMH's JSON or CSV, whatever the file is called, or the folder of a recorded run. */
    public static JmhRun read(Path path, Consumer<String> warnings) {
        Path file = Files.exists(path.resolve(RunInfo.FILE)) ? path.resolve(RunInfo.JMH_FILE) : path;
        String name = TextFiles.name(file);
        String text = TextFiles.read(file, warnings);
        int first = text.chars()
                .filter(c -> !Character.isWhitespace(c))
                .findFirst()
                .orElseThrow(() -> new BadInput(name + " is empty"));
        JmhRun results = first == '[' || first == '{' ? JmhJson.parse(name, text) : JmhCsv.parse(name, text);
        Path info = file.resolveSibling(RunInfo.FILE);
        return file.endsWith(RunInfo.JMH_FILE) && Files.exists(info)
                ? results.with(RunInfo.read(info, warnings))
                : results;
    }

    public JmhRun with(RunInfo info) {
        return new JmhRun(name, measurements, jdk, info);
    }

    /** What is known of the things besides the code that move a score. */
    public Map<String, String> conditions() {
        Map<String, String> conditions = new LinkedHashMap<>();
        if (jdk != null) {
            conditions.put("JDK", jdk);
        }
        if (info != null) {
            conditions.put("CPU", info.machine().cpu());
            conditions.put("number of cores", String.valueOf(info.machine().cores()));
            conditions.put("vector width", info.machine().vectorBits() + " bits");
            conditions.put("system", info.machine().system());
            conditions.put("profile", info.profile());
        }
        return conditions;
    }
}
