package io.lindley.stats;

import io.lindley.base.Internal;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * What some replications found: numbered series of values, numbered plain sums, and numbered histograms.
 *
 * <p>A series keeps its count, mean, squared deviations and largest value. Series merge by the formulas of Chan, Golub
 * and LeVeque (1979), so a variance that is tiny beside the squared mean keeps its digits.
 */
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int COUNT = 0;
    private static final int MEAN = 1;
    private static final int DEVIATIONS = 2;
    private static final int LARGEST = 3;
    private static final int FIELDS = 4;

    private final double[] series;
    private final double[] sums;
    private final List<Histogram> histograms = new ArrayList<>();
    private long replications;
    private long customers;

    private Tally(double[] series, double[] sums) {
        this.series = series;
        this.sums = sums;
    }

    /** An empty tally with these numbers of series and sums, each numbered from 0. */
    public Tally(int series, int sums) {
        this(new double[FIELDS * series], new double[sums]);
    }

    /** Adds one value to a series. */
    public void observe(int index, double value) {
        combine(FIELDS * index, 1, value, 0, value);
    }

    /** Adds the first {@code count} values to a series, several times faster than one by one. */
    public void observe(int index, double[] values, int count) {
        if (count == 0) {
            return;
        }
        // Deviations from the first value lose at most log2(count) bits, and need one pass.
        double origin = values[0];
        double sum = 0;
        double squares = 0;
        double largest = origin;
        for (int i = 0; i < count; i++) {
            double deviation = values[i] - origin;
            sum += deviation;
            squares += deviation * deviation;
            largest = values[i] > largest ? values[i] : largest;
        }
        double shift = sum / count;
        combine(FIELDS * index, count, origin + shift, Math.max(0, squares - sum * shift), largest);
    }

    private void combine(int at, double count, double mean, double deviations, double largest) {
        double before = series[at + COUNT];
        if (count == 0) {
            return;
        }
        double step = mean - series[at + MEAN];
        double share = count / (before + count);
        series[at + COUNT] += count;
        series[at + MEAN] += step * share;
        series[at + DEVIATIONS] += deviations + step * (step * before * share);
        series[at + LARGEST] = before == 0 ? largest : Math.max(series[at + LARGEST], largest);
    }

    /** Adds to a plain sum. Counts stay exact up to 2^53. */
    public void add(int index, double value) {
        sums[index] += value;
    }

    /** Counts the arrivals that the estimates used. */
    public void addCustomers(long count) {
        customers += count;
    }

    /** The engine calls this once a chunk. */
    @Internal
    public void addReplications(long count) {
        replications += count;
    }

    /** The replications behind this tally. */
    public long replications() {
        return replications;
    }

    /** The arrivals that the estimates used. */
    public long customers() {
        return customers;
    }

    /** A plain sum. */
    public double sum(int index) {
        return sums[index];
    }

    /** How many values a series has had. */
    public double count(int index) {
        return series[FIELDS * index + COUNT];
    }

    /** The mean of a series. */
    public double mean(int index) {
        return series[FIELDS * index + MEAN];
    }

    /** The sample variance of a series; NaN below two values. */
    public double variance(int index) {
        return count(index) < 2 ? Double.NaN : series[FIELDS * index + DEVIATIONS] / (count(index) - 1);
    }

    /** The largest value of a series. */
    public double largest(int index) {
        return series[FIELDS * index + LARGEST];
    }

    /** Student's interval for the mean of a series of independent values. */
    public Interval interval(int index, double confidence) {
        return Interval.student(mean(index), Math.sqrt(variance(index) / count(index)), count(index) - 1, confidence);
    }

    /** The values whose quantiles are wanted. */
    @Internal
    public Histogram histogram() {
        return histogram(0);
    }

    /** A histogram, numbered from 0. It is made when it is first asked for. */
    @Internal
    public Histogram histogram(int index) {
        while (histograms.size() <= index) {
            histograms.add(new Histogram());
        }
        return histograms.get(index);
    }

    /** How many series there are. */
    @Internal
    public int seriesCount() {
        return series.length / FIELDS;
    }

    /** How many plain sums there are. */
    @Internal
    public int sumCount() {
        return sums.length;
    }

    /** Takes in the tally of later chunks, which has the same shape. Returns this tally. */
    @Internal
    public Tally merge(Tally later) {
        if (later.series.length != series.length || later.sums.length != sums.length) {
            throw new IllegalStateException("the tallies of one study must all have the same shape");
        }
        for (int at = 0; at < series.length; at += FIELDS) {
            combine(
                    at,
                    later.series[at + COUNT],
                    later.series[at + MEAN],
                    later.series[at + DEVIATIONS],
                    later.series[at + LARGEST]);
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] += later.sums[i];
        }
        mergeHistograms(later);
        replications += later.replications;
        customers += later.customers;
        return this;
    }

    private void mergeHistograms(Tally other) {
        for (int index = 0; index < other.histograms.size(); index++) {
            histogram(index).merge(other.histograms.get(index));
        }
    }

    /** A tally with the same bits. */
    @Internal
    public Tally copy() {
        return widened(seriesCount(), sumCount());
    }

    /** A copy with empty series and sums added at the end, up to these numbers of each. */
    @Internal
    public Tally widened(int seriesCount, int sumCount) {
        Tally copy = new Tally(seriesCount, sumCount);
        System.arraycopy(series, 0, copy.series, 0, series.length);
        System.arraycopy(sums, 0, copy.sums, 0, sums.length);
        copy.mergeHistograms(this);
        copy.replications = replications;
        copy.customers = customers;
        return copy;
    }

    /** Copies a smaller tally's series, sums and histograms into empty ones of this tally, from these numbers on. */
    @Internal
    public void place(Tally part, int firstSeries, int firstSum, int firstHistogram) {
        System.arraycopy(part.series, 0, series, FIELDS * firstSeries, part.series.length);
        System.arraycopy(part.sums, 0, sums, firstSum, part.sums.length);
        for (int index = 0; index < part.histograms.size(); index++) {
            histogram(firstHistogram + index).merge(part.histograms.get(index));
        }
    }

    /** The reverse of {@link #place}: fills an empty tally, with this tally's count of replications. */
    @Internal
    public void extract(Tally part, int firstSeries, int firstSum, int firstHistogram, int histogramCount) {
        System.arraycopy(series, FIELDS * firstSeries, part.series, 0, part.series.length);
        System.arraycopy(sums, firstSum, part.sums, 0, part.sums.length);
        for (int index = 0; index < histogramCount; index++) {
            part.histogram(index).merge(histogram(firstHistogram + index));
        }
        part.replications = replications;
    }

    /** Writes the bits. Checkpoints hold this layout, so it changes only with their format version. */
    @Internal
    public void write(DataOutput out) throws IOException {
        out.writeInt(series.length / FIELDS);
        out.writeInt(sums.length);
        out.writeLong(replications);
        out.writeLong(customers);
        for (double[] values : new double[][] {series, sums}) {
            for (double value : values) {
                out.writeDouble(value);
            }
        }
        out.writeInt(histograms.size());
        for (Histogram histogram : histograms) {
            histogram.write(out);
        }
    }

    /** Reads what {@link #write} wrote under this version of the checkpoint format. */
    @Internal
    public static Tally read(DataInput in, int format) throws IOException {
        long seriesCount = Integer.toUnsignedLong(in.readInt());
        long sumCount = Integer.toUnsignedLong(in.readInt());
        long replications = in.readLong();
        long customers = in.readLong();
        Tally tally = new Tally(readDoubles(in, FIELDS * seriesCount), readDoubles(in, sumCount));
        tally.replications = replications;
        tally.customers = customers;
        int histogramCount = format == 1 ? 1 : in.readInt();
        for (int index = 0; index < histogramCount; index++) {
            tally.histogram(index).read(in, format);
        }
        return tally;
    }

    /** The list grows as it reads, so that a damaged count meets the end of the input, not the end of memory. */
    private static double[] readDoubles(DataInput in, long count) throws IOException {
        DoubleArrayList values = new DoubleArrayList();
        while (values.size() < count) {
            values.add(in.readDouble());
        }
        return values.toDoubleArray();
    }
}
