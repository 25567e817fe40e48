package io.lindley.internal.estimate.rare.general;

import io.lindley.base.vector.Kernels;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import org.jspecify.annotations.Nullable;

/** All that {@link GeneralSplitting} knows of a model and its event. It is immutable. */
public interface PathSource<P extends BranchingPath<P>> {
    /** A new path, which draws from this stream and reports to these scores. */
    P newPath(Scores scores, RandomStream stream);

    /** Whether the estimate is a ratio: the mean score of a cycle over the mean of its {@link Scores#customers}. */
    boolean isRatio();

    /** A few words for what is copied. */
    String simulator();

    /** The cause to give when the pilot run does not reach the top level. */
    default String whyUnreached() {
        return "the event may be impossible, or too rare for splitting in this model";
    }

    /**
     * 0 if a path ends by itself. Otherwise it is cut into {@link CrossingCycles}, after a warm-up of this many steps.
     */
    default long warmUp() {
        return 0;
    }

    /** A value within this of a level does not exceed it. */
    default double tie() {
        return 0;
    }

    /** The thresholds beyond the top level's probability. Customers who exceed a level come in runs, which these split. */
    default int spareThresholds() {
        return isRatio() ? 2 : 0;
    }

    /** The regions between these thresholds, with the big jobs that are forced in each. */
    default Regions regions(double[] thresholds, Scores scores) {
        return new Regions(thresholds);
    }

    /** Null unless the height is the logarithm of the score that a path expects, which gives far better thresholds. */
    default @Nullable Guidance guidance() {
        return null;
    }

    /** The time of a step, in customers of the vector engine. */
    default double customersPerStep() {
        return 24;
    }

    /** The stream of a pilot run. It is the same for every seed, and ends if a path does not. */
    default RandomStream pilotStream() {
        RandomStream stream = RandomStream.of(Generator.SPLITMIX, 0, Kernels.SCALAR);
        stream.restart(0, 100_000_000);
        stream.limitBlocks(1_000_000);
        return stream;
    }
}
