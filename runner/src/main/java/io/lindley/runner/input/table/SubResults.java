package io.lindley.runner.input.table;

import io.lindley.runner.input.cell.Numeral;
import io.lindley.runner.input.layout.Header;
import io.lindley.runner.input.layout.Remarks;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.TableRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Knows JMeter's sub-results. After a request Home it writes the redirects and embedded files as Home-0, Home-1 and so
 * on, whose time Home has counted already. A request that is merely called Step-1 begins after Step has ended.
 */
final class SubResults {
    private static final int MOST_REMEMBERED = 100_000;

    private final int[] columns;
    private final boolean applies;
    private final Remarks remarks;

    /** When each thread's latest sample of each label ended. */
    private final Map<List<String>, Double> ends = new HashMap<>();

    SubResults(Header header, TableOptions options, Remarks remarks) {
        this.remarks = remarks;
        columns = Stream.of("timeStamp", "elapsed", "label", "threadName")
                .mapToInt(name -> header.matching(name).stream().findFirst().orElse(Integer.MAX_VALUE))
                .toArray();
        applies = Stream.of("timeStamp", "elapsed", "label").allMatch(header::has)
                && options.conditions().stream()
                        .noneMatch(each -> !each.negated()
                                && header.matching(each.column()).contains(columns[2]));
    }

    boolean leavesOut(TableRow row) {
        if (!applies) {
            return false;
        }
        String label = row.cell(columns[2]);
        String thread = row.cell(columns[3]);
        double start = Numeral.valueOf(row.cell(columns[0]));
        double end = start + Numeral.valueOf(row.cell(columns[1]));
        int dash = label.lastIndexOf('-');
        Double endOfWhole = dash < 0 ? null : ends.get(List.of(thread, label.substring(0, dash)));
        if (ends.size() == MOST_REMEMBERED) {
            ends.clear();
        }
        ends.put(List.of(thread, label), end);
        // Times that are no numbers give NaN, and leave the labels to decide.
        if (endOfWhole != null
                && label.substring(dash).matches("-[0-9]+")
                && !(start >= endOfWhole && end > endOfWhole)) {
            remarks.add("left out as JMeter's sub-results, such as Home-0 after Home", row.line());
            return true;
        }
        if (row.cells().stream().anyMatch(cell -> cell.startsWith("Number of samples in transaction"))) {
            remarks.add(
                    "read, though a JMeter transaction adds up other rows; a condition on its label leaves it out",
                    row.line());
        }
        return false;
    }
}
