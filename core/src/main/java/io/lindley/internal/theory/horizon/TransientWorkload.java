package io.lindley.internal.theory.horizon;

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

/** The workload of the M/G/1 queue, which is the same under every work-conserving discipline. */
public final class TransientWorkload {
    private final InitialState start;
    private final LaplaceExponent exponent;
    private final Distribution law;
    private final ObservationTime clock;
    private final @Nullable DoubleInversion atFixedTime;
    private @Nullable RenewalEquation atExponentialTime;

    /** The last argument is the exponent of the queue on an allowance of its own, so that tails cannot use up that of the moments. */
    public TransientWorkload(InitialState start, ObservationTime clock, LaplaceExponent forTails) {
        this.start = start;
        this.exponent = start.exponent;
        this.law = exponent.service.law;
        this.clock = clock;
        boolean fits = start.isEmpty()
                && !clock.exponential()
                && !clock.isZero()
                && DoubleInversion.fits(exponent.service, clock.parameter());
        this.atFixedTime = fits ? new DoubleInversion(forTails, clock.parameter()) : null;
    }

    /** Whether tails are tried by a method that reaches only the moderate ones, and whose failure needs no warning. */
    public boolean hasOnlyModerateTails() {
        return atFixedTime != null && LawIntegrals.phases(law) == 0;
    }

    /** P(V + B > x): the tail of the sojourn of one more customer under FCFS. */
    public Approximation sojournTail(double x) {
        if (atFixedTime == null) {
            return Approximation.UNKNOWN;
        }
        return x <= law.min() ? new Approximation(1, 0) : atFixedTime.tail(x, true);
    }

    /**
     * P(V > x). From empty, at an Exp(q) time, V is a geometric sum of ladder heights whose tail is λJ, with J the
     * service tail discounted at κ. For exponential service that has a closed form, which can be inverted in time.
     */
    public Approximation tail(double x) {
        if (x > 0) {
            return start.isEmpty() ? tailFromEmpty(x) : Approximation.UNKNOWN;
        }
        double idle = new TransientQueue(start, clock).probability(0);
        if (idle > 0.9 && start.isEmpty()) {
            return busyAndAbove(0);
        }
        return new Approximation(1 - idle, idle == 0 ? 0 : 3e-8);
    }

    /** (1 - q/κ) e^(-qx/(κb)) at an Exp(q) time from empty. Above x = 0 it needs exponential service. */
    private Approximation busyAndAbove(double x) {
        Function<BusyPeriodRoot, Complex> logTransform = root -> root.logRatio()
                .subtract(root.q.divide(root.kappa).multiply(x / law.mean()))
                .subtract(Complexes.log(root.q));
        return clock.mean(exponent, 0, 0, false, Target.CONTINUOUS, logTransform);
    }

    private Approximation tailFromEmpty(double x) {
        if (LawIntegrals.isExponential(law)) {
            return busyAndAbove(x);
        }
        if (!clock.exponential()) {
            return atFixedTime == null ? Approximation.UNKNOWN : atFixedTime.tail(x, false);
        }
        if (!Double.isFinite(law.mean())) {
            return Approximation.UNKNOWN;
        }
        if (atExponentialTime == null) {
            double rate = exponent.rate;
            double kappa = exponent.root(clock.parameter()).kappa.getReal();
            atExponentialTime = RenewalEquation.solve(
                    exponent.service,
                    new TailMix(0, 0, rate, kappa),
                    new TailMix(rate, 0, -rate * kappa, kappa),
                    clock.parameter() / kappa);
        }
        return atExponentialTime.at(x);
    }

    /** E V^k, for a finite b_k. Early on the free process is the better route, later the factorisation. */
    public double moment(int k) {
        double[] service = MomentSeries.of(law, k);
        if (clock.exponential()) {
            return byFactorisation(service).checked();
        }
        boolean early = clock.parameter() <= 2 * start.work;
        Approximation first = early ? byFreeProcess(service) : byFactorisation(service);
        if (first.isReliable() || start.isEmpty()) {
            return first.checked();
        }
        return (early ? byFactorisation(service) : byFreeProcess(service)).checked();
    }

    /**
     * At an Exp(q) time, V is the sum of (V(0) - Exp(κ))^+ and an independent copy of the workload from an empty start,
     * whose moment series is 1/(1 - (λκ/q) Σ R_r(κ) z^r) (Fralix 2009, Theorem 4.1). No term cancels at any time.
     */
    private Approximation byFactorisation(double[] service) {
        int k = service.length - 1;
        return clock.mean(exponent, 0, 0, false, Target.CONTINUOUS, root -> {
            Complex[] remainders = root.remainders(k);
            Complex weight = root.kappa.divide(root.q).multiply(exponent.rate);
            Complex[] fromEmpty = new Complex[k + 1];
            fromEmpty[0] = Complex.ONE;
            for (int n = 1; n <= k; n++) {
                fromEmpty[n] = convolve(remainders, fromEmpty, n).multiply(weight);
            }
            Complex sum = fromEmpty[k];
            if (!start.isEmpty()) {
                sum = sum.add(
                        convolve(start.remainders(root, service), fromEmpty, k).multiply(root.kappa));
            }
            exponent.service.effort.spend(10.0 * k * k);
            return Complexes.log(sum.multiply(MomentSeries.factorial(k)).divide(root.q));
        });
    }

    /** The sum of left_j right_(n-j) over j from 1 to n. */
    private static Complex convolve(Complex[] left, Complex[] right, int n) {
        Complex sum = Complex.ZERO;
        for (int j = 1; j <= n; j++) {
            sum = sum.add(left[j].multiply(right[n - j]));
        }
        return sum;
    }

    /**
     * E V(t)^k = M_k(t) + k ∫ p0(s) M_(k-1)(t - s) ds, where M_k are the moments of the workload without its barrier at
     * 0 and p0 is the idle probability. The integral starts at the given work. The two terms cancel for large t.
     */
    private Approximation byFreeProcess(double[] service) {
        int k = service.length - 1;
        double t = clock.parameter();
        double[] fresh = MomentSeries.power(service, start.customers);
        double drift = start.work - (1 - exponent.load) * t;
        Approximation free = new Approximation(
                freeMoment(service, fresh, drift),
                1e-15 * k * freeMoment(service, fresh, start.work + Math.abs(1 - exponent.load) * t));
        Complex[] cumulants = new Complex[k + 1];
        for (int j = 1; j <= k; j++) {
            cumulants[j] = Complexes.real(j == 1 ? exponent.load - 1 : exponent.rate * service[j]);
        }
        return clock.mean(exponent, start.work, 0, false, new Target(free, false), root -> {
            Complex[] series = new Complex[k];
            series[0] = root.q.reciprocal();
            for (int n = 1; n < k; n++) {
                series[n] = convolve(cumulants, series, n).multiply(series[0]);
            }
            Complex factor = series[k - 1].multiply(MomentSeries.factorial(k)).divide(root.kappa);
            return start.logClearing(root).add(Complexes.log(factor));
        });
    }

    private double freeMoment(double[] service, double[] fresh, double drift) {
        double[] cumulants = new double[service.length];
        for (int j = 1; j < cumulants.length; j++) {
            cumulants[j] = j == 1 ? drift : exponent.rate * clock.parameter() * service[j];
        }
        return MomentSeries.lastMoment(MomentSeries.times(MomentSeries.exp(1, cumulants), fresh));
    }
}
