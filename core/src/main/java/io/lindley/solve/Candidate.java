package io.lindley.solve;

import io.lindley.engine.Estimate;
import java.util.Collections;
import java.util.List;

/**
 * One value that a solve tried.
 *
 * @param value the servers, capacity or load
 * @param basis what the verdicts rest on
 * @param verdicts one for each target, in their order
 * @param estimates the row of each target, or the worst of its rows, in their order; empty if the queue was neither simulated nor solved
 * @param replications those spent on this value
 */
public record Candidate(
        double value, Basis basis, List<Verdict> verdicts, List<Estimate> estimates, long replications) {
    /** What the verdicts on a candidate rest on. */
    public enum Basis {
        /** Values without sampling error: those of a formula, or of one given trace. */
        EXACT,
        /** Simulation, for one target at least. */
        SIMULATED,
        /** The model has no steady state, or its run met a deadlock, so it misses every target. */
        UNSTABLE,
        /** The load is so near 1 that a simulation would take too long. It is taken to miss. */
        NEARLY_UNSTABLE
    }

    /** Copies the lists. */
    public Candidate {
        verdicts = List.copyOf(verdicts);
        estimates = List.copyOf(estimates);
    }

    /** A value that has no rows, since it has no steady state or nearly none, and so misses every target. */
    static Candidate unstable(double value, Basis basis, int targets, long replications) {
        Verdict verdict = basis == Basis.UNSTABLE ? Verdict.MISSED : Verdict.PROBABLY_MISSED;
        return new Candidate(value, basis, Collections.nCopies(targets, verdict), List.of(), replications);
    }

    /** The verdict on all the targets together. */
    public Verdict verdict() {
        return Collections.max(verdicts);
    }
}
