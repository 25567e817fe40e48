package io.lindley.runner.input.source;

import io.lindley.runner.input.layout.Header;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.layout.Wanted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A source whose rows name their own cells. Each name becomes a column when it is first seen. */
abstract class KeyedRows implements RowSource {
    /** Past this many columns, only those that the user named are added. Some logs use values as keys. */
    private static final int MOST_COLUMNS = 1000;

    private final Set<String> wanted;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> columns = new HashMap<>();
    private Header header = new Header(0, List.of(), false, true);
    private boolean fixed;
    private int width;
    private String[] cells = new String[0];

    KeyedRows(Wanted wanted) {
        this.wanted = Set.copyOf(wanted.all());
    }

    @Override
    public final Header header() {
        if (header.names().size() < names.size()) {
            header = new Header(0, List.copyOf(names), false, true);
        }
        return header;
    }

    @Override
    public final void readOnly(Set<Integer> needed) {
        fixed = true;
        columns.values().retainAll(needed);
        width = Collections.max(needed) + 1;
    }

    /** Whether the set of columns is final, so that {@link #column} will keep its answers. */
    final boolean isFixed() {
        return fixed;
    }

    /** The column of the cells with this name, or -1 if they are not needed. */
    final int column(String name) {
        Integer column = columns.get(name);
        if (column != null) {
            return column;
        }
        if (fixed || (width >= MOST_COLUMNS && !wanted.contains(name))) {
            return -1;
        }
        names.add(name);
        columns.put(name, width);
        return width++;
    }

    final void startRow() {
        cells = new String[width];
        Arrays.fill(cells, "");
    }

    /** Sets a cell. If a row has two values under one name, the cell shows both, and so is refused if it is used. */
    final void put(int column, String value) {
        if (column < 0) {
            return;
        }
        if (column >= cells.length) {
            int filled = cells.length;
            cells = Arrays.copyOf(cells, width);
            Arrays.fill(cells, filled, width, "");
        }
        String before = cells[column];
        if (before.isEmpty()) {
            cells[column] = value;
        } else if (!before.equals(value) && !before.contains(" & ")) {
            cells[column] = before + " & " + value;
        }
    }

    final TableRow endRow(int line) {
        return new TableRow(line, Arrays.asList(cells), false, false);
    }
}
