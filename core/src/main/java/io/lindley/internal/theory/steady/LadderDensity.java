package io.lindley.internal.theory.steady;

import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Hyperexponential;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.transform.RenewalEquation;
import io.lindley.internal.theory.transform.TailMix;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The stationary FCFS wait at one server, where the ascending ladder heights have a known density. The wait is a
 * geometric sum of them.
 *
 * <p>With Poisson arrivals the density is λF. With gaps of two exponential phases, whose transform is (n0 + n1 s)/((s +
 * r1)(s + r2)), it is n1 F + (n0 - n1 δ) J, where J is the tail discounted at δ, and δ is the one positive root of (r1 -
 * s)(r2 - s) = (n0 - n1 s) β(s).
 */
final class LadderDensity {
    private final LawIntegrals service;
    private final TailMix density;
    private final TailMix tail;
    private final double idle;
    private @Nullable RenewalEquation waitTail;
    private double decayRate = Double.NaN;

    private LadderDensity(LawIntegrals service, TailMix density, TailMix tail, double meanGap) {
        this.service = service;
        this.density = density;
        this.tail = tail;
        this.idle = tail.integrated() * (meanGap - service.law.mean());
    }

    /** Null unless the gaps have one or two exponential phases. */
    static @Nullable LadderDensity of(Distribution gaps, LawIntegrals service) {
        double mean = gaps.mean();
        if (LawIntegrals.isExponential(gaps)) {
            return new LadderDensity(service, TailMix.ofTail(1 / mean), new TailMix(0, 1 / mean, 0, 0), mean);
        }
        if (LawIntegrals.phases(gaps) == 2) {
            return ofTwoPhases(service, 2 / mean, 2 / mean, 0, 4 / mean, mean);
        }
        if (gaps instanceof Hyperexponential mixture) {
            double slow = mixture.slowRate();
            double fast = mixture.fastRate();
            double atZero = mixture.slowProbability() * slow + mixture.fastProbability() * fast;
            return ofTwoPhases(service, slow, fast, atZero, fast, mean);
        }
        return null;
    }

    private static LadderDensity ofTwoPhases(
            LawIntegrals service, double r1, double r2, double n1, double bound, double meanGap) {
        double n0 = r1 * r2;
        // The equation over s, which removes its root at 0.
        double delta = Roots.first(s -> s + n1 - r1 - r2 + (n0 - n1 * s) * service.tailTransform(s) > 0, r1, bound, 0);
        double c0 = n0 / delta;
        return new LadderDensity(
                service, new TailMix(n1, 0, n0 - n1 * delta, delta), new TailMix(0, c0, n1 - c0, delta), meanGap);
    }

    /** P(W = 0). */
    double idle() {
        return idle;
    }

    /** P(W > 0). */
    double busy() {
        return heights(0)[0];
    }

    /** Entry j is the integral of y^j/j! against the density. */
    private double[] heights(int order) {
        double[] heights = new double[order + 1];
        Complex[] remainders = density.discounted() == 0
                ? new Complex[0]
                : service.remainders(Complexes.real(density.rate()), order + 1);
        for (int j = 0; j <= order; j++) {
            heights[j] = density.tail() * service.law.moment(j + 1) / MomentSeries.factorial(j + 1)
                    + (remainders.length == 0 ? 0 : density.discounted() * remainders[j + 1].getReal());
        }
        return heights;
    }

    /** The moment series of the wait. It needs b_(order+1). With Poisson arrivals this is Fralix (2009), (2). */
    double[] series(int order) {
        return MomentSeries.geometricSum(1 / idle, heights(order));
    }

    /** P(W > x). */
    Approximation tail(double x) {
        if (waitTail == null) {
            waitTail = RenewalEquation.solve(service, tail, density, idle);
        }
        return waitTail.at(x);
    }

    /** Cramér's C e^(-θx), for a light tail: θ gives the tilted density mass 1, and C = P(W = 0)/(θ × its mean). */
    double asymptoticTail(double x) {
        if (Double.isNaN(decayRate)) {
            decayRate = service.decayRate(
                    theta -> density.transform(service, Complexes.real(-theta)).getReal());
        }
        double theta = decayRate;
        double tailMean = -service.tailTransformSlope(Complexes.real(-theta)).getReal();
        double mean = density.tail() * tailMean;
        if (density.discounted() != 0) {
            double discounted = new TailMix(0, 0, 1, density.rate())
                    .transform(service, Complexes.real(-theta))
                    .getReal();
            mean += density.discounted() * (tailMean - discounted) / (density.rate() + theta);
        }
        return idle / (theta * mean) * StrictMath.exp(-theta * x);
    }
}
