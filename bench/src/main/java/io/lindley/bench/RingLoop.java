package io.lindley.bench;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** The baseline of {@link FeedbackNetwork}: a loop for that one network, with a histogram and no interval. */
final class RingLoop {
    /** No line outgrows this. */
    private static final int ROOM = 1 << 12;

    /** The mean sojourn of a request, the mean number at each station, and the sojourns in buckets of 1/16. */
    record Means(double sojourn, double[] queues, long[] histogram) {}

    private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    private final ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
    private final int stations;
    private final double again;
    private final double meanService;

    /** When each station's service ends, and last when the next request comes. */
    private final double[] due;

    /** For each station, a ring of the times at which its visits' requests began. */
    private final double[] starts;

    private final int[] fronts;
    private final int[] backs;
    private final double[] changedAt;
    private double[] areas = {};
    private double now;

    RingLoop(int stations, double again) {
        this.stations = stations;
        this.again = again;
        meanService = 0.8 * (1 - again);
        due = new double[stations + 1];
        Arrays.fill(due, 0, stations, Double.POSITIVE_INFINITY);
        starts = new double[stations * ROOM];
        fronts = new int[stations];
        backs = new int[stations];
        changedAt = new double[stations];
    }

    /** Runs for this many visits. The path goes on from where the last call left it. */
    Means run(int visits) {
        areas = new double[stations];
        long[] histogram = new long[1 << 12];
        double from = now;
        double sum = 0;
        long requests = 0;
        for (int served = 0; served < visits; ) {
            int first = 0;
            for (int i = 1; i <= stations; i++) {
                first = due[i] < due[first] ? i : first;
            }
            now = due[first];
            if (first == stations) {
                due[first] = now + exponential.sample();
                join(0, now);
                continue;
            }
            served++;
            account(first);
            double start = starts[first * ROOM + (fronts[first]++ & (ROOM - 1))];
            due[first] =
                    fronts[first] == backs[first] ? Double.POSITIVE_INFINITY : now + meanService * exponential.sample();
            if (first + 1 < stations || random.nextDouble() < again) {
                join(first + 1 < stations ? first + 1 : 0, start);
            } else {
                requests++;
                sum += now - start;
                histogram[(int) Math.min(histogram.length - 1, 16 * (now - start))]++;
            }
        }
        return new Means(
                sum / (double) requests,
                Arrays.stream(areas).map(area -> area / (now - from)).toArray(),
                histogram);
    }

    private void join(int station, double start) {
        account(station);
        if (fronts[station] == backs[station]) {
            due[station] = now + meanService * exponential.sample();
        }
        starts[station * ROOM + (backs[station]++ & (ROOM - 1))] = start;
    }

    private void account(int station) {
        areas[station] += (now - changedAt[station]) * (backs[station] - fronts[station]);
        changedAt[station] = now;
    }
}
