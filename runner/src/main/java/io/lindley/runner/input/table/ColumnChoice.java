package io.lindley.runner.input.table;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.table.ColumnCandidate.Content;
import io.lindley.runner.input.table.ColumnNames.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the columns that the user left open. Names decide first, then content, then position. Where they leave a doubt,
 * the user is asked.
 */
public final class ColumnChoice {
    /** This many sorted values are no accident. */
    private static final int CONVINCING_ROWS = 8;

    /** How many columns are weighed against each other, or searched for a cell to blame. */
    private static final int MOST_SUSPECTS = 100;

    /**
     * The columns of a trace. Instants may take two columns, a date and a clock.
     *
     * @param size that of the sizes, or those of the instants at which the jobs end
     * @param stampsEnds whether the times are those at which the jobs end
     */
    public record Chosen(List<Column> time, List<Column> size, boolean areEnds, boolean stampsEnds) {}

    private final InputTable table;
    private final TableOptions options;
    private boolean needsPair;

    public ColumnChoice(InputTable table) {
        this.table = table;
        options = table.options();
    }

    /** The flags that name the columns of a trace, of which any two are enough. */
    public static String flags(TableOptions options) {
        return options.spell("time-column", "NAME") + ", " + options.spell("size-column", "NAME") + " and "
                + options.spell("end-column", "NAME");
    }

    /** The only column of values that is not taken. */
    public Column only(List<Column> taken) {
        List<Column> columns = table.valueColumns().stream()
                .filter(column -> !taken.contains(column))
                .toList();
        List<Column> plain = columns.stream()
                .limit(MOST_SUSPECTS)
                .filter(column -> ColumnCandidate.of(table, List.of(column)).content != Content.DURATIONS)
                .toList();
        if (plain.size() == 1 && Cells.folded(plain.get(0).name()).equals("size")) {
            return plain.get(0);
        }
        if (columns.size() > 1) {
            throw table.refusal("has several columns, so choose with " + options.spell("column", "NAME"));
        }
        if (columns.isEmpty()) {
            throw unreadable(role -> true).orElseGet(() -> table.refusal("has no column of numbers"));
        }
        refuseIfPassedOver(ColumnCandidate.of(table, columns), Role.SIZE);
        checkOneMetric(columns.get(0), true);
        return columns.get(0);
    }

    /** The columns of times and sizes. Each is as the user gave it, or else is chosen among those not taken. */
    public Chosen ofTrace(@Nullable String timeWord, @Nullable String sizeWord, List<Column> taken) {
        needsPair = true;
        String endWord = options.text("end-column");
        boolean stampsEnds = sizeWord != null && endWord != null;
        ColumnCandidate time = instants(stampsEnds ? endWord : timeWord);
        ColumnCandidate size =
                sizeWord != null ? ColumnCandidate.of(table, List.of(table.column(sizeWord))) : instants(endWord);
        if (stampsEnds && Objects.equals(sizeWord, endWord)) {
            throw table.refusal("cannot have both the sizes and the ends in one column");
        }
        boolean sizeIsOpen = size == null;
        int open = (time == null ? 1 : 0) + (size == null ? 1 : 0);
        List<Column> unused = new ArrayList<>(open == 0 ? List.of() : table.valueColumns());
        unused.removeAll(taken);
        unused.removeAll(time == null ? List.of() : time.columns);
        unused.removeAll(size == null ? List.of() : size.columns);
        if (unused.size() > MOST_SUSPECTS) {
            throw question();
        }
        List<ColumnCandidate> free = ColumnCandidate.among(table, unused, open);
        if (free.size() < open) {
            throw unreadable(role -> true).orElseGet(this::question);
        }
        boolean warns = open == 2 || free.size() > open;
        if (time == null) {
            time = free.size() > open
                    ? namedTime(free)
                    : open == 2 ? timeOfPair(free.get(0), free.get(1)) : free.get(0);
            refuseIfPassedOver(time, Role.START);
            warns |= time.role == Role.ID;
            free.remove(time);
        }
        if (size == null) {
            size = free.size() > 1 ? namedSize(free) : free.get(0);
            refuseIfPassedOver(size, Role.SIZE);
            refuseIfUnlikeSizes(size);
        }
        if (time.role == Role.END && size.role != Role.END && !stampsEnds) {
            if (timeWord == null) {
                throw new BadInput(endsAlone(time, size));
            }
            table.warn(endsAlone(time, size));
        } else if (timeWord == null
                && sizeWord == null
                && (endWord != null || size.role == Role.END)
                && !time.mayPrecede(size)) {
            throw new BadInput(endsAlone(size, time));
        }
        boolean areEnds = sizeIsOpen ? areEnds(time, size) : sizeWord == null;
        if (warns || (areEnds && sizeIsOpen)) {
            table.warn(time.column().file() + ": times were taken from " + time.title() + " and "
                    + (areEnds ? "the ends of the jobs" : "sizes") + " from " + size.title());
        } else if (!areEnds && size.follows(time) && (size.role == Role.END || size.content == Content.EPOCH)) {
            table.warn(size.column()
                    .about("was read as sizes; if it holds the instants at which jobs end, give "
                            + options.spell("end-column", "NAME")));
        }
        checkOneMetric(size.column(), sizeIsOpen);
        return new Chosen(time.columns, size.columns, areEnds, stampsEnds);
    }

    private @Nullable ColumnCandidate instants(@Nullable String word) {
        return word == null ? null : ColumnCandidate.of(table, withDate(table.timeColumns(word)));
    }

    private String endsAlone(ColumnCandidate ends, ColumnCandidate sizes) {
        return ends.column()
                .about("seems to hold when the jobs ended, not when they arrived. If each arrived a size earlier, give "
                        + options.spell("end-column", ends.column().word()) + " with "
                        + options.spell("size-column", sizes.column().word()));
    }

    /** The columns of an instant that the user named. A time of day is joined to the date beside it. */
    public List<Column> withDate(List<Column> named) {
        Column clock = named.get(0);
        for (Column date : named.size() == 1 ? table.columns() : List.<Column>of()) {
            if (date.index() + 1 == clock.index() && ColumnCandidate.isDateAndClock(table, date, clock)) {
                table.warn(clock.about("was joined to the dates in " + date.title()));
                return List.of(date, clock);
            }
        }
        return named;
    }

    /** Load testers write all their metrics into one column of values, and name each in another. */
    public void checkOneMetric(Column values, boolean wasGuessed) {
        if (!Cells.folded(values.name()).endsWith("value")) {
            return;
        }
        for (Column column : table.columns()) {
            if (Cells.folded(column.name()).matches("metric(name)?|measurement") && !table.isConstant(column)) {
                String doubt = values.about("mixes the metrics that " + column.title() + " names; "
                        + options.spell("where", column.name() + "=NAME") + " picks one");
                if (wasGuessed) {
                    throw new BadInput(doubt);
                }
                table.warn(doubt);
            }
        }
    }

    private ColumnCandidate timeOfPair(ColumnCandidate left, ColumnCandidate right) {
        if (left.role == Role.ID || right.role == Role.ID) {
            throw unreadable(role -> role != Role.NONE && role != Role.ID).orElseGet(this::question);
        }
        if ((left.role == Role.END) != (right.role == Role.END) && left.role != Role.SIZE && right.role != Role.SIZE) {
            return left.role == Role.END ? right : left;
        }
        int rows = table.first().rows().size();
        if (right.likenessToTimes() <= 0 && rows >= 3 && left.isSorted() && !right.isSorted()) {
            return left;
        }
        int lead = left.likenessToTimes() - right.likenessToTimes();
        boolean onlyRightIsSorted = !left.isSorted() && right.isSorted() && !table.isConstant(right.column());
        if (lead == 0 && onlyRightIsSorted && right.content == Content.CLOCKS && right.role == Role.NONE) {
            return right;
        }
        boolean namedAlike = left.content != Content.DATES
                && left.role != Role.NONE
                && left.role != Role.TIME
                && left.role != Role.AMOUNT;
        boolean doubtful = lead == 0
                ? namedAlike || (onlyRightIsSorted && rows >= CONVINCING_ROWS)
                : lead < 0
                        && (right.likenessToTimes() < 0 || (right.likenessToTimes() == 0 && !right.isSorted()))
                        && right.content != Content.EPOCH;
        if (doubtful) {
            throw question();
        }
        return lead >= 0 ? left : right;
    }

    private ColumnCandidate namedTime(List<ColumnCandidate> free) {
        return sole(
                free,
                List.of(
                        each -> each.role == Role.START
                                || each.role == Role.GAP
                                || (each.content == Content.EPOCH
                                        && (each.role == Role.TIME || each.role == Role.NONE)),
                        each -> each.role == Role.TIME));
    }

    private ColumnCandidate namedSize(List<ColumnCandidate> free) {
        return sole(free, List.of(each -> each.role == Role.SIZE, each -> each.role == Role.END));
    }

    /** The one candidate that passes the first test which any passes. */
    private ColumnCandidate sole(List<ColumnCandidate> free, List<Predicate<ColumnCandidate>> tests) {
        for (Predicate<ColumnCandidate> test : tests) {
            List<ColumnCandidate> passing = free.stream().filter(test).toList();
            if (passing.size() == 1) {
                return passing.get(0);
            }
            if (passing.size() > 1) {
                throw question();
            }
        }
        throw unreadable(role -> role != Role.NONE && role != Role.ID).orElseGet(this::question);
    }

    /** Whether a column that was chosen for the sizes holds the instants at which the jobs end. */
    private boolean areEnds(ColumnCandidate time, ColumnCandidate size) {
        if (size.content == Content.DATES) {
            if (size.role == Role.END || ColumnNames.role(size.column()) != Role.START) {
                return true;
            }
            throw question();
        }
        if (size.role == Role.SIZE || size.role == Role.AMOUNT) {
            return false;
        }
        boolean follows = size.follows(time);
        boolean onSameDate = time.columns.size() > 1 && ColumnCandidate.holdsClocks(table, size.column());
        if (size.role == Role.END ? follows || onSameDate : follows && size.content == Content.EPOCH) {
            return true;
        }
        if (size.role == Role.END || size.content == Content.EPOCH || (follows && size.content == Content.CLOCKS)) {
            throw table.refusal("may have sizes or the ends of the jobs in " + size.title() + ", so give "
                    + options.spell("size-column", "NAME") + " or " + options.spell("end-column", "NAME"));
        }
        return false;
    }

    /** Refuses a status or the like that is the only number left, as when a log packs its timings into one cell. */
    private void refuseIfUnlikeSizes(ColumnCandidate size) {
        TableRow row = table.first().rows().get(0);
        for (Column column : size.role == Role.NONE || size.role == Role.ID ? table.columns() : List.<Column>of()) {
            String cell = row.cell(column.index());
            if (cell.length() < 100 && cell.matches("-?[0-9]+(/[-+]?[0-9]+){2,}") && !Cells.isValue(cell)) {
                throw blame(column, row);
            }
        }
        if (size.role == Role.ID) {
            throw question();
        }
    }

    /** Refuses a choice that was made only because the column with the fitting name could not be read. */
    private void refuseIfPassedOver(ColumnCandidate chosen, Role role) {
        if (chosen.role != role && !(role == Role.SIZE && (chosen.role == Role.AMOUNT || chosen.role == Role.END))) {
            Optional<BadInput> refusal = unreadable(
                    named -> named == role || (named == Role.TIME && role == Role.START && chosen.role != Role.TIME));
            if (refusal.isPresent()) {
                throw refusal.get();
            }
        }
    }

    /** The refusal of a cell that was probably meant as a value, in a column of such a role that holds none. */
    private Optional<BadInput> unreadable(Predicate<Role> roles) {
        List<Column> others = new ArrayList<>(table.columns());
        others.removeAll(Set.copyOf(table.valueColumns()));
        others.removeIf(column -> !roles.test(ColumnNames.role(column)));
        others = others.stream()
                .limit(MOST_SUSPECTS)
                .sorted(Comparator.comparing(ColumnNames::role))
                .toList();
        // With no choice to make, any cell is to blame. Otherwise a word is taken for a label, as in a column
        // "service".
        boolean anyCell = roles.test(Role.NONE);
        for (Predicate<String> test :
                List.<Predicate<String>>of(cell -> cell.matches("(?s)\\P{L}*[0-9].*"), cell -> anyCell)) {
            for (Column column : others) {
                for (TableRow row : table.first().rows()) {
                    if (test.test(row.cell(column.index())) && !Cells.isValue(row.cell(column.index()))) {
                        return Optional.of(blame(column, row));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private BadInput blame(Column column, TableRow row) {
        return new BadInput(
                table.unreadable(column, row, "a number, a duration or a date").getMessage()
                        + ". So no column could be chosen: " + question().getMessage());
    }

    private BadInput question() {
        return table.refusal("needs " + (needsPair ? "two of " + flags(options) : options.spell("column", "NAME")));
    }
}
