package io.lindley.runner.cli.execution;

import io.lindley.runner.cli.options.OutputOptions;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.ReportOption;
import io.lindley.runner.output.Table;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;

/** What a command that runs no study has found, in each form of output. */
public interface Results {
    String text();

    String json();

    String csv();

    Page page();

    List<String> warnings();

    /** Writes the forms that the flags ask for, and the warnings to standard error. */
    default void deliver(OutputOptions output, ReportOption report, CommandLine command) throws IOException {
        String results = switch (output.format()) {
            case TABLE -> text();
            case JSON -> json();
            case CSV -> csv();
        };
        output.write(results, command.getOut());
        warnings().forEach(warning -> command.getErr().println("warning: " + Table.printable(warning)));
        report.write(this::page);
    }
}
