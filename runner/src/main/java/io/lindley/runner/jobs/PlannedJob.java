package io.lindley.runner.jobs;

import io.lindley.runner.cli.execution.Question;
import java.util.Map;
import java.util.StringJoiner;

/**
 * One combination of one job's sweep, ready to run.
 *
 * @param sweep the swept keys, in the file's order
 * @param settings every key that applies, the swept ones included
 */
record PlannedJob(String name, Map<String, Setting> sweep, Map<String, Setting> settings, Question question) {
    /** As in {@code 'sharing' (load=0.8, discipline=ps)}. Checkpoints know their jobs by it, so it must not change. */
    static String label(String name, Map<String, Setting> sweep) {
        StringJoiner point = new StringJoiner(", ", " (", ")").setEmptyValue("");
        sweep.forEach((key, setting) -> point.add(key + "=" + setting.text()));
        return JobFile.quoted(name) + point;
    }
}
