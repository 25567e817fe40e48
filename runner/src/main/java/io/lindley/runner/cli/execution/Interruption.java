package io.lindley.runner.cli.execution;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop. Until it is closed the JVM does not exit, so that the results so
 * far are written; it then exits with the signal's usual status.
 */
final class Interruption implements AutoCloseable {
    private static final long LONGEST_WAIT_MILLIS = 30_000;
    private static final long HURRIED_WAIT_MILLIS = 1200;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::holdTheExit, "lindley-interruption");
    private final Runnable lastAct;
    private volatile boolean requested;
    private volatile boolean hurried;

    private Interruption(Runnable lastAct) {
        this.lastAct = lastAct;
    }

    /** The last act is done if the JVM must exit before this is closed. */
    static Interruption watch(Runnable lastAct) {
        Interruption interruption = new Interruption(lastAct);
        Runtime.getRuntime().addShutdownHook(interruption.hook);
        return interruption;
    }

    public boolean requested() {
        return requested;
    }

    /** Says that only reporting is left. A signal that comes after this is meant to stop a report that takes long. */
    void hurry() {
        hurried = true;
    }

    private void holdTheExit() {
        long millis = hurried ? HURRIED_WAIT_MILLIS : LONGEST_WAIT_MILLIS;
        requested = true;
        try {
            if (!closed.await(millis, TimeUnit.MILLISECONDS)) {
                lastAct.run();
            }
        } catch (InterruptedException again) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            requested = true;
        }
    }
}
