package io.lindley.internal.simulate.drive;

import io.lindley.internal.simulate.event.Jobs;
import io.lindley.internal.simulate.event.SizeRule;

/** Cuts every job down to a size, and notes that it has done so. */
public final class Cap implements SizeRule {
    public double size = Double.POSITIVE_INFINITY;

    /** Set whenever a job is cut. */
    public boolean hasCut;

    /** Sets the size, and makes this the rule of the jobs if there is anything to cut. */
    public void applyTo(Jobs jobs, double size) {
        this.size = size;
        jobs.follow(size < Double.POSITIVE_INFINITY ? this : null);
    }

    @Override
    public double size(double drawn, Jobs jobs) {
        if (drawn > size) {
            hasCut = true;
            return size;
        }
        return drawn;
    }
}
