package io.lindley.base.errors;

/** A refused argument that knows its name, so that the command line can name the flag and a job file the key. */
public final class BadArgument extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String argument;
    private final String reason;

    /** The argument is named as its flag is, without the dashes. */
    public BadArgument(String argument, String reason) {
        super(argument + ": " + reason);
        this.argument = argument;
        this.reason = reason;
    }

    public String argument() {
        return argument;
    }

    public String reason() {
        return reason;
    }
}
