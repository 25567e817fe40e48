package io.lindley.runner.input.layout;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Chooses the delimiter under which the first lines of a file make the most sense. */
public final class Layouts {
    private static final Comparator<Layout> BY_MERIT =
            Comparator.comparing(Layout::headerFits).thenComparingLong(Layout::digitsExplained);

    private Layouts() {}

    /** The best layout among the delimiters. */
    public static Layout choose(
            String file, List<String> lines, List<Delimiter> delimiters, Wanted wanted, TableOptions options) {
        List<String> columns = wanted.all();
        List<Layout> layouts = delimiters.stream()
                .filter(d -> delimiters.size() == 1
                        || d == Delimiter.NONE
                        || (d.isSpace() && !delimiters.contains(Delimiter.NONE))
                        || occurs(d, lines))
                .map(delimiter -> new Layout(delimiter, RowSplitter.cut(lines, delimiter), wanted, options))
                .toList();
        layouts = preferring(
                layouts,
                layout -> layout.splits()
                        || (columns.size() > 1 && columns.stream().allMatch(layout.header()::has)));
        layouts = preferring(layouts, layout -> columns.stream().allMatch(layout.header()::has));
        layouts = preferring(layouts, layout -> layout.header().names().size() >= wanted.needed());
        layouts = preferring(layouts, layout -> !layout.valueColumns().isEmpty());
        layouts = withoutSpacesInsideTabs(layouts, wanted);
        Layout last = layouts.get(layouts.size() - 1);
        Layout cut = layouts.stream()
                .filter(layout -> layout.delimiter() != Delimiter.NONE)
                .max(BY_MERIT.thenComparing(layout -> joinsPhrasesAsWanted(layout, wanted)))
                .orElse(last);
        boolean contested = last.delimiter() == Delimiter.NONE
                && cut.delimiter() != Delimiter.NONE
                && !last.valueColumns().isEmpty();
        return contested && isOneColumn(file, last, cut, options) ? last : cut;
    }

    /**
     * Numbers in a message would make blanks explain more of a file than its tabs do. So an even table of tabs rules out
     * blanks if those give ragged rows, or would swallow its empty cells.
     */
    private static List<Layout> withoutSpacesInsideTabs(List<Layout> layouts, Wanted wanted) {
        Layout tabs = layouts.get(0);
        if (tabs.delimiter() != Delimiter.TAB
                || !tabs.isEven()
                || !tabs.holdsValuesIn(wanted)
                || tabs.valueColumns().size() < wanted.needed()) {
            return layouts;
        }
        boolean hasEmptyCells = tabs.data().stream()
                .anyMatch(row -> row.cells().subList(0, row.filled()).contains(""));
        return preferring(
                layouts,
                layout ->
                        !layout.delimiter().isSpace() || (layout.isEven() && (layout.headerFits() || !hasEmptyCells)));
    }

    /**
     * Ranks the ways of cutting at blanks. Phrases are joined unless the user has numbered the columns, and the numbers
     * make sense without joining.
     */
    private static int joinsPhrasesAsWanted(Layout layout, Wanted wanted) {
        if (!layout.delimiter().isSpace()) {
            return 3;
        }
        boolean joins = layout.delimiter() == Delimiter.SPACE_AROUND_PHRASES;
        return (layout.holdsValuesIn(wanted) ? 2 : 0)
                + (joins == wanted.values().isEmpty() ? 1 : 0);
    }

    /** Decides between one column of values such as 1,5 or 1 234, and two. */
    private static boolean isOneColumn(String file, Layout whole, Layout cut, TableOptions options) {
        FirstRows lone = new FirstRows(whole.data());
        if (cut.delimiter().isSpace() && (lone.holdsTimestamps(0) || lone.holdsDurations(0))) {
            return true;
        }
        if (cut.headerFits()) {
            return false;
        }
        if (whole.header().line() > 0) {
            return true;
        }
        if (10 * whole.digitsExplained() < 9 * cut.digitsExplained()) {
            return false;
        }
        if (options.decimal() != 0 || !cut.isClearlySeveralColumns()) {
            return true;
        }
        TableRow example = whole.data().get(0);
        throw new BadInput(file + ", line " + example.line() + ": " + Cells.shown(example.cell(0))
                + " is ambiguous: give " + options.spell("delimiter", "none") + " if it is one value, or "
                + options.spell("delimiter", cut.delimiter().word) + " if it is several");
    }

    private static boolean occurs(Delimiter delimiter, List<String> lines) {
        return lines.stream()
                .anyMatch(line -> line.indexOf(delimiter.symbol) >= 0 || (delimiter.isSpace() && line.contains("\t")));
    }

    /** Those that pass the test; or all, if none does, so that the error which follows is about the likeliest. */
    private static List<Layout> preferring(List<Layout> layouts, Predicate<Layout> test) {
        List<Layout> passed = layouts.stream().filter(test).toList();
        return passed.isEmpty() ? layouts : passed;
    }
}
