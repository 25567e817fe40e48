package io.lindley.internal.estimate.bigjobs;

/** For each cell of some {@link SizeBands}, the probability that a job is replaced by one from that cell. */
final class Proposal {

    /** The sum of the probabilities of each cell and those after it. */
    final double[] from;

    /** Each cell's probability here over its probability in the model. */
    final double[] ratios;

    Proposal(SizeBands bands, double[] probabilities) {

        from = new double[probabilities.length + 1];
        ratios = new double[probabilities.length];
        for (int cell = probabilities.length - 1; cell >= 0; cell--) {
            from[cell] = from[cell + 1] + probabilities[cell];
            ratios[cell] = probabilities[cell] > 0 ? probabilities[cell] / bands.probabilities[cell] : 0;
        }
    }

    double total() {
        return from[0];
    }

    /** The cell that a number below the total picks. A number below {@code from[c]} picks c or a later cell. */
    int pick(double number) {
        int low = 0;
        for (int high = ratios.length - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (from[middle] > number) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
