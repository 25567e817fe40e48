package io.lindley.internal.simulate.event;

/** Sees each job as it is drawn, and may put another in its place. */
@FunctionalInterface
public interface SizeRule {
    /** The size that the job is to have. A rule that changes its class too tells the jobs so. */
    double size(double drawn, Jobs jobs);
}
