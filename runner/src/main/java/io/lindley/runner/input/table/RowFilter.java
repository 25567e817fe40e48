package io.lindley.runner.input.table;

import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Numeral;
import io.lindley.runner.input.layout.Header;
import io.lindley.runner.input.layout.TableOptions.Condition;
import io.lindley.runner.input.layout.TableRow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's conditions on rows. Values for one column are alternatives, and all columns must agree. */
final class RowFilter {
    private static final int MOST_SHOWN = 8;
    private static final int MOST_REMEMBERED = 1000;
    private static final int LONGEST_REMEMBERED = 1000;

    private final List<Test> tests = new ArrayList<>();
    private @Nullable Header header;

    /** The conditions on one column. */
    private static final class Test {
        final String column;
        final Set<String> allowed = new HashSet<>();
        final Set<String> barred = new HashSet<>();
        final Set<String> seen = new LinkedHashSet<>();
        int index = -1;

        Test(String column) {
            this.column = column;
        }

        boolean passes(TableRow row) {
            String cell = index < 0 ? "" : row.cell(index);
            if (seen.size() < MOST_REMEMBERED && cell.length() <= LONGEST_REMEMBERED) {
                seen.add(cell);
            }
            return (allowed.isEmpty() || allowed.contains(cell)) && !barred.contains(cell);
        }
    }

    RowFilter(List<Condition> conditions) {
        Map<String, Test> byColumn = new LinkedHashMap<>();
        for (Condition condition : conditions) {
            Test test = byColumn.computeIfAbsent(condition.column(), Test::new);
            Set<String> values = condition.negated() ? test.barred : test.allowed;
            values.add(condition.value());
            values.add(Numeral.unambiguous(condition.value()));
        }
        tests.addAll(byColumn.values());
    }

    /** The columns that have a condition, as the user called them. */
    List<String> columns() {
        return tests.stream().map(test -> test.column).toList();
    }

    /** Whether the row meets every condition. A column that the header does not have yet is empty. */
    boolean passes(TableRow row, Header current) {
        if (!tests.isEmpty()
                && (header == null || header.names().size() != current.names().size())) {
            header = current;
            // JSON's null is read as an empty cell.
            tests.stream()
                    .flatMap(test -> Stream.of(test.allowed, test.barred))
                    .filter(values -> current.keyed() && values.contains("null"))
                    .forEach(values -> values.add(""));
            tests.forEach(test -> test.index =
                    current.matching(test.column).stream().findFirst().orElse(-1));
        }
        boolean passes = true;
        for (Test test : tests) {
            passes &= test.passes(row);
        }
        return passes;
    }

    /** A remark on each column that has a cell which is a condition's value but for its case, blanks or dots. */
    List<String> nearMisses() {
        List<String> remarks = new ArrayList<>();
        for (Test test : tests) {
            Set<String> named = new HashSet<>(test.allowed);
            named.addAll(test.barred);
            Set<String> folded = named.stream().map(Cells::folded).collect(Collectors.toSet());
            test.seen.stream()
                    .filter(cell ->
                            !named.contains(cell) && folded.contains(Cells.folded(cell)) && !Cells.isValue(cell))
                    .findFirst()
                    .ifPresent(
                            cell -> remarks.add(
                                    "column " + Cells.shown(test.column) + " also holds " + Cells.shown(cell)
                                            + ", which does not count as the value in the condition; name it in a condition of its own"));
        }
        return remarks;
    }

    /** The first values that the columns had, for a user whose conditions no row met. */
    String valuesSeen() {
        return tests.stream()
                .map(test -> "column " + Cells.shown(test.column) + " holds "
                        + test.seen.stream().limit(MOST_SHOWN).map(Cells::shown).collect(Collectors.joining(", "))
                        + (test.seen.size() <= MOST_SHOWN ? "" : " and more"))
                .collect(Collectors.joining("; "));
    }
}
