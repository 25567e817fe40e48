package io.lindley.engine;

import io.lindley.engine.Report.Ending;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Works out a study's exact values beside its simulation. */
final class TheoryTask {
    /** How long a run that was cut short waits for them. */
    private static final long GRACE_MILLIS = 1500;

    private static final long TICK_MILLIS = 100;
    private static final String LATE = "some exact values are missing: the run ended before they were worked out";

    private final Study study;
    private final Theory theory = new Theory();
    private CompletableFuture<Void> done = CompletableFuture.completedFuture(null);

    TheoryTask(Study study) {
        this.study = study;
    }

    void start(Executor executor) {
        done = CompletableFuture.runAsync(() -> study.theory(theory), executor);
    }

    /**
     * Waits for the values, and warns if some are missing.
     *
     * @param stillWanted asked every tenth of a second whether to wait on
     */
    Theory finish(Ending ending, Findings findings, BooleanSupplier stillWanted) {
        boolean cutShort = ending == Ending.TIME_LIMIT || ending == Ending.INTERRUPTED;
        try {
            boolean finished = await(cutShort ? GRACE_MILLIS : TICK_MILLIS);
            while (!finished && !cutShort && stillWanted.getAsBoolean()) {
                finished = await(TICK_MILLIS);
            }
            if (!finished) {
                findings.warn(LATE);
            }
        } catch (ExecutionException failure) {
            findings.warn("some exact values are missing: " + failure.getCause());
        } catch (InterruptedException interrupt) {
            findings.warn(LATE);
            Thread.currentThread().interrupt();
        }
        return theory;
    }

    private boolean await(long millis) throws ExecutionException, InterruptedException {
        try {
            done.get(millis, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException notYet) {
            return false;
        }
    }

    void abandon() {
        theory.abandon();
    }
}
