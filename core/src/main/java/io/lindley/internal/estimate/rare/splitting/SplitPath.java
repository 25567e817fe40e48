package io.lindley.internal.estimate.rare.splitting;

/**
 * The state of a queue just before a step, in a form that {@link Splitting} can copy.
 *
 * <p>A step begins with a jump, usually a service time. It raises the height by no more than that jump, unless it ends
 * at or below the height of an empty queue.
 */
abstract class SplitPath<P extends SplitPath<P>> {
    /** Begins anew, and tells whether there is a first step. */
    abstract boolean start();

    /** Becomes a copy that shares the other's past but not its future. */
    abstract void copy(P other);

    /** How far the path has come towards the level. */
    abstract double height();

    /** What this state adds to the estimate, on average over its next step. */
    abstract double score();

    /** Takes a step with this jump, and tells whether the path goes on. */
    abstract boolean advance(double jump);

    /** The most that a state of this height can score; infinite if scores are cheap enough to be taken always. */
    double scoreBound(double height) {
        return Double.POSITIVE_INFINITY;
    }

    /** The chance that this step's customer waits no longer than the level. The scores count the others. */
    double shortWaits() {
        return 0;
    }
}
