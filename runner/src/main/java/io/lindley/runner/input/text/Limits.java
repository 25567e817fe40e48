package io.lindley.runner.input.text;

import io.lindley.runner.error.BadInput;

/** The most bytes (after unzipping), characters on a line, and lines that a file may have. */
public record Limits(long bytes, int lineLength, int lines) {
    /** For a file that is held whole, which may be all on one line, as JSON often is. */
    public static final Limits DOCUMENT = new Limits(128L << 20, 128 << 20, 50_000_000);

    /** For a file that is read a row at a time. */
    public static final Limits TABLE = new Limits(4L << 30, 1 << 20, 50_000_000);

    /** Refuses a file that has been seen to have this many bytes, if they are too many. */
    public void checkBytes(String name, long count) {
        if (count > bytes) {
            throw new BadInput(name + " is larger than the limit of " + (bytes >> 20) + " MiB");
        }
    }

    /** Refuses a file that has been seen to have this many lines, if they are too many. */
    public void checkLines(String name, long count) {
        if (count > lines) {
            throw new BadInput(name + " is longer than the limit of " + lines + " lines");
        }
    }
}
