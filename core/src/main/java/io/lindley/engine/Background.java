package io.lindley.engine;

import io.lindley.base.Cancellation;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Work on a thread of its own, which is cancelled when this is closed. The caller never waits for it to stop, so a time
 * limit also holds for work that is slow to notice.
 */
final class Background<T> implements AutoCloseable {
    /** The threads of all runs. They are daemons, so abandoned work does not keep the JVM alive. */
    static final Executor THREADS =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), work -> {
                Thread thread = new Thread(work, "lindley-worker");
                thread.setDaemon(true);
                return thread;
            });

    private static final long POLL_MILLIS = 100;

    private final FutureTask<T> task;
    private volatile boolean closed;

    private Background(Supplier<T> work) {
        task = new FutureTask<>(() -> Cancellation.during(() -> closed, work));
    }

    static <T> Background<T> start(Supplier<T> work) {
        Background<T> started = new Background<>(work);
        THREADS.execute(started.task);
        return started;
    }

    /**
     * Waits for the work, and says whether it has ended. An interrupt ends the wait, and stays set.
     *
     * @param stillWanted asked every tenth of a second whether to wait on
     */
    boolean await(BooleanSupplier stillWanted) {
        try {
            while (!endsWithinAPoll() && stillWanted.getAsBoolean()) {
                // Each round has waited.
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
        return task.isDone();
    }

    private boolean endsWithinAPoll() throws InterruptedException {
        try {
            task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (ExecutionException failed) {
            return true;
        } catch (TimeoutException notYet) {
            return false;
        }
    }

    /** The result of work that has ended. What it threw is thrown here. */
    T result() {
        try {
            return task.get();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(failed);
        } catch (InterruptedException impossible) {
            throw new IllegalStateException("the work had not ended", impossible);
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
