package io.lindley.runner.tracking;

import io.lindley.runner.tracking.analysis.RegressionCheck;
import io.lindley.runner.tracking.print.ComparisonPrintout;
import io.lindley.runner.tracking.print.PrintOptions;
import io.lindley.runner.tracking.result.JmhRun;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that decide whether a comparison passes. */
final class GateOptions {
    @Mixin
    private Threshold threshold;

    @Option(names = "--allow-missing", description = "Pass even if a benchmark of the base is gone.")
    private boolean allowMissing;

    @Option(names = "--strict", description = "Exit with 1 also if the outcome is Undecided.")
    private boolean strict;

    /** Refuses a bad flag before any work. */
    void check() {
        threshold.share();
    }

    /** Prints the comparison, and returns the exit status. */
    int judge(JmhRun base, JmhRun candidate, List<String> warnings, PrintOptions print, CommandLine command)
            throws IOException {
        var check = new RegressionCheck(base, candidate, threshold.share());
        RegressionCheck.Gate gate = check.gate(allowMissing);
        boolean passed = strict ? gate == RegressionCheck.Gate.PASSED : gate != RegressionCheck.Gate.FAILED;
        print.print(new ComparisonPrintout(check, gate, passed, warnings), command);
        return passed ? 0 : 1;
    }
}
