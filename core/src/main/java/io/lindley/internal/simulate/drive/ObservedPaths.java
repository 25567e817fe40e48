package io.lindley.internal.simulate.drive;

import io.lindley.internal.simulate.measure.HorizonControls;

/** Independent paths of one queue from time 0, observed at the times of a {@link Horizon}. */
public interface ObservedPaths {
    /** Runs this many paths, 64 at most, and writes what they show at each time. */
    void run(int count, Observation[] observations);

    /** From now on, writes these controls too. */
    void measure(HorizonControls controls);
}
