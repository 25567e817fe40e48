package io.lindley.runner.input.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The offsets of time zones that are written by name. */
final class Zones {
    private static final Pattern REGION = Pattern.compile("\\[?([A-Z][a-z]+/[A-Za-z_/-]+)\\]?");

    private Zones() {}

    /** How far ahead of UTC an abbreviation in lower case is; null unless it names one zone only. */
    static @Nullable Integer hoursAhead(String word) {
        return switch (word) {
            case "z", "utc", "gmt", "wet" -> 0;
            case "cet", "west" -> 1;
            case "cest", "eet" -> 2;
            case "eest" -> 3;
            case "edt" -> -4;
            case "est" -> -5;
            case "mdt" -> -6;
            case "mst", "pdt" -> -7;
            case "pst" -> -8;
            default -> null;
        };
    }

    /** How far ahead of UTC a region such as Europe/London is at this local time; null if there is no such region or day. */
    static @Nullable Integer secondsAhead(String name, Timestamp.Day day, int clock) {
        Matcher region = REGION.matcher(name);
        try {
            LocalDateTime local = LocalDate.of(day.first(), day.second(), day.third())
                    .atStartOfDay()
                    .plusSeconds(clock);
            return region.matches()
                    ? ZoneId.of(region.group(1)).getRules().getOffset(local).getTotalSeconds()
                    : null;
        } catch (DateTimeException e) {
            return null;
        }
    }
}
