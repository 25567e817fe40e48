package io.lindley.runner.tracking.result;

import java.util.List;
import org.hipparchus.stat.StatUtils;

/**
 * Bytes allocated an operation, as JMH's gc profiler counts them.
 *
 * @param bytes NaN if the profiler was not used
 * @param harnessBytes the most of them that may be JMH's own
 */
public record Allocation(double bytes, double harnessBytes) {
    static final Allocation UNKNOWN = new Allocation(Double.NaN, Double.NaN);

    /** JMH allocates this much for each thread and iteration at most. Version 1.37 takes about 6,000 bytes. */
    private static final double HARNESS_BYTES = 16_384;

    /** Assumed where a file does not give the length of an iteration. Few suites use less. */
    private static final double SHORT_ITERATION_NANOS = 1e8;

    private static final double GROWTH = 10;

    /**
     * The harness's bytes are shared among the operations of an iteration, so they matter when those are few.
     *
     * @param iterationNanos NaN if unknown
     */
    static Allocation of(double bytes, Series series, Score score, double iterationNanos) {
        double iteration = Double.isNaN(iterationNanos) ? SHORT_ITERATION_NANOS : iterationNanos;
        double nanosOnOneThread = score.nanos() * (score.unit().isThroughput() ? series.threads() : 1);
        double operations = series.mode().equals("ss") ? 1 : iteration / nanosOnOneThread;
        return new Allocation(bytes, operations > 1 ? HARNESS_BYTES / operations : HARNESS_BYTES);
    }

    /** That of several runs, or unknown if there are none. */
    static Allocation median(List<Allocation> runs) {
        return new Allocation(
                StatUtils.percentile(
                        runs.stream().mapToDouble(Allocation::bytes).toArray(), 50),
                StatUtils.max(
                        runs.stream().mapToDouble(Allocation::harnessBytes).toArray()));
    }

    /** Whether this is at least a byte, more than the harness explains, and ten times the other. */
    public boolean farExceeds(Allocation other) {
        return bytes >= 1 && bytes > harnessBytes && bytes >= GROWTH * other.bytes;
    }
}
