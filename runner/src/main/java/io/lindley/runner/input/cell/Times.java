package io.lindley.runner.input.cell;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Instants held exactly, to 18 decimals. A double near 1.7e9 resolves only 2e-7, so instants are subtracted first and
 * rounded once: a trace then gives the same bits wherever its clock starts and however that clock is written.
 */
public final class Times {
    /** The units of the fraction in one whole. */
    public static final long FRACTION = 1_000_000_000_000_000_000L;

    /** Up to here, no difference overflows. Epoch nanoseconds reach it in 2096. */
    public static final double LARGEST = 4e18;

    private static final int DECIMALS = 18;
    private static final long[] POWERS_OF_TEN =
            LongStream.iterate(1, power -> 10 * power).limit(DECIMALS + 1).toArray();

    private final LongArrayList wholes = new LongArrayList();
    private final LongArrayList fractions = new LongArrayList();

    /** The digits that follow a decimal mark, as a fraction. */
    static long fraction(String text, int start, int end) {
        int digits = Math.min(end - start, DECIMALS);
        return digits(text, start, start + digits) * POWERS_OF_TEN[DECIMALS - digits];
    }

    static long powerOfTen(int exponent) {
        return POWERS_OF_TEN[exponent];
    }

    private static long digits(String text, int start, int end) {
        long value = 0;
        for (int i = start; i < end; i++) {
            value = 10 * value + text.charAt(i) - '0';
        }
        return value;
    }

    public void add(long whole, long fraction) {
        wholes.add(whole);
        fractions.add(fraction);
    }

    /** Adds a number that is at most {@link #LARGEST} in size. */
    public void add(Numeral numeral) {
        if (numeral.digits() < 0) {
            add(numeral.plain());
        } else {
            long one = powerOfTen(numeral.decimals());
            add(numeral.digits() / one, numeral.digits() % one * powerOfTen(DECIMALS - numeral.decimals()));
        }
    }

    /** Adds a number written as Java writes it, at most {@link #LARGEST} in size. */
    public void add(String plain) {
        boolean hasExponent = plain.indexOf('e') >= 0 || plain.indexOf('E') >= 0;
        String text = hasExponent ? new BigDecimal(plain).toPlainString() : plain;
        int start = text.charAt(0) == '-' ? 1 : 0;
        int point = text.indexOf('.');
        long whole = digits(text, start, point < 0 ? text.length() : point);
        long fraction = point < 0 ? 0 : fraction(text, point + 1, text.length());
        if (start == 0) {
            add(whole, fraction);
        } else {
            add(fraction == 0 ? -whole : -whole - 1, (FRACTION - fraction) % FRACTION);
        }
    }

    /** Makes each instant the sum of those up to it, for a column of gaps. Returns false if the sum grows too large. */
    public boolean accumulate() {
        for (int i = 1; i < size(); i++) {
            long fraction = fraction(i) + fraction(i - 1);
            wholes.set(i, whole(i) + whole(i - 1) + fraction / FRACTION);
            fractions.set(i, fraction % FRACTION);
            if (whole(i) > LARGEST) {
                return false;
            }
        }
        return true;
    }

    /** Keeps only the instants at even positions. */
    public void keepEven() {
        int count = size() / 2;
        for (int i = 0; i < count; i++) {
            wholes.set(i, whole(2 * i));
            fractions.set(i, fraction(2 * i));
        }
        wholes.size(count);
        fractions.size(count);
    }

    /** Divides every instant by 1000 to the power of the steps. */
    public void divideAllByThousand(int steps) {
        for (int step = 0; step < steps; step++) {
            IntStream.range(0, size()).forEach(this::divideByThousand);
        }
    }

    public long fraction(int index) {
        return fractions.getLong(index);
    }

    public int size() {
        return wholes.size();
    }

    public long whole(int index) {
        return wholes.getLong(index);
    }

    public void shift(int index, long by) {
        wholes.set(index, wholes.getLong(index) + by);
    }

    /** Adds a number of at most 1e18 in size. One of up to nine decimals is added as written, so 0.3 less 0.1 is 0.2. */
    public void move(int index, double by) {
        long billion = 1_000_000_000;
        long nanos = Math.round(by * 1e9);
        boolean isDecimal = Math.abs(by) < 1e6 && (double) nanos / 1e9 == by;
        long whole = isDecimal ? nanos / billion : (long) by;
        long fraction =
                fraction(index) + (isDecimal ? nanos % billion * billion : Math.round((by - (double) whole) * 1e18));
        shift(index, whole + Math.floorDiv(fraction, FRACTION));
        fractions.set(index, Math.floorMod(fraction, FRACTION));
    }

    public void divideByThousand(int index) {
        long whole = wholes.getLong(index);
        wholes.set(index, Math.floorDiv(whole, 1000L));
        fractions.set(index, Math.floorMod(whole, 1000L) * (FRACTION / 1000) + fractions.getLong(index) / 1000);
    }

    /** How many instants are earlier than the one before them. */
    public int descents() {
        int count = 0;
        for (int i = 1; i < size(); i++) {
            long step = whole(i) - whole(i - 1);
            count += step < 0 || (step == 0 && fractions.getLong(i) < fractions.getLong(i - 1)) ? 1 : 0;
        }
        return count;
    }

    /** The indices in order of time; ties keep their order. */
    public int[] order() {
        int[] order = new int[size()];
        Arrays.setAll(order, i -> i);
        if (descents() > 0) {
            LongArrays.radixSortIndirect(order, wholes.elements(), fractions.elements(), 0, size(), true);
        }
        return order;
    }

    /** The time before each instant of this order. The first is 0. */
    public double[] gaps(int[] order) {
        double[] gaps = new double[order.length];
        Arrays.setAll(gaps, i -> between(order[Math.max(i - 1, 0)], order[i]));
        return gaps;
    }

    /** The double nearest to the time from one instant to a later one. */
    public double between(int earlier, int later) {
        long whole = whole(later) - whole(earlier);
        long fraction = fractions.getLong(later) - fractions.getLong(earlier);
        if (fraction < 0) {
            whole--;
            fraction += FRACTION;
        }
        // The quotient and the sum are each carried with their rounding error, which is added back last.
        double numerator = (double) fraction;
        double quotient = numerator / 1e18;
        double remainder = Math.fma(-quotient, 1e18, numerator) + (double) (fraction - (long) numerator);
        double high = (double) whole;
        double sum = high + quotient;
        return sum + ((high - sum) + quotient + remainder / 1e18 + (double) (whole - (long) high));
    }
}
