package io.lindley.runner.input;

import io.lindley.runner.input.layout.TableOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that reads a table. */
final class TableFlags {
    @Option(
            names = "--delimiter",
            paramLabel = "WORD",
            description = "comma, semicolon, tab, pipe, space, or none for a single column.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark; settles 1,234.")
    private @Nullable String decimal;

    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "Settles 01/02/2024.")
    private @Nullable String dateOrder;

    @Option(
            names = "--time-unit",
            paramLabel = "s|ms|us|ns",
            description = "What times written as numbers count; they become seconds.")
    private @Nullable String timeUnit;

    @Option(
            names = "--size-unit",
            paramLabel = "s|ms|us|ns",
            description = "What plain numbers among the sizes count; they become seconds.")
    private @Nullable String sizeUnit;

    @Option(names = "--durations", paramLabel = "m:ss|h:mm", description = "Settles a size such as 03:20.")
    private @Nullable String durations;

    @Option(
            names = "--end-column",
            paramLabel = "COLUMN",
            description = "The size is this instant less the row's time.")
    private @Nullable String endColumn;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description =
                    "Only these rows; != leaves them out. May be repeated; values for one column are alternatives.")
    private List<String> where = new ArrayList<>();

    @Option(
            names = "--pattern",
            paramLabel = "REGEX",
            description = "Reads any log by lines; named groups such as (?<size>\\d+) are the columns.")
    private @Nullable String pattern;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an .xlsx workbook (default the first).")
    private @Nullable String sheet;

    @Option(names = "--header-line", paramLabel = "N", description = "The line that names the columns; 0 for none.")
    private @Nullable String headerLine;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The file's code page, such as windows-1251.")
    private @Nullable String encoding;

    @Option(names = "--skip-missing", description = "Leave out rows whose cell is empty or NA, and say how many.")
    private boolean skipMissing;

    @Option(
            names = "--missing",
            paramLabel = "TEXT",
            description = "A cell that --skip-missing also leaves out, such as -1. May be repeated.")
    private List<String> missing = new ArrayList<>();

    TableOptions options() {
        Map<String, String> given = new HashMap<>();
        putGiven(given, "delimiter", delimiter);
        putGiven(given, "decimal", decimal);
        putGiven(given, "date-order", dateOrder);
        putGiven(given, "time-unit", timeUnit);
        putGiven(given, "size-unit", sizeUnit);
        putGiven(given, "durations", durations);
        putGiven(given, "end-column", endColumn);
        putGiven(given, "pattern", pattern);
        putGiven(given, "sheet", sheet);
        putGiven(given, "where", where.isEmpty() ? null : String.join("\n", where));
        putGiven(given, "missing", missing.isEmpty() ? null : String.join("\n", missing));
        putGiven(given, "header-line", headerLine);
        putGiven(given, "encoding", encoding);
        putGiven(given, "skip-missing", skipMissing ? "true" : null);
        return TableOptions.ofFlags(given);
    }

    private static void putGiven(Map<String, String> given, String key, @Nullable String value) {
        if (value != null) {
            given.put(key, value);
        }
    }
}
