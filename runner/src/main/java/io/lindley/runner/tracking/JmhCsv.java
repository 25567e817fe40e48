package io.lindley.runner.tracking;

import io.lindley.runner.error.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads what JMH writes under {@code -rf csv} and {@code -rf scsv}, also after a spreadsheet has saved it. */
final class JmhCsv {
    private static final int MOST_LINES_ABOVE = 100;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?+(\\d++[.,]?+\\d*+|[.,]\\d++)([eE][-+]?+\\d++)?+");
    private static final String PARAM = "param:";

    private final String name;
    private final long linesAbove;
    private final List<String> header = new ArrayList<>();
    private final List<Measurement> measurements = new ArrayList<>();
    private final Map<Series, Double> bytes = new HashMap<>();
    private long line;

    private JmhCsv(String name, long linesAbove) {
        this.name = name;
        this.linesAbove = linesAbove;
    }

    static Results parse(String name, String text) {
        List<String> lines = text.lines().limit(MOST_LINES_ABOVE + 1).toList();
        int start = 0;
        for (int above = 0; above < lines.size(); above++) {
            for (String delimiter : List.of(",", ";", "\t")) {
                if (isHeader(lines.get(above), delimiter)) {
                    return new JmhCsv(name, above).results(text.substring(start), delimiter);
                }
            }
            start = text.indexOf('\n', start) + 1;
        }
        throw new BadInput(
                name
                        + " is not a JMH result: it is neither JSON nor CSV with the columns Benchmark and Mode; run JMH with -rf json");
    }

    private static boolean isHeader(String line, String delimiter) {
        return Stream.of(line.split(delimiter, -1))
                .map(field -> field.replace("\"", "").strip().toLowerCase(Locale.ROOT))
                .toList()
                .containsAll(List.of("benchmark", "mode"));
    }

    private Results results(String table, String delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(table, format)) {
            return results(parser);
        } catch (IOException | UncheckedIOException e) {
            throw new BadInput(
                    name + " is cut short or malformed: a quoted field after line " + line + " does not end properly");
        }
    }

    /** A number as JMH writes it in any locale: it never groups digits, so a comma is a decimal comma. */
    static OptionalDouble number(String text) {
        return switch (text) {
            case "NaN", "" -> OptionalDouble.of(Double.NaN);
            case "+INF", "Infinity", "∞" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
            case "-INF", "-Infinity", "-∞" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
            default ->
                DECIMAL.matcher(text).matches()
                        ? OptionalDouble.of(Double.parseDouble(text.replace(',', '.')))
                        : OptionalDouble.empty();
        };
    }

    private Results results(CSVParser parser) {
        for (CSVRecord record : parser) {
            line = linesAbove + parser.getCurrentLineNumber();
            List<String> row = record.stream().map(String::strip).toList();
            if (header.isEmpty()) {
                header.addAll(row);
            } else if (!row.stream().allMatch(String::isEmpty)) {
                add(row);
            }
        }
        measurements.replaceAll(each -> each.withBytes(bytes.getOrDefault(each.series(), Double.NaN)));
        return Results.of(name, measurements, null);
    }

    private void add(List<String> row) {
        if (row.size() != header.size()) {
            throw fault("has " + row.size() + " fields where the header has " + header.size()
                    + (row.size() < header.size() ? "; is the file cut short?" : ""));
        }
        // A secondary metric is a row of its own, named "benchmark:metric".
        String[] names = row.get(column("benchmark")).split(":", 2);
        Map<String, String> params = new HashMap<>();
        for (int i = 0; i < row.size(); i++) {
            if (header.get(i).regionMatches(true, 0, PARAM, 0, PARAM.length())
                    && !row.get(i).isEmpty()) {
                params.put(header.get(i).substring(PARAM.length()).strip(), row.get(i));
            }
        }
        var series = new Series(names[0], params, row.get(column("mode")), (int) number(row, column("threads")));
        double score = number(row, column("score", "mean"));
        if (names.length == 1) {
            String unitText = row.get(column("unit"));
            Unit unit = Unit.parse(unitText)
                    .orElseThrow(() -> fault("has the unit \"" + unitText + "\", which JMH does not write"));
            Spread spread = Spread.ofSummary(
                    score, number(row, column("score error", "mean error")), number(row, column("samples")));
            measurements.add(Measurement.ofScore(series, score, unit, spread, Double.NaN));
        } else if (names[1].endsWith(JmhJson.ALLOCATION)) {
            bytes.put(series, score);
        }
    }

    /** The column with this title, or with the one that early versions used. A level such as "(99.9%)" may follow. */
    private int column(String... titles) {
        for (int i = 0; i < header.size(); i++) {
            String title = header.get(i).toLowerCase(Locale.ROOT);
            int level = title.indexOf('(');
            if (List.of(titles)
                    .contains(level < 0 ? title : title.substring(0, level).strip())) {
                return i;
            }
        }
        throw new BadInput(name + " is not a JMH result: it has no column \"" + titles[0] + "\"");
    }

    private double number(List<String> row, int column) {
        return number(row.get(column))
                .orElseThrow(() -> fault("has \"" + row.get(column) + "\" under " + header.get(column)
                        + ", which is not a number as JMH writes them"));
    }

    private BadInput fault(String fault) {
        return new BadInput(name + ": line " + line + " " + fault);
    }
}
