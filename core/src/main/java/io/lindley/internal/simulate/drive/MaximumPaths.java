package io.lindley.internal.simulate.drive;

/** Independent paths of one queue from an empty start, each giving its maximum. */
public interface MaximumPaths {
    /** Hears of finished paths, some at a time. */
    interface Sink {
        /**
         * Takes the first {@code count} paths.
         *
         * @param jobs how many of a path's jobs can bear on its maximum; 0 for paths of cycles
         * @param excess the sum over those jobs of (size - threshold)^+
         * @param largest the path's largest job, if that was asked for
         */
        void accept(double[] maxima, double[] jobs, double[] excess, double[] largest, int count);
    }

    /** Runs the given number of paths, and returns the number of their customers. */
    long run(long paths, Sink sink);
}
