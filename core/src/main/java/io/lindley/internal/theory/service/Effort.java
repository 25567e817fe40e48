package io.lindley.internal.theory.service;

import io.lindley.base.Cancellation;
import io.lindley.base.errors.Unreliable;

/**
 * The work that one question's exact values may take. It is counted and never timed, so that the same values are
 * present on every machine. A unit is roughly a nanosecond.
 */
public final class Effort {
    private static final double ALLOWANCE = 1.5e9;

    private double spent;

    /** Accounts for a step. One that is refused costs nothing, and so leaves the other rows their share. */
    public void spend(double units) {
        require(units);
        spent += units;
    }

    /** Refuses at once what would run out of allowance later. */
    public void require(double units) {
        Cancellation.check();
        if (spent + units > ALLOWANCE) {
            throw new Unreliable("computing it would take too long");
        }
    }

    public double spent() {
        return spent;
    }

    /** Whether a refinement of this cost would leave most of what remains to the other rows. */
    public boolean affords(double units) {
        return units < 0.4 * (ALLOWANCE - spent);
    }
}
