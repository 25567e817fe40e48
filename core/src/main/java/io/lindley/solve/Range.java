package io.lindley.solve;

import io.lindley.base.text.Numbers;
import io.lindley.model.Dispatch;

/**
 * The values that a search may try. The safe direction is the one in which targets get easier to meet: up for servers
 * and capacity, and down for the load.
 *
 * @param start where the search begins
 */
record Range(Unknown unknown, double least, double most, double start) {
    static final int MOST_SERVERS = 10_000;
    private static final int MOST_CAPACITY = 1_000_000;
    private static final int LOAD_DIGITS = 3;

    /** For an offered load a, servers start at a + sqrt(a), where the queue is stable and cheap to simulate. */
    static Range of(Unknown unknown, Dispatch dispatch, double offeredLoad) {
        int fewest = Math.max(1, Math.min(MOST_SERVERS, dispatch.choices()));
        double staffed = Double.isFinite(offeredLoad) ? Math.ceil(offeredLoad + Math.sqrt(offeredLoad)) : fewest;
        return switch (unknown) {
            case SERVERS -> new Range(unknown, fewest, MOST_SERVERS, Math.max(fewest, Math.min(MOST_SERVERS, staffed)));
            case CAPACITY -> new Range(unknown, 1, MOST_CAPACITY, 1);
            case LOAD -> new Range(unknown, 1e-6, 100, 0.5);
        };
    }

    /** The next value outwards after so many strides, each longer than the last. At the range's end it stays put. */
    double stride(double from, boolean safer, int strides) {
        if (unknown == Unknown.LOAD) {
            return within(safer ? from / (2 << Math.min(strides, 3)) : 2 * from, LOAD_DIGITS);
        }
        return shift(from, safer, Math.scalb(Math.max(1, Math.floor(Math.sqrt(start) / 4)), strides));
    }

    double shift(double from, boolean safer, double distance) {
        return within(safer == (unknown == Unknown.LOAD) ? from - distance : from + distance, LOAD_DIGITS);
    }

    /** A value halfway between two. It is one of the two if they are neighbours. */
    double between(double one, double other, boolean exact) {
        return within((one + other) / 2, exact ? LOAD_DIGITS + 1 : LOAD_DIGITS);
    }

    private double within(double value, int digits) {
        double rounded = unknown == Unknown.LOAD ? Numbers.parse(Numbers.text(value, digits)) : Math.rint(value);
        return Math.max(least, Math.min(most, rounded));
    }
}
