package io.lindley.internal.estimate.rare.splitting.walk;

/**
 * The state of a classical queue just before a step, which begins with a jump, usually a service time. The step raises
 * the height by no more than that jump, unless it ends at or below the height of an empty queue.
 */
interface Walk<W extends Walk<W>> {
    /** Begins anew, and tells whether there is a first step. */
    boolean start();

    /** The gaps that it draws when it starts, which count as steps. */
    default int stepsAtStart() {
        return 0;
    }

    /** Becomes a copy that shares the other's past but not its future. */
    void copy(W other);

    /** How far the walk has come towards the level. */
    double height();

    /** What this state adds to the estimate, on average over its next step. */
    double score();

    /** Takes a step with this jump, and tells whether the walk goes on. */
    boolean advance(double jump);

    /** The most that a state of this height can score; infinite if scores are cheap enough to be taken always. */
    default double scoreBound(double height) {
        return Double.POSITIVE_INFINITY;
    }

    /** The chance that this step's customer waits no longer than the level. The scores count the others. */
    default double shortWaits() {
        return 0;
    }
}
