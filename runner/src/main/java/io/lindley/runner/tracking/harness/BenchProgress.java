package io.lindley.runner.tracking.harness;

import io.lindley.runner.output.ProgressLine;
import java.io.PrintWriter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The progress bar of {@code bench}, on a terminal only. */
public final class BenchProgress implements AutoCloseable {
    private static final Pattern DONE = Pattern.compile("# Run progress: (\\d+[.,]\\d+)% .*");
    private static final Pattern BENCHMARK = Pattern.compile("# Benchmark: .*?(\\w+\\.\\w+)");

    private final ProgressLine line;
    private final long started = System.nanoTime();
    private String benchmark = "";

    public BenchProgress(PrintWriter err) {
        line = new ProgressLine(err);
    }

    /** Takes each line of JMH's log. */
    public void follow(String log) {
        Matcher name = BENCHMARK.matcher(log);
        Matcher done = DONE.matcher(log);
        if (name.matches()) {
            benchmark = name.group(1);
        } else if (done.matches()) {
            show(Double.parseDouble(done.group(1).replace(',', '.')) / 100, benchmark);
        }
    }

    /** Shows the share of the work that is done, and what is under way. */
    public void show(double done, String doing) {
        // The line would hold back during a first half second, and every step here is far longer.
        double seconds = Math.max(1, (System.nanoTime() - started) / 1e9);
        line.show(seconds, done > 0 ? seconds * (1 - done) / done : Double.NaN, doing);
    }

    @Override
    public void close() {
        line.close();
    }
}
