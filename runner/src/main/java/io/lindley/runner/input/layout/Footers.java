package io.lindley.runner.input.layout;

import io.lindley.runner.input.cell.Cells;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Knows the rows that sum up a table at its end. */
public final class Footers {
    /** Labels that seldom name anything but a summary. */
    private static final Pattern TOTAL =
            Pattern.compile("(?i)((grand |sub-?)?totals?|sum(me)?|gesamt|average|mean|avg\\.?):?");

    /** The first words of labels that may be a summary, or may be data such as the name of an operation. */
    private static final Set<String> STATISTICS =
            Set.of(("grand overall sub subtotal subtotals total totals sum summe gesamt "
                            + "average mean avg median min minimum max maximum count std stdev stddev sd standard variance mittelwert "
                            + "durchschnitt moyenne somme promedio")
                    .split(" ", -1));

    private static final String INITIALS =
            STATISTICS.stream().map(word -> word.substring(0, 1)).distinct().collect(Collectors.joining("", "(", ""));

    /** These name processes as often as statistics, so they start no footer. */
    private static final Pattern SHORT_STATISTIC = Pattern.compile("(?i)n|p[0-9.]+|[0-9.]+ ?%");

    private static final Pattern ROW_COUNT = Pattern.compile("\\([0-9]+ rows?( affected)?\\)");

    private Footers() {}

    /** The first cell that is not empty. */
    public static String label(TableRow row) {
        return row.cell(labelColumn(row));
    }

    /** The column of the {@link #label}. */
    public static int labelColumn(TableRow row) {
        int column = 0;
        while (column < row.cells().size() - 1 && row.cell(column).isEmpty()) {
            column++;
        }
        return column;
    }

    /** Whether a footer could start with this row. It is asked of every row, so it looks at one word only. */
    public static boolean isSummary(TableRow row) {
        String label = label(row);
        if (label.isEmpty() || INITIALS.indexOf(Character.toLowerCase(label.charAt(0))) < 0) {
            return false;
        }
        int end = 0;
        while (end < label.length() && Character.isLetter(label.charAt(end))) {
            end++;
        }
        if (end == 0) {
            return label.startsWith("(") && isTotal(row);
        }
        return (end == label.length() || " :.(-".indexOf(label.charAt(end)) >= 0)
                && STATISTICS.contains(label.substring(0, end).toLowerCase(Locale.ROOT))
                && row.filled() > 1;
    }

    /** Whether a footer could go on with this row. */
    public static boolean continues(TableRow row) {
        return isSummary(row) || SHORT_STATISTIC.matcher(label(row)).matches();
    }

    /** Whether the row is a footer beyond doubt, if it comes at the end. */
    public static boolean isTotal(TableRow row) {
        return (row.filled() > 1 ? TOTAL : ROW_COUNT).matcher(label(row)).matches();
    }

    /** The rows without those at the end that could be a footer; all of them if nothing else would be left. */
    static List<TableRow> without(List<TableRow> rows) {
        int end = rows.size();
        while (end > 0 && isSummary(rows.get(end - 1))) {
            end--;
        }
        List<TableRow> rest = rows.subList(0, end);
        return rest.stream().anyMatch(row -> row.cells().stream().anyMatch(Cells::isValue)) ? rest : rows;
    }
}
