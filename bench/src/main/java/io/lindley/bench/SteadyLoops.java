package io.lindley.bench;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The baselines for the steady state. Each method runs one long path from empty. They are spared the ends of cycles and
 * batches, and so give no interval.
 */
final class SteadyLoops {
    /** No benchmark's queue outgrows this. */
    private static final int ROOM = 1 << 14;

    /** A histogram's bucket is 2^-10 wide, relatively, as lindley's is. Its index wraps round every 32 doublings. */
    private static final int DROPPED_BITS = 42;

    private static final int BUCKETS = 1 << 15;

    /** The index of the value 2^-15. */
    private static final long FIRST_BUCKET = Double.doubleToRawLongBits(0x1p-15) >>> DROPPED_BITS;

    /** The first two moments of a variable. */
    record Moments(double first, double second) {}

    record Rows(Moments queue, Moments workload, Moments waits, Moments sojourns) {}

    record Sojourns(Moments moments, double p99) {}

    private final Draws draws;
    private final ContinuousSampler patiences =
            ZigguratSampler.Exponential.of(RandomSource.XO_SHI_RO_256_PP.create(2L));
    private final double[] times = new double[ROOM];
    private final double[] arrivals = new double[ROOM];
    private final int[] counts = new int[BUCKETS];

    SteadyLoops(Draws draws) {
        this.draws = draws;
    }

    /** The default rows of one FCFS server. All but the second moment of the queue follow from the waits and sojourns. */
    Rows defaultRows(int customers) {
        int front = 0;
        double now = 0;
        double work = 0;
        double lastEvent = 0;
        double queueSquares = 0;
        double waits = 0;
        double waitSquares = 0;
        double sojourns = 0;
        double sojournSquares = 0;
        double cubes = 0;
        for (int i = 0; i < customers; i++) {
            double gap = draws.gap();
            now += gap;
            times[i & (ROOM - 1)] = Double.POSITIVE_INFINITY;
            for (double departure; (departure = times[front & (ROOM - 1)]) <= now; front++) {
                queueSquares += (departure - lastEvent) * ((i - front) * (i - front));
                lastEvent = departure;
            }
            queueSquares += (now - lastEvent) * ((i - front) * (i - front));
            lastEvent = now;
            double wait = PlainLoops.positivePart(work - gap);
            work = wait + draws.size();
            times[i & (ROOM - 1)] = now + work;
            waits += wait;
            waitSquares += wait * wait;
            sojourns += work;
            sojournSquares += work * work;
            cubes += work * work * work - wait * wait * wait;
        }
        return new Rows(
                new Moments(sojourns / now, queueSquares / now),
                new Moments((sojournSquares - waitSquares) / 2 / now, cubes / 3 / now),
                new Moments(waits / customers, waitSquares / customers),
                new Moments(sojourns / customers, sojournSquares / customers));
    }

    /** Several FCFS servers. The times at which they come free are kept in order as their bits, with no branch. */
    Sojourns servers(int count, int customers) {
        long[] free = new long[count];
        double now = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < customers; i++) {
            now += draws.gap();
            double sojourn = PlainLoops.positivePart(Double.longBitsToDouble(free[0]) - now) + draws.size();
            long done = Double.doubleToRawLongBits(now + sojourn);
            long here = 0;
            for (int server = 1; server < free.length; server++) {
                long next = free[server];
                free[server - 1] = larger(here, next + done - larger(next, done));
                here = next;
            }
            free[free.length - 1] = larger(here, done);
            sum += sojourn;
            squares += sojourn * sojourn;
            count(sojourn);
        }
        return sojourns(customers, sum, squares);
    }

    private static long larger(long a, long b) {
        return a - ((a - b) & (a - b) >> 63);
    }

    /** One FCFS server with a capacity. An arrival is lost if the customer {@code places} ahead of it has not left. */
    Sojourns capacity(int places, int customers) {
        Arrays.fill(times, 0);
        int served = 0;
        double now = 0;
        double free = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < customers; i++) {
            now += draws.gap();
            if (times[(served - places) & (ROOM - 1)] <= now) {
                double sojourn = PlainLoops.positivePart(free - now) + draws.size();
                free = now + sojourn;
                times[served++ & (ROOM - 1)] = free;
                sum += sojourn;
                squares += sojourn * sojourn;
                count(sojourn);
            }
        }
        return sojourns(served, sum, squares);
    }

    /** One FCFS server whose customers have an exponential patience. */
    Sojourns patience(double mean, int customers) {
        int served = 0;
        double work = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < customers; i++) {
            work = PlainLoops.positivePart(work - draws.gap());
            if (work <= mean * patiences.sample()) {
                work += draws.size();
                served++;
                sum += work;
                squares += work * work;
                count(work);
            }
        }
        return sojourns(served, sum, squares);
    }

    /** LIFO. The stack holds the workload that each customer found: it leaves when the workload is back there. */
    Sojourns lifo(int customers) {
        times[0] = Double.NEGATIVE_INFINITY;
        int present = 0;
        double now = 0;
        double work = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < customers; i++) {
            double gap = draws.gap();
            now += gap;
            work -= gap;
            for (; times[present] >= work; present--) {
                double sojourn = now - (times[present] - work) - arrivals[present];
                sum += sojourn;
                squares += sojourn * sojourn;
                count(sojourn);
            }
            work = PlainLoops.positivePart(work);
            times[++present] = work;
            arrivals[present] = now;
            work += draws.size();
        }
        return sojourns(customers - present, sum, squares);
    }

    /** Processor sharing in virtual time, with the virtual times of departure in descending order. */
    Sojourns sharing(int customers) {
        int present = 0;
        double now = 0;
        double virtual = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < customers; i++) {
            double span = draws.gap();
            now += span;
            while (present > 0) {
                double needed = (times[present - 1] - virtual) * present;
                if (needed > span) {
                    virtual += span / present;
                    break;
                }
                span -= needed;
                virtual = times[--present];
                double sojourn = now - span - arrivals[present];
                sum += sojourn;
                squares += sojourn * sojourn;
                count(sojourn);
            }
            double finish = virtual + draws.size();
            int at = present++;
            for (; at > 0 && times[at - 1] < finish; at--) {
                times[at] = times[at - 1];
                arrivals[at] = arrivals[at - 1];
            }
            times[at] = finish;
            arrivals[at] = now;
        }
        return sojourns(customers - present, sum, squares);
    }

    private void count(double sojourn) {
        counts[(int) ((Double.doubleToRawLongBits(sojourn) >>> DROPPED_BITS) - FIRST_BUCKET) & (BUCKETS - 1)]++;
    }

    /** Reads the histogram of the sojourns of those served, and clears it. */
    private Sojourns sojourns(int served, double sum, double squares) {
        int bucket = BUCKETS;
        for (int above = 0; above <= served / 100; ) {
            above += counts[--bucket];
        }
        Arrays.fill(counts, 0);
        return new Sojourns(
                new Moments(sum / served, squares / served),
                Double.longBitsToDouble((FIRST_BUCKET + bucket) << DROPPED_BITS));
    }
}
