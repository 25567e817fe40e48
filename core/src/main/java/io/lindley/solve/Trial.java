package io.lindley.solve;

import io.lindley.engine.Report;
import org.jspecify.annotations.Nullable;

/** The evidence on one value of the unknown, which may grow with the effort spent on it. */
@FunctionalInterface
interface Trial {
    /** The value as it stands. */
    Candidate candidate();

    /** Gathers evidence until the verdicts are sure, or up to this effort. Effort counts from 0. */
    default void refine(int effort) {}

    /** Whether more effort could change a verdict that is not yet sure. */
    default boolean isOpen() {
        return false;
    }

    /** Runs this value on for its report, since it is the answer. Null if no study stands behind it. */
    default @Nullable Report finish() {
        return null;
    }

    /** A value on which nothing can be spent. */
    static Trial settled(Candidate candidate) {
        return () -> candidate;
    }
}
