package io.lindley.runner.input.table;

import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.TableRow;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects a column of class names. Classes rank in the sorted order of their names. */
public final class ClassColumn {
    /** Each class has rows of its own in a report. */
    private static final int MOST_CLASSES = 1000;

    private final InputTable table;
    private final Column column;
    private final Map<String, Integer> codes = new HashMap<>();
    private final IntArrayList codeOfRow = new IntArrayList();

    public ClassColumn(InputTable table, Column column) {
        this.table = table;
        this.column = column;
    }

    public void add(TableRow row) {
        String name = row.cell(column.index());
        if (name.isEmpty() || name.equals(Cells.UNCOMPUTED)) {
            throw table.unreadable(column, row, "a class");
        }
        codeOfRow.add(codes.computeIfAbsent(name, unseen -> codes.size()).intValue());
        if (codes.size() > MOST_CLASSES) {
            throw column.refusal(row.line(), "the column has more than the limit of " + MOST_CLASSES + " classes");
        }
    }

    /** Warns of names that were probably meant as one class. */
    public void warnOfLookalikes() {
        Map<String, String> byFolded = new HashMap<>();
        for (String name : names()) {
            String other = byFolded.putIfAbsent(Cells.folded(name), name);
            if (other != null && !Cells.isValue(name)) {
                table.warn(column.about("has both " + Cells.shown(other) + " and " + Cells.shown(name)
                        + ", which were kept as two classes"));
                return;
            }
        }
    }

    /** The names in order: by value if all are whole numbers, so that 2 comes before 10, and else by code point. */
    public List<String> names() {
        boolean numbered = codes.keySet().stream().allMatch(name -> name.matches("-?[0-9]{1,18}"));
        Comparator<String> byValue = Comparator.comparingLong(name -> numbered ? Long.parseLong(name) : 0);
        return codes.keySet().stream()
                .sorted(byValue.thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    /** The position in {@link #names} of the class of each of these rows. */
    public int[] ranks(int[] rows) {
        List<String> names = names();
        int[] rankOfCode = new int[names.size()];
        codes.forEach((name, code) -> rankOfCode[code] = names.indexOf(name));
        return Arrays.stream(rows).map(row -> rankOfCode[codeOfRow.getInt(row)]).toArray();
    }
}
