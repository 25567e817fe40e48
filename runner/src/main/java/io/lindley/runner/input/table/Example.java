package io.lindley.runner.input.table;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;

/** A cell that is kept to be shown in a message. */
record Example(Column column, int line, String cell) {
    /** A sentence of which the cell is the subject. */
    String about(String predicate) {
        return column.about(line, Cells.shown(cell) + " " + predicate);
    }

    BadInput refusal(String predicate) {
        return new BadInput(about(predicate));
    }
}
