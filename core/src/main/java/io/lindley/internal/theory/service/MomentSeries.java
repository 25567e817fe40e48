package io.lindley.internal.theory.service;

import io.lindley.distribution.Distribution;
import java.util.Arrays;

/** Truncated power series, mostly moment generating functions: entry j is the j-th moment over j!. */
public final class MomentSeries {
    private MomentSeries() {}

    public static double factorial(int n) {
        double product = 1;
        for (int i = 2; i <= n; i++) {
            product *= i;
        }
        return product;
    }

    /** E e^(zB) up to z^order. */
    public static double[] of(Distribution law, int order) {
        double[] series = one(order);
        for (int j = 1; j <= order; j++) {
            series[j] = law.moment(j) / factorial(j);
        }
        return series;
    }

    /** e^(zx) up to z^order. */
    public static double[] ofConstant(double x, int order) {
        double[] series = one(order);
        for (int j = 1; j <= order; j++) {
            series[j] = series[j - 1] * x / j;
        }
        return series;
    }

    /** The series of the law with density F(x)/b. It needs one moment more than its order. */
    public static double[] ofExcess(Distribution law, int order) {
        double[] series = one(order);
        for (int j = 1; j <= order; j++) {
            series[j] = law.moment(j + 1) / factorial(j + 1) / law.mean();
        }
        return series;
    }

    /** The series of -κ(-z). Work with moment series M takes a time with series M(-κ(-z)) to clear. */
    public static double[] ofClearingTime(Distribution law, double rate, int order) {
        double[] service = of(law, order);
        double[] series = new double[order + 1];
        double idle = 1 - rate * law.mean();
        series[1] = 1 / idle;
        for (int n = 2; n <= order; n++) {
            series[n] = rate * compose(service, series)[n] / idle;
        }
        return series;
    }

    public static double[] one(int order) {
        double[] series = new double[order + 1];
        series[0] = 1;
        return series;
    }

    /** The series of a variable of which nothing is known. */
    public static double[] unknown(int order) {
        double[] series = new double[order + 1];
        Arrays.fill(series, Double.NaN);
        return series;
    }

    /** The highest moment that the series holds. */
    public static double lastMoment(double[] series) {
        return series[series.length - 1] * factorial(series.length - 1);
    }

    public static double[] times(double[] left, double[] right) {
        double[] product = new double[left.length];
        for (int n = 0; n < product.length; n++) {
            for (int j = 0; j <= n; j++) {
                product[n] += left[j] * right[n - j];
            }
        }
        return product;
    }

    public static double[] power(double[] base, int exponent) {
        if (exponent == 0) {
            return one(base.length - 1);
        }
        double[] half = power(times(base, base), exponent / 2);
        return exponent % 2 == 0 ? half : times(half, base);
    }

    /** exp(factor (f(z) - f(0))). */
    public static double[] exp(double factor, double[] f) {
        double[] result = one(f.length - 1);
        for (int n = 1; n < f.length; n++) {
            for (int j = 1; j <= n; j++) {
                result[n] += factor * j * f[j] * result[n - j] / n;
            }
        }
        return result;
    }

    /** 1/(1 - factor (f(z) - f(0))): a geometric sum, of mean count {@code factor}, of variables with series f. */
    public static double[] geometricSum(double factor, double[] f) {
        double[] result = one(f.length - 1);
        for (int n = 1; n < f.length; n++) {
            for (int j = 1; j <= n; j++) {
                result[n] += factor * f[j] * result[n - j];
            }
        }
        return result;
    }

    /** outer(inner(z)), where inner(0) = 0. */
    public static double[] compose(double[] outer, double[] inner) {
        double[] result = new double[outer.length];
        for (int j = outer.length - 1; j >= 0; j--) {
            result = times(result, inner);
            result[0] += outer[j];
        }
        return result;
    }
}
