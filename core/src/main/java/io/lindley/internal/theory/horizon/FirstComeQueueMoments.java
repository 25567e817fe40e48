package io.lindley.internal.theory.horizon;

import io.lindley.base.errors.Unreliable;
import io.lindley.base.numeric.Complexes;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.transform.BusyPeriodRoot;
import io.lindley.internal.theory.transform.DerivedTransform;
import io.lindley.internal.theory.transform.Inversion;
import io.lindley.internal.theory.transform.Inversion.Target;
import io.lindley.internal.theory.transform.LaplaceExponent;
import java.util.HashMap;
import java.util.Map;
import org.hipparchus.complex.Complex;

/**
 * The moments of the number present Q in the M/G/1 queue without preemption, from empty (Takács 1962).
 *
 * <p>Under FCFS, whoever arrived after a customer who is still present is present too. So E C(Q, k) is λ^k times the
 * integral of a^(k-1)/(k-1)! P(S(t - a) > a), where S(t) is the sojourn of an arrival at t. At an Exp(q) time, the tail
 * of S has the transform
 *
 * <pre>H(u) = T(u) - λβ(u) D/(q/κ - λuD), with D = (T(κ) - T(u))/(κ - u),</pre>
 *
 * <p>and E C(Q, k) is λ^k times the coefficient of (q - u)^(k-1) in H. Cauchy's formula on a circle gives those.
 */
public final class FirstComeQueueMoments {
    private static final int HIGHEST_ORDER = 6;
    private static final int POINTS = 16;

    /** The circle's radius over the distance to the nearest singularity. The error is this to the power of POINTS. */
    private static final double RADIUS = 0.25;

    /** The relative error of the law's transform. */
    private static final double ROUNDING = 5e-15;

    private final LaplaceExponent exponent;
    private final LawIntegrals service;
    private final Map<Integer, Inversion<DerivedTransform>> inversions = new HashMap<>();

    public FirstComeQueueMoments(ClassicalQueue queue) {
        this.service = LawIntegrals.of(queue.service());
        this.exponent = new LaplaceExponent(service, queue.arrivalRate());
    }

    /** E Q^k, or NaN where the cancellation or the work is too great. */
    public double moment(ObservationTime time, int k) {
        if (time.isZero() || k > HIGHEST_ORDER) {
            return time.isZero() ? 0 : Double.NaN;
        }
        try {
            Approximation moment =
                    time.exponential() ? atExponentialTime(time.parameter(), k) : at(time.parameter(), k);
            return moment.isReliable() ? moment.value() : Double.NaN;
        } catch (Unreliable outOfReach) {
            return Double.NaN;
        }
    }

    private Approximation atExponentialTime(double q, int k) {
        DerivedTransform transform = transform(exponent.root(q), k, q);
        double value = q * Complexes.exp(transform.log()).getReal();
        return new Approximation(value, (1e-8 + ROUNDING * transform.conditioning()) * value);
    }

    private Approximation at(double t, int k) {
        // The circle must be small beside 1/t, and the times of one octave share it.
        int octave = Math.getExponent(Math.nextDown(t)) + 1;
        double inverseTime = Math.scalb(7.0, -octave);
        Inversion<DerivedTransform> inversion = inversions.computeIfAbsent(
                octave * (HIGHEST_ORDER + 1) + k,
                key -> new Inversion<>(
                        service,
                        0,
                        (q, near) -> transform(
                                exponent.root(q, near == null ? null : near.root()),
                                k,
                                Math.min(q.getReal(), inverseTime))));
        return inversion.at(t, Target.CONTINUOUS, DerivedTransform::log);
    }

    /** The transform in time of E Q^k. */
    private DerivedTransform transform(BusyPeriodRoot root, int k, double clearance) {
        // Under a light tail H has no singularity to the right of Lundberg's -θ.
        double further = exponent.load < 1 && service.isLightTailed() ? exponent.decayRate() : 0;
        double radius = k == 1 ? 0 : RADIUS * (clearance + further);
        int points = k == 1 ? 1 : POINTS;
        double rate = exponent.rate;
        Complex atRoot = root.ratio.divide(rate);
        Complex sum = Complex.ZERO;
        double squaredError = 0;
        for (int i = 0; i < points; i++) {
            Complex step = Complexes.exp(new Complex(0, 2 * Math.PI * (i + 0.5) / points))
                    .multiply(radius);
            Complex u = root.q.subtract(step);
            Complex tail = service.tailTransform(u);
            Complex gap = root.delay().add(step);
            Complex slope = atRoot.subtract(tail).divide(gap);
            Complex idle = root.q.divide(root.kappa).subtract(slope.multiply(u).multiply(rate));
            Complex factor =
                    Complexes.complement(tail.multiply(u)).multiply(rate).divide(idle);
            Complex weight = weight(k, step).divide((double) points);
            sum = sum.add(tail.subtract(factor.multiply(slope)).multiply(weight));
            double error =
                    Complexes.abs(weight) * Complexes.abs(tail) * (1 + Complexes.abs(factor) / Complexes.abs(gap));
            squaredError += error * error;
            service.effort.spend(400);
        }
        double conditioning = root.conditioning() + 0.3 * Math.sqrt(squaredError) / Complexes.abs(sum);
        return new DerivedTransform(root, Complexes.log(sum.divide(root.q)), conditioning);
    }

    /** Q^k is the sum over j of C(Q, j) times the number of maps from k things onto j. */
    private Complex weight(int k, Complex step) {
        double[] onto = MomentSeries.ofConstant(1, k);
        onto[0] = 0;
        Complex weight = Complex.ZERO;
        for (int j = k; j >= 1; j--) {
            weight = (j == k ? weight : weight.divide(step))
                    .add(MomentSeries.lastMoment(MomentSeries.power(onto, j)))
                    .multiply(exponent.rate);
        }
        return weight;
    }
}
