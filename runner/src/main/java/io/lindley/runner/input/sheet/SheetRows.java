package io.lindley.runner.input.sheet;

import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Delimiter;
import io.lindley.runner.input.layout.Remarks;
import io.lindley.runner.input.layout.RowSplitter;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.sheet.StoredRow.Cell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet without those that have only totals, with each cell written as text. */
final class SheetRows {
    /** The first of some merged cells, and their last row. */
    private record Merged(String text, boolean isPlainNumber, int lastLine) {}

    private final Survey survey;
    private final Tags tags;
    private final List<String> sharedStrings;
    private final NumberFormats formats;
    private final boolean awaitsComputing;
    private final Map<Integer, Merged> merged = new HashMap<>();
    private int line;
    private int width;

    /** A workbook awaits computing if it asks the program that opens it to compute all formulas afresh. */
    SheetRows(
            Parts parts,
            @Nullable String path,
            List<String> sharedStrings,
            NumberFormats formats,
            boolean awaitsComputing)
            throws IOException {
        survey = new Survey(parts.open(path), sharedStrings);
        tags = parts.open(path);
        this.sharedStrings = sharedStrings;
        this.formats = formats;
        this.awaitsComputing = awaitsComputing;
    }

    /**
     * The next row that is not empty, or null after the last. Its line is its number in the sheet.
     *
     * @param repeatsNumbers whether a merged number, like a merged text or date, counts in each of its rows
     */
    @Nullable
    TableRow next(boolean repeatsNumbers, Remarks remarks) {
        while (tags.next(0)) {
            if (!tags.is("row") || tags.depth() != 3) {
                continue;
            }
            StoredRow stored = StoredRow.read(tags, line, sharedStrings);
            line = stored.line();
            // A sheet does not store the empty cells at the end of a row.
            stored.cells().forEach(cell -> width = Math.max(width, cell.column() + 1));
            List<String> cells = new ArrayList<>(Collections.nCopies(width, ""));
            stored.cells().forEach(cell -> cells.set(cell.column(), text(cell)));
            boolean hasData = stored.cells().stream()
                    .anyMatch(cell -> cell.formula() == null
                            && cell.isNumber()
                            && !cell.value().isEmpty());
            if (!hasData && cells.contains(Cells.TOTAL)) {
                remarks.add("left out as a total", line);
            } else if (!cells.stream().allMatch(String::isEmpty)) {
                fillMerged(stored, cells, repeatsNumbers, remarks);
                if (stored.isHidden()) {
                    remarks.add("hidden ", "read like the others", line);
                }
                return new TableRow(line, cells, false, RowSplitter.commentMark(cells.get(0), Delimiter.SEMICOLON) > 0);
            }
        }
        return null;
    }

    private void fillMerged(StoredRow stored, List<String> cells, boolean repeatsNumbers, Remarks remarks) {
        merged.values().removeIf(above -> above.lastLine < line);
        merged.forEach((column, above) -> {
            if (repeatsNumbers || !above.isPlainNumber) {
                cells.set(column, above.text);
            }
        });
        if (repeatsNumbers && merged.values().stream().anyMatch(Merged::isPlainNumber)) {
            remarks.add("given the number of a merged cell above", line);
        }
        for (String range : survey.merged.getOrDefault(line, List.of())) {
            stored.cells().stream()
                    .filter(cell -> cell.column() == StoredRow.columnOf(range)
                            && !cell.value().isEmpty())
                    .forEach(cell -> merged.put(
                            cell.column(),
                            new Merged(
                                    text(cell),
                                    cell.isNumber() && formats.isPlain(cell.style()),
                                    StoredRow.rowOf(range))));
        }
    }

    private String text(Cell cell) {
        if (survey.isTotal(cell, line)) {
            return Cells.TOTAL;
        }
        boolean hasNoResult = cell.formula() != null && Survey.isPlaceholder(cell);
        if (hasNoResult && (cell.value().isEmpty() || (awaitsComputing && !survey.computed.get(cell.column())))) {
            return Cells.UNCOMPUTED;
        }
        return cell.isNumber() && !cell.value().isEmpty()
                ? formats.text(cell.value(), cell.style())
                : Cells.trim(cell.value());
    }
}
