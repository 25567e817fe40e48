package io.lindley.runner.input.source;

import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Delimiter;
import io.lindley.runner.input.layout.Header;
import io.lindley.runner.input.layout.Layout;
import io.lindley.runner.input.layout.Remarks;
import io.lindley.runner.input.layout.RowSplitter;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.layout.Wanted;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows whose cells carry labels: {@code rt=5} as in logfmt, or {@code rt:5} as in LTSV. A cell without a label is named
 * by its place in the row, from 1.
 */
final class LabelledRows extends KeyedRows {
    /** What separates the cells, and what ends a label. */
    private record Style(Delimiter delimiter, char mark) {}

    /**
     * What the first lines hold when they are read in one style.
     *
     * @param values the labelled cells that hold a value
     * @param mostly whether most cells have labels
     * @param places the places in a row, from 1, at which a labelled value was seen
     */
    private record Evidence(Style style, int values, boolean mostly, Set<String> labels, Set<String> places) {}

    private static final List<Delimiter> DELIMITERS = List.of(
            Delimiter.TAB, Delimiter.SPACE_AROUND_PHRASES, Delimiter.COMMA, Delimiter.SEMICOLON, Delimiter.PIPE);

    private final RowSplitter rows;
    private final Remarks remarks;
    private final int[] wantedPlaces;

    private LabelledRows(String name, FirstLines lines, Style style, Wanted wanted, Remarks remarks) {
        super(wanted);
        this.remarks = remarks;
        rows = new RowSplitter(name, lines::next, style.delimiter, style.mark);
        wantedPlaces = places(wanted).mapToInt(Integer::parseInt).toArray();
    }

    /** The labelled reading of a file, if it serves the user better than the plain layout does; else null. */
    static @Nullable LabelledRows ifBetter(
            String name, FirstLines lines, Layout plain, Wanted wanted, Remarks remarks) {
        boolean serves = wanted.all().stream().allMatch(plain.header()::has)
                && plain.holdsValuesIn(wanted)
                && plain.valueColumns().size() >= wanted.needed();
        if (serves && (plain.headerFits() || !wanted.values().isEmpty())) {
            return null;
        }
        Evidence best = DELIMITERS.stream()
                .filter(lines.delimiters()::contains)
                .flatMap(delimiter -> Stream.of(new Style(delimiter, '='), new Style(delimiter, ':')))
                .map(style -> evidence(lines.telling(), style))
                .filter(evidence ->
                        evidence.values > 0 && (evidence.mostly || (!serves && answers(evidence, plain, wanted))))
                .max(Comparator.comparingInt(Evidence::values))
                .orElse(null);
        return best == null ? null : new LabelledRows(name, lines, best.style, wanted, remarks);
    }

    @Override
    public @Nullable TableRow next() {
        TableRow row = rows.next();
        while (row != null && (row.isComment() || isBare(row))) {
            remarks.add(
                    row.isComment() ? "left out as a comment" : "left out for lack of labels and values", row.line());
            row = rows.next();
        }
        if (row == null) {
            return null;
        }
        startRow();
        List<String> labels = rows.labels();
        for (int i = 0; i < labels.size(); i++) {
            put(column(labels.get(i).isEmpty() ? String.valueOf(i + 1) : labels.get(i)), row.cell(i));
        }
        for (int place : wantedPlaces) {
            if (place >= 1 && place <= labels.size()) {
                put(column(String.valueOf(place)), row.cell(place - 1));
            }
        }
        return endRow(row.line());
    }

    private boolean isBare(TableRow row) {
        return rows.labels().stream().allMatch(String::isEmpty)
                && row.cells().stream().noneMatch(Cells::isValue);
    }

    /** Whether the labels hold something that the user asked for and the plain layout lacks. */
    private static boolean answers(Evidence evidence, Layout plain, Wanted wanted) {
        Header labels = new Header(0, List.copyOf(evidence.labels), false, true);
        return wanted.names().stream()
                        .anyMatch(word -> labels.has(word) && !plain.header().has(word))
                || (!plain.headerFits() && places(wanted).anyMatch(evidence.places::contains))
                || (!plain.headerFits()
                        && evidence.style.mark == '='
                        && plain.valueColumns().size() < wanted.needed());
    }

    private static Stream<String> places(Wanted wanted) {
        return wanted.all().stream()
                .flatMap(word -> Arrays.stream(word.split("\\+")))
                .filter(Header::isNumber);
    }

    private static Evidence evidence(List<String> lines, Style style) {
        RowSplitter rows = new RowSplitter("", new ArrayDeque<>(lines)::poll, style.delimiter, style.mark);
        Set<String> labels = new HashSet<>();
        Set<String> places = new HashSet<>();
        int values = 0;
        int majority = 0;
        for (TableRow row = rows.next(); row != null; row = rows.next()) {
            for (int i = 0; !row.isComment() && i < row.cells().size(); i++) {
                String label = rows.labels().get(i);
                majority += label.isEmpty() ? -1 : 1;
                labels.add(label);
                if (!label.isEmpty() && Cells.isValue(row.cell(i))) {
                    values++;
                    places.add(String.valueOf(i + 1));
                }
            }
        }
        return new Evidence(style, values, majority > 0, labels, places);
    }
}
