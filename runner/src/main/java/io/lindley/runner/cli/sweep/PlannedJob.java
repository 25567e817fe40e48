package io.lindley.runner.cli.sweep;

import io.lindley.runner.cli.execution.Task;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * One combination of one job's sweep, ready to run.
 *
 * @param name the job's name in its file; empty on the command line
 * @param sweep the swept keys, in the order given
 * @param settings every key that applies, the swept ones included
 * @param paired whether its sweep is one run on common random numbers
 */
public record PlannedJob(
        String name, Map<String, Setting> sweep, Map<String, Setting> settings, Task task, boolean paired) {
    /** As in {@code 'sharing' (load=0.8, discipline=ps)}. Checkpoints know their jobs by it, so it must not change. */
    public static String label(String name, Map<String, Setting> sweep) {
        StringJoiner point = new StringJoiner(", ", "(", ")").setEmptyValue("");
        sweep.forEach((key, setting) -> point.add(key + "=" + setting.text()));
        return name.isEmpty() ? point.toString() : "'" + name + "'" + (sweep.isEmpty() ? "" : " " + point);
    }

    public String label() {
        return label(name, sweep);
    }

    public static List<String> labels(List<PlannedJob> jobs) {
        return jobs.stream().map(PlannedJob::label).toList();
    }

    /** The swept keys with their values as text. */
    public Map<String, String> point() {
        Map<String, String> point = new LinkedHashMap<>();
        sweep.forEach((key, setting) -> point.put(key, setting.text()));
        return point;
    }
}
