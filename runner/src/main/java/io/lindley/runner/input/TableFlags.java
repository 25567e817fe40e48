package io.lindley.runner.input;

import io.lindley.runner.input.layout.TableOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every command that reads a table. */
final class TableFlags {
    @Spec
    CommandSpec spec;

    @Option(
            names = "--delimiter",
            paramLabel = "WORD",
            description = "comma, semicolon, tab, pipe, space, or none for a single column.")
    @Nullable
    String delimiter;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark; settles 1,234.")
    @Nullable
    String decimal;

    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "Settles 01/02/2024.")
    @Nullable
    String dateOrder;

    @Option(
            names = "--time-unit",
            paramLabel = "s|ms|us|ns",
            description = "What times written as numbers count; they become seconds.")
    @Nullable
    String timeUnit;

    @Option(
            names = "--size-unit",
            paramLabel = "s|ms|us|ns",
            description = "What plain numbers among the sizes count; they become seconds.")
    @Nullable
    String sizeUnit;

    @Option(names = "--durations", paramLabel = "m:ss|h:mm", description = "Settles a size such as 03:20.")
    @Nullable
    String durations;

    @Option(
            names = "--end-column",
            paramLabel = "COLUMN",
            description =
                    "When each job ended. With --size-column it arrived a size earlier; else the size is this instant less the row's time.")
    @Nullable
    String endColumn;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description =
                    "Only these rows; != leaves them out. May be repeated; values for one column are alternatives.")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--pattern",
            paramLabel = "REGEX",
            description = "Reads any log; named groups such as (?<size>\\d+) are the columns, and \\n spans lines.")
    @Nullable
    String pattern;

    @Option(names = "--spread", description = "Spread the arrivals at random over their tick of a coarse clock.")
    boolean spread;

    @Option(names = "--rows", paramLabel = "PATH", description = "The JSON array of the rows, such as log.entries.")
    @Nullable
    String rows;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an .xlsx workbook (default the first).")
    @Nullable
    String sheet;

    @Option(names = "--header-line", paramLabel = "N", description = "The line that names the columns; 0 for none.")
    @Nullable
    String headerLine;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The file's code page, such as windows-1251.")
    @Nullable
    String encoding;

    @Option(names = "--skip-missing", description = "Leave out rows whose cell is empty or NA, and say how many.")
    boolean skipMissing;

    @Option(
            names = "--missing",
            paramLabel = "TEXT",
            description = "A cell that --skip-missing also leaves out, such as -1. May be repeated.")
    List<String> missing = new ArrayList<>();

    TableOptions options() {
        Map<String, String> given = new HashMap<>();
        for (OptionSpec flag : spec.options()) {
            Object value = flag.getValue();
            Stream<?> values = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
            values.filter(each -> !each.equals(false))
                    .forEach(each ->
                            given.merge(flag.longestName().substring(2), each.toString(), (a, b) -> a + "\n" + b));
        }
        return TableOptions.ofFlags(given);
    }
}
