package io.lindley.internal.theory.horizon;

import io.lindley.base.numeric.Complexes;
import io.lindley.distribution.Deterministic;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.transform.BusyPeriodRoot;
import io.lindley.internal.theory.transform.LaplaceExponent;
import java.util.Objects;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** An M/G/1 queue with what it holds at time 0: a given amount of work, and some fresh customers. */
public final class InitialState {
    public final LaplaceExponent exponent;
    public final double work;
    final int customers;
    private final @Nullable LawIntegrals givenWork;

    /** A part V of the initial work: its moment series, its transform at κ, and its remainders at κ. */
    private static final class Part {
        final double[] series;
        final Complex transform;
        final Complex[] remainders;

        Part(double[] series, Complex transform, Complex[] remainders) {
            this.series = series;
            this.transform = transform;
            this.remainders = remainders;
        }

        /** The sum of independent parts. Remainders are divided differences, so they obey Leibniz's rule. */
        Part plus(Part other) {
            Complex[] sums = new Complex[series.length];
            for (int r = 0; r < sums.length; r++) {
                sums[r] = remainders[r].multiply(other.transform);
                for (int j = 0; j <= r; j++) {
                    sums[r] = sums[r].add(other.remainders[r - j].multiply(series[j]));
                }
            }
            return new Part(MomentSeries.times(series, other.series), transform.multiply(other.transform), sums);
        }

        Part times(int count) {
            if (count == 1) {
                return this;
            }
            Part half = plus(this).times(count / 2);
            return count % 2 == 0 ? half : half.plus(this);
        }
    }

    public InitialState(LaplaceExponent exponent, double work, int customers) {
        this.exponent = exponent;
        this.work = work;
        this.customers = customers;
        this.givenWork = work > 0 ? LawIntegrals.of(Deterministic.of(work), exponent.service.effort) : null;
    }

    public boolean isEmpty() {
        return work == 0 && customers == 0;
    }

    /** Whether probabilities jump in time, as they do when a service with an atom starts at time 0. */
    boolean makesJumps() {
        return !isEmpty() && !exponent.service.law.isContinuous();
    }

    /** The log transform of the time to clear the initial state, less the given work itself. */
    Complex logClearing(BusyPeriodRoot root) {
        Complex log = root.delay().multiply(-work);
        return customers == 0 ? log : log.add(root.logBusyPeriod().multiply((double) customers));
    }

    /** The remainders at κ of the whole initial work, which must not be 0. */
    public Complex[] remainders(BusyPeriodRoot root, double[] serviceSeries) {
        int order = serviceSeries.length - 1;
        Part fresh = null;
        if (customers > 0) {
            fresh = new Part(serviceSeries, Complexes.exp(root.logBusyPeriod()), root.remainders(order))
                    .times(customers);
            exponent.service.effort.spend(20.0 * order * order * (33 - Integer.numberOfLeadingZeros(customers)));
        }
        if (givenWork == null) {
            return Objects.requireNonNull(fresh).remainders;
        }
        Part given = new Part(
                MomentSeries.ofConstant(work, order),
                givenWork.transform(root.kappa),
                givenWork.remainders(root.kappa, order));
        return fresh == null ? given.remainders : given.plus(fresh).remainders;
    }
}
