package io.lindley.internal.theory.horizon;

import io.lindley.base.numeric.Complexes;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.AtomicIntegrals;
import io.lindley.internal.theory.service.Lattice;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.service.PoissonMixture;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.internal.theory.transform.BusyPeriodRoot;
import io.lindley.internal.theory.transform.Inversion.Target;
import io.lindley.internal.theory.transform.LaplaceExponent;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The busy period τ of the M/G/1 queue, from one fresh customer or from given work x. Its transform is β(κ), or
 * e^(-xκ). Above a load of 1 it may never end, and its tail includes that chance.
 */
public final class BusyPeriodLaw {
    private final ClassicalQueue model;
    private final Distribution law;
    private final double rate;
    private final double work;
    private @Nullable LaplaceExponent exponent;

    /** The queue must be M/G/1. An initial work of 0 stands for one fresh customer. */
    public BusyPeriodLaw(ClassicalQueue model, double initialWork) {
        this.model = model;
        this.law = model.service();
        this.rate = model.arrivalRate();
        this.work = initialWork;
    }

    private LaplaceExponent exponent() {
        if (exponent == null) {
            exponent = LaplaceExponent.of(law, rate);
        }
        return exponent;
    }

    public TimeLaw law() {
        return TimeLaw.withSlowTail(this::moment, this::tail);
    }

    /** Fralix (2009), (17) and (18). */
    private double moment(int k) {
        if (model.load() >= 1 || law.moment(k) == Double.POSITIVE_INFINITY) {
            return Double.POSITIVE_INFINITY;
        }
        double[] first = work > 0 ? MomentSeries.ofConstant(work, k) : MomentSeries.of(law, k);
        return MomentSeries.lastMoment(MomentSeries.compose(first, MomentSeries.ofClearingTime(law, rate, k)));
    }

    private Approximation tail(double x) {
        if (law.mean() == 0) {
            return Approximation.UNKNOWN;
        }
        if (x < (work > 0 ? work : law.min())) {
            return new Approximation(1, 0);
        }
        if (x == work) {
            return Approximation.rounded(work > 0 ? -StrictMath.expm1(-rate * law.tail(0) * work) : law.tail(0));
        }
        if (law instanceof Deterministic) {
            return borelTanner(x);
        }
        Lattice lattice = exponent().service.lattice();
        double ended = lattice == null ? Double.NaN : lattice.busyPeriodCdf(rate, x, work);
        if (ended < 1 - 1e-6) {
            return new Approximation(1 - ended, 1e-13);
        }
        Approximation tail = exponent().service instanceof AtomicIntegrals atoms && !atoms.hasFewSums()
                ? tailOfRoughLaw(atoms, x)
                : invert(
                        x, new Target(Approximation.ZERO, !law.isContinuous()), root -> Complexes.log(transform(root)));
        if (!tail.isReliable() && model.load() < 1 && !exponent().service.isLightTailed()) {
            tail = exponent()
                    .invert(x - work, new Target(Approximation.ZERO, !law.isContinuous()), this::logShortfall)
                    .times(-1);
        }
        return tail;
    }

    private Approximation invert(double x, Target target, Function<BusyPeriodRoot, Complex> logTransform) {
        return model.load() < 1
                ? exponent().invertDecaying(x - work, target, logTransform)
                : exponent().invert(x - work, target, logTransform);
    }

    /** The transform of the tail of τ less the given work. */
    private Complex transform(BusyPeriodRoot root) {
        Complex ended = work > 0
                ? Complexes.expm1(root.delay().multiply(-work)).negate()
                : root.delay().divide(rate);
        return ended.divide(root.q);
    }

    /**
     * The transform's value at 0 less the transform. A constant inverts to nothing, and without it the far end of a
     * heavy tail is no longer lost in the rounding of the near end.
     */
    private Complex logShortfall(BusyPeriodRoot root) {
        Complex stretch = root.kappa.divide(root.q);
        Complex fresh =
                root.remainders(1)[1].multiply(root.kappa).multiply(stretch).divide(1 - model.load());
        if (work == 0) {
            return Complexes.log(fresh);
        }
        Complex delay = root.delay();
        Complex curvature = LawIntegrals.of(Deterministic.of(work), exponent().service.effort)
                .remainders(delay, 1)[1];
        return Complexes.log(fresh.multiply(rate * work)
                .add(curvature.multiply(delay).multiply(delay).divide(root.q)));
    }

    /** The tail jumps at each atom, by the chance that one such customer is all. That part is summed, not inverted. */
    private Approximation tailOfRoughLaw(AtomicIntegrals atoms, double x) {
        double weight = work > 0 ? rate * work * StrictMath.exp(-rate * work) : 1;
        double alone = atoms.transform(rate);
        Approximation direct = Approximation.rounded(weight * atoms.discountedMass(rate, x - work));
        return invert(x, new Target(direct, true), root -> {
            Complex summed = root.aloneTransform(rate).negate().add(alone).divide(root.q);
            return Complexes.log(transform(root).subtract(summed.multiply(weight)));
        });
    }

    /** With service time d and first work w, P(τ = w + nd) is w/(w + nd) times the chance of n arrivals in that time. */
    private Approximation borelTanner(double x) {
        double d = law.mean();
        double first = work > 0 ? work : d;
        double most = Math.floor((x * (1 + 1e-14) - first) / d);
        double load = model.load();
        // The terms fall by this factor in the end, and no faster before.
        double fall = load - 1 - StrictMath.log(load);
        double ended = 0;
        for (double n = 0; n <= most; n++) {
            double term = served(first, n);
            ended += term;
            if (n * Math.abs(1 - load) > rate * first && term < 1e-17 * fall) {
                break;
            }
        }
        if (ended < 1 - 1e-4 || load >= 1) {
            return new Approximation(1 - ended, 1e-13 * ended);
        }
        double tail = 0;
        double term = 1;
        for (double n = most + 1; term > 1e-10 * Math.min(1, fall) * tail; n++) {
            term = served(first, n);
            tail += term;
        }
        return Approximation.positive(tail, 1e-9);
    }

    private double served(double first, double n) {
        exponent().service.effort.spend(100);
        double length = first + n * law.mean();
        return first / length * PoissonMixture.probability(n, rate * length);
    }
}
