package io.lindley.solve;

/** Whether a target is met, from the best case to the worst. */
public enum Verdict {
    /** The exact value meets it, or else the whole interval does. */
    MET,
    /** The estimate meets it, but there is no interval to confirm that. */
    PROBABLY_MET,
    /** The estimate misses it, but there is no interval to confirm that. */
    PROBABLY_MISSED,
    /** The exact value or the whole interval misses it, or the queue has no steady state. */
    MISSED;

    /** Whether the target is met, surely or probably. */
    public boolean isMet() {
        return this == MET || this == PROBABLY_MET;
    }

    /** Whether the verdict rests on an exact value or on a whole interval. */
    public boolean isSure() {
        return this == MET || this == MISSED;
    }
}
