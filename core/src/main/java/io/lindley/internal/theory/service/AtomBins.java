package io.lindley.internal.theory.service;

import io.lindley.base.numeric.Complexes;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * Many atoms gathered into bins of one width, so that their transform costs a step a bin and not an exponential an
 * atom. Each bin keeps the moments of its atoms about its centre, which give e^(-sx) by Taylor's series to rounding
 * error while |s| times the width is at most 8.
 */
final class AtomBins {
    private static final int TERMS = 30;

    private record Bin(
            long index,
            @SuppressWarnings("ArrayRecordComponent") double[] moments) {}

    private final double[] values;
    private final double[] masses;
    private final double width;
    private final Effort effort;
    private final List<Bin> bins = new ArrayList<>();
    private int gathered;

    AtomBins(double[] values, double[] masses, double width, Effort effort) {
        this.values = values;
        this.masses = masses;
        this.width = width;
        this.effort = effort;
    }

    /** The sum of mass × e^(-s value), over the atoms up to {@code reach} at least. */
    Complex transform(Complex s, double reach) {
        while (gathered < values.length && values[gathered] <= reach) {
            gatherBin();
        }
        double[] real = new double[TERMS];
        double[] imaginary = new double[TERMS];
        Complex step = Complexes.exp(s.multiply(-width));
        Complex factor = Complex.ZERO;
        long lastIndex = indexOf(reach);
        int used = 0;
        for (long previous = -2; used < bins.size() && bins.get(used).index <= lastIndex; used++) {
            Bin bin = bins.get(used);
            factor = bin.index == previous + 1 && used % 16 != 0
                    ? factor.multiply(step)
                    : Complexes.exp(s.multiply(-(values[0] + (bin.index + 0.5) * width)));
            previous = bin.index;
            accumulate(bin.moments, factor.getReal(), factor.getImaginary(), real, imaginary);
        }
        effort.spend(600 + 35.0 * used);
        Complex z = s.multiply(-width / 2);
        Complex sum = Complex.ZERO;
        for (int m = TERMS - 1; m >= 0; m--) {
            sum = sum.multiply(z).divide(m + 1.0).add(new Complex(real[m], imaginary[m]));
        }
        return sum;
    }

    private static void accumulate(double[] moments, double re, double im, double[] real, double[] imaginary) {
        for (int m = 0; m < TERMS; m++) {
            real[m] += re * moments[m];
            imaginary[m] += im * moments[m];
        }
    }

    private long indexOf(double value) {
        return (long) ((value - values[0]) / width);
    }

    private void gatherBin() {
        long index = indexOf(values[gathered]);
        double[] moments = new double[TERMS];
        int first = gathered;
        for (; gathered < values.length && indexOf(values[gathered]) == index; gathered++) {
            double offset = 2 * ((values[gathered] - values[0]) / width - index) - 1;
            double term = masses[gathered];
            for (int m = 0; m < TERMS; m++, term *= offset) {
                moments[m] += term;
            }
        }
        bins.add(new Bin(index, moments));
        effort.spend(40.0 * (gathered - first));
    }
}
