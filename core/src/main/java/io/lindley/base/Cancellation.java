package io.lindley.base;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The one way in which work in progress is stopped. The engine runs each piece of work, be it a chunk, a pilot run or a
 * formula, under a condition that says when it is no longer wanted.
 *
 * <p>Every {@code RandomStream} tests the condition of the work that made it, at each block that it draws. So does each
 * step that a formula accounts for. A simulator therefore needs no code of its own to be stopped, and must only let the
 * {@link CancellationException} pass. That exception is an {@link IllegalStateException}, so catch neither.
 */
public final class Cancellation {
    private static final ThreadLocal<BooleanSupplier> CURRENT = ThreadLocal.withInitial(() -> () -> false);

    private Cancellation() {}

    /** Does the work on this thread. It ends with a {@link CancellationException} soon after the condition is true. */
    public static <T> T during(BooleanSupplier cancelled, Supplier<T> work) {
        BooleanSupplier outer = CURRENT.get();
        CURRENT.set(cancelled);
        try {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** The condition of this thread's work, for a loop that tests it often. */
    public static BooleanSupplier current() {
        return CURRENT.get();
    }

    /** Throws if this thread's work is no longer wanted. Only a long loop that draws no random numbers needs this. */
    public static void check() {
        if (current().getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
