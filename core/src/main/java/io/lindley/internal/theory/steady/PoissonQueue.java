package io.lindley.internal.theory.steady;

import io.lindley.base.numeric.Complexes;
import io.lindley.distribution.Distribution;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.transform.BusyPeriodRoot;
import io.lindley.internal.theory.transform.Inversion.Target;
import io.lindley.internal.theory.transform.LaplaceExponent;
import io.lindley.internal.theory.transform.RenewalEquation;
import io.lindley.internal.theory.transform.TailMix;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** What only Poisson arrivals give of the stationary single-server queue: LCFS, FCFS sojourns and the covariance. */
public final class PoissonQueue {
    private final LaplaceExponent exponent;
    private final LawIntegrals service;
    private final Distribution law;
    private final double idle;
    private @Nullable RenewalEquation density;

    public PoissonQueue(LawIntegrals service, double rate) {
        this.exponent = new LaplaceExponent(service, rate);
        this.service = service;
        this.law = service.law;
        this.idle = 1 - exponent.load;
    }

    /** P(W ≤ x < W + B) under FCFS. By level crossing it is the wait's density over λ. */
    public Approximation inServiceAt(double x) {
        if (density == null) {
            density = RenewalEquation.solve(service, TailMix.ofTail(1), TailMix.ofTail(exponent.rate), idle);
        }
        return density.at(x).times(idle);
    }

    /** E e^(θB) at Lundberg's θ, for a light tail. */
    public double tiltedServiceMass() {
        return 1 + exponent.decayRate() / exponent.rate;
    }

    /** Under LCFS, whoever finds the server busy waits for a busy period that starts with a residual service. */
    public double[] lastComeWaitSeries(int order) {
        double[] series = MomentSeries.compose(
                MomentSeries.ofExcess(law, order), MomentSeries.ofClearingTime(law, exponent.rate, order));
        for (int j = 1; j <= order; j++) {
            series[j] *= exponent.load;
        }
        return series;
    }

    /** The tail's transform is (ρ - 1 + q/κ)/q, which is λκR_1(κ)/q. */
    public Approximation lastComeWaitTail(double x) {
        return x == 0
                ? Approximation.rounded(exponent.load)
                : exponent.invertDecaying(x, Target.CONTINUOUS, root -> Complexes.log(lastComeWait(root)));
    }

    private Complex lastComeWait(BusyPeriodRoot root) {
        return root.remainders(1)[1].multiply(root.kappa).divide(root.q).multiply(exponent.rate);
    }

    /** Those who do not wait are added afterwards, so that what is inverted has no jumps. */
    public Approximation lastComeSojournTail(double x) {
        if (x < law.min() || x == 0) {
            return Approximation.rounded(1 - idle * (1 - law.tail(x)));
        }
        Function<BusyPeriodRoot, Complex> logTransform = root -> {
            Complex serviceTail = service.tailTransform(root.q);
            Complex served = Complexes.complement(serviceTail.multiply(root.q));
            return Complexes.log(serviceTail.multiply(exponent.load).add(served.multiply(lastComeWait(root))));
        };
        return exponent.invertDecaying(x, new Target(Approximation.rounded(idle * law.tail(x)), false), logTransform);
    }

    /**
     * Cov(V(0), V(lag)), which has the transform v/q - (1 - ρ)w/q² - (1 - ρ)λκT'(κ)/q³, for the workload's mean w and
     * variance v (Fralix 2009, after (11), corrected). The first two terms are inverted by hand, unless the answer is
     * so small that the line of integration must pass to the left of 0.
     */
    public double covariance(double lag, double[] waitSeries) {
        double mean = waitSeries[1];
        double variance = 2 * waitSeries[2] - mean * mean;
        if (lag == 0) {
            return variance;
        }
        Function<BusyPeriodRoot, Complex> third = root -> root.tailTransformSlope()
                .multiply(root.kappa.divide(root.q))
                .multiply(-idle * exponent.rate)
                .divide(root.q)
                .divide(root.q);
        // The derivative is found numerically, and has fewer digits than the inversion assumes.
        Approximation line = new Approximation(variance - idle * mean * lag, 3e-11 * (variance + idle * mean * lag));
        Approximation direct = exponent.invert(lag, new Target(line, false), root -> Complexes.log(third.apply(root)));
        if (direct.isReliable() || exponent.branchPoint() * lag > -9) {
            return direct.checked();
        }
        return exponent.invertShifted(lag, Target.CONTINUOUS, root -> {
                    Complex first = root.q
                            .reciprocal()
                            .multiply(-idle * mean)
                            .add(variance)
                            .divide(root.q);
                    return Complexes.log(first.add(third.apply(root)));
                })
                .checked();
    }
}
