package io.lindley.internal.theory.transform;

import io.lindley.base.errors.Unreliable;
import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The Laplace exponent φ(s) = s - λ + λβ(s) of the M/G/1 queue, its inverse κ, and inversion of functions of κ. */
public final class LaplaceExponent {
    public final LawIntegrals service;
    public final double rate;
    public final double load;
    private final Inversion<BusyPeriodRoot> inversion;
    private @Nullable Inversion<BusyPeriodRoot> shiftedInversion;
    private double decayRate = Double.NaN;
    private double growthRate = Double.NaN;

    public LaplaceExponent(LawIntegrals service, double rate) {
        this.service = service;
        this.rate = rate;
        double product = rate * service.law.mean();
        this.load = Math.abs(product - 1) < 1e-14 ? 1 : product;
        this.inversion = new Inversion<>(service, 0, (q, previous) -> root(q, previous, 0));
    }

    /** That of Poisson arrivals at this rate with this law of service, on an allowance of effort of its own. */
    public static LaplaceExponent of(Distribution service, double rate) {
        return new LaplaceExponent(LawIntegrals.of(service), rate);
    }

    /** λT(s) at a real s. */
    public double ratio(double s) {
        return rate * service.tailTransform(s);
    }

    /** Lundberg's θ > 0 with φ(-θ) = 0, for a light tail and ρ < 1. */
    public double decayRate() {
        if (Double.isNaN(decayRate)) {
            decayRate = service.decayRate(theta -> ratio(-theta));
        }
        return decayRate;
    }

    /** κ(0): 0 unless ρ > 1. */
    public double growthRate() {
        if (Double.isNaN(growthRate)) {
            growthRate = load <= 1 ? 0 : Roots.first(s -> ratio(s) <= 1, 0, rate, 0);
        }
        return growthRate;
    }

    /** C in P(W > x) ~ C e^(-θx), which is (1 - ρ)/(-λβ'(-θ) - 1). */
    public double cramerConstant() {
        double theta = decayRate();
        return (load - 1)
                / (rate
                        * theta
                        * service.tailTransformSlope(Complexes.real(-theta)).getReal());
    }

    public BusyPeriodRoot root(double q) {
        return root(Complexes.real(q), null, 0);
    }

    /** The root at a q to the right of 0. Off the real axis it needs a root with the same real part of q. */
    public BusyPeriodRoot root(Complex q, @Nullable BusyPeriodRoot near) {
        return root(q, near, 0);
    }

    /** The function of time with this log transform, which is analytic for Re q > 0. */
    public Approximation invert(double t, Inversion.Target target, Function<BusyPeriodRoot, Complex> logTransform) {
        return inversion.at(t, target, logTransform);
    }

    /**
     * The same for a transform with no singularity before the branch point of κ. The function then falls
     * exponentially, and moving the path of integration towards that point keeps its relative accuracy.
     */
    public Approximation invertDecaying(
            double t, Inversion.Target target, Function<BusyPeriodRoot, Complex> logTransform) {
        Approximation direct = inversion.at(t, target, logTransform);
        return direct.isReliable() || branchPoint() * t > -3 ? direct : invertShifted(t, target, logTransform);
    }

    /** The least value of φ on the real axis: the q, at most 0, where κ branches. */
    public double branchPoint() {
        return load == 1 || (load < 1 && !service.isLightTailed())
                ? 0
                : shiftedInversion().abscissa();
    }

    /** Inversion along a line just to the right of the branch point, which must be negative. */
    public Approximation invertShifted(
            double t, Inversion.Target target, Function<BusyPeriodRoot, Complex> logTransform) {
        return shiftedInversion().at(t, target, logTransform);
    }

    private Inversion<BusyPeriodRoot> shiftedInversion() {
        if (shiftedInversion == null) {
            double otherZero = load > 1 ? growthRate() : -decayRate();
            // Any point near the minimum of φ, between its two zeros, will do.
            double lowest =
                    otherZero * Roots.first(u -> value(u * otherZero) > value((u - 1e-6) * otherZero), 1e-6, 1, 1e-6);
            shiftedInversion = new Inversion<>(service, value(lowest), (q, previous) -> root(q, previous, lowest));
        }
        return shiftedInversion;
    }

    private double value(double s) {
        return s * (1 - ratio(s));
    }

    /**
     * The secant rule, from the root at a nearby q. By Rouché's theorem there is one root with Re κ > floor when Re q >
     * φ(floor). A step that would leave that half-plane gives way to κ ← q + λ - λβ(κ), which cannot.
     */
    private BusyPeriodRoot root(Complex q, @Nullable BusyPeriodRoot near, double floor) {
        Complex kappa;
        Complex slope;
        if (near == null) {
            // Both bounds lie to the right of the root, from where a convex function is solved monotonically.
            kappa = Complexes.real(
                    Math.min(q.getReal() + rate, load < 1 ? q.getReal() / (1 - load) : Double.MAX_VALUE));
            slope = Complex.ONE;
        } else {
            Complex move = q.subtract(near.q);
            boolean close = Complexes.abs(move) < 4 * Complexes.abs(near.slope) * (near.kappa.getReal() - floor);
            kappa = near.kappa.add(close ? move.divide(near.slope) : move);
            kappa = kappa.getReal() > floor ? kappa : near.kappa.add(move);
            slope = near.slope;
        }
        Complex ratio = service.tailTransform(kappa).multiply(rate);
        Complex ratioSlope = Complex.ZERO;
        for (int step = 0; step < 300; step++) {
            Complex residual = kappa.multiply(Complexes.complement(ratio)).subtract(q);
            Complex change = residual.divide(slope).negate();
            double size = Complexes.abs(kappa);
            double rounding = size * (1e-15 + 1e-14 * Complexes.abs(ratio)) / Math.min(1, Complexes.abs(slope));
            double enough = 1e-11 * Math.min(size, kappa.getReal() - floor) + rounding;
            if (step > 0 && Complexes.abs(change) <= enough) {
                return new BusyPeriodRoot(service, q, kappa.add(change), ratio.add(ratioSlope.multiply(change)), slope);
            }
            if (!(kappa.getReal() + change.getReal() > floor)) {
                change = residual.negate();
            }
            if (step == 0 && Complexes.abs(change) < 1e4 * enough) {
                // A step lost in rounding would give no slope.
                change = Complexes.real(1e4 * enough);
            }
            Complex next = kappa.add(change);
            Complex nextRatio = service.tailTransform(next).multiply(rate);
            if (step == 0 || Complexes.abs(change) > 100 * rounding) {
                ratioSlope = nextRatio.subtract(ratio).divide(next.subtract(kappa));
                slope = Complexes.complement(nextRatio).subtract(kappa.multiply(ratioSlope));
            }
            kappa = next;
            ratio = nextRatio;
        }
        throw new Unreliable("the root of the busy-period equation was not found");
    }
}
