package io.lindley.internal.estimate.bigjobs;

/**
 * Adds to each group of totals what was lost when its jobs were cut down to a cap. That is the difference between two
 * paths that each have a job above the cap: one with its true size, and one with every job cut.
 */
public interface Correction {
    /** Takes the totals as they stand into the group. */
    interface Sink {
        /** A path is about to be measured, whose weight is known only at its end. */
        void hold();

        /** Adds each total times the weight for its growth. */
        void add(double[] weights);
    }

    /** No correction, and so no cap. */
    Correction NONE = new Correction() {
        @Override
        public double begin(double groupCustomers) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public long correct(Sink sink) {
            return 0;
        }
    };

    /** Starts a chunk whose groups have about this number of customers, and returns the cap. */
    double begin(double groupCustomers);

    /** Corrects the group whose sums the totals now hold, overwriting them. Returns the customers that this took. */
    long correct(Sink sink);
}
