package io.lindley.runner.tracking.analysis;

/**
 * One term of a trend: a rise from 0 to 1, in a straight line between two positions of a series. It is a step if they
 * are adjacent, and otherwise a ramp.
 */
record Move(int from, int to) {
    /** The runs that a level must last after a step, and before it. */
    static final int SHORTEST_LEVEL = 3;

    /** The least width of a ramp. A narrower one could not be told from a step with a noisy run beside it. */
    static final int SHORTEST_RAMP = 4;

    /** The step whose new level begins at this position. */
    static Move stepTo(int position) {
        return new Move(position - 1, position);
    }

    int width() {
        return to - from;
    }

    boolean isStep() {
        return width() == 1;
    }

    /** One for a step, and for a ramp those of its ends that lie within a series from 0 to {@code last}. */
    int fittedPositions(int last) {
        return isStep() ? 1 : (from > 0 ? 1 : 0) + (to < last ? 1 : 0);
    }

    /** Its height at a position. A ramp that reaches an end of the series, 0 or {@code last}, goes on beyond it. */
    double height(int position, int last) {
        if (position < from && from > 0) {
            return 0;
        }
        return position > to && to < last ? 1 : (double) (position - from) / width();
    }
}
