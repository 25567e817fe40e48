package io.lindley.internal.estimate.rows;

import io.lindley.internal.simulate.measure.Percentiles;
import io.lindley.stats.Histogram;
import io.lindley.stats.Tally;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The part of a tally that gives the quantiles of one steady-state variable.
 *
 * <p>The interval is that of Woodruff (1952): an interval for the tail probability at the estimated quantile, carried
 * back through the estimated law. That tail is a ratio of totals like any other, so the spread between groups allows
 * for dependent customers. It is kept at the edges of the coarse buckets, and interpolated between them.
 */
public final class PercentileSums {
    private static final int EDGES = Percentiles.COARSE_BUCKETS - 1;

    final Percentiles percentiles;

    /** The share of the values above each edge. */
    private final GroupedRatio[] tails = new GroupedRatio[EDGES];

    final int histogram;
    private final int offset;
    final boolean atoms;

    /** Where there are controls, the first of its columns in the {@link Folds}, which hold the coarse buckets. */
    int column;

    /** With atoms a quantile may lie anywhere in its bucket, and without them the law is smooth across one. */
    PercentileSums(Percentiles percentiles, Supplier<GroupedRatio> newRatio, int histogram, boolean atoms) {
        this.percentiles = percentiles;
        this.histogram = histogram;
        this.atoms = atoms;
        offset = percentiles.offset;
        Arrays.setAll(tails, edge -> newRatio.get());
    }

    /** Takes the coarse histogram into the group in hand, and clears it. */
    void takeGroup() {
        double[] coarse = percentiles.coarse;
        double all = 0;
        for (double weight : coarse) {
            all += weight;
        }
        double above = 0;
        for (int edge = EDGES - 1; edge >= 0; edge--) {
            above += coarse[edge + 1];
            tails[edge].group[0] = above;
            tails[edge].group[1] = all;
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
        return tails[0].weight(tally);
    }

    /** The law with these controls, or with null without any. */
    Law law(Tally tally, @Nullable ControlFit fit) {
        return new Law(tally, fit);
    }

    /** The estimated law. */
    final class Law {
        private final Tally tally;
        private final int[] buckets;

        /** The share of the values in each bucket and those above it. */
        private final double[] from;

        private final @Nullable ControlFit fit;

        private Law(Tally tally, @Nullable ControlFit fit) {
            this.tally = tally;
            this.fit = fit;
            Histogram kept = tally.histogram(histogram);
            buckets = kept.buckets();
            from = new double[buckets.length + 1];
            double[] weights = Arrays.stream(buckets).mapToDouble(kept::weight).toArray();
            double count = fit == null ? count(tally) : reweigh(weights, fit);
            for (int i = buckets.length - 1; i >= 0; i--) {
                from[i] = from[i + 1] + weights[i] / count;
            }
        }

        /** Shares out among its fine buckets what the controls add to each coarse one. Returns the new sum of all. */
        private double reweigh(double[] weights, ControlFit controls) {
            double all = 0;
            for (int first = 0, end = 0; first < buckets.length; first = end) {
                int coarse = Percentiles.coarseOf(buckets[first]);
                double wanted = controls.total(controls.column(column + coarse));
                double lacking = wanted;
                // The correction for big jobs can leave a weight below 0.
                double magnitude = 0;
                for (; end < buckets.length && Percentiles.coarseOf(buckets[end]) == coarse; end++) {
                    lacking -= weights[end];
                    magnitude += Math.abs(weights[end]);
                }
                for (int i = first; i < end && magnitude > 0; i++) {
                    weights[i] += lacking * Math.abs(weights[i]) / magnitude;
                }
                all += wanted;
            }
            return all;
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
         * @param size the effective sample size to assume where no edge nearby parts the values
         */
        Evidence tailEvidence(double tail, double size, Sampling.Groups groups) {
            int bucket = buckets[place(tail)];
            int upper = Math.min(EDGES - 1, Percentiles.coarseOf(bucket));
            Evidence above = tails[upper].evidence(tally, groups);
            Evidence below = tails[Math.max(0, upper - 1)].evidence(tally, groups);
            double oneAbove = variancePerUnit(above);
            double oneBelow = variancePerUnit(below);
            double span = below.estimate() - above.estimate();
            double part = span > 0 ? Math.max(0, Math.min(1, (tail - above.estimate()) / span)) : 0;
            double each = oneAbove > 0 && oneBelow > 0
                    ? oneAbove + part * (oneBelow - oneAbove)
                    : Math.max(Math.max(oneAbove, oneBelow), bucket == 0 ? 0 : 1 / size);
            double skewness = above.skewness() + part * (below.skewness() - above.skewness());
            Evidence nearer = part < 0.5 && above.hits() > 0 ? above : below;
            double drift = nearer.drift() == 0 ? 0 : nearer.drift() * tail / nearer.estimate();
            Evidence plain = new Evidence(
                    tail,
                    Math.sqrt(each * tail * (1 - tail)),
                    nearer.groups(),
                    skewness,
                    nearer.degrees(),
                    drift,
                    nearer.effectiveSize());
            return fit != null && oneAbove > 0 && oneBelow > 0 && span > 0 ? controlled(plain, upper, fit) : plain;
        }

        /**
         * The same with controls, for a level in this coarse bucket. They correct the shares above its two edges, and so a
         * mean of those. How the values lie within the bucket is as uncertain as ever. That variance is what the mean
         * lacks, without controls, of the variance that is interpolated between the edges.
         */
        private Evidence controlled(Evidence plain, int coarse, ControlFit controls) {
            double[] all = share(0, 1, controls);
            double[] above = share(coarse, 0, controls);
            double[] below = share(coarse, 1, controls);
            double wanted = plain.estimate() * controls.total(all);
            double part = (wanted - controls.total(above)) / (controls.total(below) - controls.total(above));
            double[] between = share(coarse, part, controls);
            double count = sum(all);
            double each = (1 - part) * ControlFit.plainVariance(above, all) / binomial(sum(above) / count)
                    + part * ControlFit.plainVariance(below, all) / binomial(sum(below) / count);
            double within = each * binomial(sum(between) / count) - ControlFit.plainVariance(between, all);
            Evidence edges = controls.ratio(between, all, plain).withEstimate(plain.estimate());
            return edges.withError(
                    Math.sqrt(edges.stderr() * edges.stderr() + Math.max(0, within)), edges.groups(), edges.degrees());
        }

        /** By fold, this part of the values in a coarse bucket, and all of those above it. */
        private double[] share(int coarse, double part, ControlFit controls) {
            double[] totals = controls.column(column + coarse);
            Arrays.setAll(totals, fold -> part * totals[fold]);
            int last = Percentiles.coarseOf(buckets[buckets.length - 1]);
            for (int higher = coarse + 1; higher <= last; higher++) {
                double[] more = controls.column(column + higher);
                Arrays.setAll(totals, fold -> totals[fold] + more[fold]);
            }
            return totals;
        }

        private static double sum(double[] values) {
            return Arrays.stream(values).reduce(0, Double::sum);
        }

        /** The variance of one trial with this probability. */
        private static double binomial(double probability) {
            return probability * (1 - probability);
        }

        /** The variance of a share over that of one independent trial, which varies slowly with the level. */
        private static double variancePerUnit(Evidence share) {
            return share.hits() > 0 ? share.stderr() * share.stderr() / binomial(share.estimate()) : 0;
        }
    }
}
