package io.lindley.runner.input.layout;

import io.lindley.base.text.Unit;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Durations;
import io.lindley.runner.input.cell.Numeral;
import io.lindley.runner.input.cell.Timestamp;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Puts together again the timestamps and durations that were cut at their blanks. */
final class Phrases {
    /** A word such as GET could be the name of a zone, so after a clock only the unmistakable is joined to it. */
    private static final Pattern AFTER_CLOCK = Pattern.compile("(?i)[ap]m|utc|gmt|z|[-+]\\d\\d:?\\d\\d");

    /** As in 13 May 2024. */
    private static final int MOST_WORDS_IN_DATE = 3;

    private Phrases() {}

    /** Joins what the delimiter keeps together. The labels, if there are any, are kept in step with the cells. */
    static void join(List<String> cells, List<String> labels, Delimiter delimiter) {
        boolean phrases = delimiter == Delimiter.SPACE_AROUND_PHRASES;
        if (!phrases && delimiter != Delimiter.SPACE_AROUND_DATES) {
            return;
        }
        for (int at = 1; at < cells.size(); at++) {
            String before = cells.get(at - 1);
            if (before.isEmpty() || !Cells.isDigit(before.charAt(before.length() - 1))) {
                continue;
            }
            if (cells.get(at).indexOf(':') >= 0) {
                at -= Math.max(0, joinDate(cells, labels, at, phrases) - 1);
            } else if (phrases && Unit.called(cells.get(at).replace(",", "")) != null) {
                if (tryJoin(cells, labels, at - 1, at + 2, Phrases::isDaysAndClock)
                        || tryJoin(cells, labels, at - 1, at + 1, Durations::isDuration)) {
                    at--;
                }
            }
        }
    }

    /** Makes one cell of the clock, the fewest words before it that are a date, and its zone. Returns those words' count. */
    private static int joinDate(List<String> cells, List<String> labels, int clock, boolean phrases) {
        int end = clock + 1;
        while (end < Math.min(clock + 3, cells.size())
                && AFTER_CLOCK.matcher(cells.get(end)).matches()) {
            end++;
        }
        if (!phrases && cells.get(clock - 1).length() == 6 && Numeral.parse(cells.get(clock - 1)) != null) {
            // Six digits may as well be a job's number.
            return 0;
        }
        for (int words = 1; words <= Math.min(clock, phrases ? MOST_WORDS_IN_DATE : 1); words++) {
            if (tryJoin(cells, labels, clock - words, end, text -> Timestamp.parse(text) != null)) {
                return words;
            }
        }
        return 0;
    }

    private static boolean isDaysAndClock(String text) {
        return text.indexOf(':') > 0 && Durations.isDuration(text);
    }

    private static boolean tryJoin(List<String> cells, List<String> labels, int from, int to, Predicate<String> test) {
        if (to > cells.size()
                || (!labels.isEmpty()
                        && !String.join("", labels.subList(from + 1, to)).isEmpty())) {
            return false;
        }
        String joined = String.join(" ", cells.subList(from, to));
        if (!test.test(joined)) {
            return false;
        }
        cells.subList(from + 1, to).clear();
        cells.set(from, joined);
        if (!labels.isEmpty()) {
            labels.subList(from + 1, to).clear();
        }
        return true;
    }
}
