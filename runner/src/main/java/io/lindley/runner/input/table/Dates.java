package io.lindley.runner.input.table;

import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Times;
import io.lindley.runner.input.cell.Timestamp.Day;
import io.lindley.runner.input.cell.Timestamp.Form;
import io.lindley.runner.input.cell.Timestamp.Order;
import io.lindley.runner.input.layout.TableOptions;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The dates of one column, which must agree on the order of day and month. Any row may be the one that settles it. */
final class Dates {
    /** Dates without a year are put in leap years this far apart, which keeps every 29 February available. */
    private static final int LEAP_CYCLE = 4;

    /** Where Unix, Excel, SQL Server and Windows start to count. A clock that was never set gives these. */
    private static final Set<String> ORIGINS =
            Set.of("1969-12-31", "1970-01-01", "1899-12-30", "1899-12-31", "1900-01-01", "1753-01-01", "1601-01-01");

    private static final int DECADE = 3650;

    private final InputTable table;
    private final TableOptions options;
    private final Set<Order> possible;

    /** The orders that fit every date so far, including those that only some people use for this form. */
    private final Set<Order> plausible;

    private final List<Distinct> distinct = new ArrayList<>();
    private final Map<Day, Integer> indices = new HashMap<>();
    private final IntArrayList ofRow = new IntArrayList();

    private int yearsPassed;
    private int monthBefore;

    /** A date with the first cell that has it. */
    private record Distinct(Day day, Example example) {}

    Dates(InputTable table) {
        this.table = table;
        options = table.options();
        Order given = options.dateOrder();
        possible = given == null ? EnumSet.allOf(Order.class) : EnumSet.of(given);
        plausible = EnumSet.copyOf(possible);
    }

    void add(Day written, String cell, Column column, int line) {
        Day day = written.form() == Form.NO_YEAR ? withYear(written) : written;
        Integer index = indices.get(day);
        if (index == null) {
            Example example = new Example(column, line, cell);
            narrow(day, example);
            index = distinct.size();
            indices.put(day, index);
            distinct.add(new Distinct(day, example));
        }

        ofRow.add(index.intValue());
    }

    /** Adds each row's days to its time of day. An open order is refused only if it would change a difference. */
    void addTo(Times times) {
        Order order = possible.iterator().next();
        long[] days = sinceFirst(order);
        for (Order other : plausible) {
            long[] otherDays = sinceFirst(other);
            int differing = Arrays.mismatch(days, otherDays);
            if (differing < 0) {
                continue;
            }
            Example example = distinct.get(differing).example;
            // An unusual order is a real rival only if it brings the dates closer together.
            if (possible.contains(other) || span(otherDays) <= span(days)) {
                Set<Order> rivals = EnumSet.copyOf(possible);
                rivals.add(other);
                throw example.refusal("is ambiguous in its order of day, month and year; give " + choices(rivals));
            }
            table.warn(example.about(
                    "was read as by " + choices(Set.of(order)) + ", though " + choices(Set.of(other)) + " fits too"));
        }
        refuseOrigin(days, order);
        long[] shifts = distinct.get(0).day.form() == Form.NO_YEAR ? withoutYears() : days;
        for (int row = 0; row < ofRow.size(); row++) {
            times.shift(row, Midnights.DAY * shifts[ofRow.getInt(row)]);
        }
    }

    /** A new year starts where the month falls by more than half a year. */
    private Day withYear(Day day) {
        int month = day.second();
        if (monthBefore - month > 6) {
            yearsPassed++;
        } else if (monthBefore == 1 && month == 12) {
            yearsPassed--;
        }
        monthBefore = month;
        return new Day(day.first() + LEAP_CYCLE * yearsPassed, month, day.third(), day.form(), false);
    }

    /** The days of dates without a year. A year is a leap year only if its 29 February is in the file. */
    private long[] withoutYears() {
        int firstYear =
                distinct.stream().mapToInt(date -> date.day.first()).min().orElseThrow();
        Set<Integer> leapYears = distinct.stream()
                .map(Distinct::day)
                .filter(day -> day.second() == 2 && day.third() == 29)
                .map(Day::first)
                .collect(Collectors.toSet());
        long[] days = new long[distinct.size()];
        Set<Long> leapDaysMissed = new HashSet<>();
        for (int i = 0; i < days.length; i++) {
            Day day = distinct.get(i).day;
            long passed = ((long) day.first() - firstYear) / LEAP_CYCLE;
            long marches = passed + (day.second() > 2 ? 1 : 0);
            long missed = marches
                    - leapYears.stream()
                            .filter(year -> year < day.first() || (year == day.first() && day.second() > 2))
                            .count();
            days[i] =
                    366 * passed + LocalDate.of(2000, day.second(), day.third()).getDayOfYear() - missed;
            leapDaysMissed.add(missed);
        }
        if (leapDaysMissed.size() > 1) {
            table.warn(distinct.get(0).example.column().about("has no years, so February was taken to have 28 days"));
        }
        return days;
    }

    private void refuseOrigin(long[] days, Order order) {
        long[] sorted = Arrays.stream(days).sorted().toArray();
        for (int i = 0; i < days.length && sorted.length > 1 && sorted[1] - sorted[0] > DECADE; i++) {
            LocalDate date =
                    LocalDate.ofEpochDay(distinct.get(i).day.epochDay(order).orElseThrow());
            if (days[i] == sorted[0] && ORIGINS.contains(date.toString())) {
                throw distinct.get(i)
                        .example
                        .refusal("is decades before the other times, and is what an unset clock writes; "
                                + options.leavingOut("TEXT"));
            }
        }
    }

    private void narrow(Day day, Example example) {
        if (!distinct.isEmpty()
                && (day.form() == Form.NO_YEAR) != (distinct.get(0).day.form() == Form.NO_YEAR)) {
            throw example.refusal("cannot be compared with "
                    + Cells.shown(distinct.get(0).example.cell()) + "; give every row a year");
        }
        Set<Order> valid = EnumSet.allOf(Order.class);
        valid.removeIf(order -> day.epochDay(order).isEmpty());
        if (valid.isEmpty()) {
            throw example.refusal("is not a date in the calendar");
        }
        boolean given = options.dateOrder() != null;
        Set<Order> before = EnumSet.copyOf(possible);
        possible.removeIf(order -> !valid.contains(order) || (!given && !day.isUsual(order)));
        plausible.removeIf(order -> !valid.contains(order) || (!given && !day.isPlausible(order)));
        if (possible.isEmpty()) {
            throw example.refusal("needs " + choices(valid)
                    + (distinct.isEmpty() ? "" : ", but the rows before it were read by " + choices(before)));
        }
    }

    private long[] sinceFirst(Order order) {
        long first = distinct.get(0).day.epochDay(order).orElseThrow();
        return distinct.stream()
                .mapToLong(date -> date.day.epochDay(order).orElseThrow() - first)
                .toArray();
    }

    private static long span(long[] days) {
        return Arrays.stream(days).max().orElseThrow()
                - Arrays.stream(days).min().orElseThrow();
    }

    private String choices(Set<Order> orders) {
        return orders.stream()
                .map(order -> options.spell("date-order", order.name().toLowerCase(Locale.ROOT)))
                .collect(Collectors.joining(" or "));
    }
}
