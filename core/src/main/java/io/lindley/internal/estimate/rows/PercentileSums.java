package io.lindley.internal.estimate.rows;

import io.lindley.internal.simulate.measure.Percentiles;
import io.lindley.stats.Histogram;
import io.lindley.stats.Tally;
import java.util.Arrays;

/**
 * The part of a tally that gives the quantiles of one steady-state variable.
 *
 * <p>The interval is that of Woodruff (1952): an interval for the tail probability at the estimated quantile, carried
 * back through the estimated law. That tail is a ratio of totals like any other, so the spread between groups allows
 * for dependent customers. It is kept at the edges of the coarse buckets, and interpolated between them.
 */
public final class PercentileSums {
    private static final int EDGES = Percentiles.COARSE_BUCKETS - 1;
    private static final int SUMS_AN_EDGE = GroupSums.size(2);

    /** How many sums it takes in a tally. */
    static final int SIZE = EDGES * SUMS_AN_EDGE;

    final Percentiles percentiles;

    private final int at;
    private final int histogram;
    private final int offset;
    private final boolean atoms;
    private final double[] group = new double[2];

    /** With atoms a quantile may lie anywhere in its bucket, and without them the law is smooth across one. */
    PercentileSums(Percentiles percentiles, int at, int histogram, boolean atoms) {
        this.percentiles = percentiles;
        this.at = at;
        this.histogram = histogram;
        this.atoms = atoms;
        offset = percentiles.offset;
    }

    void endGroup(Tally tally) {
        double[] coarse = percentiles.coarse;
        group[1] = 0;
        for (double weight : coarse) {
            group[1] += weight;
        }
        group[0] = 0;
        for (int edge = EDGES - 1; edge >= 0; edge--) {
            group[0] += coarse[edge + 1];
            GroupSums.add(tally, at + edge * SUMS_AN_EDGE, group);
        }
        Arrays.fill(coarse, 0);
    }

    void endChunk(Tally tally) {
        double[] fine = percentiles.fine;
        Histogram kept = tally.histogram(histogram);
        for (int bucket = 0; bucket < fine.length; bucket++) {
            if (fine[bucket] != 0) {
                kept.add(bucket, fine[bucket]);
                fine[bucket] = 0;
            }
        }
    }

    /** Forgets what an abandoned chunk has left. */
    void clear() {
        percentiles.release(0);
        Arrays.fill(percentiles.fine, 0);
        Arrays.fill(percentiles.coarse, 0);
    }

    double count(Tally tally) {
        return tally.sum(at + 1);
    }

    Law law(Tally tally) {
        return new Law(tally);
    }

    /** The estimated law. */
    final class Law {
        private final Tally tally;
        private final int[] buckets;

        /** The share of the values in each bucket and those above it. */
        private final double[] from;

        private Law(Tally tally) {
            this.tally = tally;
            Histogram kept = tally.histogram(histogram);
            buckets = kept.buckets();
            from = new double[buckets.length + 1];
            for (int i = buckets.length - 1; i >= 0; i--) {
                from[i] = from[i + 1] + kept.weight(buckets[i]) / count(tally);
            }
        }

        /** The place of the highest bucket that has more than this share in it and above it. */
        private int place(double tail) {
            int i = buckets.length - 1;
            while (i > 0 && from[i] <= tail) {
                i--;
            }
            return i;
        }

        /**
         * The least level that at most this share of the values exceeds.
         *
         * @param side where that is known only to lie in a bucket: -1 for its lower edge, 1 for its upper, 0 for a guess
         */
        double level(double tail, int side) {
            int i = place(tail);
            int bucket = buckets[i];
            if (bucket == 0) {
                return 0;
            }
            double low = Percentiles.edge(bucket, offset);
            double high = bucket == Percentiles.LAST_BUCKET && side > 0
                    ? Double.POSITIVE_INFINITY
                    : Percentiles.edge(bucket + 1, offset);
            if (atoms || bucket == 1 || bucket == Percentiles.LAST_BUCKET) {
                return side > 0 ? high : low;
            }
            return low + (high - low) * Math.max(0, Math.min(1, (from[i] - tail) / (from[i] - from[i + 1])));
        }

        /**
         * What the groups show of the share of the values above the level with this tail.
         *
         * @param looks the independent looks to assume where no edge nearby parts the values
         */
        Evidence tailEvidence(double tail, double looks) {
            int bucket = buckets[place(tail)];
            int upper = Math.min(EDGES - 1, Percentiles.coarseOf(bucket));
            Evidence above = GroupSums.estimate(tally, at + upper * SUMS_AN_EDGE, 2);
            Evidence below = GroupSums.estimate(tally, at + Math.max(0, upper - 1) * SUMS_AN_EDGE, 2);
            double oneAbove = variancePerUnit(above);
            double oneBelow = variancePerUnit(below);
            double span = below.estimate() - above.estimate();
            double part = span > 0 ? Math.max(0, Math.min(1, (tail - above.estimate()) / span)) : 0;
            double each = oneAbove > 0 && oneBelow > 0
                    ? oneAbove + part * (oneBelow - oneAbove)
                    : Math.max(Math.max(oneAbove, oneBelow), bucket == 0 ? 0 : 1 / looks);
            double skewness = above.skewness() + part * (below.skewness() - above.skewness());
            return new Evidence(tail, Math.sqrt(each * tail * (1 - tail)), above.groups(), skewness);
        }

        /** The variance of a share over that of one independent trial, which varies slowly with the level. */
        private static double variancePerUnit(Evidence share) {
            return share.hits() > 0 ? share.stderr() * share.stderr() / (share.estimate() * (1 - share.estimate())) : 0;
        }
    }
}
