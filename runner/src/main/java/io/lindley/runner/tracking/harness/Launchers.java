package io.lindley.runner.tracking.harness;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The launchers that the benchmark {@code WholeProcess} times. It gets them by the environment, since JMH would record a
 * property, and with it this machine's paths.
 *
 * @param own that of the build that is measured; null where it has none for this system
 * @param beside that of another build, which is the baseline; null for none
 */
public record Launchers(@Nullable Path own, @Nullable Path beside) {
    Map<String, String> environment(BenchProfile profile) {
        Map<String, String> variables = new HashMap<>();
        if (own != null) {
            variables.put("LINDLEY_BENCH_LAUNCHER", own.toAbsolutePath().toString());
        }
        if (beside != null) {
            variables.put("LINDLEY_BENCH_BESIDE", beside.toAbsolutePath().toString());
        }
        if (profile == BenchProfile.SMOKE) {
            variables.put("LINDLEY_BENCH_SMOKE", "true");
        }
        return variables;
    }

    /** JMH's flags that leave out the series whose launcher is missing. */
    List<String> exclusions() {
        return own == null
                ? List.of("-e", "WholeProcess")
                : beside == null ? List.of("-e", "WholeProcess.baseline") : List.of();
    }
}
