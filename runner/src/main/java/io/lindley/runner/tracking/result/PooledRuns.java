package io.lindley.runner.tracking.result;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.text.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * One side of a comparison: a single run, or a folder of runs of the same code whose forks are pooled.
 *
 * @param paths the files and recorded runs that were read
 */
public record PooledRuns(JmhRun results, List<Path> paths) {
    /** Unlike a history, this refuses a bad file: a gate must not pass on the runs that happened to finish. */
    public static PooledRuns read(Path path, Consumer<String> warnings) {
        if (!Files.isDirectory(path) || Files.exists(path.resolve(RunInfo.FILE))) {
            return new PooledRuns(JmhRun.read(path, warnings), List.of(path));
        }
        List<Path> paths = RunFolder.paths(path, unlisted -> {
            throw new BadInput(unlisted + " cannot be listed");
        });
        if (paths.isEmpty()) {
            throw new BadInput(path + " holds no JMH file (.json, .csv or .scsv) and no recorded run");
        }
        List<JmhRun> runs =
                paths.stream().map(each -> JmhRun.read(each, warnings)).toList();
        Map<Series, List<Measurement>> parts = new LinkedHashMap<>();
        Map<String, Set<String>> conditions = new LinkedHashMap<>();
        for (JmhRun run : runs) {
            run.measurements()
                    .forEach((series, each) -> parts.computeIfAbsent(series, unused -> new ArrayList<>())
                            .add(each));
            run.conditions()
                    .forEach((condition, value) -> conditions
                            .computeIfAbsent(condition, unused -> new TreeSet<>())
                            .add(value));
        }
        String name = TextFiles.name(path);
        conditions.forEach((condition, values) -> {
            if (values.size() > 1) {
                warnings.accept(
                        "the " + condition + " differs among the runs in " + name + ": " + String.join(", ", values));
            }
        });
        JmhRun first = runs.get(0);
        return new PooledRuns(new JmhRun(name, Measurement.pooled(parts), first.jdk(), first.info()), paths);
    }
}
