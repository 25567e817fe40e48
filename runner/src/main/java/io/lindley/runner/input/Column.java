package io.lindley.runner.input;

import io.lindley.runner.error.BadInput;

/** A column that is being read: its place in the row, counted from 0, and its name, which may be empty. */
record Column(String file, int index, String name) {
    /** As a message calls it. */
    String title() {
        return "column " + (index + 1) + (name.isEmpty() ? "" : " (" + Cells.shown(name) + ")");
    }

    String about(int line, String remark) {
        return file + ", line " + line + ", " + title() + ": " + remark;
    }

    BadInput refusal(int line, String reason) {
        return new BadInput(about(line, reason));
    }
}
