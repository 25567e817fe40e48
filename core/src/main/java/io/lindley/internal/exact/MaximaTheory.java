package io.lindley.internal.exact;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Lomax;
import io.lindley.internal.Unreliable;
import io.lindley.internal.exact.maxima.CycleMaximum;
import io.lindley.internal.exact.maxima.ExtremeLimit;
import io.lindley.internal.exact.maxima.MarkovMaximum;
import io.lindley.internal.exact.maxima.MaximumLaw;
import io.lindley.internal.exact.maxima.MaximumOfWaits;
import io.lindley.internal.exact.service.Approximation;
import io.lindley.internal.exact.service.Cached;
import io.lindley.internal.exact.service.Effort;
import io.lindley.internal.exact.service.LawIntegrals;
import io.lindley.internal.exact.transform.LaplaceExponent;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.numeric.Roots;
import io.lindley.model.QueueModel;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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

    /** The classical queue whose maximum has the same law. */
    private final @Nullable ClassicalQueue queue;

    private final Distribution law;
    private final Of of;
    private final Horizon horizon;
    private final double length;
    private @Nullable MaximumLaw exact;
    private @Nullable ExtremeLimit limit;
    private boolean soughtLimit;

    /** An asymptote is compared with the exact value of its row, which must not be paid for twice. */
    private final Map<Double, Cached<Double>> tails = new HashMap<>();

    private final Map<Double, Cached<Double>> levels = new HashMap<>();
    private final Cached<Double> mean = new Cached<>(() -> exactly(MaximumLaw::mean));
    private @Nullable MaximaTheory overCycles;

    private MaximaTheory(QueueModel model, Of of, Horizon horizon, double length) {
        this.queue = (switch (of) {
                    case WORKLOAD -> Gates.ofWorkload(model);
                    case WAIT -> Gates.ofPaths(model);
                    case QUEUE -> Gates.ofCounts(model);
                })
                .orElse(null);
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
        if (law.mean() == Double.POSITIVE_INFINITY && queue != null && seesAService(queue)) {
            return Double.POSITIVE_INFINITY;
        }
        return mean.get();
    }

    /** P(max > x). */
    public double tail(double x) {
        return tails.computeIfAbsent(x, key -> new Cached<>(() -> findTail(x))).get();
    }

    private double findTail(double x) {
        return exactly(maximum -> x < 0 ? 1 : Approximation.unlessUnderflowed(maximum.tail(x)));
    }

    /** The least x with P(max ≤ x) ≥ p. */
    public double quantile(double p) {
        return level(1 - p);
    }

    /** The least x whose tail is at most this probability. */
    public double level(double probability) {
        return levels.computeIfAbsent(probability, key -> new Cached<>(() -> findLevel(probability)))
                .get();
    }

    private double findLevel(double probability) {
        return exactly(maximum -> {
            if (!maximum.hasQuantiles()) {
                return Double.NaN;
            }
            if (maximum.tail(0) <= probability) {
                return 0;
            }
            if (probability > 1 - 0.99e-4 || probability < 1e-250) {
                throw new Unreliable("the probability is too near the end of the law");
            }
            if (of == Of.QUEUE) {
                double above = Roots.firstPositive(x -> maximum.tail(x) <= probability, 1, 1e-9);
                return Math.floor(above);
            }
            return Roots.firstPositive(x -> maximum.tail(x) <= probability, law.mean(), 1e-9);
        });
    }

    public double asymptoticMean() {
        return inTheLimit(extreme -> Asymptote.ifNear(extreme.mean(), this::mean, () -> isNearLevel(extreme, 0.5)));
    }

    public double asymptoticTail(double x) {
        return inTheLimit(extreme -> {
            double tail = x < 0 ? 1 : -StrictMath.expm1(-extreme.exceedances(x));
            return Asymptote.ifNear(tail, () -> tail(x), () -> isNearTail(extreme, x, tail));
        });
    }

    public double asymptoticQuantile(double p) {
        return inTheLimit(extreme ->
                Asymptote.ifNear(extreme.level(-StrictMath.log(p)), () -> quantile(p), () -> isNearLevel(extreme, p)));
    }

    /** Whether the limit's tail is near, where there is no exact value to compare it with. */
    private boolean isNearTail(ExtremeLimit extreme, double x, double tail) {
        return isLongFor(x)
                && (extreme instanceof ExtremeLimit.Gumbel
                        ? Asymptote.isNear(tail, overAsManyCycles().tail(x))
                        : Asymptote.isFlat(law::tail, workFor(x), shift(x)));
    }

    private boolean isNearLevel(ExtremeLimit extreme, double p) {
        double x = extreme.level(-StrictMath.log(p));
        return x > 0
                && isLongFor(x)
                && (extreme instanceof ExtremeLimit.Gumbel
                        ? Asymptote.isNear(x, overAsManyCycles().quantile(p))
                        : shift(x) < 0.15 * workFor(x) && law.tail(workFor(x) - shift(x)) < 2 * law.tail(workFor(x)));
    }

    /** The maximum over the mean number of busy cycles in the horizon, whose exact law stands in for this one's. */
    private MaximaTheory overAsManyCycles() {
        if (overCycles == null) {
            ClassicalQueue model = Objects.requireNonNull(queue);
            overCycles = overCycles(model.model(), of, customers(model) * (1 - model.load()));
        }
        return overCycles;
    }

    /** The work that makes the maximum reach a level. */
    private double workFor(double level) {
        return of == Of.QUEUE ? level / Objects.requireNonNull(queue).arrivalRate() : level;
    }

    /** By how much work the maximum differs from the one big job that a heavy tail's limit counts. */
    private double shift(double level) {
        ClassicalQueue model = Objects.requireNonNull(queue);
        double gap = model.arrivals().mean();
        double gaps = of == Of.WORKLOAD ? 0 : gap;
        // A queue counts the arrivals during the big job, and their number varies.
        double counting =
                of == Of.QUEUE ? (1 + law.tailIndex()) / 2 * model.arrivals().variance() / gap : 0;
        return Asymptote.ordinaryWork(model, workFor(level))
                + gaps
                + counting
                + (law instanceof Lomax lomax ? lomax.scale() : 0);
    }

    /** Whether the horizon holds many customers, and ten times as many as come while the queue climbs to the level. */
    private boolean isLongFor(double level) {
        ClassicalQueue model = Objects.requireNonNull(queue);
        double climb = of == Of.QUEUE ? level : 0;
        if (law.transformAbscissa() > 0) {
            // Under the tilted law the work rises at the speed (1 - ρ)/C, and customers come at the rate λ + θ.
            LaplaceExponent exponent = exponent();
            climb = workFor(level)
                    * exponent.cramerConstant()
                    / (1 - model.load())
                    * (exponent.rate + exponent.decayRate());
        }
        double gap = model.arrivals().mean();
        return horizon == Horizon.CYCLES
                || customers(model) >= 10 * (climb + 1 + model.arrivals().variance() / (gap * gap));
    }

    /** The mean number of customers in the horizon. */
    private double customers(ClassicalQueue model) {
        return switch (horizon) {
            case CYCLES -> model.isPoisson() ? length / (1 - model.load()) : Double.NaN;
            case CUSTOMERS -> length;
            case TIME -> model.arrivalRate() * length;
        };
    }

    /** Whether the maximum is, with some chance, at least one whole service time less a bounded amount. */
    private boolean seesAService(ClassicalQueue model) {
        double leastGap = model.arrivals().min();
        if (of == Of.WORKLOAD) {
            return horizon != Horizon.TIME || length > leastGap;
        }
        boolean second = horizon == Horizon.CUSTOMERS ? length >= 2 : horizon == Horizon.CYCLES;
        return of == Of.WAIT && model.servers() == 1 && second;
    }

    private double exactly(ToDoubleFunction<MaximumLaw> row) {
        if (exact == null && queue != null) {
            exact = findExact(queue);
        }
        return exact == null ? Double.NaN : row.applyAsDouble(exact);
    }

    private double inTheLimit(ToDoubleFunction<ExtremeLimit> row) {
        if (!soughtLimit && queue != null) {
            limit = findLimit(queue).orElse(null);
            soughtLimit = true;
        }
        return limit == null ? Double.NaN : row.applyAsDouble(limit);
    }

    private LaplaceExponent exponent() {
        return new LaplaceExponent(
                LawIntegrals.of(law, new Effort()),
                Objects.requireNonNull(queue).arrivalRate());
    }

    private @Nullable MaximumLaw findExact(ClassicalQueue model) {
        if (!model.isMG1() || law.mean() == 0 || (of == Of.WAIT && model.order() != ClassicalQueue.Order.FCFS)) {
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
        if (markov || model.order() == ClassicalQueue.Order.LIFO) {
            return CycleMaximum.ofStack(exponent(), length);
        }
        return model.discipline().hasWait() ? CycleMaximum.ofQueueWithoutPreemption(exponent(), length) : null;
    }

    private Optional<ExtremeLimit> findLimit(ClassicalQueue model) {
        boolean disciplineFits = switch (of) {
            case WORKLOAD -> true;
            case WAIT -> model.order() == ClassicalQueue.Order.FCFS;
            case QUEUE -> model.discipline().hasWait() || LawIntegrals.isExponential(law);
        };
        if (!disciplineFits
                || model.servers() > 1
                || model.batch().mean() > 1
                || !(model.load() < 1)
                || law.mean() == 0) {
            return Optional.empty();
        }
        double rate = model.arrivalRate();
        double customers = customers(model);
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
