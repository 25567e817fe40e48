package io.lindley.stats;

import io.lindley.base.Internal;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;

/**
 * Weights of non-negative values in buckets 2^-12 wide, relatively. A bucket is the top bits of the double, so the
 * buckets cover every double and do not depend on the order of the values, as those of a histogram that finds its own
 * range do. Whole numbers below 8192 are edges of buckets.
 */
@Internal
public final class Histogram implements Serializable {
    private static final long serialVersionUID = 1;

    /** The bits of a double that its bucket does not depend on. */
    public static final int DROPPED_BITS = 40;

    private final Int2DoubleOpenHashMap weights = new Int2DoubleOpenHashMap();

    Histogram() {}

    /** The bucket of a value that is not negative. */
    public static int bucketOf(double value) {
        return (int) (Double.doubleToRawLongBits(value + 0.0) >>> DROPPED_BITS);
    }

    /** The least value of a bucket. Its values lie below the edge of the next. */
    public static double edge(int bucket) {
        return Double.longBitsToDouble((long) bucket << DROPPED_BITS);
    }

    public void add(double value) {
        add(bucketOf(value), 1);
    }

    public void add(double value, double weight) {
        add(bucketOf(value), weight);
    }

    /** Adds to a bucket by its number. Note that a value of type int comes here too, unless it is cast. */
    public void add(int bucket, double weight) {
        weights.addTo(bucket, weight);
    }

    /** Makes room for this many buckets in all. */
    public void reserve(int count) {
        weights.ensureCapacity(count);
    }

    /** The buckets that have been added to, in ascending order. They lie close together, so marking them beats a sort. */
    public int[] buckets() {
        int[] buckets = weights.keySet().toIntArray();
        int least = Integer.MAX_VALUE;
        for (int bucket : buckets) {
            least = Math.min(least, bucket);
        }
        BitSet marks = new BitSet();
        for (int bucket : buckets) {
            marks.set(bucket - least);
        }
        for (int i = 0, mark = 0; i < buckets.length; i++, mark = marks.nextSetBit(mark + 1)) {
            buckets[i] = least + mark;
        }
        return buckets;
    }

    public double weight(int bucket) {
        return weights.get(bucket);
    }

    /**
     * The p-quantile of independent values of weight 1, with the distribution-free interval between two order statistics, widened to the edges of their
     * buckets. Where the sample is too small to bound the quantile on both sides, there is no interval.
     *
     * @param whole whether the values are whole numbers
     */
    public Interval quantile(double p, boolean whole, double confidence) {
        int[] buckets = buckets();
        double n = 0;
        for (int bucket : buckets) {
            n += weights.get(bucket);
        }
        double z = Interval.normalCritical(confidence);
        double spread = z * Math.sqrt(n * p * (1 - p)) + 0.5;
        double estimate = edge(bucketOfRank(buckets, Math.ceil(n * p)));
        double lowRank = Math.floor(n * p + 1 - spread);
        double highRank = Math.ceil(n * p + spread);
        if (lowRank < 1 || highRank > n) {
            return Interval.point(estimate);
        }
        double low = edge(bucketOfRank(buckets, lowRank));
        int top = bucketOfRank(buckets, highRank);
        double high = whole || top == 0 ? Math.ceil(edge(top + 1)) - 1 : edge(top + 1);
        return new Interval(estimate, (high - low) / (2 * z), low, high);
    }

    private int bucketOfRank(int[] buckets, double rank) {
        int i = 0;
        for (double seen = weights.get(buckets[0]); seen < rank; seen += weights.get(buckets[i])) {
            i++;
        }
        return buckets[i];
    }

    void merge(Histogram other) {
        if (other.weights.isEmpty()) {
            return;
        }
        // Entries come in hash order, which makes a table that is too small for them cluster badly.
        reserve(other.weights.size());
        for (Int2DoubleMap.Entry entry : Int2DoubleMaps.fastIterable(other.weights)) {
            weights.addTo(entry.getIntKey(), entry.getDoubleValue());
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(weights.size());
        for (int bucket : buckets()) {
            out.writeInt(bucket);
            out.writeDouble(weights.get(bucket));
        }
    }

    /** Format 1 held whole counts. */
    void read(DataInput in, int format) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            int bucket = in.readInt();
            if (bucket >>> (Long.SIZE - DROPPED_BITS) != 0) {
                throw new IllegalArgumentException("no value has the bucket " + bucket);
            }
            weights.put(bucket, format == 1 ? (double) in.readLong() : in.readDouble());
        }
    }
}
