package io.lindley.base.errors;

/** A formula exists, but its value cannot be vouched for to 1e-6 relative. The message says why. */
public final class Unreliable extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unreliable(String reason) {
        super(reason);
    }
}
