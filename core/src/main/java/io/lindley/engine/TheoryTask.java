package io.lindley.engine;

import java.util.function.BooleanSupplier;

/** Works out a study's exact values beside its simulation. */
final class TheoryTask implements AutoCloseable {
    private final Theory theory = new Theory();
    private final Background<Theory> work;

    /** Starts on the values. If they are not wanted, there will be none. */
    TheoryTask(Study study, boolean wanted) {
        work = Background.start(() -> {
            if (wanted) {
                study.theory(theory);
            }
            return theory;
        });
    }

    /**
     * Waits for the values, and warns if some are missing.
     *
     * @param stillWanted asked every tenth of a second whether to wait on
     */
    Theory finish(Findings findings, BooleanSupplier stillWanted) {
        if (!work.await(stillWanted)) {
            findings.warn("some exact values are missing: the run ended before they were worked out");
            return theory;
        }
        try {
            return work.result();
        } catch (RuntimeException | Error failure) {
            findings.warn("some exact values are missing: " + failure);
            return theory;
        }
    }

    @Override
    public void close() {
        work.close();
    }
}
