package io.lindley.study;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.base.vector.Stage;
import io.lindley.engine.Continuation;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.stats.Tally;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** The checks and limits that the questions' arguments share. */
final class Arguments {
    static final int LONGEST_LIST = 1000;
    static final int HIGHEST_MOMENT = 8;
    static final int LARGEST_N = 1000;
    static final int MOST_ROWS = 100_000;
    private static final int MOST_HISTOGRAMS = 500;

    /** The most customers that one replication may be expected to have. */
    static final double LONGEST_PATH = 1e12;

    private Arguments() {}

    /** A list of finite values, none negative, in ascending order and without repeats. */
    static double[] ascending(String name, double... values) {
        if (values.length > LONGEST_LIST) {
            throw new BadArgument(name, "a list holds at most " + LONGEST_LIST + " values, not " + values.length);
        }
        return Arrays.stream(values)
                .map(value -> nonNegative(name, value))
                .sorted()
                .distinct()
                .toArray();
    }

    static double nonNegative(String name, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new BadArgument(name, "must be finite and not negative, unlike " + Numbers.text(value));
        }
        return value + 0.0;
    }

    static long within(String name, long value, long least, long most) {
        if (value < least || value > most) {
            throw new BadArgument(name, "must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }

    static int moments(int highest) {
        return (int) within("moments", highest, 1, HIGHEST_MOMENT);
    }

    static int maxN(int largest) {
        return (int) within("max-n", largest, 0, LARGEST_N);
    }

    /** Refuses a horizon whose paths are too long to run, or whose queue would outgrow the memory. */
    static void requireAffordable(String name, double customers, double backlog) {
        if (!(customers <= LONGEST_PATH)) {
            throw new BadArgument(
                    name,
                    "a path would have about " + Numbers.text(customers, 2) + " customers, and the limit is 1e12");
        }
        if (backlog > 2e6) {
            throw new BadArgument(
                    name,
                    "the queue would grow to about " + Numbers.text(backlog, 2) + " customers, and the limit is 2e6");
        }
    }

    /** A list as part of a study's identity. */
    static String text(double[] values) {
        return Arrays.stream(values).mapToObj(Numbers::text).collect(Collectors.joining(",", "[", "]"));
    }

    /** Probabilities strictly between 0 and 1, in ascending order. */
    static double[] quantiles(double... probabilities) {
        double[] ascending = ascending("quantiles", probabilities);
        for (double p : ascending) {
            if (p == 0 || p >= 1) {
                throw new BadArgument("quantiles", "must be above 0 and below 1, as in 0.99, not " + Numbers.text(p));
            }
        }
        return ascending;
    }

    /** The last of a list, or 0 if it is empty. */
    static double last(double[] values) {
        return values.length == 0 ? 0 : values[values.length - 1];
    }

    /** The values that a variable must exceed to be above these levels. One that equals a level on paper is not above it. */
    static double[] thresholds(double[] levels) {
        return Arrays.stream(levels).map(Sample::threshold).toArray();
    }

    /** The row for the class with this number, from 1; with 0, the row itself. */
    static Row ofClass(Row row, int number) {
        return number == 0 ? row : row.at("class", number);
    }

    /** A count of replications near this one, with one significant digit and at least a row of lanes. */
    static long roundCount(double count) {
        return Math.max(Stage.LANES, (long) Numbers.parse(Numbers.text(count, 1)));
    }

    /**
     * Refuses a setting that was given and would add no row.
     *
     * @param users the families of rows that it would add to, in words
     */
    static void requireUse(String name, boolean given, boolean used, String users) {
        if (given && !used) {
            throw new BadArgument(name, "no quantity that is asked for has such rows; add " + users);
        }
    }

    /** Refuses quantiles at given times that would need too many histograms, each of which may come to hold a megabyte. */
    static void requireFewHistograms(long histograms) {
        if (histograms > MOST_HISTOGRAMS) {
            throw new BadArgument(
                    "quantiles",
                    "each time and quantity needs a histogram, which makes " + histograms + ", and the limit is "
                            + MOST_HISTOGRAMS);
        }
    }

    static void requireFewRows(String name, long rows) {
        if (rows > MOST_ROWS) {
            throw new BadArgument(name, "the report would have about " + rows + " rows, and the limit is " + MOST_ROWS);
        }
    }

    /** Carries a saved tally on with this study, if it is that study's. */
    static Optional<Continuation> continuing(Study study, String savedIdentity, Tally savedTally) {
        return savedIdentity.equals(study.identity())
                ? Optional.of(new Continuation(study, savedTally))
                : Optional.empty();
    }
}
