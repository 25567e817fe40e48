package io.lindley.internal.simulate.drive;

import io.lindley.internal.simulate.event.Jobs;
import io.lindley.internal.simulate.event.SizeRule;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Follows the jobs of a path for an {@link Observation}: their envelope, and one that is marked uniformly at random. */
final class JobWatch implements SizeRule {
    double envelope;
    double largest;
    double markedSize;
    double idleSinceMark;

    /** The rule that sees each job first, if there is one. */
    @Nullable
    SizeRule inner;

    private final double fading;
    private final @Nullable DoubleSupplier marks;
    private double jobs;
    private double nextMark;

    /** With null for the uniforms, no job is marked. */
    JobWatch(double fading, @Nullable DoubleSupplier marks) {
        this.fading = fading;
        this.marks = marks;
    }

    void restart(double envelope) {
        this.envelope = envelope;
        largest = 0;
        jobs = 0;
        nextMark = 0;
    }

    @Override
    public double size(double drawn, Jobs source) {
        double size = inner == null ? drawn : inner.size(drawn, source);
        envelope = Math.max(envelope, size);
        if (marks != null) {
            largest = size > largest ? size : largest;
            // Job n keeps the mark beyond job m with probability n/m, which is reservoir sampling with few draws.
            if (++jobs > nextMark) {
                markedSize = size;
                idleSinceMark = 0;
                nextMark = jobs / marks.getAsDouble();
            }
        }
        return size;
    }

    /** The time {@code duration} passes, and the server is idle for a part of it. */
    void pass(double duration, double idle) {
        envelope -= fading * duration;
        idleSinceMark += idle;
    }
}
