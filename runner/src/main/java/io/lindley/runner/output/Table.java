package io.lindley.runner.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** A header and rows of cells, as aligned text or as CSV. */
public record Table(List<String> header, List<List<String>> rows) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(Infinity|[\\d.]+([eE][+-]?\\d+)?)");
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@].*|[\\t\\r].*", Pattern.DOTALL);
    private static final Pattern CONTROL = Pattern.compile(ControlFilter.OBEYED);

    /** A table of rows whose cells are named. A missing cell is empty. */
    public static Table of(List<String> header, List<Map<String, String>> rows) {
        return new Table(
                header,
                rows.stream()
                        .map(row -> header.stream()
                                .map(column -> row.getOrDefault(column, ""))
                                .toList())
                        .toList());
    }

    /** A new map of one row's cells by their columns' names. */
    public Map<String, String> cells(int row) {
        Map<String, String> cells = new HashMap<>();
        for (int column = 0; column < header.size(); column++) {
            cells.put(header.get(column), rows.get(row).get(column));
        }
        return cells;
    }

    /** This table behind some columns that have the same cell in every row. */
    public Table withFirstColumns(Map<String, String> columns) {
        return new Table(
                Stream.concat(columns.keySet().stream(), header.stream()).toList(),
                rows.stream()
                        .map(row -> Stream.concat(columns.values().stream(), row.stream())
                                .toList())
                        .toList());
    }

    /** This table, with the columns of another that has as many rows after its own. */
    public Table beside(Table other) {
        return new Table(
                Stream.concat(header.stream(), other.header.stream()).toList(),
                IntStream.range(0, rows.size())
                        .mapToObj(row -> Stream.concat(rows.get(row).stream(), other.rows.get(row).stream())
                                .toList())
                        .toList());
    }

    /** This table without the columns that are empty in every row. */
    public Table withoutEmptyColumns() {
        int[] kept = IntStream.range(0, header.size())
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
        UnaryOperator<List<String>> select =
                row -> Arrays.stream(kept).mapToObj(row::get).toList();
        return new Table(select.apply(header), rows.stream().map(select).toList());
    }

    /** Users' text with no character that a terminal would obey. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    public String text() {
        List<List<String>> lines = new ArrayList<>(rows);
        lines.add(0, header);
        int[] widths = new int[header.size()];
        Arrays.setAll(
                widths,
                column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0));
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            StringBuilder padded = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = printable(line.get(column));
                padded.append(cell).append(" ".repeat(widths[column] - cell.length() + 2));
            }
            text.append(padded.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** CSV that is safe to print. A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
    public String csv() {
        CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
        StringBuilder text = new StringBuilder();
        try {
            format.printRecord(text, header.stream().map(Table::inert).toArray());
            for (List<String> row : rows) {
                format.printRecord(text, row.stream().map(Table::inert).toArray());
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private static String inert(String cell) {
        return NUMBER.matcher(cell).matches()
                ? cell
                : (FORMULA.matcher(cell).matches() ? "'" : "") + ControlFilter.filtered(cell);
    }
}
