package io.lindley.internal.simulate.drive;

/** Independent paths of one queue from time 0, observed at the times of a {@link Horizon}. */
public interface ObservedPaths {
    /** Runs so many paths, 64 at most, and writes what they show at each time. */
    void run(int count, Observation[] observations);
}
