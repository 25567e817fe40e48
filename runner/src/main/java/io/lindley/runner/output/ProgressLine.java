package io.lindley.runner.output;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Monitor;
import java.io.PrintWriter;

/** A progress bar on standard error. It shows only on a terminal, and only once a run has taken half a second. */
public final class ProgressLine implements AutoCloseable {
    private static final int BAR = 20;

    private final PrintWriter err;

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    private final boolean terminal = Boolean.getBoolean("lindley.terminal");

    private int shown;

    public ProgressLine(PrintWriter err) {
        this.err = err;
    }

    /** Shows one run, and erases the line when it has ended. */
    public void show(Monitor.Progress progress) {
        if (progress.ended()) {
            close();
        } else if (terminal) {
            show(
                    progress.seconds(),
                    progress.secondsLeft(),
                    Numbers.text((double) progress.replications(), 3) + " replications");
        }
    }

    /** Shows any work; the time left is NaN where it is unknown. */
    public void show(double seconds, double secondsLeft, String done) {
        if (!terminal || seconds < 0.5) {
            return;
        }
        double share = Double.isNaN(secondsLeft) ? 0 : seconds / (seconds + secondsLeft);
        int filled = (int) (BAR * share);
        draw("[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + (int) (100 * share) + "%  "
                + Table.printable(done) + (Double.isNaN(secondsLeft) ? "" : ", " + clock(secondsLeft) + " left"));
    }

    private static String clock(double seconds) {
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

    /** Erases the line. */
    @Override
    public void close() {
        if (shown > 0) {
            draw("");
        }
    }
}
