package io.lindley.bench;

/** The baselines: scalar loops on primitive arrays. Each method runs one path and returns what it found. */
final class PlainLoops {
    final Draws draws;

    /** A stack under LIFO; finishing times in descending order under PS. No benchmark's queue outgrows it. */
    private final double[] jobs = new double[1 << 16];

    PlainLoops(Draws draws) {
        this.draws = draws;
    }

    /** The JIT sometimes gives Math.max a branch, whose mispredictions halve a baseline's speed. This has none. */
    static double positivePart(double x) {
        return 0.5 * (x + Math.abs(x));
    }

    double largestWait(int customers) {
        double wait = 0;
        double largest = 0;
        for (int i = 1; i < customers; i++) {
            wait = positivePart(wait + (draws.size() - draws.gap()));
            if (wait > largest) {
                largest = wait;
            }
        }
        return largest;
    }

    double largestWorkloadOfCycle() {
        double work = 0;
        double largest = 0;
        do {
            work += draws.size();
            largest = Math.max(largest, work);
            work -= draws.gap();
        } while (work > 0);
        return largest;
    }

    /** The stack holds the workload that each customer found: it leaves when the workload is back there. */
    double lifoQueue(double time) {
        int present = 0;
        double work = 0;
        for (double left = time; ; ) {
            double gap = draws.gap();
            boolean last = gap > left;
            work = positivePart(work - (last ? left : gap));
            while (present > 0 && jobs[present - 1] >= work) {
                present--;
            }
            if (last) {
                return present;
            }
            left -= gap;
            jobs[present++] = work;
            work += draws.size();
        }
    }

    /** In virtual time, which runs at the rate at which each customer is served. */
    double sharingQueue(double time) {
        int present = 0;
        double virtual = 0;
        for (double left = time; ; ) {
            double gap = draws.gap();
            boolean last = gap > left;
            double span = last ? left : gap;
            while (present > 0) {
                double needed = (jobs[present - 1] - virtual) * present;
                if (needed > span) {
                    virtual += span / present;
                    break;
                }
                span -= needed;
                virtual = jobs[--present];
            }
            if (last) {
                return present;
            }
            left -= gap;
            double finish = virtual + draws.size();
            int at = present++;
            for (; at > 0 && jobs[at - 1] < finish; at--) {
                jobs[at] = jobs[at - 1];
            }
            jobs[at] = finish;
        }
    }
}
