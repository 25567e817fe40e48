package io.lindley.runner.output;

import io.lindley.base.text.Numbers;
import java.io.PrintWriter;

/**
 * Progress on standard error. A terminal gets a bar, once the work has taken half a second. A file or a pipe gets a line
 * now and then, and only about long work.
 */
public final class ProgressLine implements AutoCloseable {
    /**
     * Java cannot tell whether standard error is a terminal, so the launcher says it in this property. Where it is unset,
     * as when a test runs a command in its own JVM, nothing is shown.
     */
    public static final String TERMINAL = "lindley.terminal";

    private static final int BAR = 10;

    /** A longer line would wrap, and could then not be drawn over. */
    private static final int WIDTH = 79;

    /** A file gets its first line after this many seconds, and the gaps then double up to the longest. */
    private static final double FIRST_LINE = 3;

    private static final double LONGEST_GAP = 60;

    /** Work that is young and about to end gets no line in a file. */
    private static final double YOUNG = 10;

    private static final double ABOUT_TO_END = 1.5;

    private final PrintWriter err;
    private final boolean terminal = Boolean.getBoolean(TERMINAL);
    private final boolean file = !terminal && System.getProperty(TERMINAL) != null;
    private double nextLine = FIRST_LINE;
    private int shown;

    public ProgressLine(PrintWriter err) {
        this.err = err;
    }

    /** Whether {@link #report} could show anything at this time. */
    public boolean isDue(double seconds) {
        return terminal ? seconds >= 0.5 : file && seconds >= nextLine;
    }

    /** Shows a job and its state on a terminal or in a file. The time left is NaN where it is unknown. */
    public void report(double seconds, double secondsLeft, String job, String state) {
        if (terminal) {
            int room = WIDTH - bar(seconds, secondsLeft, ": " + state).length();
            String name = job.length() <= room ? job : job.substring(0, Math.max(0, room - 3)) + "...";
            show(seconds, secondsLeft, name + ": " + state);
        } else if (isDue(seconds) && !(seconds < YOUNG && secondsLeft < ABOUT_TO_END)) {
            nextLine = seconds + Math.min(seconds, LONGEST_GAP);
            err.println("progress after " + clock(Math.floor(seconds)) + ": " + Table.printable(job + ": " + state)
                    + left(secondsLeft));
            err.flush();
        }
    }

    /** Shows any work, on a terminal only. */
    public void show(double seconds, double secondsLeft, String done) {
        if (terminal && isDue(seconds)) {
            draw(bar(seconds, secondsLeft, done));
        }
    }

    private static String bar(double seconds, double secondsLeft, String done) {
        double share = Double.isNaN(secondsLeft) ? 0 : seconds / (seconds + secondsLeft);
        int filled = (int) (BAR * share);
        return "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + (int) (100 * share) + "% "
                + Table.printable(done) + left(secondsLeft);
    }

    private static String left(double seconds) {
        return Double.isNaN(seconds) ? "" : ", " + clock(seconds) + " left";
    }

    /** A span of time for people, rounded up to whole seconds. */
    public static String clock(double seconds) {
        long whole = (long) Math.ceil(seconds);
        if (whole >= 172_800) {
            return Numbers.text(seconds / 86_400, 2) + " days";
        }
        return whole >= 3600
                ? whole / 3600 + " h " + whole % 3600 / 60 + " min"
                : whole >= 60 ? whole / 60 + " min " + whole % 60 + " s" : whole + " s";
    }

    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())) + (line.isEmpty() ? "\r" : ""));
        err.flush();
        shown = line.length();
    }

    /** Erases the bar. */
    @Override
    public void close() {
        if (shown > 0) {
            draw("");
        }
    }
}
