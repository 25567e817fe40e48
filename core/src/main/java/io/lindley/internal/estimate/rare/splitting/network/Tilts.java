package io.lindley.internal.estimate.rare.splitting.network;

import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * The factors of the tilted rates, by stage. For a sojourn, stage 0 is before a request is followed and stage 1 while it
 * is. For a count the stages are bands of equal width, since the best tilt changes on the way: it fades, for one, where a
 * storm takes over.
 */
final class Tilts {
    static final int STAGES = 8;
    static final Tilts NONE = new Tilts(new double[0][], 0, 1);

    final double[][] factors;
    final double[][] logFactors;

    private final double from;
    private final double to;

    /** Factors whose bands lie between two counts. The first and the last band go on beyond those. */
    Tilts(double[][] factors, double from, double to) {
        this.factors = factors;
        this.from = from;
        this.to = to;
        logFactors = Arrays.stream(factors)
                .map(ofStage -> Arrays.stream(ofStage).map(FastMath::log).toArray())
                .toArray(double[][]::new);
    }

    static int band(double count, double from, double to) {
        return (int) Math.max(0, Math.min(STAGES - 1, STAGES * (count - from) / (to - from)));
    }

    /** The band of a path that was in another. It changes late, since each change has the whole path redrawn. */
    int bandAfter(int before, int count) {
        return factors.length == 0
                ? 0
                : Math.max(band(count - 1, from, to), Math.min(before, band(count + 1, from, to)));
    }
}
