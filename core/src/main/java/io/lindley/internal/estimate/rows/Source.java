package io.lindley.internal.estimate.rows;

import io.lindley.stats.Tally;

/** Where in a tally the evidence for a row stands. */
interface Source {
    /** How much the run saw that bears on the row; 0 if nothing. */
    double weight(Tally tally);

    /** What the run shows. */
    Evidence evidence(Tally tally, Sampling.Groups groups);

    /** The mean of a series of independent values that are not negative. */
    record Series(int index) implements Source {
        @Override
        public double weight(Tally tally) {
            return tally.count(index);
        }

        /** The skewness of the mean is at most the largest deviation over the root of the summed squares. */
        @Override
        public Evidence evidence(Tally tally, Sampling.Groups groups) {
            double count = tally.count(index);
            double stderr = Math.sqrt(tally.variance(index) / count);
            double lead = (tally.largest(index) - tally.mean(index)) / (stderr * count);
            return new Evidence(tally.mean(index), stderr, count, lead > 0 ? lead : 0);
        }
    }

    /** Hits among independent trials, in two sums. With -1 for the trials, every replication is one. */
    record Counts(int hits, int trials) implements Source {
        @Override
        public double weight(Tally tally) {
            return trials < 0 ? (double) tally.replications() : tally.sum(trials);
        }

        @Override
        public Evidence evidence(Tally tally, Sampling.Groups groups) {
            double share = tally.sum(hits) / weight(tally);
            return new Evidence(share, Math.sqrt(share * (1 - share) / weight(tally)), weight(tally), 0);
        }
    }

    /**
     * A quantile of independent values.
     *
     * @param whole whether the values are whole numbers
     * @param mean their mean, which is the quantile too where they are all the same
     */
    record OrderStatistic(int histogram, double p, boolean whole, Source mean) implements Source {
        @Override
        public double weight(Tally tally) {
            return tally.histogram(histogram).buckets().length;
        }

        @Override
        public Evidence evidence(Tally tally, Sampling.Groups groups) {
            return mean.evidence(tally, groups);
        }
    }

    /** A quantile of dependent values. Its evidence is its estimate alone. */
    record Percentile(PercentileSums sums, double p) implements Source {
        @Override
        public double weight(Tally tally) {
            return sums.count(tally);
        }

        @Override
        public Evidence evidence(Tally tally, Sampling.Groups groups) {
            return new Evidence(sums.law(tally, null).level(1 - p, 0), Double.NaN, 0, 0);
        }
    }
}
