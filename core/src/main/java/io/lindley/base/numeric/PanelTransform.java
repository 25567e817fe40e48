package io.lindley.base.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/**
 * The Laplace transform of a smooth positive function, by Filon's idea: the function is replaced once by polynomials on
 * panels, and each is integrated against e^(-sx) exactly. The cost does not grow with the frequency, and the error is
 * about 1e-14 of the transform at Re s.
 */
public final class PanelTransform {
    private static final int TERMS = 16;
    private static final int MOMENTS = 26;
    private static final double WIDEST_RATIO = 1.5;
    private static final double NEGLIGIBLE = 42;

    private final Chebyshev chebyshev = Chebyshev.interior(TERMS);
    private final List<Panel> panels = new ArrayList<>();

    /** Without panels yet. They are to be added from left to right. */
    public PanelTransform() {}

    /** From the function's logarithm, on an interval of positive numbers. */
    public PanelTransform(DoubleUnaryOperator logFunction, double from, double to) {
        for (double left = from; left < to; left *= WIDEST_RATIO) {
            cover(logFunction, left, Math.min(to, left * WIDEST_RATIO), 0);
        }
    }

    private void cover(DoubleUnaryOperator logFunction, double left, double right, int depth) {
        double radius = (right - left) / 2;
        double[] values = new double[TERMS];
        double top = Double.NEGATIVE_INFINITY;
        double bottom = Double.POSITIVE_INFINITY;
        for (int j = 0; j < TERMS; j++) {
            values[j] = logFunction.applyAsDouble(left + radius * (1 + chebyshev.node(j)));
            top = Math.max(top, values[j]);
            bottom = Math.min(bottom, values[j]);
        }
        if (top == Double.NEGATIVE_INFINITY) {
            return;
        }
        for (int j = 0; j < TERMS; j++) {
            values[j] = FastMath.exp(values[j] - top);
        }
        double[] series = chebyshev.fit(values);
        // The fit cannot be better than the rounding of the logarithm and of its argument.
        double noise = 1e-15 * (8 + Math.abs(top) + Math.min(top - bottom, 8) * right / radius);
        if (Math.abs(series[TERMS - 1]) + Math.abs(series[TERMS - 2]) > noise && depth < 40) {
            cover(logFunction, left, left + radius, depth + 1);
            cover(logFunction, left + radius, right, depth + 1);
        } else {
            add(left, right, top, series);
        }
    }

    /** Adds a panel on which the function is e^logFactor times this Chebyshev series of 16 terms. */
    public void add(double left, double right, double logFactor, double[] series) {
        panels.add(new Panel(left, right, logFactor + FastMath.log((right - left) / 2), Chebyshev.powers(series)));
    }

    public Complex at(Complex s) {
        double[] sum = new double[2];
        double peak = Double.NEGATIVE_INFINITY;
        for (Panel panel : panels) {
            double size = panel.logSize - s.getReal() * (s.getReal() < 0 ? panel.right : panel.left);
            if (size < peak - NEGLIGIBLE) {
                continue;
            }
            if (size > 700) {
                return new Complex(Double.POSITIVE_INFINITY);
            }
            // Where e^(-sx) is steep, only a sliver of the panel counts.
            double steepness = Math.abs(s.getReal()) * panel.radius;
            peak = Math.max(peak, steepness > 10 ? size - FastMath.log(steepness) : size);
            panel.add(s.getReal(), s.getImaginary(), sum);
        }
        return new Complex(sum[0], sum[1]);
    }

    /** e^logSize p(t) dt for t in [-1, 1]. */
    private static final class Panel {
        final double left;
        final double right;
        final double radius;
        final double logSize;

        /** The integrals of p(t) t^k / k!. */
        private final double[] moments = new double[MOMENTS];

        private final double[] leftDerivatives = new double[TERMS];
        private final double[] rightDerivatives = new double[TERMS];

        Panel(double left, double right, double logSize, double[] p) {
            this.left = left;
            this.right = right;
            this.radius = (right - left) / 2;
            this.logSize = logSize;
            double factorial = 1;
            for (int k = 0; k < MOMENTS; k++) {
                for (int j = k % 2; j < TERMS; j += 2) {
                    moments[k] += 2 * p[j] / ((j + k + 1) * factorial);
                }
                factorial *= k + 1;
            }
            for (int k = 0; k < TERMS; k++) {
                for (int j = TERMS - 1; j >= k; j--) {
                    leftDerivatives[k] = p[j] - leftDerivatives[k];
                    rightDerivatives[k] += p[j];
                    p[j] *= j - k;
                }
            }
        }

        /** Adds this panel's part: by Taylor's series in s where that is small, else by parts. */
        void add(double re, double im, double[] sum) {
            double zRe = re * radius;
            double zIm = im * radius;
            double square = zRe * zRe + zIm * zIm;
            if (square <= 4) {
                int terms = square < 1e-6 ? 6 : MOMENTS;
                double centre = left + radius;
                PowerSeries.add(moments, terms, -zRe, -zIm, logSize - re * centre, -im * centre, sum);
                return;
            }
            double wRe = zRe / square;
            double wIm = -zIm / square;
            double[] ends = new double[2];
            PowerSeries.add(rightDerivatives, TERMS, wRe, wIm, logSize - re * right, -im * right, ends);
            ends[0] = -ends[0];
            ends[1] = -ends[1];
            PowerSeries.add(leftDerivatives, TERMS, wRe, wIm, logSize - re * left, -im * left, ends);
            sum[0] += ends[0] * wRe - ends[1] * wIm;
            sum[1] += ends[0] * wIm + ends[1] * wRe;
        }
    }
}
