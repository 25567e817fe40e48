package io.lindley.internal.simulate.measure;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Two histograms of a variable whose successive values are dependent. The fine one is kept over a whole chunk, and
 * gives the quantiles. The coarse one is read after each group, and how it varies between groups gives their error.
 *
 * <p>A fine bucket is the leading bits of the double, so it is 2^-10 wide, relatively. The buckets span 2^-30 to 2^34
 * times the scale. Bucket 0 holds the value 0, and the first and the last hold whatever lies outside that span.
 */
public final class Percentiles {
    /** A coarse bucket is 2 to this power fine ones, which is a quarter of a doubling. */
    public static final int COARSENESS = 8;

    public static final int COARSE_BUCKETS = 257;
    public static final int LAST_BUCKET = (COARSE_BUCKETS - 1) << COARSENESS;

    /** The bits of a double that its fine bucket does not depend on. */
    public static final int DROPPED_BITS = 42;

    /** The weight of the chunk's values in each fine bucket. */
    public final double[] fine = new double[LAST_BUCKET + 1];

    /** The weight of the group's values in each coarse bucket. */
    public final double[] coarse = new double[COARSE_BUCKETS];

    /** What is taken from a value's leading bits to give its bucket. */
    public final int offset;

    private final IntArrayList held = new IntArrayList();
    private boolean holding;

    /** The scale is a typical service time. */
    public Percentiles(double scale) {
        offset = leadingBits(Math.scalb(1.0, Math.getExponent(scale > 0 ? scale : 1) - 30)) - 1;
    }

    private static int leadingBits(double value) {
        return (int) (Double.doubleToRawLongBits(value) >> DROPPED_BITS);
    }

    /** The least value of a fine bucket, at this offset. */
    public static double edge(int bucket, int offset) {
        return bucket <= 1 ? 0 : Double.longBitsToDouble((long) (bucket + offset) << DROPPED_BITS);
    }

    /** The fine bucket of a value that is not negative. */
    public int bucketOf(double value) {
        int bits = leadingBits(value);
        return Math.min(Math.max(bits - offset, Math.min(Math.max(bits, 0), 1)), LAST_BUCKET);
    }

    public static int coarseOf(int bucket) {
        return (bucket + (1 << COARSENESS) - 1) >> COARSENESS;
    }

    public void add(double value) {
        int bucket = bucketOf(value);
        if (holding) {
            held.add(bucket);
        } else {
            fine[bucket]++;
            coarse[coarseOf(bucket)]++;
        }
    }

    /** Holds back the values that follow, until their weight is known. */
    public void hold() {
        holding = true;
    }

    /** Counts the values held back, if any, with this weight. */
    public void release(double weight) {
        for (int i = 0; i < held.size(); i++) {
            fine[held.getInt(i)] += weight;
            coarse[coarseOf(held.getInt(i))] += weight;
        }
        held.clear();
        holding = false;
    }
}
