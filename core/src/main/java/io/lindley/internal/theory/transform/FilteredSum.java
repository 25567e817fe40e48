package io.lindley.internal.theory.transform;

import io.lindley.base.numeric.Complexes;
import io.lindley.internal.theory.service.Approximation;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The sum of a slowly converging Fourier series, from ever more of its terms.
 *
 * <p>The terms are tapered by the error function, which is what Euler summation becomes for a long sum. Away from a
 * kink the error then falls like a Gaussian in the length N. On a kink it is a series in 1/N, which Richardson
 * extrapolation over doublings of N removes. On a jump the series gives the midpoint, and its derivative gives the
 * height of the jump, so that the limit from the right can be had too.
 */
public final class FilteredSum {
    private static final int EXTRAPOLATIONS = 4;

    private final boolean jumps;
    private final boolean kinked;
    private final List<Complex> terms = new ArrayList<>();
    private double squaredRounding;
    private double[] estimates = {};
    private double[] changes = {};

    FilteredSum(boolean jumps, boolean kinked) {
        this.jumps = jumps;
        this.kinked = kinked;
    }

    /** Weights that fall from 1 to 0 as erfc(11 (j/length - 1/2))/2 does: the tail sums of a sampled Gaussian. */
    public static double[] filter(int length) {
        double[] weights = new double[length];
        double sum = 0;
        for (int j = length - 1; j >= 0; j--) {
            double z = 11 * ((j + 0.5) / length - 0.5);
            sum += StrictMath.exp(-z * z);
            weights[j] = sum;
        }
        for (int j = 0; j < length; j++) {
            weights[j] /= sum;
        }
        return weights;
    }

    int size() {
        return terms.size();
    }

    void add(Complex term, double relativeRounding) {
        double rounding = Complexes.abs(term) * relativeRounding;
        squaredRounding += rounding * rounding;
        terms.add(terms.isEmpty() ? term.multiply(0.5) : term);
    }

    /** The error that more terms cannot remove. */
    double rounding() {
        return (kinked ? 4 : 2) * Math.sqrt(squaredRounding);
    }

    /** The sum and its truncation error. To be called each time that the number of terms has doubled. */
    Approximation estimate() {
        double[] next = new double[Math.min(estimates.length + 1, kinked ? EXTRAPOLATIONS + 1 : 1)];
        next[0] = taperedSum();
        for (int order = 1; order < next.length; order++) {
            next[order] = next[order - 1] + (next[order - 1] - estimates[order - 1]) / ((1 << order) - 1);
        }
        double[] nextChanges = new double[estimates.length];
        Approximation best = new Approximation(next[0], Double.POSITIVE_INFINITY);
        for (int order = 0; order < estimates.length; order++) {
            double change = Math.abs(next[order] - estimates[order]);
            nextChanges[order] = change;
            // Near kinks two sums can agree by chance, so the change before this one counts too.
            double earlier = order < changes.length ? Math.min(changes[order] / 16, 30 * change) : 30 * change;
            double error = kinked ? Math.max(change, earlier) : change;
            if (error < best.error()) {
                best = new Approximation(next[order], error);
            }
        }
        estimates = next;
        changes = nextChanges;
        return best;
    }

    private double taperedSum() {
        int length = terms.size();
        double[] filter = filter(length);
        double sum = 0;
        for (int j = length - 1; j >= 0; j--) {
            Complex term = terms.get(j);
            double halfJump = jumps ? -Math.PI * j / length * term.getImaginary() : 0;
            sum += filter[j] * (term.getReal() + halfJump);
        }
        return sum;
    }
}
