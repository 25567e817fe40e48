package io.lindley.runner.tracking.result;

import java.util.Optional;

/**
 * The unit of a JMH score: operations in a span of time, or a time for each operation.
 *
 * @param nanoseconds the length of the unit of time
 */
public record ScoreUnit(String text, double nanoseconds, boolean isThroughput) {
    static Optional<ScoreUnit> parse(String text) {
        String unit = text.strip();
        boolean isThroughput = unit.startsWith("ops/");
        // Early versions wrote single-shot times without "/op", and spelt the units "msec" and so on.
        String time =
                isThroughput ? unit.substring(4) : unit.endsWith("/op") ? unit.substring(0, unit.length() - 3) : unit;
        double nanoseconds = switch (time) {
            case "ns", "nsec" -> 1;
            case "us", "usec", "\u00b5s", "\u03bcs" -> 1e3;
            case "ms", "msec" -> 1e6;
            case "s", "sec" -> 1e9;
            case "min" -> 60e9;
            case "hr" -> 3600e9;
            case "day" -> 86400e9;
            default -> 0;
        };
        return nanoseconds == 0 ? Optional.empty() : Optional.of(new ScoreUnit(unit, nanoseconds, isThroughput));
    }

    /** The length of a time such as "200 ms", or NaN. */
    static double nanosOf(String time) {
        String[] words = time.split(" ", 2);
        return words.length < 2
                ? Double.NaN
                : JmhNumbers.parse(words[0]).orElse(Double.NaN)
                        * parse(words[1]).map(ScoreUnit::nanoseconds).orElse(Double.NaN);
    }

    public double toNanosPerOperation(double score) {
        return isThroughput ? nanoseconds / score : score * nanoseconds;
    }

    public double fromNanosPerOperation(double nanos) {
        return isThroughput ? nanoseconds / nanos : nanos / nanoseconds;
    }
}
