package io.lindley.bench;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** The event engine's baseline: one long path from event to event, with no interval. */
final class EventLoops {
    /** No benchmark's line outgrows this. */
    private static final int ROOM = 1 << 14;

    /** The first two moments of each quantity. */
    record Moments(double[] queue, double[] workload, double[] waiting, double[] sojourn) {}

    private final Draws draws;
    private final UniformRandomProvider lottery = RandomSource.XO_SHI_RO_256_PP.create(2L);

    /** Those who wait, in no order. */
    private final double[] sizes = new double[ROOM];

    private final double[] arrivals = new double[ROOM];

    /** The times at which the busy servers come free, in descending order. */
    private final double[] free = new double[ROOM];

    private final double[] queue = new double[2];
    private final double[] workload = new double[2];
    private final double[] waiting = new double[2];
    private final double[] sojourn = new double[2];
    private int busy;
    private int inLine;
    private double now;
    private double work;

    EventLoops(Draws draws) {
        this.draws = draws;
    }

    /** Service in random order at several servers. The path goes on from where the last call left it. */
    Moments randomOrder(int servers, int customers) {
        double start = now;
        for (int i = 0; i < customers; i++) {
            double arrival = now + draws.gap();
            while (busy > 0 && free[busy - 1] <= arrival) {
                passTo(free[busy - 1]);
                busy--;
                if (inLine > 0) {
                    int chosen = lottery.nextInt(inLine--);
                    begin(sizes[chosen], now - arrivals[chosen]);
                    sizes[chosen] = sizes[inLine];
                    arrivals[chosen] = arrivals[inLine];
                }
            }
            passTo(arrival);
            double size = draws.size();
            work += size;
            if (busy < servers) {
                begin(size, 0);
            } else {
                sizes[inLine] = size;
                arrivals[inLine++] = now;
            }
        }
        double time = now - start;
        return new Moments(take(queue, time), take(workload, time), take(waiting, customers), take(sojourn, customers));
    }

    private void passTo(double time) {
        double span = time - now;
        double present = busy + inLine;
        double after = work - span * busy;
        queue[0] += span * present;
        queue[1] += span * present * present;
        workload[0] += span * (work + after) * 0.5;
        workload[1] += span * (work * (work + after) + after * after) * (1.0 / 3);
        work = after;
        now = time;
    }

    private void begin(double size, double wait) {
        waiting[0] += wait;
        waiting[1] += wait * wait;
        sojourn[0] += wait + size;
        sojourn[1] += (wait + size) * (wait + size);
        double done = now + size;
        int at = busy++;
        for (; at > 0 && free[at - 1] < done; at--) {
            free[at] = free[at - 1];
        }
        free[at] = done;
    }

    /** Returns the two means, and clears their sums. */
    private static double[] take(double[] sums, double weight) {
        double[] means = {sums[0] / weight, sums[1] / weight};
        sums[0] = 0;
        sums[1] = 0;
        return means;
    }
}
