package io.lindley.runner.cli.execution;

import io.lindley.runner.cli.options.OutputOptions;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.ReportOption;
import io.lindley.runner.output.Table;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** What a command has found, in each form of output. */
public interface Results {
    String text();

    String json();

    String csv();

    Page page();

    List<String> warnings();

    /** What went wrong in some jobs, while the others went on. */
    default List<String> failures() {
        return List.of();
    }

    /** The command's exit status. */
    default int status() {
        return 0;
    }

    /** Writes the forms that the flags ask for, and the warnings to standard error. */
    default void deliver(OutputOptions output, ReportOption report, CommandLine command) throws IOException {
        String results = switch (output.format()) {
            case TABLE -> text();
            case JSON -> json();
            case CSV -> csv();
        };
        output.write(results, command.getOut());
        // The verdict of a solve is both in its table and among its warnings, and one reader should see it once.
        Set<String> shown = output.printsTable() ? results.lines().collect(Collectors.toSet()) : Set.of();
        warnings().stream()
                .filter(warning -> !shown.contains(warning))
                .forEach(warning -> command.getErr().println("warning: " + Table.printable(warning)));
        failures().forEach(failure -> command.getErr().println("lindley: " + Table.printable(failure)));
        report.write(this::page);
    }
}
