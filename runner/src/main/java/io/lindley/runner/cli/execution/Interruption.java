package io.lindley.runner.cli.execution;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop. Until it is closed the JVM does not exit, so that the results so
 * far are written; it then exits with the signal's usual status.
 */
public final class Interruption implements AutoCloseable {
    private static final long LONGEST_WAIT_SECONDS = 30;
    private static final long HURRIED_WAIT_SECONDS = 1;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::holdTheExit, "lindley-interruption");
    private volatile boolean requested;
    private volatile boolean hurried;

    private Interruption() {}

    public static Interruption watch() {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(interruption.hook);
        return interruption;
    }

    public boolean requested() {
        return requested;
    }

    /** Says that only writing is left. A signal that comes after this is meant to stop the writing. */
    void hurry() {
        hurried = true;
    }

    private void holdTheExit() {
        long seconds = hurried ? HURRIED_WAIT_SECONDS : LONGEST_WAIT_SECONDS;
        requested = true;
        try {
            closed.await(seconds, TimeUnit.SECONDS);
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
