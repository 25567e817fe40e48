package io.lindley.runner.tracking.result;

import io.lindley.runner.error.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads what JMH writes under {@code -rf csv} and {@code -rf scsv}, also after a spreadsheet has saved it. */
final class JmhCsv {
    private static final int MOST_LINES_ABOVE = 100;
    private static final String PARAM = "param:";

    /** Stands in for a parameter that is one tab. JMH does not quote it, so the parser would trim it away. */
    private static final char HIDDEN_TAB = '\uffff';

    private final String name;
    private final List<String> header = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();

    private record Line(long number, List<String> cells) {}

    private JmhCsv(String name) {
        this.name = name;
    }

    static JmhRun parse(String name, String text) {
        List<String> lines = text.lines().limit(MOST_LINES_ABOVE + 1).toList();
        int start = 0;
        for (int above = 0; above < lines.size(); above++) {
            for (String delimiter : List.of(",", ";", "\t")) {
                if (isHeader(lines.get(above), delimiter)) {
                    var file = new JmhCsv(name);
                    file.split(text.substring(start), delimiter, above);
                    return JmhRun.of(name, file.measurements(), null);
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

    private void split(String table, String delimiter, int linesAbove) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        String text = delimiter.equals("\t")
                ? table
                : table.replaceAll("(?m)(?<=[,;])\t(?=[,;]|$)", String.valueOf(HIDDEN_TAB));
        long number = linesAbove;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                number = linesAbove + parser.getCurrentLineNumber();
                add(new Line(
                        number,
                        record.stream()
                                .map(cell -> cell.replace(HIDDEN_TAB, '\t'))
                                .toList()));
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInput(name + " is cut short or malformed: a quoted field after line " + number
                    + " does not end properly");
        }
    }

    private void add(Line line) {
        int width = line.cells.size();
        if (header.isEmpty()) {
            line.cells.forEach(title -> header.add(title.strip()));
        } else if (!line.cells.stream().allMatch(String::isBlank)) {
            if (width != header.size()) {
                throw fault(
                        line,
                        "has " + width + " fields where the header has " + header.size()
                                + (width < header.size() ? "; is the file cut short?" : ""));
            }
            lines.add(line);
        }
    }

    /** A secondary result is a line of its own, named "benchmark:label". */
    private List<Measurement> measurements() {
        Map<String, Set<Integer>> params = paramColumns();
        List<Map.Entry<Series, Line>> primary = new ArrayList<>();
        Map<Series, Double> bytes = new HashMap<>();
        Map<Series, List<Measurement>> secondary = new HashMap<>();
        for (Line line : lines) {
            String benchmark = benchmark(line);
            Series series = series(line, params.getOrDefault(benchmark, Set.of()));
            String label = cell(line, "benchmark").substring(benchmark.length()).replaceFirst(":", "");
            if (label.isEmpty()) {
                primary.add(Map.entry(series, line));
            } else if (label.endsWith(JmhJson.ALLOCATION)) {
                bytes.put(series, number(line, "score", "mean"));
            } else if (GroupMethods.mayBeMethod(label)
                    && ScoreUnit.parse(cell(line, "unit")).isPresent()) {
                secondary
                        .computeIfAbsent(series, unused -> new ArrayList<>())
                        .add(measurement(line, series.groupMethod(label), Double.NaN));
            }
        }
        List<Measurement> all = new ArrayList<>();
        for (Map.Entry<Series, Line> each : primary) {
            Series series = each.getKey();
            Measurement whole = measurement(each.getValue(), series, bytes.getOrDefault(series, Double.NaN));
            all.add(whole);
            all.addAll(GroupMethods.among(secondary.getOrDefault(series, List.of()), whole));
        }
        return all;
    }

    /**
     * The columns of each benchmark's parameters. JMH leaves a cell empty both for a parameter that the benchmark lacks
     * and for the value "", so the benchmark's other lines decide.
     */
    private Map<String, Set<Integer>> paramColumns() {
        Map<String, Set<Integer>> columns = new HashMap<>();
        for (Line line : lines) {
            for (int i = 0; i < header.size(); i++) {
                if (header.get(i).regionMatches(true, 0, PARAM, 0, PARAM.length())
                        && !line.cells.get(i).isEmpty()) {
                    columns.computeIfAbsent(benchmark(line), unused -> new HashSet<>())
                            .add(i);
                }
            }
        }
        return columns;
    }

    private String benchmark(Line line) {
        return cell(line, "benchmark").split(":", 2)[0];
    }

    private Series series(Line line, Set<Integer> paramColumns) {
        Map<String, String> params = new HashMap<>();
        paramColumns.forEach(
                i -> params.put(header.get(i).substring(PARAM.length()).strip(), line.cells.get(i)));
        return new Series(benchmark(line), params, cell(line, "mode"), (int) number(line, "threads"));
    }

    private Measurement measurement(Line line, Series series, double bytes) {
        String unitText = cell(line, "unit");
        ScoreUnit unit = ScoreUnit.parse(unitText)
                .orElseThrow(() -> fault(line, "has the unit \"" + unitText + "\", which JMH does not write"));
        var score = new Score(number(line, "score", "mean"), JmhNumbers.rounding(cell(line, "score", "mean")), unit);
        double error = number(line, "score error", "mean error") + score.rounding();
        return new Measurement(
                series,
                score,
                Spread.ofSummary(score.valueOrBound(), error, number(line, "samples")),
                Allocation.of(bytes, series, score, Double.NaN),
                List.of());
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

    private String cell(Line line, String... titles) {
        return line.cells.get(column(titles)).strip();
    }

    private double number(Line line, String... titles) {
        String text = cell(line, titles);
        return JmhNumbers.parse(text)
                .orElseThrow(() -> fault(
                        line,
                        "has \"" + text + "\" under " + header.get(column(titles))
                                + ", which is not a number as JMH writes them"));
    }

    private BadInput fault(Line line, String fault) {
        return new BadInput(name + ": line " + line.number + " " + fault);
    }
}
