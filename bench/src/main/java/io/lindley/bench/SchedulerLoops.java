package io.lindley.bench;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The baselines for schedulers and load balancers. Each method runs one long path from empty, and returns the sums of
 * its sojourns. They are spared the ends of cycles and batches, and so give no interval.
 */
final class SchedulerLoops {
    /** No benchmark's queue outgrows this. */
    private static final int ROOM = 1 << 14;

    /** Nor does the queue at one server behind a load balancer outgrow this. */
    private static final int SERVER_ROOM = 1 << 6;

    /** The number of sojourns, their sum, and the sum of their squares. */
    record Sums(double count, double sum, double squares) {}

    private final Draws draws;
    private final UniformRandomProvider choices = RandomSource.XO_SHI_RO_256_PP.create(2L);
    private final double[] work = new double[2 * ROOM];
    private final double[] arrivals = new double[2 * ROOM];

    SchedulerLoops(Draws draws) {
        this.draws = draws;
    }

    /** SRPT. The jobs stand in descending order of the work left, which at load 0.8 is faster than a heap. */
    Sums shortestRemaining(int customers) {
        int present = 0;
        double now = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < customers; i++) {
            double arrival = now + draws.gap();
            while (present > 0) {
                double done = now + work[present - 1];
                if (done > arrival) {
                    work[present - 1] = done - arrival;
                    break;
                }
                now = done;
                double sojourn = done - arrivals[--present];
                sum += sojourn;
                squares += sojourn * sojourn;
            }
            now = arrival;
            double size = draws.size();
            int at = present++;
            for (; at > 0 && work[at - 1] <= size; at--) {
                work[at] = work[at - 1];
                arrivals[at] = arrivals[at - 1];
            }
            work[at] = size;
            arrivals[at] = now;
        }
        return new Sums(customers - present, sum, squares);
    }

    /** Two classes with priority and no preemption, and the sums of each. Each has a ring, in its half of the arrays. */
    Sums[] twoPriorities(double urgentShare, int customers) {
        int[] fronts = new int[2];
        int[] backs = new int[2];
        double[] sums = new double[2];
        double[] squares = new double[2];
        int waiting = 0;
        double now = 0;
        double free = 0;
        for (int i = 0; i < customers; i++) {
            now += draws.gap();
            for (; waiting > 0 && free <= now; waiting--) {
                int next = 1 - ((fronts[0] - backs[0]) >>> 31);
                int place = next * ROOM + (fronts[next]++ & (ROOM - 1));
                double wait = PlainLoops.positivePart(free - arrivals[place]);
                double sojourn = wait + work[place];
                free = arrivals[place] + sojourn;
                sums[next] += sojourn;
                squares[next] += sojourn * sojourn;
            }
            int own = (int) (Double.doubleToRawLongBits(urgentShare - choices.nextDouble()) >>> 63);
            int place = own * ROOM + (backs[own]++ & (ROOM - 1));
            work[place] = draws.size();
            arrivals[place] = now;
            waiting++;
        }
        return new Sums[] {new Sums(fronts[0], sums[0], squares[0]), new Sums(fronts[1], sums[1], squares[1])};
    }

    /** The shorter of two FCFS queues. Each has a ring of departure times, which is read only when it is sampled. */
    Sums shorterOfTwo(int servers, int customers) {
        double[] departures = new double[servers * SERVER_ROOM];
        int[] fronts = new int[servers];
        int[] backs = new int[servers];
        double[] free = new double[servers];
        double now = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < customers; i++) {
            now += draws.gap();
            int first = choices.nextInt(servers);
            int second = choices.nextInt(servers - 1);
            second += (first - 1 - second) >>> 31;
            int excess = length(departures, fronts, backs, second, now) - length(departures, fronts, backs, first, now);
            int chosen = first + ((second - first) & (excess >> 31));
            double sojourn = PlainLoops.positivePart(free[chosen] - now) + draws.size();
            free[chosen] = now + sojourn;
            departures[chosen * SERVER_ROOM + (backs[chosen]++ & (SERVER_ROOM - 1))] = now + sojourn;
            sum += sojourn;
            squares += sojourn * sojourn;
        }
        return new Sums(customers, sum, squares);
    }

    private static int length(double[] departures, int[] fronts, int[] backs, int server, double now) {
        int front = fronts[server];
        while (front < backs[server] && departures[server * SERVER_ROOM + (front & (SERVER_ROOM - 1))] <= now) {
            front++;
        }
        fronts[server] = front;
        return backs[server] - front;
    }
}
