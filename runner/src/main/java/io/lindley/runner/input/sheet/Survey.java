package io.lindley.runner.input.sheet;

import io.lindley.runner.input.sheet.StoredRow.Cell;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What only the whole of a sheet tells: which cells are merged, which rows are totals, and which formulas were computed. */
final class Survey {
    /** A cell or a range on the formula's own sheet. */
    private static final Pattern REFERENCE = Pattern.compile(
            "(?<![\\w!$:.])\\$?([A-Z]{1,3})\\$?([0-9]{1,7})(?::\\$?([A-Z]{1,3})\\$?([0-9]{1,7}))?(?![\\w(!])");

    /** A whole column of a table, as in SUM(Table1[size]); and not a row's cell of it, as in [[#This Row],[size]]. */
    private static final Pattern TABLE_COLUMN = Pattern.compile("(?<!\\])[(,]\\s*+[\\w.]*+\\[([^@\\[\\]]++)\\]");

    /** A column's heading is among its first texts. */
    private static final int MOST_HEADINGS = 100;

    /** The ranges of merged cells, such as C2:C4, by their first rows. */
    final Map<Integer, List<String>> merged = new HashMap<>();

    private final Map<Integer, Summaries> columns = new HashMap<>();

    /** The columns in which a formula has stored something other than 0. */
    final BitSet computed = new BitSet();

    /** The formulas of one column that sum up its other cells. They are totals, unless they were filled down. */
    private static final class Summaries {
        final BitSet lines = new BitSet();
        final Set<String> texts = new HashSet<>();
        String shapeAbove = "";
        int reachAbove;
        boolean isRunning;

        void add(Cell cell, String formula, int line) {
            Matcher table = TABLE_COLUMN.matcher(formula);
            int cells = table.find() && texts.contains(table.group(1).replace("'", "")) ? 2 : 0;
            int reach = 0;
            for (Matcher each = REFERENCE.matcher(formula); each.find(); ) {
                boolean isRange = each.group(3) != null;
                int last = Integer.parseInt(each.group(isRange ? 4 : 2));
                if (StoredRow.columnOf(each.group(1)) == cell.column()
                        && (!isRange || each.group(3).equals(each.group(1)))) {
                    // A value that is filled in from its neighbours, as by (B4+B6)/2, has only one of them above it.
                    cells += isRange || lines.get(last) ? 2 : last < line ? 1 : 0;
                    reach = Math.max(reach, last);
                }
            }
            if (cells > 1) {
                String shape = formula.replaceAll("[0-9]+", "");
                boolean repeats = lines.get(line - 1) && shape.equals(shapeAbove) && reach == reachAbove + 1;
                isRunning |= cell.isFilledDown() || (repeats && !formula.startsWith("SUBTOTAL"));
                lines.set(line);
                shapeAbove = shape;
                reachAbove = reach;
            }
        }
    }

    Survey(Tags tags, List<String> sharedStrings) {
        for (int line = 0; tags.next(0); ) {
            if (tags.is("mergeCell")) {
                String range = tags.attribute("ref");
                merged.computeIfAbsent(StoredRow.rowOf(range.split(":", -1)[0]), top -> new ArrayList<>())
                        .add(range);
            } else if (tags.is("row") && tags.depth() == 3) {
                StoredRow row = StoredRow.read(tags, line, sharedStrings);
                line = row.line();
                for (Cell cell : row.cells()) {
                    Summaries column = columns.computeIfAbsent(cell.column(), unseen -> new Summaries());
                    if (cell.formula() != null) {
                        column.add(cell, cell.formula(), line);
                        computed.set(cell.column(), computed.get(cell.column()) || !isPlaceholder(cell));
                    } else if (!cell.isNumber() && column.texts.size() < MOST_HEADINGS) {
                        column.texts.add(cell.value());
                    }
                }
            }
        }
    }

    boolean isTotal(Cell cell, int line) {
        Summaries column = cell.formula() == null ? null : columns.get(cell.column());
        return column != null && !column.isRunning && column.lines.get(line);
    }

    /** Whether the cell has what programs store for a formula that they cannot compute. */
    static boolean isPlaceholder(Cell cell) {
        return cell.isNumber() && (cell.value().isEmpty() || Double.parseDouble(cell.value()) == 0);
    }
}
