package io.lindley.bench;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** The baseline of {@link OrderedNetworks}: Lindley's recursion at each queue, with a histogram and no interval. */
final class OrderedLoops {
    /** The mean sojourn of a request, the mean stay at each queue, and the sojourns in buckets of 1/16. */
    record Means(double sojourn, double[] stays, long[] histogram) {}

    private final ContinuousSampler exponential =
            ZigguratSampler.Exponential.of(RandomSource.XO_SHI_RO_256_PP.create(1L));

    /** When the latest request left each queue, from its own start. */
    private final double[] left;

    OrderedLoops(int queues) {
        left = new double[queues];
    }

    /** Runs this many requests, in series or in parallel. The path goes on from where the last call left it. */
    Means run(boolean inSeries, int requests) {
        double[] stays = new double[left.length];
        long[] histogram = new long[1 << 12];
        double sum = 0;
        for (int request = 0; request < requests; request++) {
            double gap = exponential.sample();
            double sojourn = 0;
            for (int queue = 0; queue < left.length; queue++) {
                double reached = inSeries ? sojourn : 0;
                double stay = PlainLoops.positivePart(left[queue] - gap - reached) + 0.8 * exponential.sample();
                stays[queue] += stay;
                left[queue] = reached + stay;
                sojourn = inSeries ? reached + stay : sojourn + PlainLoops.positivePart(stay - sojourn);
            }
            sum += sojourn;
            histogram[(int) Math.min(histogram.length - 1, 16 * sojourn)]++;
        }
        return new Means(
                sum / requests,
                Arrays.stream(stays).map(stay -> stay / requests).toArray(),
                histogram);
    }
}
