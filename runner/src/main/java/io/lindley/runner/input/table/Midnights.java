package io.lindley.runner.input.table;

import io.lindley.runner.input.cell.Times;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives days to times of day that have no date, in a log that passes midnight. */
final class Midnights {
    static final int DAY = 86_400;

    /** How far out of order the rows of a log may be. Many logs are written as requests end. */
    private static final int DISORDER = 3600;

    private Midnights() {}

    /** Adds the days to every instant, and returns what it assumed. Of the instants in a row, the first is its time. */
    static Optional<String> addDays(Times times, int perRow) {
        int rows = times.size() / perRow;
        int rises = 0;
        int falls = 0;
        boolean jumpsBack = false;
        for (int row = 1; row < rows; row++) {
            long step = times.whole(row * perRow) - times.whole((row - 1) * perRow);
            boolean isLong = Math.abs(step) > DAY / 2;
            rises += step > 0 && !isLong ? 1 : 0;
            falls += step < 0 && !isLong ? 1 : 0;
            jumpsBack |= step < -DISORDER;
        }
        boolean newestFirst = falls > 0 && rises == 0;
        for (boolean reversed : newestFirst ? List.of(true, false) : List.of(false)) {
            int[] days = days(row -> times.whole((reversed ? rows - 1 - row : row) * perRow), rows);
            if (days != null) {
                IntStream.range(0, times.size())
                        .forEach(i -> times.shift(i, (long) DAY * days[reversed ? rows - 1 - i / perRow : i / perRow]));
                return Optional.of("has no dates, and was taken to pass midnight where its times start again")
                        .filter(text -> Arrays.stream(days).anyMatch(day -> day > 0));
            }
        }
        String oneDay = "has no dates, so its times were taken as one day's; if they pass midnight, add the dates";
        return jumpsBack ? Optional.of(oneDay) : Optional.empty();
    }

    /** The day of each row, from 0, if that puts the rows nearly in order; else null. */
    private static int @Nullable [] days(IntToLongFunction seconds, int rows) {
        int[] days = new int[rows];
        for (int row = 1; row < rows; row++) {
            long step = seconds.applyAsLong(row) - seconds.applyAsLong(row - 1);
            if (step < -DISORDER && step >= -DAY / 2) {
                return null;
            }
            boolean lateRowOfDayBefore = step > DAY - DISORDER && days[row - 1] > 0;
            days[row] = days[row - 1] + (step < -DAY / 2 ? 1 : lateRowOfDayBefore ? -1 : 0);
        }
        return days;
    }
}
