package io.lindley.distribution;

import io.lindley.base.Internal;
import io.lindley.base.numeric.Complexes;
import io.lindley.base.text.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The law of a non-negative random variable B: a service time, or a gap between arrivals. Laws are immutable and equal
 * by value, and {@link #toString} gives the form that the command line reads.
 *
 * <p>Means, scales and end points lie between 1e-100 and 1e100, and shapes between 0.001 and 1e6. The factories refuse
 * anything else with an {@link IllegalArgumentException}.
 */
public abstract sealed class Distribution implements Serializable
        permits BoundedPareto,
                CustomLaw,
                Deterministic,
                Empirical,
                Erlang,
                Exponential,
                Gamma,
                Hyperexponential,
                Layer,
                Lognormal,
                Lomax,
                Mixture,
                Pareto,
                Shifted,
                Uniform,
                Weibull {
    private static final long serialVersionUID = 1;

    /** Models are compared by their identities, and writing numbers out is slow. Threads that race write equal texts. */
    private transient @Nullable String identity;

    Distribution() {}

    /** E B, or infinity. */
    public abstract double mean();

    /** The variance, or infinity. */
    public abstract double variance();

    /** E B^k for k at least 0, or infinity. */
    public final double moment(int k) {
        return k == 1 ? mean() : partialMoment(k, -1);
    }

    /** P(B > x), with full relative accuracy however small it is. */
    public final double tail(double x) {
        if (x < min()) {
            return 1;
        }
        return x >= max() ? 0 : tailInside(x);
    }

    /** E(B - x)^+, the integral of the tail beyond x. */
    public final double integratedTail(double x) {
        if (x >= max()) {
            return 0;
        }
        return x <= min() || mean() == Double.POSITIVE_INFINITY ? mean() - x : integratedTailInside(x);
    }

    /** E[B^k; B > x] for k at least 0, or infinity. */
    public final double partialMoment(int k, double x) {
        if (k < 0) {
            throw new IllegalArgumentException("the order of a moment must not be negative, but is " + k);
        }
        if (k == 0 || x >= max()) {
            return tail(x);
        }
        return k >= tailIndex() ? Double.POSITIVE_INFINITY : finitePartialMoment(k, x);
    }

    /** Sets each out[k] to the partial moment of order k. Power tails do so quickly and without allocating. */
    @Internal
    public void partialMoments(double x, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = partialMoment(k, x);
        }
    }

    /** The least x whose tail is at most u. It is accurate for u down to 1e-300. */
    public final double upperQuantile(double u) {
        if (!(u >= 0 && u <= 1)) {
            throw new IllegalArgumentException("a probability lies between 0 and 1, unlike " + Numbers.text(u));
        }
        if (u == 0 || u == 1) {
            return u == 0 ? max() : min();
        }
        return Math.max(min(), Math.min(max(), upperQuantileInside(u)));
    }

    /** The upper quantile to the samplers' accuracy of 1e-12, from their table where that is much quicker. */
    @Internal
    public double quickQuantile(double u) {
        return upperQuantile(u);
    }

    /** The a of a tail that falls like x^-a, so that the moments of order a and above are infinite. Else infinity. */
    public double tailIndex() {
        return Double.POSITIVE_INFINITY;
    }

    /** The lower end of the support. */
    public double min() {
        return 0;
    }

    /** The upper end of the support, or infinity. */
    public double max() {
        return Double.POSITIVE_INFINITY;
    }

    /** The law of B times a positive factor. */
    public abstract Distribution scaled(double factor);

    /** Whether the law has a density and no atom. A mixture can be neither continuous nor discrete. */
    @Internal
    public boolean isContinuous() {
        return true;
    }

    /** Whether the law consists of atoms alone. */
    @Internal
    public boolean isDiscrete() {
        return !isContinuous();
    }

    /** P(B = x). */
    @Internal
    public double atom(double x) {
        return isContinuous() ? 0 : tail(Math.nextDown(x)) - tail(x);
    }

    /** The points above 0 where the tail is not smooth, and all atoms, in ascending order. */
    @Internal
    public double[] kinks() {
        return new double[0];
    }

    /** The supremum of the theta for which E e^(theta B) is finite. It is 0 for a heavy tail. */
    @Internal
    public abstract double transformAbscissa();

    /** E e^(-sB), for s = 0 or Re s above minus the abscissa. */
    @Internal
    public abstract Complex transform(Complex s);

    /** The Laplace transform of the tail, (1 - E e^(-sB))/s, without cancellation near 0. */
    @Internal
    public abstract Complex tailTransform(Complex s);

    /** Text that differs between any two laws that differ. */
    @Internal
    public String identity() {
        String known = identity;
        if (known == null) {
            known = toString();
            identity = known;
        }
        return known;
    }

    /** The law as the command line writes it, such as {@code pareto(shape=2.5,mean=1)}. */
    @Override
    public abstract String toString();

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Distribution law
                && law.getClass() == getClass()
                && Arrays.equals(law.parameters(), parameters())
                && hasSameParts(law);
    }

    @Override
    public final int hashCode() {
        return Arrays.hashCode(parameters());
    }

    /** The transform of this law, from that of the tail of B - min. */
    final Complex transformFrom(UnaryOperator<Complex> tailAboveMin, Complex s) {
        if (Complexes.isZero(s)) {
            return Complex.ONE;
        }
        return Complexes.exp(s.multiply(-min())).multiply(Complexes.complement(s.multiply(tailAboveMin.apply(s))));
    }

    /** The transform of this law's tail, from that of the tail of B - start, for a start that is at most the least value. */
    final Complex tailTransformFrom(double start, UnaryOperator<Complex> tailAboveStart, Complex s) {
        if (Complexes.isZero(s)) {
            return new Complex(mean());
        }
        return Complexes.box(s, start).add(Complexes.exp(s.multiply(-start)).multiply(tailAboveStart.apply(s)));
    }

    /** The numbers that tell this law from the others of its class. */
    abstract double[] parameters();

    /** For a law of the same class and parameters: whether all that is not a number is equal too. */
    boolean hasSameParts(Distribution other) {
        return true;
    }

    /** For x from min() up to, but not including, max(). */
    abstract double tailInside(double x);

    /** For x strictly between min() and max(), and a finite mean. */
    abstract double integratedTailInside(double x);

    /** For k from 1 up to, but not including, the tail index, and any x below max(). */
    abstract double finitePartialMoment(int k, double x);

    /** For u strictly between 0 and 1. */
    abstract double upperQuantileInside(double u);

    /** Adds the stages that turn a block of uniforms into variates. */
    abstract void sample(Pipeline pipeline);
}
