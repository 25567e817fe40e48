package io.lindley.runner.input.source;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Delimiter;
import io.lindley.runner.input.layout.Footers;
import io.lindley.runner.input.layout.Header;
import io.lindley.runner.input.layout.Layout;
import io.lindley.runner.input.layout.Remarks;
import io.lindley.runner.input.layout.RowSplitter;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.layout.Wanted;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text or of a sheet, without the titles, comments, repeated headers and footers among them. */
final class GridRows implements RowSource {
    /** A longer run of rows that look like summaries is data. */
    private static final int LONGEST_FOOTER = 20;

    private static final int MOST_LABELS = 1000;

    private final String name;
    private final Supplier<@Nullable TableRow> rows;
    private final Layout layout;
    private final TableOptions options;
    private final Remarks remarks;
    private final Deque<TableRow> held = new ArrayDeque<>();

    /** Labels such as "sum" that rows of data have had, and that therefore do not mark a footer. */
    private final Set<String> labelsInData = new HashSet<>();

    private boolean anyData;
    private boolean isSheet;
    private int lastNeeded;

    private GridRows(
            String name, Supplier<@Nullable TableRow> rows, Layout layout, TableOptions options, Remarks remarks) {
        this.name = name;
        this.rows = rows;
        this.layout = layout;
        this.options = options;
        this.remarks = remarks;
    }

    static GridRows ofText(String name, FirstLines lines, Layout layout, TableOptions options, Remarks remarks) {
        RowSplitter rows = new RowSplitter(name, lines::next, layout.delimiter());
        if (layout.delimiter() != Delimiter.NONE) {
            return new GridRows(name, rows::next, layout, options, remarks);
        }
        // In a lone column there is no telling an empty row from a missing value, so empty rows are counted.
        Supplier<@Nullable TableRow> counting = () -> {
            TableRow row = rows.next();
            for (int line = Math.max(rows.firstSkipped(), layout.firstLine());
                    row != null && line < row.line();
                    line++) {
                remarks.add("left out as empty", line);
            }
            return row;
        };
        return new GridRows(name, counting, layout, options, remarks);
    }

    static GridRows ofSheet(
            String name, Supplier<@Nullable TableRow> sheet, Wanted wanted, TableOptions options, Remarks remarks) {
        Deque<TableRow> first = new ArrayDeque<>();
        int passing = 0;
        for (TableRow row = sheet.get(); row != null; row = sheet.get()) {
            first.add(row);
            passing += row.line() > options.headerLine() && options.mayPass(row.cells()::contains) ? 1 : 0;
            if (passing == FirstLines.ENOUGH_LINES || first.size() > 100 * FirstLines.ENOUGH_LINES) {
                break;
            }
        }
        if (first.isEmpty()) {
            throw new BadInput(name + ": the sheet is empty");
        }
        Layout layout = new Layout(Delimiter.TAB, List.copyOf(first), wanted, options);
        GridRows rows =
                new GridRows(name, () -> first.isEmpty() ? sheet.get() : first.poll(), layout, options, remarks);
        rows.isSheet = true;
        return rows;
    }

    @Override
    public Header header() {
        return layout.header();
    }

    @Override
    public Delimiter delimiter() {
        return layout.delimiter();
    }

    @Override
    public @Nullable TableRow next() {
        if (!held.isEmpty()) {
            return held.poll();
        }
        TableRow row = nextUnderHeader();
        while (row != null
                && (held.isEmpty() ? Footers.isSummary(row) : Footers.continues(row))
                && held.size() < LONGEST_FOOTER) {
            if (!anyData || labelsInData.contains(Footers.label(row))) {
                break;
            }
            held.add(row);
            row = nextUnderHeader();
        }
        if (anyData && held.isEmpty()) {
            return row;
        }
        if (row == null && held.stream().anyMatch(this::cannotBeData)) {
            held.forEach(footer -> remarks.add("left out as a total", footer.line()));
            held.clear();
        }
        Optional.ofNullable(row).ifPresent(held::add);
        held.forEach(this::noteLabel);
        anyData = true;
        return held.poll();
    }

    @Override
    public void readOnly(Set<Integer> columns) {
        lastNeeded = Collections.max(columns);
    }

    /** In text with too many cells, or too few between blanks, there is no telling which cell belongs to which column. */
    @Override
    public void check(TableRow row) {
        if (isSheet) {
            return;
        }
        int width = layout.header().names().size();
        boolean isShort = row.cells().size() < width;
        Delimiter delimiter = layout.delimiter();
        boolean isUneven = row.filled() > width || (isShort && delimiter.isSpace());
        if (isUneven && layout.differsOnlyAfter(row, lastNeeded)) {
            remarks.add("read although not of " + width + " cells, since the columns in use line up", row.line());
        } else if (isUneven) {
            throw new BadInput(name + ", line " + row.line() + ": " + row.filled() + " cells where " + width
                    + " were expected, with " + delimiter.word + "s between them"
                    + (isShort ? "" : "; a cell that holds a " + delimiter.word + " needs quotes")
                    + ". If the rows are of several kinds, " + options.spell("where", "COLUMN=VALUE") + " or "
                    + options.spell("pattern", "REGEX") + " picks one kind");
        } else if (isShort) {
            remarks.add("read although short of " + width + " cells", row.line());
        }
    }

    private void noteLabel(TableRow row) {
        if (Footers.isSummary(row)
                && labelsInData.size() < MOST_LABELS
                && labelsInData.add(Footers.label(row))
                && labelsInData.size() == 1) {
            remarks.add("read as data, though labelled " + Cells.shown(Footers.label(row)), row.line());
        }
    }

    private boolean cannotBeData(TableRow row) {
        return Footers.isTotal(row) || layout.valueColumns().contains(Footers.labelColumn(row));
    }

    private @Nullable TableRow nextUnderHeader() {
        for (TableRow row = rows.get(); row != null; row = rows.get()) {
            if (row.line() == layout.header().line()) {
                continue;
            }
            if (row.isComment()) {
                remarks.add("left out as a comment", row.line());
            } else if (row.line() < layout.firstLine()) {
                remarks.add("left out as a title", row.line());
            } else if (layout.repeatsHeader(row)) {
                remarks.add("left out as a repeat of the header", row.line());
            } else {
                return row;
            }
        }
        return null;
    }
}
