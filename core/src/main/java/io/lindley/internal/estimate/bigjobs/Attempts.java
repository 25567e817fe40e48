package io.lindley.internal.estimate.bigjobs;

/**
 * How big jobs are planted in paths of random length, most of which are short while the long ones matter. The chance a
 * job is low enough for a long path to keep its weight, and there are enough paths for about two to get a big job.
 *
 * @param window the jobs over which that chance holds
 * @param count the paths that a group gets
 */
record Attempts(double window, int count) {
    /** The expected number of planted jobs in a path as long as the window. */
    private static final double PLANTED = 0.5;

    /** For paths with this mean number of customers, whose lengths spread to about the memory. */
    static Attempts of(double customers, double memory) {
        double window = Math.max(customers, memory);
        return new Attempts(window, (int) Math.min(1 << 20, Math.ceil(2 * window / (PLANTED * customers))));
    }

    /** Starts one of them. */
    void begin(BigJobSampler sampler, Proposal proposal) {
        sampler.restart();
        sampler.first.start(proposal, PLANTED / window, window);
    }
}
