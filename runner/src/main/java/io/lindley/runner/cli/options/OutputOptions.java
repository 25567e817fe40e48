package io.lindley.runner.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say in which form the results go where. */
public final class OutputOptions {
    public enum Format {
        TABLE,
        JSON,
        CSV
    }

    @Option(
            names = "--format",
            order = HelpOrder.OUTPUT,
            paramLabel = "F",
            description = "table, json or csv. Default: by the ending of --output, else table.")
    private @Nullable String format;

    @Mixin
    private OutputFile output;

    public Format format() {
        if (format != null) {
            return Values.choice("format", format, Format.class);
        }
        return switch (output.ending()) {
            case "json" -> Format.JSON;
            case "csv" -> Format.CSV;
            default -> Format.TABLE;
        };
    }

    /** Whether the results go to standard output as a table for people. */
    public boolean printsTable() {
        return format() == Format.TABLE && !output.isGiven();
    }

    /** Refuses, before any work, an unknown format or a file that cannot be written. */
    public void check() {
        format();
        output.check();
    }

    public void write(String results, PrintWriter standardOutput) throws IOException {
        output.write(results, standardOutput);
    }
}
