package io.lindley.internal.exact.horizon;

import io.lindley.distribution.Distribution;
import io.lindley.internal.exact.service.Approximation;
import io.lindley.internal.exact.service.Lattice;
import io.lindley.internal.exact.service.MomentSeries;
import io.lindley.internal.exact.transform.BusyPeriodRoot;
import io.lindley.internal.exact.transform.Inversion.Target;
import io.lindley.internal.exact.transform.LaplaceExponent;
import io.lindley.internal.numeric.Complexes;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/**
 * The queue length under preemptive LIFO.
 *
 * <p>At an Exp(q) time it is G + K. G is geometric with ratio g = 1 - q/κ (Kella, Zwart and Boxma 2005, (1)). K is
 * independent and counts the initial customers still there: each, from the top, is cleared in time with chance h =
 * β(κ). A customer with given work x lies at the bottom. It is first counted as if it never left, and a second term,
 * which starts at time x, takes it away; so neither term jumps at x.
 */
public final class TransientQueue {
    private final InitialState start;
    private final LaplaceExponent exponent;
    private final Distribution law;
    private final ObservationTime clock;
    private final int bottom;

    public TransientQueue(InitialState start, ObservationTime clock) {
        this.start = start;
        this.exponent = start.exponent;
        this.law = exponent.service.law;
        this.clock = clock;
        this.bottom = start.work > 0 ? 1 : 0;
    }

    /** P(Q = n). For n = 0 it holds under every work-conserving discipline. */
    public double probability(int n) {
        if (clock.isZero()) {
            return startIsCertain() ? (n == start.customers + bottom ? 1 : 0) : Double.NaN;
        }
        double leastWork = n == 0
                ? start.work + start.customers * law.min()
                : Math.max(0, start.customers + bottom - n) * law.min();
        if (!clock.exponential() && clock.parameter() < leastWork * (1 - 1e-12)) {
            return 0;
        }
        if (!clock.exponential() && clock.parameter() <= leastWork && law.isContinuous() && start.customers > 0) {
            return 0;
        }
        double summed = n == 0 ? idleOnLattice(Lattice.FEW_STEPS) : Double.NaN;
        if (!Double.isNaN(summed)) {
            return summed;
        }
        Approximation inverted = byTransform(n);
        summed = n == 0 && !inverted.isReliable() ? idleOnLattice(Lattice.MOST_STEPS) : Double.NaN;
        return Double.isNaN(summed) ? inverted.probability() : summed;
    }

    private double idleOnLattice(double limit) {
        Lattice lattice = clock.exponential() ? null : exponent.service.lattice();
        double t = Math.max(clock.parameter(), start.work);
        double idle =
                lattice == null ? 0 : lattice.idleProbability(exponent.rate, t, start.work, start.customers, limit);
        return idle > 1e-200 ? Math.min(1, idle) : Double.NaN;
    }

    private Approximation byTransform(int n) {
        boolean decays = exponent.load > 1;
        Approximation sum = Approximation.ZERO;
        if (n >= bottom) {
            Target target = new Target(sum, start.customers > 0 && start.makesJumps());
            sum = clock.mean(exponent, 0, 0, decays, target, root -> logFreshAndNew(root, n - bottom));
        }
        if (bottom > 0) {
            sum = cleared(n, sum, decays);
            if (n > 0) {
                sum = cleared(n - 1, sum.times(-1), decays).times(-1);
            }
        }
        return sum;
    }

    /** Fresh customers who bring no work leave at once. */
    private boolean startIsCertain() {
        return start.customers == 0 || law.tail(0) == 1;
    }

    /** The offset plus the chance that all initial work is cleared and n are present. */
    private Approximation cleared(int n, Approximation offset, boolean decays) {
        return clock.mean(
                exponent,
                start.work,
                n == 0 ? clearedAtOnce() : 0,
                decays,
                new Target(offset, start.makesJumps()),
                root -> start.logClearing(root)
                        .add(root.logRatio().multiply((double) n))
                        .subtract(Complexes.log(root.kappa)));
    }

    /** The chance that the given work is all that there is to do by the time it could be done. */
    private double clearedAtOnce() {
        return StrictMath.exp(-exponent.rate * law.tail(0) * start.work)
                * StrictMath.pow(1 - law.tail(0), start.customers);
    }

    /** P(G + K = n)/q. The sum over K, of m + 1 terms, is geometric with ratio hg. */
    private Complex logFreshAndNew(BusyPeriodRoot root, int n) {
        int m = Math.min(n, start.customers);
        Complex log = root.logRatio().multiply((double) (n - m)).subtract(Complexes.log(root.kappa));
        if (start.customers == 0) {
            return log;
        }
        log = log.add(root.logBusyPeriod().multiply((double) (start.customers - m)));
        if (m == 0) {
            return log;
        }
        exponent.service.effort.spend(800);
        Complex logStep = root.logBusyPeriod().add(root.logRatio());
        Complex logAll = logStep.multiply((double) m);
        Complex partialSum = Complexes.expm1(logAll).divide(Complexes.expm1(logStep));
        return log.add(Complexes.log(
                Complexes.exp(logAll).add(root.delay().divide(exponent.rate).multiply(partialSum))));
    }

    public double moment(int k) {
        if (clock.isZero()) {
            return startIsCertain() ? StrictMath.pow(start.customers + bottom, k) : Double.NaN;
        }
        Target target = new Target(Approximation.ZERO, start.customers > 0 && start.makesJumps());
        Approximation sum = clock.mean(
                exponent,
                0,
                0,
                false,
                target,
                root -> Complexes.log(withBottom(root, k).divide(root.q)));
        if (bottom > 0) {
            Target rest = new Target(sum.times(-1), start.makesJumps());
            sum = clock.mean(
                            exponent,
                            start.work,
                            clearedAtOnce(),
                            false,
                            rest,
                            root -> start.logClearing(root)
                                    .add(Complexes.log(bottomShare(root, k).divide(root.q))))
                    .times(-1);
        }
        return sum.checked();
    }

    /** E(G + K + bottom)^k. */
    private Complex withBottom(BusyPeriodRoot root, int k) {
        Complex[] geometric = geometricMoments(root, k);
        Complex[] initial = initialMoments(root, k);
        Complex sum = Complex.ZERO;
        for (int j = 0; j <= k; j++) {
            sum = sum.add(geometric[j].multiply(initial[k - j]).multiply(binomial(k, j)));
        }
        return sum;
    }

    /** E(G + 1)^k - E G^k. */
    private static Complex bottomShare(BusyPeriodRoot root, int k) {
        Complex[] geometric = geometricMoments(root, k - 1);
        Complex sum = Complex.ZERO;
        for (int j = 0; j < k; j++) {
            sum = sum.add(geometric[j].multiply(binomial(k, j)));
        }
        return sum;
    }

    /** E G^k = E G · (E(G + 1)^k - E G^k), where E G = κ/q - 1. */
    private static Complex[] geometricMoments(BusyPeriodRoot root, int order) {
        Complex mean = root.delay().divide(root.q);
        Complex[] moments = new Complex[order + 1];
        moments[0] = Complex.ONE;
        for (int k = 1; k <= order; k++) {
            Complex sum = Complex.ZERO;
            for (int j = 0; j < k; j++) {
                sum = sum.add(moments[j].multiply(binomial(k, j)));
            }
            moments[k] = sum.multiply(mean);
        }
        return moments;
    }

    /** The moments of K + bottom. */
    private Complex[] initialMoments(BusyPeriodRoot root, int order) {
        Complex[] moments = new Complex[order + 1];
        Arrays.fill(moments, Complex.ZERO);
        Complex reached = Complex.ONE;
        if (start.customers > 0) {
            Complex h = Complexes.exp(root.logBusyPeriod());
            Complex stays = root.delay().divide(exponent.rate);
            int left = start.customers;
            for (; left > 0 && Complexes.abs(reached) > 1e-20; left--) {
                addPowers(moments, reached.multiply(stays), left + bottom);
                reached = reached.multiply(h);
            }
            exponent.service.effort.spend(10.0 * (order + 2) * (start.customers - left));
        }
        addPowers(moments, reached, bottom);
        return moments;
    }

    private static void addPowers(Complex[] moments, Complex weight, double count) {
        double power = 1;
        for (int j = 0; j < moments.length; j++, power *= count) {
            moments[j] = moments[j].add(weight.multiply(power));
        }
    }

    private static double binomial(int n, int k) {
        return MomentSeries.factorial(n) / (MomentSeries.factorial(k) * MomentSeries.factorial(n - k));
    }
}
