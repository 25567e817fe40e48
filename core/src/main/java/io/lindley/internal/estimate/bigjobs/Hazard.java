package io.lindley.internal.estimate.bigjobs;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A chance that each job of a path is replaced by a big one, which may dwindle as the path goes on. */
final class Hazard {
    /** Two hazards act at once, and together they must leave room for the model's own jobs. */
    private static final double HIGHEST = 0.45;

    private @Nullable Proposal proposal;
    private double factor;
    private int firstCell;
    private double window;
    private double windowLeft;

    /**
     * Starts to plant from a proposal, with its probabilities times a factor. After the window the chance falls to a
     * quarter for twice as long, and so on, so that no job of a long path is left out and the chances sum to twice those
     * of the first window.
     */
    void start(Proposal proposal, double factor, double window) {
        this.proposal = proposal;
        this.factor = Math.min(factor, HIGHEST / proposal.total());
        this.window = window;
        windowLeft = window;
        firstCell = 0;
    }

    /** Plants from a proposal whose total is 1 in the very next job, and never again. */
    void startSurely(Proposal proposal) {
        start(proposal, 0, 1);
        factor = 1 / proposal.total();
        window = 0;
    }

    void stop() {
        proposal = null;
    }

    /** From now on, plants only from this cell and those after it. */
    void restrict(int firstCell) {
        this.firstCell = firstCell;
    }

    void scale(double by) {
        factor *= by;
    }

    /** The probability that the next job is replaced. */
    double chance() {
        return proposal == null ? 0 : factor * proposal.from[firstCell];
    }

    /** The cell that a number below the chance picks. */
    int pick(double number) {
        return Math.max(firstCell, Objects.requireNonNull(proposal).pick(number / factor));
    }

    /** The probability of planting from a cell, over that of the cell in the model. */
    double ratio(int cell) {
        return proposal == null || cell < firstCell ? 0 : factor * proposal.ratios[cell];
    }

    /** Moves on by one job. */
    void step() {
        if (--windowLeft <= 0) {
            factor = window > 0 ? factor / 4 : 0;
            window *= 2;
            windowLeft = window;
        }
    }

    void copyFrom(Hazard other) {
        proposal = other.proposal;
        factor = other.factor;
        firstCell = other.firstCell;
        window = other.window;
        windowLeft = other.windowLeft;
    }
}
