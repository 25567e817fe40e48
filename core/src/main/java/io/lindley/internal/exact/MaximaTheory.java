package io.lindley.internal.exact;

import io.lindley.distribution.Distribution;
import io.lindley.internal.Unreliable;
import io.lindley.internal.exact.maxima.CycleMaximum;
import io.lindley.internal.exact.maxima.ExtremeLimit;
import io.lindley.internal.exact.maxima.MarkovMaximum;
import io.lindley.internal.exact.maxima.MaximumLaw;
import io.lindley.internal.exact.maxima.MaximumOfWaits;
import io.lindley.internal.exact.service.Approximation;
import io.lindley.internal.exact.service.Effort;
import io.lindley.internal.exact.service.LawIntegrals;
import io.lindley.internal.exact.transform.LaplaceExponent;
import io.lindley.internal.numeric.Roots;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Exact values and extreme-value limits of the greatest wait, workload or queue length, from an empty start. */
public final class MaximaTheory {
    /** What the maximum is taken of. */
    public enum Of {
        WAIT,
        WORKLOAD,
        QUEUE
    }

    private enum Horizon {
        CYCLES,
        CUSTOMERS,
        TIME
    }

    private final QueueModel model;
    private final Distribution law;
    private final Of of;
    private final Horizon horizon;
    private final double length;
    private @Nullable MaximumLaw exact;
    private @Nullable ExtremeLimit limit;
    private boolean soughtLimit;

    private MaximaTheory(QueueModel model, Of of, Horizon horizon, double length) {
        this.model = model;
        this.law = model.service();
        this.of = of;
        this.horizon = horizon;
        this.length = length;
    }

    public static MaximaTheory overCycles(QueueModel model, Of of, double cycles) {
        return new MaximaTheory(model, of, Horizon.CYCLES, cycles);
    }

    public static MaximaTheory overCustomers(QueueModel model, Of of, double customers) {
        return new MaximaTheory(model, of, Horizon.CUSTOMERS, customers);
    }

    public static MaximaTheory overTime(QueueModel model, Of of, double time) {
        return new MaximaTheory(model, of, Horizon.TIME, time);
    }

    public double mean() {
        if (law.mean() == Double.POSITIVE_INFINITY && seesAService()) {
            return Double.POSITIVE_INFINITY;
        }
        return exactly(MaximumLaw::mean);
    }

    /** P(max > x). */
    public double tail(double x) {
        return exactly(maximum -> x < 0 ? 1 : Approximation.unlessUnderflowed(maximum.tail(x)));
    }

    /** The least x with P(max ≤ x) ≥ p. */
    public double quantile(double p) {
        return exactly(maximum -> {
            if (!maximum.hasQuantiles()) {
                return Double.NaN;
            }
            if (maximum.tail(0) <= 1 - p) {
                return 0;
            }
            if (p < 1e-4 || p == 1) {
                throw new Unreliable("the probability is too near the end of the law");
            }
            if (of == Of.QUEUE) {
                double above = Roots.firstPositive(x -> maximum.tail(x) <= 1 - p, 1, 1e-9);
                return Math.floor(above);
            }
            return Roots.firstPositive(x -> maximum.tail(x) <= 1 - p, law.mean(), 1e-9);
        });
    }

    public double asymptoticMean() {
        return inTheLimit(ExtremeLimit::mean);
    }

    public double asymptoticTail(double x) {
        return inTheLimit(extreme -> x < 0 ? 1 : -StrictMath.expm1(-extreme.exceedances(x)));
    }

    public double asymptoticQuantile(double p) {
        return inTheLimit(extreme -> extreme.level(-StrictMath.log(p)));
    }

    /** Whether the maximum is, with some chance, at least one whole service time less a bounded amount. */
    private boolean seesAService() {
        double leastGap = model.arrivals().min();
        if (of == Of.WORKLOAD) {
            return horizon != Horizon.TIME || length > leastGap;
        }
        boolean second = horizon == Horizon.CUSTOMERS ? length >= 2 : horizon == Horizon.CYCLES;
        return of == Of.WAIT && model.servers() == 1 && second;
    }

    private double exactly(ToDoubleFunction<MaximumLaw> row) {
        if (exact == null) {
            exact = findExact();
        }
        return exact == null ? Double.NaN : row.applyAsDouble(exact);
    }

    private double inTheLimit(ToDoubleFunction<ExtremeLimit> row) {
        if (!soughtLimit) {
            limit = findLimit().orElse(null);
            soughtLimit = true;
        }
        return limit == null ? Double.NaN : row.applyAsDouble(limit);
    }

    private LaplaceExponent exponent() {
        return new LaplaceExponent(LawIntegrals.of(law, new Effort()), model.arrivalRate());
    }

    private boolean isInArrivalOrder() {
        return model.discipline().equals(Discipline.FCFS);
    }

    private boolean hasNoPreemption() {
        return !model.discipline().isSymmetric();
    }

    private @Nullable MaximumLaw findExact() {
        if (!model.isMG1() || law.mean() == 0 || (of == Of.WAIT && !isInArrivalOrder())) {
            return null;
        }
        boolean markov = LawIntegrals.isExponential(law);
        if (horizon == Horizon.TIME) {
            return markov && of != Of.WAIT && length > 0 ? new MarkovMaximum(exponent(), length, of == Of.QUEUE) : null;
        }
        if (horizon == Horizon.CUSTOMERS) {
            boolean fits = of == Of.WAIT && length >= 2 && length <= 1e7 && law.kinks().length <= 2;
            return fits ? new MaximumOfWaits(exponent(), (long) length) : null;
        }
        if (model.load() >= 1) {
            return null;
        }
        if (of != Of.QUEUE) {
            return of == Of.WAIT
                    ? CycleMaximum.ofWait(exponent(), length)
                    : CycleMaximum.ofWorkload(exponent(), length);
        }
        if (law.tail(0) < 1) {
            // A customer with no work is present for no time, and the formulas would count it.
            return null;
        }
        if (markov || model.discipline().equals(Discipline.LIFO)) {
            return CycleMaximum.ofStack(exponent(), length);
        }
        return hasNoPreemption() ? CycleMaximum.ofQueueWithoutPreemption(exponent(), length) : null;
    }

    private Optional<ExtremeLimit> findLimit() {
        boolean disciplineFits = switch (of) {
            case WORKLOAD -> true;
            case WAIT -> isInArrivalOrder();
            case QUEUE -> hasNoPreemption() || LawIntegrals.isExponential(law);
        };
        if (!disciplineFits
                || model.servers() > 1
                || model.batch().mean() > 1
                || !(model.load() < 1)
                || law.mean() == 0) {
            return Optional.empty();
        }
        double rate = model.arrivalRate();
        double customers = switch (horizon) {
            case CYCLES -> model.isPoisson() ? length / (1 - model.load()) : Double.NaN;
            case CUSTOMERS -> length;
            case TIME -> rate * length;
        };
        if (!(customers > 0)) {
            return Optional.empty();
        }
        if (law.transformAbscissa() == 0) {
            // The arrivals during a long service follow its length closely enough only under a power tail.
            return of == Of.QUEUE && law.tailIndex() == Double.POSITIVE_INFINITY
                    ? Optional.empty()
                    : Optional.of(ExtremeLimit.ofLargestService(law, customers, of == Of.QUEUE ? rate : 1));
        }
        return model.isPoisson() ? gumbel(customers * (1 - model.load())) : Optional.empty();
    }

    /** With P(W > x) ~ C e^(-θx), a cycle's tails are Cθ/λ e^(-θx), Cθ/(λ+θ) e^(-θx) and Cθ/λ (1 + θ/λ)^-n. */
    private Optional<ExtremeLimit> gumbel(double cycles) {
        LaplaceExponent exponent = exponent();
        double theta = exponent.decayRate();
        double count = cycles * exponent.cramerConstant() * theta / (exponent.rate + (of == Of.WAIT ? theta : 0));
        double decay = of == Of.QUEUE ? StrictMath.log1p(theta / exponent.rate) : theta;
        return Optional.of(new ExtremeLimit.Gumbel(count, decay, of == Of.QUEUE));
    }
}
