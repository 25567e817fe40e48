package io.lindley.runner.input.layout;

import io.lindley.runner.input.cell.Cells;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The names of a table's columns, which are empty where the file gives none.
 *
 * @param line the line that they stand on, or 0
 * @param hasRowNames whether the first column only numbers or names the rows, as R and pandas write it
 * @param keyed whether each row names its own cells, as in JSON, so that the order of the names means little
 */
public record Header(int line, List<String> names, boolean hasRowNames, boolean keyed) {
    private static final int MOST_LISTED = 30;

    /** The names of columns that every row has in the same order. */
    public Header(int line, List<String> names, boolean hasRowNames) {
        this(line, names, hasRowNames, false);
    }

    /** Whether the user's word for a column is its number. */
    public static boolean isNumber(String wanted) {
        return wanted.matches("[0-9]{1,9}");
    }

    /** The columns that go by this number or name. A name that matches exactly hides those that match loosely. */
    public List<Integer> matching(String wanted) {
        String word = Cells.trim(wanted);
        if (isNumber(word)
                && !(keyed && names.contains(word))
                && Integer.parseInt(word) >= 1
                && Integer.parseInt(word) <= names.size()) {
            return List.of(Integer.parseInt(word) - 1);
        }
        List<Integer> exact = where(word::equals);
        String folded = Cells.folded(word);
        return exact.isEmpty() ? where(name -> Cells.folded(name).equals(folded)) : exact;
    }

    /** The one column that is meant, or the two that {@code date+time} means. */
    public List<String> parts(String wanted) {
        List<String> parts = List.of(wanted.split("\\+", -1));
        return parts.size() == 2 && matching(wanted).isEmpty() ? parts : List.of(wanted);
    }

    public boolean has(String wanted) {
        return parts(wanted).stream().noneMatch(part -> matching(part).isEmpty());
    }

    /** What a user can choose from. */
    public String listing() {
        if (names.isEmpty()) {
            return "it has no columns";
        }
        if (line == 0 && !keyed) {
            return "it has no header, and " + (names.size() == 1 ? "one column" : "columns 1 to " + names.size());
        }
        return "its columns are "
                + IntStream.range(hasRowNames ? 1 : 0, Math.min(names.size(), MOST_LISTED))
                        .mapToObj(i -> (keyed ? "" : (i + 1) + " ") + Cells.shown(names.get(i)))
                        .collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    private List<Integer> where(Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(i -> !names.get(i).isEmpty() && test.test(names.get(i)))
                .boxed()
                .toList();
    }
}
