package io.lindley.base.errors;

/** A simulated path cannot go on, as in a deadlock. The message says why, in words for the user. */
public final class RunStopped extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public RunStopped(String reason) {
        super(reason);
    }
}
