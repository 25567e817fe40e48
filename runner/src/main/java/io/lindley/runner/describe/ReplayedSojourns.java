package io.lindley.runner.describe;

import java.util.SplittableRandom;
import org.hipparchus.util.FastMath;

/** The sojourns at one FCFS server, by Lindley's recursion. They are counted in bins that are 0.1% wide. */
final class ReplayedSojourns {
    /** A bin is a double's exponent with the first ten bits of its mantissa. */
    private static final int DROPPED_BITS = 42;

    /** The range that is told apart, in mean gaps. */
    private static final double LEAST = 0x1p-20;

    private static final double GREATEST = 0x1p40;

    private final int[] counts = new int[bin(GREATEST) - bin(LEAST) + 1];
    private double latest;
    private double sum;
    private long count;

    static double exponential(SplittableRandom random) {
        return -FastMath.log(1 - random.nextDouble());
    }

    /** Takes a customer who arrives this long after the one before. Both times count mean gaps. */
    void arrive(double gap, double size) {
        latest = Math.max(0, latest - gap) + size;
        counts[bin(Math.min(Math.max(latest, LEAST), GREATEST)) - bin(LEAST)]++;
        sum += latest;
        count++;
    }

    double mean() {
        return sum / (double) count;
    }

    double quantile(double p) {
        long below = 0;
        int index = 0;
        while ((double) (below + counts[index]) < p * (double) count) {
            below += counts[index++];
        }
        return Double.longBitsToDouble((2L * (index + bin(LEAST)) + 1) << (DROPPED_BITS - 1));
    }

    private static int bin(double value) {
        return (int) (Double.doubleToRawLongBits(value) >> DROPPED_BITS);
    }
}
