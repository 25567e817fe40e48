package io.lindley.internal.kernel.reduce;

import static io.lindley.internal.kernel.Stage.LANES;

import io.lindley.internal.kernel.Stage;
import io.lindley.internal.kernel.Step;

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
