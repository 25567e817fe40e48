package io.lindley.internal.numeric;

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

    /** What v ← matrix × v + constant makes of v = 0 in so many steps. Many steps are taken by doubling. */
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
