package io.lindley.bench;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** The baselines for FCFS, LCFS and a symmetric discipline. Each method runs one path and returns what it found. */
final class DisciplineLoops {
    /** No benchmark's queue outgrows this. */
    private static final int ROOM = 1 << 12;

    private final Draws draws;
    private final UniformRandomProvider positions = RandomSource.XO_SHI_RO_256_PP.create(2L);
    private final double[] jobs = new double[ROOM];

    /** Position i has the weight 2^-i, or 2^-500 beyond position 500, where the service is nil anyway. */
    private final double[] weights = new double[ROOM];

    private final double[] inverseWeights = new double[ROOM];

    DisciplineLoops(Draws draws) {
        this.draws = draws;
        Arrays.setAll(weights, i -> Math.scalb(1.0, -Math.min(i, 500)));
        Arrays.setAll(inverseWeights, i -> 1 / weights[i]);
    }

    /** The number present under FCFS. Departure times go into a ring, which is read only at the end. */
    double fcfsQueue(double time) {
        int arrived = 0;
        double work = 0;
        double gap = draws.gap();
        for (double now = gap; now <= time; now += gap) {
            work = PlainLoops.positivePart(work - gap) + draws.size();
            jobs[arrived++ & (ROOM - 1)] = now + work;
            gap = draws.gap();
        }
        return latestAfter(time, arrived);
    }

    /** How many of the ring's times, which ascend, are still to come. */
    private int latestAfter(double time, int count) {
        int later = 0;
        while (later < count && jobs[(count - 1 - later) & (ROOM - 1)] > time) {
            later++;
        }
        return later;
    }

    /**
     * The number present at three FCFS servers. The times at which they come free are kept in order, as their bits, so
     * that the insertion has no branch. The ring holds the times at which services start.
     */
    double threeServerQueue(double time) {
        int arrived = 0;
        long first = 0;
        long second = 0;
        long third = 0;
        for (double now = draws.gap(); now <= time; now += draws.gap()) {
            double start = Double.longBitsToDouble(larger(first, Double.doubleToRawLongBits(now)));
            jobs[arrived++ & (ROOM - 1)] = start;
            long done = Double.doubleToRawLongBits(start + draws.size());
            long later = larger(second, done);
            first = second + done - later;
            long latest = larger(third, later);
            second = third + later - latest;
            third = latest;
        }
        long end = Double.doubleToRawLongBits(time);
        return latestAfter(time, arrived) + (first > end ? 1 : 0) + (second > end ? 1 : 0) + (third > end ? 1 : 0);
    }

    private static long larger(long a, long b) {
        return a - ((a - b) & (a - b) >> 63);
    }

    /** The largest FCFS wait, with the times at which the servers come free kept in order in the same way. */
    double largestWait(long[] servers, int customers) {
        Arrays.fill(servers, 0);
        double now = 0;
        double largest = 0;
        for (int i = 0; i < customers; i++) {
            now += draws.gap();
            double wait = PlainLoops.positivePart(Double.longBitsToDouble(servers[0]) - now);
            if (wait > largest) {
                largest = wait;
            }
            long done = Double.doubleToRawLongBits(now + wait + draws.size());
            long here = 0;
            for (int server = 1; server < servers.length; server++) {
                long next = servers[server];
                servers[server - 1] = larger(here, next + done - larger(next, done));
                here = next;
            }
            servers[servers.length - 1] = larger(here, done);
        }
        return largest;
    }

    /** The number present under LCFS. The array is the stack of the sizes of those who wait. */
    double lcfsQueue(double time) {
        int waiting = 0;
        double free = 0;
        for (double arrival = draws.gap(); ; arrival += draws.gap()) {
            double now = Math.min(arrival, time);
            while (waiting > 0 && free <= now) {
                free += jobs[--waiting];
            }
            if (arrival > time) {
                return waiting + (free > time ? 1 : 0);
            }
            if (free <= now) {
                free = now + draws.size();
            } else {
                jobs[waiting++] = draws.size();
            }
        }
    }

    /** The number present under the symmetric discipline whose weights halve. The array holds the work left, by position. */
    double halvingQueue(double time) {
        int present = 0;
        for (double left = time; ; ) {
            double gap = draws.gap();
            present = serveByWeight(present, Math.min(gap, left));
            if (gap > left) {
                return present;
            }
            left -= gap;
            // The total weight is 2 - 2^-present, and 2 less a uniform share of it lies in the binade of the position.
            double rest = 2 - positions.nextDouble() * (2 - weights[present]);
            int position = Math.max(0, -Math.getExponent(rest));
            for (int i = present++; i > position; i--) {
                jobs[i] = jobs[i - 1];
            }
            jobs[position] = draws.size();
        }
    }

    private int serveByWeight(int count, double time) {
        double span = time;
        for (int present = count; present > 0; present--) {
            double total = 2 - weights[present - 1];
            double service = span / total;
            int leaving = -1;
            for (int i = 0; i < present; i++) {
                if (jobs[i] * inverseWeights[i] <= service) {
                    service = jobs[i] * inverseWeights[i];
                    leaving = i;
                }
            }
            int staying = leaving < 0 ? present : leaving;
            for (int i = 0; i < staying; i++) {
                jobs[i] -= service * weights[i];
            }
            if (leaving < 0) {
                return present;
            }
            for (int i = leaving + 1; i < present; i++) {
                jobs[i - 1] = jobs[i] - service * weights[i];
            }
            span -= service * total;
        }
        return 0;
    }
}
