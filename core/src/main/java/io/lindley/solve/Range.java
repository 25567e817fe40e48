package io.lindley.solve;

import io.lindley.base.Internal;
import io.lindley.base.text.Numbers;
import io.lindley.model.Dispatch;
import java.util.Locale;

/**
 * The values that a search may try. The safe direction is the one in which targets get easier to meet: up for servers
 * and capacity, and down for a load.
 *
 * @param name what is sought, as the user wrote it
 * @param kind the unknown that it acts like: replicas are {@code SERVERS}, and users a {@code LOAD}
 * @param whole whether its values are whole numbers
 * @param start where the search begins
 */
@Internal
public record Range(String name, Unknown kind, boolean whole, double least, double most, double start) {
    static final int MOST_SERVERS = 10_000;
    static final int MOST_CAPACITY = 1_000_000;
    private static final int DIGITS = 3;

    /** For an offered load a, servers start at a + sqrt(a), where the queue is stable and cheap to simulate. */
    static Range of(Unknown unknown, Dispatch dispatch, double offeredLoad) {
        String name = unknown.name().toLowerCase(Locale.ROOT);
        int fewest = Math.max(1, Math.min(MOST_SERVERS, dispatch.choices()));
        return switch (unknown) {
            case SERVERS -> new Range(name, unknown, true, fewest, MOST_SERVERS, fewest).from(staffing(offeredLoad));
            case CAPACITY -> new Range(name, unknown, true, 1, MOST_CAPACITY, 1);
            case LOAD -> new Range(name, unknown, false, 1e-6, 100, 0.5);
        };
    }

    static double staffing(double offeredLoad) {
        return Double.isFinite(offeredLoad) ? Math.ceil(offeredLoad + Math.sqrt(offeredLoad)) : 1;
    }

    /** This range, searched from the value in it that is nearest to the given one. */
    Range from(double value) {
        return new Range(name, kind, whole, least, most, within(value, DIGITS));
    }

    Range upTo(double value) {
        return new Range(name, kind, whole, least, value, Math.min(start, value));
    }

    /** Whether the answer is the largest value that meets the targets, and not the least. */
    public boolean seeksMost() {
        return kind == Unknown.LOAD;
    }

    /** The next value outwards after a number of strides, each longer than the last. At the range's end it stays put. */
    double stride(double from, boolean safer, int strides) {
        if (!whole) {
            return within(safer == seeksMost() ? from / (2 << Math.min(strides, 3)) : 2 * from, DIGITS);
        }
        return shift(from, safer, Math.scalb(Math.max(1, Math.floor(Math.sqrt(start) / 4)), strides));
    }

    double shift(double from, boolean safer, double distance) {
        return within(safer == seeksMost() ? from - distance : from + distance, DIGITS);
    }

    /** A value halfway between two. It is one of the two if they are neighbours. */
    double between(double one, double other, boolean exact) {
        return within((one + other) / 2, exact ? DIGITS + 1 : DIGITS);
    }

    private double within(double value, int digits) {
        double rounded = whole ? Math.rint(value) : Numbers.parse(Numbers.text(value, digits));
        return Math.max(least, Math.min(most, rounded));
    }
}
