package io.lindley.runner.input.sheet;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row as its sheet stores it. Rows count from 1, and columns from 0. */
record StoredRow(int line, boolean isHidden, List<Cell> cells) {
    /** The formula is null in a constant, and empty in a cell that shares the formula of an earlier one. */
    record Cell(
            int column,
            boolean isNumber,
            String value,
            String style,
            @Nullable String formula,
            boolean isFilledDown) {}

    /** Reads the row whose tag is the current one. */
    static StoredRow read(Tags tags, int lineBefore, List<String> sharedStrings) {
        int line = Math.max(lineBefore + 1, rowOf(tags.attribute("r")));
        StoredRow row = new StoredRow(line, tags.isTrue("hidden"), new ArrayList<>());
        for (int depth = tags.depth(), column = -1; tags.next(depth); ) {
            if (tags.is("c")) {
                column = Math.max(column + 1, columnOf(tags.attribute("r")));
                row.cells.add(cell(tags, column, sharedStrings));
            }
        }
        return row;
    }

    /** The column of an address such as AB7, or -1 if it has none. */
    static int columnOf(String address) {
        int column = 0;
        for (int i = 0; i < Math.min(3, address.length()) && address.charAt(i) >= 'A'; i++) {
            column = 26 * column + address.charAt(i) - 'A' + 1;
        }
        return column - 1;
    }

    /** The row that an address or a range ends in, or 0 if it has none. */
    static int rowOf(String address) {
        int start = address.length();
        while (start > 0 && Character.isDigit(address.charAt(start - 1))) {
            start--;
        }
        return start == address.length() ? 0 : Integer.parseInt(address.substring(start));
    }

    private static Cell cell(Tags tags, int column, List<String> sharedStrings) {
        String type = tags.attribute("t");
        String style = tags.attribute("s");
        String value = "";
        String formula = null;
        boolean isFilledDown = false;
        for (int depth = tags.depth(); tags.next(depth); ) {
            if (tags.is("f")) {
                String range = tags.attribute("ref");
                isFilledDown = rowOf(range) > rowOf(range.split(":", -1)[0]);
                formula = tags.text();
            } else if (tags.is("v") || tags.is("is")) {
                value = tags.is("v") ? tags.text().strip() : tags.richText();
            }
        }
        if (!value.isEmpty() && (type.equals("s") || type.equals("b"))) {
            value = type.equals("s") ? sharedStrings.get(Integer.parseInt(value)) : String.valueOf(value.equals("1"));
        }
        return new Cell(column, type.isEmpty() || type.equals("n"), value, style, formula, isFilledDown);
    }
}
