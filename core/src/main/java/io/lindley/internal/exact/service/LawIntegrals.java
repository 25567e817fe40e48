package io.lindley.internal.exact.service;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Erlang;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Gamma;
import io.lindley.distribution.Hyperexponential;
import io.lindley.distribution.Weibull;
import io.lindley.internal.numeric.Complexes;
import io.lindley.internal.numeric.Roots;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The integrals of a service law that the formulas need, each computed so that no digits cancel. */
public abstract sealed class LawIntegrals permits AtomicIntegrals, ContinuousIntegrals {
    public final Distribution law;
    public final Effort effort;
    private @Nullable Piecewise tail;

    LawIntegrals(Distribution law, Effort effort) {
        this.law = law;
        this.effort = effort;
    }

    public static LawIntegrals of(Distribution law, Effort effort) {
        return law.isContinuous() ? new ContinuousIntegrals(law, effort) : new AtomicIntegrals(law, effort);
    }

    /** Whether the law is exponential, under any of its names. */
    public static boolean isExponential(Distribution law) {
        return law instanceof Exponential
                || (law instanceof Erlang erlang && erlang.k() == 1)
                || (law instanceof Gamma gamma && gamma.shape() == 1)
                || (law instanceof Weibull weibull && weibull.shape() == 1)
                || (law instanceof Hyperexponential mixture && mixture.scv() == 1);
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

    /** A typical service time. */
    public final double scale() {
        return Double.isFinite(law.mean()) ? law.mean() : law.upperQuantile(0.5);
    }

    /** F as polynomials on panels. Every kink costs a panel. */
    public final Piecewise piecewiseTail() {
        if (tail == null) {
            tail = new Piecewise(Piecewise.sampling(law::tail), law.kinks(), law.max(), scale(), effort);
        }
        return tail;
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
        double reach = law.max() < Double.POSITIVE_INFINITY ? law.max() : 8 * law.mean();
        double radius = 0.01 * Math.min(clearance, Math.max(s.getReal(), 4 / reach));
        Complex sum = Complex.ZERO;
        for (int i = 0; i < 6; i++) {
            Complex direction = Complexes.exp(new Complex(0, Math.PI * i / 3));
            sum = sum.add(tailTransform(s.add(direction.multiply(radius))).multiply(direction.conjugate()));
        }
        return sum.divide(6 * radius);
    }
}
