package io.lindley.engine;

import io.lindley.base.Internal;
import java.util.List;

/**
 * What a reader of the estimates should know.
 *
 * @param rows the rows that it is about; none if it is about the whole run
 */
@Internal
public record Warning(String cause, List<Row> rows) {
    private static final int MOST_NAMED = 6;

    public Warning {
        rows = List.copyOf(rows);
    }

    /** The warning as a report words it: some of its rows, and then the cause. */
    @Override
    public String toString() {
        if (rows.isEmpty()) {
            return cause;
        }
        int shown = rows.size() <= MOST_NAMED ? rows.size() : MOST_NAMED - 1;
        List<String> names = rows.subList(0, shown).stream().map(Row::toString).toList();
        String others = shown < rows.size() ? " and " + (rows.size() - shown) + " more rows" : "";
        return String.join(", ", names) + others + ": " + cause;
    }
}
