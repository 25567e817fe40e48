package io.lindley.runner.error;

/** Input that the user must correct. It ends the command with exit status 2 and this message alone. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInput(String message) {
        super(message);
    }
}
