package io.lindley.runner.jobs;

import io.lindley.runner.cli.sweep.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The top of a job file, or one of its jobs.
 *
 * @param name the job's; empty for the top
 * @param sweep the values of each swept key, in the file's order
 */
record Section(String name, int line, Map<String, Setting> settings, Map<String, List<Setting>> sweep) {
    /** The line of each key, swept or not. */
    Map<String, Integer> lines() {
        Map<String, Integer> lines = new LinkedHashMap<>();
        settings.forEach((key, setting) -> lines.put(key, setting.line()));
        sweep.forEach((key, values) -> lines.put(key, values.get(0).line()));
        return lines;
    }

    /** This job with the defaults for the keys that it does not set. */
    Section over(Section defaults) {
        Map<String, Setting> allSettings = new LinkedHashMap<>(defaults.settings);
        allSettings.putAll(settings);
        Map<String, List<Setting>> allSweep = new LinkedHashMap<>(defaults.sweep);
        allSweep.keySet().removeAll(settings.keySet());
        allSweep.putAll(sweep);
        return new Section(name, line, allSettings, allSweep);
    }
}
