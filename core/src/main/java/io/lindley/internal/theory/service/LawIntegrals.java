package io.lindley.internal.theory.service;

import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Erlang;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Gamma;
import io.lindley.distribution.Hyperexponential;
import io.lindley.distribution.Mixture;
import io.lindley.distribution.Weibull;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The integrals of a service law that the formulas need, each computed so that no digits cancel. */
public abstract sealed class LawIntegrals permits AtomicIntegrals, ContinuousIntegrals, MixtureIntegrals {
    public final Distribution law;
    public final Effort effort;
    /** The tail on panels, by how many times the scale of its first panel was divided by 256. */
    private final Map<Integer, Piecewise> tails = new HashMap<>();

    LawIntegrals(Distribution law, Effort effort) {
        this.law = law;
        this.effort = effort;
    }

    /** The integrals of a law, on an allowance of effort of their own. */
    public static LawIntegrals of(Distribution law) {
        return of(law, new Effort());
    }

    public static LawIntegrals of(Distribution law, Effort effort) {
        if (law.isDiscrete()) {
            return new AtomicIntegrals(law, effort);
        }
        return law instanceof Mixture mixture
                ? new MixtureIntegrals(mixture, effort)
                : new ContinuousIntegrals(law, effort);
    }

    /** Whether the law is exponential, under any of its names. */
    public static boolean isExponential(Distribution law) {
        return phases(law) == 1;
    }

    /** The k of an Erlang law under any of its names, and 0 for any other law. */
    public static int phases(Distribution law) {
        if (law instanceof Erlang erlang) {
            return erlang.k();
        }
        if (law instanceof Gamma gamma) {
            return gamma.shape() == Math.rint(gamma.shape()) ? (int) gamma.shape() : 0;
        }
        boolean exponential = law instanceof Exponential
                || (law instanceof Weibull weibull && weibull.shape() == 1)
                || (law instanceof Hyperexponential mixture && mixture.scv() == 1);
        return exponential ? 1 : 0;
    }

    /** β(s). */
    public abstract Complex transform(Complex s);

    /** T(s) = (1 - β(s))/s. */
    public abstract Complex tailTransform(Complex s);

    /**
     * R_0 to R_order, where R_r(s) is the transform of E((B - x)^+)^r / r!. So R_0 = T, and R_r = (b_r/r! - R_(r-1))/s,
     * though that recursion loses its digits for small s. The moment b_order must be finite.
     */
    public abstract Complex[] remainders(Complex s, int order);

    /** J(x) = ∫ e^(-rate u) F(x + u) du over u > 0. */
    public abstract double discountedTail(double rate, double x);

    /** P(A + B > x) for an exponential gap A of this rate: e^(-rate x) + rate ∫ e^(-rate u) F(x - u) du over (0, x). */
    public abstract double tailWithGap(double rate, double x);

    /** Entry j is the chance of more than j events of a Poisson process during the part of a service in (from, to). */
    public abstract PoissonMixture eventsDuring(double rate, double from, double to, int last);

    /** The lengths at which answers may ripple around time t, because the law lies on or near their multiples. */
    public abstract double[] periods(double t, boolean jumps);

    /** E min(B, x)^k for k = 1 or 2. It is finite under any tail, and keeps its relative accuracy for a small x. */
    public abstract double truncatedMoment(int k, double x);

    /**
     * E[g(B); B ≤ to] for a g that is not negative. With no upper limit, g must grow more slowly than the tail falls.
     *
     * @param breaks where g is known not to be smooth, ascending
     * @param beside a term that the result will be added to, and that so needs no more digits of it
     */
    public abstract Approximation expect(DoubleUnaryOperator g, double[] breaks, double to, double beside);

    /** The length over which the transform changes, where it is analytic. */
    double reach() {
        return law.max() < Double.POSITIVE_INFINITY ? law.max() : 8 * law.mean();
    }

    /** A typical service time. */
    public final double scale() {
        return Double.isFinite(law.mean()) ? law.mean() : law.upperQuantile(0.5);
    }

    /** F as polynomials on panels. Every kink costs a panel. */
    public final Piecewise piecewiseTail() {
        return piecewiseTail(scale());
    }

    /** The same for an integral over so short a length from 0, where the tail may be singular. */
    final Piecewise piecewiseTail(double length) {
        int refinements = Math.max(0, Math.getExponent(scale() / Math.max(length, 1e-200)) / 8);
        return tails.computeIfAbsent(
                refinements,
                key -> new Piecewise(
                        Piecewise.sampling(law::tail), law.kinks(), law.max(), Math.scalb(scale(), -8 * key), effort));
    }

    /** Null unless the law lies on the multiples of one length. */
    @Nullable
    public Lattice lattice() {
        return null;
    }

    /** The remainders by their recursion, from R_0. */
    final Complex[] remaindersUpwards(Complex s, int order) {
        Complex[] remainders = new Complex[order + 1];
        remainders[0] = tailTransform(s);
        for (int r = 1; r <= order; r++) {
            remainders[r] = remainders[r - 1]
                    .negate()
                    .add(moment(r) / MomentSeries.factorial(r))
                    .divide(s);
        }
        return remainders;
    }

    public final double transform(double s) {
        return transform(Complexes.real(s)).getReal();
    }

    public final double tailTransform(double s) {
        return tailTransform(Complexes.real(s)).getReal();
    }

    public double moment(int k) {
        return law.moment(k);
    }

    final boolean isNearlyConstant() {
        return law.variance() < 0.1 * law.mean() * law.mean();
    }

    public final boolean isLightTailed() {
        return law.transformAbscissa() > 0;
    }

    /** The least θ > 0 at which an increasing function of the transform at -θ reaches 1. */
    public final double decayRate(DoubleUnaryOperator growth) {
        double abscissa = law.transformAbscissa();
        return Roots.firstPositive(
                theta -> theta >= abscissa || !(growth.applyAsDouble(theta) < 1),
                0.5 / (law.max() < Double.POSITIVE_INFINITY ? law.max() : law.mean()),
                0);
    }

    /** T'(s), from Cauchy's formula on a small circle, for s to the right of the abscissa. */
    public final Complex tailTransformSlope(Complex s) {
        double clearance = s.getReal() + law.transformAbscissa();
        double radius = 0.01 * Math.min(clearance, Math.max(s.getReal(), 4 / reach()));
        Complex sum = Complex.ZERO;
        for (int i = 0; i < 6; i++) {
            Complex direction = Complexes.exp(new Complex(0, Math.PI * i / 3));
            sum = sum.add(tailTransform(s.add(direction.multiply(radius))).multiply(direction.conjugate()));
        }
        return sum.divide(6 * radius);
    }
}
