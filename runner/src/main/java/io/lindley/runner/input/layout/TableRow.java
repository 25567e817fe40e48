package io.lindley.runner.input.layout;

import java.util.List;

/** The cells of one row, trimmed and unquoted, with the line on which it starts. */
public record TableRow(int line, List<String> cells, boolean startsQuoted, boolean isComment) {
    /** The cell in a column counted from 0; empty past the end of the row. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that is not empty. */
    public int filled() {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }
}
