package io.lindley.internal.theory.steady;

import io.lindley.base.numeric.Complexes;
import io.lindley.distribution.Distribution;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Effort;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.internal.theory.transform.BusyPeriodRoot;
import io.lindley.internal.theory.transform.DerivedTransform;
import io.lindley.internal.theory.transform.Inversion;
import io.lindley.internal.theory.transform.Inversion.Target;
import io.lindley.internal.theory.transform.LaplaceExponent;
import io.lindley.model.CustomerClass;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * One class of the M/G/1 queue with priorities (Cobham 1954, Kesten and Runnenburg 1957, Miller 1960).
 *
 * <p>A customer is delayed by some work U that it finds, and by all that the higher classes bring until U is cleared.
 * So the delay has transform u(κ), where κ is the root for the higher classes alone. Let "ahead" be the classes down
 * to the customer's own, and "all" those whose service it may have to wait for. Then u(s) = (1 - ρ_all + λT_all(s) -
 * λT_ahead(s))/(1 - λT_ahead(s)). With preemption "all" is "ahead", and the customer's own service is added to U.
 */
final class PriorityClass {
    /** Some of the classes as one Poisson stream. */
    private record ClassLoad(LawIntegrals service, double rate) {
        static ClassLoad of(List<CustomerClass> classes, double arrivalRate, Effort effort) {
            return new ClassLoad(
                    LawIntegrals.of(CustomerClass.serviceAmong(classes), effort),
                    arrivalRate * CustomerClass.totalShare(classes));
        }

        double load() {
            return rate * service.law.mean();
        }

        /** The series of λT(-z). */
        double[] series(int order) {
            double[] series = new double[order + 1];
            Arrays.setAll(series, j -> rate * service.law.moment(j + 1) / MomentSeries.factorial(j + 1));
            return series;
        }
    }

    private final boolean preemptive;
    private final LawIntegrals own;
    private final ClassLoad ahead;
    private final ClassLoad all;
    private final @Nullable LaplaceExponent higher;

    PriorityClass(List<CustomerClass> classes, int index, double arrivalRate, boolean preemptive, Effort effort) {
        this.preemptive = preemptive;
        this.own = LawIntegrals.of(classes.get(index).service(), effort);
        this.ahead = ClassLoad.of(classes.subList(0, index + 1), arrivalRate, effort);
        this.all = preemptive ? ahead : ClassLoad.of(classes, arrivalRate, effort);
        ClassLoad above = index == 0 ? null : ClassLoad.of(classes.subList(0, index), arrivalRate, effort);
        this.higher = above == null || above.load() == 0 ? null : new LaplaceExponent(above.service, above.rate);
    }

    /** The wait, which only a queue without preemption has. */
    TimeLaw waiting() {
        Inversion<DerivedTransform> inversion = inversion(this::foundTail);
        return TimeLaw.withSlowTail(
                k -> moment(k, false),
                x -> x == 0
                        ? Approximation.rounded(all.load())
                        : inversion.at(x, Target.CONTINUOUS, DerivedTransform::log));
    }

    /** Those who find nothing in their way and are not interrupted are added afterwards, as the roughest part. */
    TimeLaw sojourn() {
        double idle = 1 - all.load();
        boolean interrupted = preemptive && higher != null;
        double direct = interrupted ? 0 : idle;
        Inversion<DerivedTransform> inversion = inversion((q, kappa) -> {
            Complex at = preemptive ? kappa : q;
            Complex serving = own.tailTransform(at);
            Complex found = foundTail(q, kappa).multiply(Complexes.complement(serving.multiply(at)));
            return found.add(serving.multiply(at).divide(q).multiply(1 - direct));
        });
        Distribution law = own.law;
        return TimeLaw.withSlowTail(k -> moment(k, true), x -> {
            if (x < law.min() || x == 0 || all.load() == 0) {
                return Approximation.rounded(1 - idle * (1 - law.tail(x)));
            }
            Target target = new Target(Approximation.rounded(direct * law.tail(x)), interrupted && !law.isContinuous());
            return inversion.at(x, target, DerivedTransform::log);
        });
    }

    /** (1 - u(κ))/q, with the cancellation done by hand. */
    private Complex foundTail(Complex q, Complex kappa) {
        Complex spare = Complexes.complement(ahead.service.tailTransform(kappa).multiply(ahead.rate));
        return all.service
                .remainders(kappa, 1)[1]
                .multiply(all.rate)
                .multiply(kappa.divide(q))
                .divide(spare);
    }

    private Inversion<DerivedTransform> inversion(BinaryOperator<Complex> ofArgumentAndRoot) {
        return new Inversion<>(all.service, 0, (q, near) -> {
            BusyPeriodRoot root = higher == null ? null : higher.root(q, near == null ? null : near.root());
            Complex value = ofArgumentAndRoot.apply(q, root == null ? q : root.kappa);
            // A remainder may have lost two digits.
            return new DerivedTransform(root, Complexes.log(value), 30 + 1 / (1 - ahead.load()));
        });
    }

    private double moment(int k, boolean withService) {
        if (all.service.law.moment(k + 1) == Double.POSITIVE_INFINITY) {
            return Double.POSITIVE_INFINITY;
        }
        double spare = 1 - ahead.load();
        double[] first = ahead.series(k);
        double[] lower = all.series(k);
        Arrays.setAll(lower, j -> j == 0 ? 1 : (lower[j] - first[j]) / spare);
        double[] work = MomentSeries.times(lower, MomentSeries.geometricSum(1 / spare, first));
        double[] service = withService ? MomentSeries.of(own.law, k) : MomentSeries.one(k);
        double[] delay = preemptive ? MomentSeries.times(work, service) : work;
        if (higher != null) {
            delay = MomentSeries.compose(delay, MomentSeries.ofClearingTime(higher.service.law, higher.rate, k));
        }
        return MomentSeries.lastMoment(preemptive ? delay : MomentSeries.times(delay, service));
    }
}
