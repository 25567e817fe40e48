package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.distribution.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The jobs that {@link BandForcing} draws on purpose: in each class, those above a size that few exceed. */
final class BigJobs {
    static final BigJobs NONE = new BigJobs(List.of(), 0);

    private final double share;
    private final List<Distribution> laws;
    private final double[] limits;
    private final double[] tails;

    /** With a law for each class. At most this share of a class's jobs are big. */
    BigJobs(List<Distribution> laws, double share) {
        this.share = share;
        this.laws = laws;
        limits = laws.stream().mapToDouble(law -> law.upperQuantile(share)).toArray();
        tails = new double[limits.length];
        Arrays.setAll(tails, i -> laws.get(i).tail(limits[i]));
    }

    double share() {
        return share;
    }

    boolean any() {
        return !laws.isEmpty();
    }

    boolean isBig(int classIndex, double size) {
        return limits.length > 0 && size > limits[classIndex];
    }

    /** The probability of a big job in a class. */
    double probability(int classIndex) {
        return tails[classIndex];
    }

    /** The size that this fraction of a class's big jobs exceed. */
    double size(int classIndex, double fraction) {
        return Math.min(0x1p900, laws.get(classIndex).quickQuantile(fraction * tails[classIndex]));
    }

    /** The largest size that this fraction of any class's big jobs exceed. */
    double largestSize(double fraction) {
        return IntStream.range(0, limits.length)
                .mapToDouble(i -> size(i, fraction))
                .max()
                .orElse(0);
    }
}
