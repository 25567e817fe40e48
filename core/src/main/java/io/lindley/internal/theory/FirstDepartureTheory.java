package io.lindley.internal.theory;

import io.lindley.base.numeric.Complexes;
import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.internal.theory.transform.Inversion;
import io.lindley.internal.theory.transform.Inversion.Target;
import io.lindley.internal.theory.transform.Inversion.Value;
import io.lindley.internal.theory.transform.LaplaceExponent;
import io.lindley.model.QueueModel;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The time of the first departure from an empty start, at any load. Under every symmetric discipline with Poisson
 * arrivals its tail is e^(-λx) S(x), where S has transform 1/φ (Kella, Zwart and Boxma 2005, (11)). One server that
 * never preempts just serves the first arrival.
 */
public final class FirstDepartureTheory {
    private final @Nullable ClassicalQueue queue;
    private final Distribution law;
    private final double rate;
    private final TimeLaw time = TimeLaw.withSlowTail(k -> Double.NaN, this::findTail);
    private @Nullable LaplaceExponent exponent;
    private @Nullable Inversion<Value> inversion;

    public FirstDepartureTheory(QueueModel model) {
        // One server that never preempts serves a lone first arrival, whatever else its discipline does.
        this.queue = Gates.ofCounts(model)
                .or(() -> model.discipline().hasWait() && model.batch().mean() == 1
                        ? Gates.ofWorkload(model)
                        : Optional.empty())
                .orElse(null);
        this.law = model.service();
        this.rate = model.arrivalRate();
    }

    private boolean isSymmetric() {
        return queue != null
                && queue.isMG1()
                && law.mean() > 0
                && (queue.discipline().isSymmetric() || LawIntegrals.isExponential(law));
    }

    private boolean servesFirstArrival() {
        return queue != null && queue.servers() == 1 && queue.discipline().hasWait();
    }

    private LaplaceExponent exponent() {
        if (exponent == null) {
            exponent = LaplaceExponent.of(law, rate);
        }
        return exponent;
    }

    /** 1/(λβ(λ)), their Corollary 2. */
    public double mean() {
        if (queue != null && servesFirstArrival()) {
            return queue.arrivals().mean() + law.mean();
        }
        return isSymmetric()
                ? 1 / (rate * Approximation.unlessUnderflowed(exponent().service.transform(rate)))
                : Double.NaN;
    }

    /** (1 + 2λβ'(λ))/(λβ(λ))², their Corollary 3, corrected. */
    public double variance() {
        if (queue != null && servesFirstArrival()) {
            return queue.arrivals().variance() + law.variance();
        }
        return isSymmetric()
                ? Approximation.rounded((2 * slope(rate) - 1) * mean() * mean()).checked()
                : Double.NaN;
    }

    /** φ'(s) = 1 + λβ'(s). */
    private double slope(double s) {
        double bend = exponent().service.tailTransformSlope(Complexes.real(s)).getReal();
        return 1 - exponent().ratio(s) - rate * s * bend;
    }

    public double tail(double x) {
        return time.tail(x);
    }

    /** The least x whose tail is at most this probability. */
    public double level(double probability) {
        return time.level(probability, 1 / rate);
    }

    private Approximation findTail(double x) {
        if (!isSymmetric() && !(queue != null && queue.isMG1() && servesFirstArrival() && law.mean() > 0)) {
            return Approximation.UNKNOWN;
        }
        if (x <= law.min()) {
            return new Approximation(1, 0);
        }
        if (!isSymmetric()) {
            return Approximation.positive(exponent().service.tailWithGap(rate, x), 1e-9);
        }
        if (inversion == null) {
            LawIntegrals service = exponent().service;
            double growth = exponent().growthRate();
            double decay = decayRate();
            inversion = new Inversion<>(service, 0, (s, near) -> {
                // φ(κ(0) + s), in whichever form cancels less.
                Complex part = growth == 0
                        ? s.multiply(service.tailTransform(s)).multiply(-rate)
                        : service.transform(s.add(growth)).multiply(rate);
                Complex value = growth == 0 ? s.add(part) : s.add(part.subtract(decay));
                return new Value(Complexes.log(value).negate(), 1 + Complexes.abs(part) / Complexes.abs(value));
            });
        }
        double damping = StrictMath.exp(-decayRate() * x);
        Approximation underflow = Approximation.positive(0, 0);
        return damping == 0
                ? underflow
                : inversion.at(x, Target.CONTINUOUS, Value::log).times(damping).plus(underflow);
    }

    /** λ - κ(0), found without subtraction. */
    private double decayRate() {
        double growth = exponent().growthRate();
        return growth == 0 ? rate : rate * exponent().service.transform(growth);
    }

    public double asymptoticTail(double x) {
        return Asymptote.ifNearProbability(limit(x), () -> tail(x), () -> false);
    }

    /** Their Propositions 1 and 2, the second corrected, and their closing remark on a load of 1. */
    private double limit(double x) {
        if (!isSymmetric() || x <= 0) {
            return Double.NaN;
        }
        double load = exponent().load;
        if (Math.abs(load - 1) > 1e-12) {
            return load < 1
                    ? StrictMath.exp(-rate * x) / (1 - load)
                    : StrictMath.exp(-decayRate() * x) / slope(exponent().growthRate());
        }
        double index = law.tailIndex();
        if (index > 2) {
            return 2 * x * StrictMath.exp(-rate * x) / (rate * law.moment(2));
        }
        // Γ(k) Γ(2 - k), by the reflection formula.
        double gammas = Math.PI * (index - 1) / StrictMath.sin(Math.PI * (index - 1));
        return index < 2 ? StrictMath.exp(-rate * x) / (rate * law.integratedTail(x) * gammas) : Double.NaN;
    }
}
