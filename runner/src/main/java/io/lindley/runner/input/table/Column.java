package io.lindley.runner.input.table;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Header;

/**
 * A column that is being read.
 *
 * @param index its place in the row, counted from 0
 * @param name its name, which may be empty
 * @param keyed whether the file knows it by name alone
 */
public record Column(String file, int index, String name, boolean keyed) {
    /** As a message calls it. */
    public String title() {
        if (keyed) {
            return "column " + (Header.isNumber(name) ? name : Cells.shown(name));
        }
        return "column " + (index + 1) + (name.isEmpty() ? "" : " (" + Cells.shown(name) + ")");
    }

    /** Its name, or its number if it has none. */
    public String word() {
        return name.isEmpty() ? String.valueOf(index + 1) : name;
    }

    /** A sentence of which the column is the subject. */
    public String about(String predicate) {
        return file + ": " + title() + " " + predicate;
    }

    String about(int line, String remark) {
        return file + ", line " + line + ", " + title() + ": " + remark;
    }

    BadInput refusal(int line, String reason) {
        return new BadInput(about(line, reason));
    }
}
