package io.lindley.study;

import io.lindley.distribution.Distribution;
import io.lindley.internal.simulate.drive.Observation;

/**
 * Unbiased samples of V^k, for the workload V of a single server, whose variance is finite whenever the moment is.
 *
 * <p>Split E V^k by whether the path's largest job M is above a threshold c, and if so by which of its N jobs that is,
 * as Asmussen and Kroese (2006) do for sums. For a job J chosen uniformly, raising its size from B_J to B' raises the
 * workload to V + (B' - D)^+, where D is B_J plus the idle time since J arrived. So a path in which J is small tells
 * what would have happened had J been the largest, and the sample is
 *
 * <pre>V^k 1{M &le; c} + N 1{B_J &le; c} / P(B &le; c) E[(V + (B' - D)^+)^k; B' &gt; max(c, M)].</pre>
 *
 * <p>The expectation over B' is a sum of partial moments. A path that has a huge job counts only through the chance of
 * a larger one, and M^k P(B &gt; M) is bounded, so no job can make the sample large. The argument needs sizes without
 * atoms that are independent of the arrival times, and nothing more of the arrivals.
 */
final class BigJobMoments {
    /** The chance that a path has a big job. A smaller one leaves the first term skewed; a larger one adds noise. */
    private static final double BIG_PATHS = 0.02;

    /** Past this ratio of E B^2k to (E B^k)^2, a plain interval needs millions of paths before it covers. */
    private static final double WIDEST_SPREAD = 1000;

    private final Distribution service;
    private final double threshold;
    private final double smallShare;
    private final double[] atThreshold;
    private final double[] beyond;
    private final double[] shifted;

    /** For orders 1 to {@code highest}, all of them finite, on paths of about this number of jobs. */
    BigJobMoments(Distribution service, int highest, double jobs) {
        this.service = service;
        threshold = threshold(service, jobs);
        atThreshold = new double[highest + 1];
        beyond = new double[highest + 1];
        shifted = new double[highest + 1];
        service.partialMoments(threshold, atThreshold);
        smallShare = 1 - atThreshold[0];
    }

    /** The size c. Smaller jobs count only when a path happens to bring them. */
    static double threshold(Distribution service, double jobs) {
        return service.upperQuantile(BIG_PATHS / Math.max(1, jobs));
    }

    /** Whether an average of k-th powers of this law needs help, and has no atoms to prevent it. */
    static boolean suit(Distribution service, int k) {
        double moment = service.moment(k);
        return service.isContinuous()
                && (Double.isFinite(service.tailIndex()) || service.moment(2 * k) > WIDEST_SPREAD * moment * moment);
    }

    /** Writes each path's sample for order k in {@code samples[k - 1]}. */
    void sample(Observation paths, double[] work, int count, double[][] samples) {
        for (int lane = 0; lane < count; lane++) {
            double largest = paths.largest[lane];
            double slack = paths.markedSize[lane] + paths.idleSinceMark[lane];
            double jobs = paths.jobs[lane];
            double weight = paths.markedSize[lane] <= threshold ? jobs / smallShare : 0;
            // Of V^k itself: 1{M <= c}, and the weight of those B' that are the largest and yet leave no trace.
            double unchanged = largest <= threshold ? 1 : 0;
            double[] partial = atThreshold;
            if (weight > 0 && (largest > threshold || slack > threshold)) {
                partial = beyond;
                service.partialMoments(Math.max(largest, slack), partial);
                if (slack > largest) {
                    unchanged += weight * ((largest <= threshold ? atThreshold[0] : tail(largest)) - partial[0]);
                }
            }
            write(lane, work[lane], unchanged, weight, weight > 0 ? work[lane] - slack : 0, partial, samples);
        }
    }

    private double tail(double size) {
        service.partialMoments(size, shifted);
        return shifted[0];
    }

    /** Turns E[B^j; B > m] into E[(shift + B)^k; B > m], one order at a time, by Pascal's rule. */
    private void write(
            int lane,
            double work,
            double unchanged,
            double weight,
            double shift,
            double[] partial,
            double[][] samples) {
        int highest = partial.length - 1;
        double[] previous = partial;
        double plain = unchanged;
        for (int k = 1; k <= highest; k++) {
            for (int j = 0; j <= highest - k; j++) {
                shifted[j] = previous[j + 1] + shift * previous[j];
            }
            previous = shifted;
            plain *= work;
            samples[k - 1][lane] = plain + weight * shifted[0];
        }
    }
}
