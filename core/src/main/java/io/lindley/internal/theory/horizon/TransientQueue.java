package io.lindley.internal.theory.horizon;

import io.lindley.base.numeric.Complexes;
import io.lindley.distribution.Distribution;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Lattice;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.transform.BusyPeriodRoot;
import io.lindley.internal.theory.transform.Inversion.Target;
import io.lindley.internal.theory.transform.LaplaceExponent;
import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.distribution.discrete.BinomialDistribution;

/**
 * The queue length under preemptive LIFO.
 *
 * <p>At an Exp(q) time it is G + K. G is geometric with ratio g = 1 - q/κ (Kella, Zwart and Boxma 2005, (1)). K is
 * independent and counts the initial customers still there: each, from the top, is cleared in time with chance h =
 * β(κ). A customer with given work x lies at the bottom. It is first counted as if it never left, and a second term,
 * which starts at time x, takes it away; so neither term jumps at x. An initial customer of size 0 leaves
 * at once, as it is on top when it is admitted.
 */
public final class TransientQueue {
    private final InitialState start;
    private final LaplaceExponent exponent;
    private final Distribution law;
    private final ObservationTime clock;
    private final int bottom;

    /** The chance that a job has size 0. */
    private final double empty;

    public TransientQueue(InitialState start, ObservationTime clock) {
        this.start = start;
        this.exponent = start.exponent;
        this.law = exponent.service.law;
        this.clock = clock;
        this.bottom = start.work > 0 ? 1 : 0;
        this.empty = law.atom(0);
    }

    /** P(Q = n). For n = 0 it holds under every work-conserving discipline. */
    public double probability(int n) {
        if (clock.isZero()) {
            return n < bottom ? 0 : new BinomialDistribution(start.customers, 1 - empty).probability(n - bottom);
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
        if (empty > 0 && start.customers > 0 && n > 0) {
            return Complexes.log(someEmpty(root, n).divide(root.kappa));
        }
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

    /**
     * The sum of P(K = j) g^(n-j) where jobs may have size 0. It goes through the initial customers from the bottom:
     * entry j of {@code below} is the chance that j of those beneath the present one have work.
     */
    private Complex someEmpty(BusyPeriodRoot root, int n) {
        exponent.service.effort.spend(20.0 * start.customers * (n + 2) + 100.0 * n);
        Complex cleared = Complexes.exp(root.logBusyPeriod());
        Complex stays = root.delay().divide(exponent.rate);
        Complex[] powers = new Complex[n + 1];
        Arrays.setAll(powers, j -> j == 0 ? Complex.ONE : powers[j - 1].multiply(root.ratio));
        double[] below = new double[n];
        below[0] = 1;
        Complex sum = powers[n];
        for (int customer = 0; customer < start.customers; customer++) {
            Complex blocked = Complex.ZERO;
            for (int j = n - 1; j >= 0; j--) {
                blocked = blocked.add(powers[n - 1 - j].multiply(below[j]));
                below[j] = empty * below[j] + (j > 0 ? (1 - empty) * below[j - 1] : 0);
            }
            sum = sum.multiply(cleared).add(stays.multiply(blocked));
        }
        return sum;
    }

    public double moment(int k) {
        if (clock.isZero()) {
            return withWork(start.customers, bottom, k)[k];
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
                addMoments(moments, reached.multiply(stays), withWork(left - 1, bottom + 1, order));
                reached = reached.multiply(h);
            }
            exponent.service.effort.spend((empty > 0 ? 200.0 : 12.0) * (order + 2) * (start.customers - left));
        }
        addMoments(moments, reached, withWork(0, bottom, order));
        return moments;
    }

    /** The moments of a given count plus the number, among some fresh customers, who have work. */
    private double[] withWork(int customers, int count, int order) {
        double[] moments = MomentSeries.ofConstant(empty > 0 ? count : (double) count + customers, order);
        if (empty > 0) {
            double[] one = MomentSeries.ofConstant(1, order);
            Arrays.setAll(one, j -> j == 0 ? 1 : (1 - empty) * one[j]);
            moments = MomentSeries.times(moments, MomentSeries.power(one, customers));
        }
        for (int j = 2; j <= order; j++) {
            moments[j] *= MomentSeries.factorial(j);
        }
        return moments;
    }

    private static void addMoments(Complex[] sums, Complex weight, double[] moments) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] = sums[j].add(weight.multiply(moments[j]));
        }
    }

    private static double binomial(int n, int k) {
        return MomentSeries.factorial(n) / (MomentSeries.factorial(k) * MomentSeries.factorial(n - k));
    }
}
