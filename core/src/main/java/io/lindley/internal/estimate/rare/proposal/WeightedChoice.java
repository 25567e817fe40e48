package io.lindley.internal.estimate.rare.proposal;

/** Picks an index with a probability proportional to its weight, by inversion with a guide table. */
public final class WeightedChoice {
    private final double[] weights;
    private final double total;
    private final double[] cumulative;
    private final int[] starts;

    /** Keeps the weights, which are not negative. Only if their total is positive is there anything to pick. */
    public WeightedChoice(double[] weights) {
        this.weights = weights;
        cumulative = new double[weights.length];
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i];
            cumulative[i] = sum;
        }
        total = sum;
        for (int i = 0; i < weights.length; i++) {
            cumulative[i] /= total;
        }
        starts = new int[Integer.highestOneBit(2 * weights.length)];
        int index = 0;
        for (int slot = 0; slot < starts.length; slot++) {
            while (total > 0 && cumulative[index] <= (double) slot / starts.length) {
                index++;
            }
            starts[slot] = index;
        }
    }

    public double total() {
        return total;
    }

    public int size() {
        return weights.length;
    }

    public double weight(int index) {
        return weights[index];
    }

    public double probability(int index) {
        return weights[index] / total;
    }

    public int pick(double uniform) {
        int index = starts[(int) (uniform * starts.length)];
        while (cumulative[index] <= uniform) {
            index++;
        }
        return index;
    }
}
