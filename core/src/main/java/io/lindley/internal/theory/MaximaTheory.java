package io.lindley.internal.theory;

import io.lindley.base.errors.Unreliable;
import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.maxima.CycleMaximum;
import io.lindley.internal.theory.maxima.MarkovMaximum;
import io.lindley.internal.theory.maxima.MaximumLaw;
import io.lindley.internal.theory.maxima.MaximumOfWaits;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Cached;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.transform.LaplaceExponent;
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
    private final Cached<Optional<MaximaAsymptote>> limit = new Cached<>(this::findLimit);

    /** An asymptote is compared with the exact value of its row, which must not be paid for twice. */
    private final Map<Double, Cached<Double>> tails = new HashMap<>();

    private final Map<Double, Cached<Double>> levels = new HashMap<>();
    private final Cached<Double> mean = new Cached<>(() -> exactly(MaximumLaw::mean));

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
        return limit.get().map(near -> near.mean(this::mean)).orElse(Double.NaN);
    }

    public double asymptoticTail(double x) {
        return limit.get().map(near -> near.tail(x, () -> tail(x))).orElse(Double.NaN);
    }

    public double asymptoticQuantile(double p) {
        return limit.get().map(near -> near.quantile(p, () -> quantile(p))).orElse(Double.NaN);
    }

    private Optional<MaximaAsymptote> findLimit() {
        return Optional.ofNullable(queue).flatMap(model -> {
            double customers = switch (horizon) {
                case CYCLES -> model.isPoisson() ? length / (1 - model.load()) : Double.NaN;
                case CUSTOMERS -> length;
                case TIME -> model.arrivalRate() * length;
            };
            return MaximaAsymptote.of(model, of, customers, horizon == Horizon.CYCLES);
        });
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

    private LaplaceExponent exponent() {
        return LaplaceExponent.of(law, Objects.requireNonNull(queue).arrivalRate());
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
}
