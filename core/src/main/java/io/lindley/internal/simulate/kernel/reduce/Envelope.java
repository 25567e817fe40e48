package io.lindley.internal.simulate.kernel.reduce;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;

/**
 * The largest of each job's size less its age times the fading, over {@link Step}s. With no fading it is the largest
 * job.
 */
public record Envelope(double[] elapsed, double[] sizes, double fading, double[] envelope) implements Stage {
    @Override
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            double faded = envelope[lane] - elapsed[i] * fading;
            envelope[lane] = faded < sizes[i] ? sizes[i] : faded;
        }
    }
}
