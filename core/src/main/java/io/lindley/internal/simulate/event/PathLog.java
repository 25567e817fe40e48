package io.lindley.internal.simulate.event;

import java.util.Arrays;

/**
 * The path of a station since the log was last cleared, in pieces without an event. Each piece has its duration, which
 * may be 0, and the state at its start. The reader clears the log.
 */
public final class PathLog {
    /** Whether the log also follows the jobs of a single queue that serves each at full speed. */
    public final boolean followsJobs;

    public int count;
    public double[] durations = new double[16];
    public int[] present = new int[16];
    public double[] workloads = new double[16];

    /** The rate at which the workload falls. */
    public double[] slopes = new double[16];

    /** Of the job that is to be done first: its size, and the work left in it. */
    public double[] sizes = new double[16];

    public double[] residuals = new double[16];

    /** The work left to the first in a line that is in the order of arrival, or its reverse. */
    public double[] fronts = new double[16];

    public PathLog(boolean followsJobs) {
        this.followsJobs = followsJobs;
    }

    /** Adds a piece, and returns its index. */
    int add(double duration, int number, double workload, double slope) {
        int index = count++;
        if (index == durations.length) {
            grow();
        }
        durations[index] = duration;
        present[index] = number;
        workloads[index] = workload;
        slopes[index] = slope;
        return index;
    }

    private void grow() {
        int capacity = Math.multiplyExact(durations.length, 2);
        durations = Arrays.copyOf(durations, capacity);
        present = Arrays.copyOf(present, capacity);
        workloads = Arrays.copyOf(workloads, capacity);
        slopes = Arrays.copyOf(slopes, capacity);
        sizes = Arrays.copyOf(sizes, capacity);
        residuals = Arrays.copyOf(residuals, capacity);
        fronts = Arrays.copyOf(fronts, capacity);
    }

    public void clear() {
        count = 0;
    }
}
