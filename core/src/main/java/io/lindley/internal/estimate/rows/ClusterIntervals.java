package io.lindley.internal.estimate.rows;

import io.lindley.distribution.Distribution;
import io.lindley.stats.Interval;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The two intervals for a ratio whose total comes in clusters, as a queue's does in excursions. A run that lacks its
 * share of large clusters is low in both its estimate and its variance, so Student's interval misses on that side. Both
 * intervals tend to Student's as the run grows.
 */
final class ClusterIntervals {
    /** From this shape on, the cube of Wilson and Hilferty (1931) gives a gamma law's quantiles to three digits. */
    private static final double LARGE_SHAPE = 30;

    /** With fewer hits than this, a count is far from normal on any scale. */
    static final double FEW_HITS = 10;

    private ClusterIntervals() {}

    /**
     * Student's interval, with the end on the side of the skew moved out by the Cornish-Fisher term of a studentised
     * mean: g (2z^2 + 1)/6 standard errors, for the estimate's skewness g and the normal quantile z.
     */
    static Interval ofSigned(Evidence found, double confidence) {
        Interval plain = found.student(confidence);
        double shift = found.stderr() * cornishFisher(found.skewness(), confidence);
        return new Interval(
                plain.estimate(), plain.stderr(), plain.low() + Math.min(shift, 0), plain.high() + Math.max(shift, 0));
    }

    /**
     * The same for a k-th moment m, with the upper end judged by the error that the estimate would have there. A queue
     * with more congestion is nearly a scaled copy of this one, so that error grows in proportion to m. Student's
     * interval therefore belongs on the scale of logarithms, and the skew's term is in standard errors at its end.
     *
     * <p>A run that lacks its large values also hides its skew. A sparse sum of j-th powers of exponential heights has
     * a skewness of (3j)! j!/(2j)!^2 times its relative error, by its cumulants, and no less than that is assumed.
     *
     * @param steady whether the total is over excursions. One to the height h takes about h to drain, so j is k + 1 and
     *     not k. A higher queue also remembers for longer: in heavy traffic its error grows as m^(1 + 1/k). That turns
     *     a relative half-width a into a + a^2/(2k) on the scale of logarithms, to second order
     */
    static Interval ofMoment(Evidence found, int k, boolean steady, double confidence) {
        Interval skewed = ofSigned(found, confidence);
        double moment = found.estimate();
        if (!(moment > 0)) {
            return skewed;
        }
        int j = steady ? k + 1 : k;
        double ratio = CombinatoricsUtils.binomialCoefficientDouble(3 * j, j)
                / CombinatoricsUtils.binomialCoefficientDouble(2 * j, j);
        double skewness = Math.max(found.skewness(), ratio * found.stderr() / moment);
        double half = found.student(confidence).high() / moment - 1;
        double growth = StrictMath.exp(steady ? half + half * half / (2 * k) : half);
        double high = growth * (moment + found.stderr() * cornishFisher(skewness, confidence));
        return high < Double.POSITIVE_INFINITY
                ? new Interval(moment, skewed.stderr(), skewed.low(), high)
                : Interval.point(moment);
    }

    /**
     * The interval of a mean sojourn, with the upper end that its delay needs. Only the delay scales with the congestion, so
     * where it is a small part of the mean and yet carries the variance, {@link #ofMoment} belongs to it alone. Its variance
     * is what exceeds that of the services' own average. The latter is taken twice, since a few batches measure a variance
     * only to that factor.
     *
     * @param own the law of the services
     * @param count the customers
     */
    static Interval withDelayApart(Interval whole, Evidence found, Distribution own, double count, double confidence) {
        double error = Math.sqrt(found.stderr() * found.stderr() - 2 * own.variance() / count);
        double delay = found.estimate() - own.mean();
        // A sum of terms that are not negative is no less than its standard error.
        if (!(error > 0 && delay > error)) {
            return whole;
        }
        Evidence apart = found.withEstimate(delay).withError(error, found.groups(), found.degrees());
        double high = own.mean() + ofMoment(apart, 1, true, confidence).high();
        return high > whole.high() ? new Interval(whole.estimate(), whole.stderr(), whole.low(), high) : whole;
    }

    private static double cornishFisher(double skewness, double confidence) {
        double z = normal(confidence);
        return skewness * (2 * z * z + 1) / 6;
    }

    /**
     * For a probability: the gamma interval of Fay and Feuer (1997) for a weighted sum of Poisson counts, applied to the
     * hits, or to the misses if those are rarer. Its far end is that of a run with one more cluster of the largest size.
     * With clusters of one size it is the exact Poisson interval.
     *
     * <p>Of a compound Poisson sum, the second cumulant over the first and the third over the second are mean sizes of
     * a cluster, weighted by the size and by its square. The larger stands for the largest.
     *
     * @param unseen the share of the run that a cluster may have, whatever the run shows
     * @param tail whether it is a tail of congestion. That is about exp(-x/h) for the queue's height h, so its far arm
     *     is lengthened as the scale of logarithms would, by no more than at ten hits
     */
    static Interval ofShare(Evidence found, double unseen, boolean tail, double confidence) {
        double share = Math.max(0, Math.min(1, found.estimate()));
        boolean ofMisses = share > 0.5;
        double rarer = found.hits() == 0 ? 0 : Math.min(share, 1 - share);
        double skewness = ofMisses ? -found.skewness() : found.skewness();
        double z = normal(confidence);
        double error = rarer == 0 ? 0 : (found.student(confidence).high() - found.estimate()) / z;
        double seen = rarer == 0 ? 0 : found.stderr() * Math.max(found.stderr() / rarer, skewness);
        double cluster = Math.max(seen, unseen);
        double far = gammaQuantile(rarer + cluster, StrictMath.hypot(error, cluster), z, (1 + confidence) / 2);
        if (tail && !ofMisses && rarer > 0) {
            double arm = Math.min(z * error / rarer, z / Math.sqrt(FEW_HITS));
            far = rarer + (far - rarer) * StrictMath.expm1(arm) / arm;
        }
        double near = rarer == 0 ? 0 : gammaQuantile(rarer, error, -z, (1 - confidence) / 2);
        if (skewness < 0 && rarer > 0) {
            near = Math.min(near, rarer - error * z + found.stderr() * cornishFisher(skewness, confidence));
        }
        double stderr = rarer == 0 ? cluster : found.stderr();
        return ofMisses ? new Interval(share, stderr, 1 - far, 1 - near) : new Interval(share, stderr, near, far);
    }

    /** The p-quantile of the gamma law with this mean and standard deviation; z is the normal law's. */
    private static double gammaQuantile(double mean, double deviation, double z, double p) {
        if (!(deviation > 0)) {
            return mean;
        }
        double shape = (mean / deviation) * (mean / deviation);
        if (shape < LARGE_SHAPE) {
            return mean / shape * new GammaDistribution(shape, 1).inverseCumulativeProbability(p);
        }
        double root = 1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape));
        return mean * root * root * root;
    }

    static double normal(double confidence) {
        return Interval.student(0, 1, Double.MAX_VALUE, confidence).high();
    }
}
