package io.lindley.base.numeric;

/** Square matrices as arrays of rows. The inner loops run along rows, so that the JIT compiler vectorises them. */
public final class Matrices {
    private Matrices() {}

    public static double[][] product(double[][] left, double[][] right) {
        double[][] product = new double[left.length][];
        for (int i = 0; i < left.length; i++) {
            product[i] = combine(left[i], right, new double[left.length]);
        }
        return product;
    }

    /** The row vector times the matrix. */
    public static double[] product(double[] row, double[][] matrix) {
        double[] sum = new double[row.length];
        for (int k = 0; k < row.length; k++) {
            addMultiple(row[k], matrix[k], sum);
        }
        return sum;
    }

    /**
     * Entry [i][j] is the mean time that a Markov chain started in state i spends in state j before it exits. The
     * diagonal of the rates is ignored, and each pivot is found as a sum of rates, so that nothing is subtracted
     * (Grassmann, Taksar and Heyman 1985).
     */
    public static double[][] occupationTimes(double[][] rates, double[] exits) {
        int size = exits.length;
        double[][] moves = new double[size][];
        double[][] times = new double[size][size];
        double[] leaving = exits.clone();
        for (int i = 0; i < size; i++) {
            moves[i] = rates[i].clone();
            times[i][i] = 1;
        }
        for (int k = 0; k < size; k++) {
            moves[k][k] = 0;
            double pivot = leaving[k];
            for (double rate : moves[k]) {
                pivot += rate;
            }
            leaving[k] /= pivot;
            for (int j = 0; j < size; j++) {
                moves[k][j] /= pivot;
                times[k][j] /= pivot;
            }
            for (int i = 0; i < size; i++) {
                double into = moves[i][k];
                moves[i][k] = 0;
                addMultiple(into, moves[k], moves[i]);
                addMultiple(into, times[k], times[i]);
                leaving[i] += into * leaving[k];
            }
        }
        return times;
    }

    /** What v ← matrix × v + constant makes of v = 0 in the given steps. Many steps are taken by doubling. */
    public static double[] iterate(double[][] matrix, double[] constant, long steps) {
        int size = constant.length;
        double[][] columns = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                columns[j][i] = matrix[i][j];
            }
        }
        double[] value = new double[size];
        double[] shift = constant;
        long left = steps;
        for (; left > 2L * size; left /= 2) {
            if (left % 2 == 1) {
                value = combine(value, columns, shift.clone());
            }
            shift = combine(shift, columns, shift.clone());
            columns = product(columns, columns);
        }
        for (; left > 0; left--) {
            value = combine(value, columns, shift.clone());
        }
        return value;
    }

    /** Adds a weighted sum of rows. Weights too small to matter are skipped, since subnormal products are slow. */
    private static double[] combine(double[] weights, double[][] rows, double[] sum) {
        for (int k = 0; k < weights.length; k++) {
            if (!(Math.abs(weights[k]) < 1e-140)) {
                addMultiple(weights[k], rows[k], sum);
            }
        }
        return sum;
    }

    private static void addMultiple(double weight, double[] row, double[] sum) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += weight * row[j];
        }
    }
}
