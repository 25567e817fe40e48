package io.lindley.internal.estimate.rare.splitting;

/**
 * The state of a model between two steps, which are usually arrivals. It can be copied, and reports to {@link Scores} as it
 * goes. A path needs only the first five methods. The others let its draws be tilted and its jobs be forced.
 */
public interface SplitPath<P extends SplitPath<P>> {
    /** Another path that draws from the same sources. */
    P fork();

    /** Begins a replication, and tells whether there is a first step. */
    boolean start();

    /** Takes on another path's past. What that has drawn in advance may be drawn afresh. */
    void copy(P other);

    /** Takes a step, such as admitting a customer and running to the next arrival. Tells whether the path goes on. */
    boolean step();

    /** How far the path has come towards the event. Any function of its past is valid, and a good one saves variance. */
    double height();

    /**
     * Under {@link Restart} a path scores here and not in its steps, because a retrial repeats a step from a state that
     * has been scored. With the uniform it may take a small score only at random.
     */
    default void scoreState(int region, double uniform) {}

    /** The true density of the last step's draws over the one that they came from. They came after its scores. */
    default double likelihoodRatio() {
        return 1;
    }

    /** Whether its last step was tilted so well that a pilot run may trust its weight far beyond the last threshold. */
    default boolean scouts() {
        return likelihoodRatio() != 1;
    }

    /** Draws the next customer's job, and tells whether it is one of the big ones that {@link #forceJob} stands for. */
    default boolean drawsBigJob() {
        return false;
    }

    /**
     * Makes the job that was just drawn a big one, the larger the smaller this fraction is. Returns the probability of a
     * big job in its class.
     */
    default double forceJob(double fraction) {
        return 0;
    }

    /**
     * About the height after the next step, if its job is the big one at this fraction. NaN
     * stands for the job as drawn. With {@code tagged}, it is the height of a copy that follows that job's customer.
     */
    default double heightWith(double fraction, boolean tagged) {
        return height();
    }

    /** Whether it leaves the scoring of each customer to a copy, which is tagged and follows that customer alone. */
    default boolean tagsCustomers() {
        return false;
    }

    /** Makes this copy follow the next customer. */
    default void tag() {}

    /** A tagged path counts no customers, so it may be thinned below the weight 1, and it belongs to no cycle. */
    default boolean isTagged() {
        return false;
    }
}
