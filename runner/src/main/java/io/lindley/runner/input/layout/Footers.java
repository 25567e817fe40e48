package io.lindley.runner.input.layout;

import io.lindley.runner.input.cell.Cells;
import java.util.List;
import java.util.regex.Pattern;

/** Knows the rows that sum up a table at its end. */
public final class Footers {
    /** Words that seldom name anything but a summary. */
    private static final Pattern TOTAL =
            Pattern.compile("(?i)((grand |sub-?)?totals?|sum(me)?|gesamt|average|mean|avg\\.?):?");

    /** Words that may also be data, such as the name of an operation. */
    private static final Pattern STATISTIC =
            Pattern.compile("(?i)(grand|overall|(sub-?)?totals?|sum(me)?|gesamt|average"
                    + "|mean|avg|median|min(imum)?|max(imum)?|count|n|std\\.? ?dev|stdev|std|sd|standard deviation|variance"
                    + "|p[0-9]+|mittelwert|durchschnitt|moyenne|somme|promedio)([ :.(].*)?");

    private static final Pattern ROW_COUNT = Pattern.compile("\\([0-9]+ rows?( affected)?\\)");

    private Footers() {}

    /** The first cell that is not empty. */
    public static String label(Row row) {
        return row.cell(labelColumn(row));
    }

    /** The column of the {@link #label}. */
    public static int labelColumn(Row row) {
        int column = 0;
        while (column < row.cells().size() - 1 && row.cell(column).isEmpty()) {
            column++;
        }
        return column;
    }

    /** Whether the row could be part of a footer. */
    public static boolean isSummary(Row row) {
        String label = label(row);
        return !label.isEmpty()
                && !Cells.isDigit(label.charAt(0))
                && (isTotal(row)
                        || (row.filled() > 1 && STATISTIC.matcher(label).matches()));
    }

    /** Whether the row is a footer beyond doubt, if it comes at the end. */
    public static boolean isTotal(Row row) {
        return (row.filled() > 1 ? TOTAL : ROW_COUNT).matcher(label(row)).matches();
    }

    /** The rows without those at the end that could be a footer; all of them if nothing else would be left. */
    static List<Row> without(List<Row> rows) {
        int end = rows.size();
        while (end > 0 && isSummary(rows.get(end - 1))) {
            end--;
        }
        List<Row> rest = rows.subList(0, end);
        return rest.stream().anyMatch(row -> row.cells().stream().anyMatch(Cells::isValue)) ? rest : rows;
    }
}
