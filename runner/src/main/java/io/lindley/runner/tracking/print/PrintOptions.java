package io.lindley.runner.tracking.print;

import io.lindley.runner.cli.options.OutputFile;
import io.lindley.runner.cli.options.Overwrites;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.html.ReportOption;
import io.lindley.runner.output.Table;
import io.lindley.runner.tracking.result.RunInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that say in which form a {@link Printout} goes where. */
public final class PrintOptions {
    private enum Format {
        TABLE,
        JSON,
        CSV,
        MARKDOWN
    }

    @Option(
            names = "--format",
            paramLabel = "F",
            description = "table, json, csv or markdown. Default: by the ending of --output, else table.")
    private @Nullable String format;

    @Mixin
    private OutputFile output;

    @Mixin
    private ReportOption report;

    /** Refuses, before any work, an unknown format, or a file that cannot be written or belongs to one of these runs. */
    public void check(CommandSpec command, Stream<Path> runs) throws IOException {
        Overwrites.refuse(
                command,
                runs.flatMap(run -> Stream.of(run, run.resolve(RunInfo.JMH_FILE), run.resolve(RunInfo.FILE)))
                        .toList());
        format();
        output.check();
        report.check();
    }

    private Format format() {
        if (format != null) {
            return Values.choice("format", format, Format.class);
        }
        return switch (output.ending()) {
            case "json" -> Format.JSON;
            case "csv" -> Format.CSV;
            case "md" -> Format.MARKDOWN;
            default -> Format.TABLE;
        };
    }

    public void print(Printout printout, CommandLine command) throws IOException {
        String text = switch (format()) {
            case TABLE -> printout.sections().stream().map(PrintOptions::text).collect(Collectors.joining("\n"));
            case JSON -> printout.json();
            case CSV -> printout.csv().csv();
            case MARKDOWN -> Markdown.of(printout);
        };
        output.write(text, command.getOut());
        printout.warnings().forEach(warning -> command.getErr().println("warning: " + Table.printable(warning)));
        report.write(printout::page);
    }

    private static String text(Printout.Section section) {
        return Table.printable(section.caption()) + "\n"
                + (section.table().rows().isEmpty()
                        ? ""
                        : "\n" + section.table().text());
    }
}
