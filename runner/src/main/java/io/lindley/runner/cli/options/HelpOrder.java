package io.lindley.runner.cli.options;

/** Where the shared flags stand in a command's help. Its own flags come before them all. */
public final class HelpOrder {
    public static final int SOLVING = 1;
    public static final int RUNNING = 2;
    public static final int OUTPUT = 3;
    static final int HELP = 4;

    private HelpOrder() {}
}
