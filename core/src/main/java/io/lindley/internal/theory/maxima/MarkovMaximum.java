package io.lindley.internal.theory.maxima;

import io.lindley.base.errors.Unreliable;
import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.GaussRule;
import io.lindley.base.numeric.Roots;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.transform.BusyPeriodRoot;
import io.lindley.internal.theory.transform.Inversion.Target;
import io.lindley.internal.theory.transform.LaplaceExponent;
import org.hipparchus.complex.Complex;

/**
 * The greatest workload or queue length of the M/M/1 queue during [0, t], from empty, at any load. The time to pass a
 * level has a transform that is the reciprocal of a sum of two exponentials.
 */
public final class MarkovMaximum implements MaximumLaw {
    private final LaplaceExponent exponent;
    private final double serviceRate;
    private final double t;
    private final boolean ofQueue;

    public MarkovMaximum(LaplaceExponent exponent, double t, boolean ofQueue) {
        this.exponent = exponent;
        this.serviceRate = 1 / exponent.service.law.mean();
        this.t = t;
        this.ofQueue = ofQueue;
    }

    @Override
    public double tail(double x) {
        return passage(x).probability();
    }

    private Approximation passage(double x) {
        return exponent.invert(t, Target.CONTINUOUS, root -> {
            Complex log = ofQueue ? logQueuePassage(root, Math.floor(x) + 1) : logWorkPassage(root, x);
            return log.subtract(Complexes.log(root.q));
        });
    }

    /** (κ + η)/(κ e^(ηx)/g + ηh e^(-κx)), where η = μq/κ, g = λ/(μ + κ) and h = μ/(μ + κ). */
    private Complex logWorkPassage(BusyPeriodRoot root, double x) {
        Complex eta = root.q.multiply(serviceRate).divide(root.kappa);
        Complex both = root.kappa.add(eta);
        Complex reflected = eta.multiply(root.ratio).divide(exponent.load).multiply(Complexes.exp(both.multiply(-x)));
        return Complexes.log(both.divide(root.kappa.divide(root.ratio).add(reflected)))
                .subtract(eta.multiply(x));
    }

    /** (κ + η)/(κ g^-n + η h^n), with the same symbols. */
    private Complex logQueuePassage(BusyPeriodRoot root, double n) {
        Complex eta = root.q.multiply(serviceRate).divide(root.kappa);
        Complex logBoth = root.logRatio().multiply(2.0).subtract(StrictMath.log(exponent.load));
        Complex reflected = eta.multiply(Complexes.exp(logBoth.multiply(n)));
        return Complexes.log(root.kappa.add(eta).divide(root.kappa.add(reflected)))
                .add(root.logRatio().multiply(n));
    }

    @Override
    public double mean() {
        double unit = ofQueue ? 1 : 1 / serviceRate;
        double negligible = 1e-9 * passage(0).value();
        double top = Roots.firstPositive(x -> passage(x).value() < negligible, unit, 0.1);
        if (ofQueue) {
            exponent.service.effort.require(2e5 * top);
            Approximation sum = Approximation.ZERO;
            for (int n = 0; n <= top; n++) {
                sum = sum.plus(passage(n));
            }
            return sum.checked();
        }
        double previous = Double.NaN;
        for (int pieces = 1; pieces <= 64; pieces *= 2) {
            double[] errors = {0};
            double sum = 0;
            for (int i = 0; i < pieces; i++) {
                sum += GaussRule.integrate(
                        x -> {
                            Approximation tail = passage(x);
                            errors[0] = Math.max(errors[0], tail.error());
                            return tail.value();
                        },
                        top * i / pieces,
                        top * (i + 1) / pieces);
            }
            if (Math.abs(sum - previous) <= 1e-7 * sum) {
                return new Approximation(sum, 1e-7 * sum + errors[0] * top).checked();
            }
            previous = sum;
        }
        throw new Unreliable("its tail is too steep to integrate");
    }
}
