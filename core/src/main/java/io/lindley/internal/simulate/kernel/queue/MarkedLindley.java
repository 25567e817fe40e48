package io.lindley.internal.simulate.kernel.queue;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;

/**
 * {@link Lindley}, which also keeps one job of each path marked, uniformly at random. Of n jobs so far, job number
 * ceil(U n) takes the mark if it is among the new ones, which must fill the first rows. That is reservoir sampling with
 * one draw for all the rows.
 *
 * @param draws a fresh uniform U for each lane; it is overwritten
 * @param jobs each lane's jobs, those of these rows included
 * @param jobsSeen each lane's jobs before these rows; it is brought up to date
 * @param markedSize the marked job's size
 * @param idleSinceMark how long the server has been idle since that job arrived
 * @param largest the largest size of all
 */
public record MarkedLindley(
        double[] elapsed,
        double[] sizes,
        double[] draws,
        double[] jobs,
        double[] jobsSeen,
        double[] work,
        double[] markedSize,
        double[] idleSinceMark,
        double[] largest)
        implements Stage {
    @Override
    public void run(int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            draws[lane] = draws[lane] * jobs[lane] - jobsSeen[lane];
            jobsSeen[lane] = jobs[lane];
        }
        for (int i = from; i < to; i++) {
            int lane = i & (LANES - 1);
            double size = sizes[i];
            double drained = work[lane] - elapsed[i];
            double found = Step.positivePart(drained);
            work[lane] = found + size;
            idleSinceMark[lane] += found - drained;
            if (size > largest[lane]) {
                largest[lane] = size;
            }
            // Each job up to the chosen one takes the mark in turn.
            if (draws[lane]-- > 0) {
                markedSize[lane] = size;
                idleSinceMark[lane] = 0;
            }
        }
    }
}
