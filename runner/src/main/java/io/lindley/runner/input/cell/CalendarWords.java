package io.lindley.runner.input.cell;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The names of months and weekdays, in lower case and without dots. They are slow to load, so they are kept apart. */
final class CalendarWords {
    static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("sept", 9, "mrz", 3, "mär", 3));
    static final Set<String> WEEKDAYS = new HashSet<>();

    static {
        for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
                for (Month month : Month.values()) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    MONTHS.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                }
            }
            for (DayOfWeek day : DayOfWeek.values()) {
                WEEKDAYS.add(day.getDisplayName(style, Locale.ENGLISH).toLowerCase(Locale.ROOT));
            }
        }
    }

    private CalendarWords() {}
}
