package io.lindley.internal.theory;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Lomax;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.MaximaTheory.Of;
import io.lindley.internal.theory.maxima.ExtremeLimit;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.transform.LaplaceExponent;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** The extreme-value limit of a maximum at one stable server, given only where it is near. */
final class MaximaAsymptote {
    private final ClassicalQueue queue;
    private final Distribution law;
    private final Of of;
    private final double customers;
    private final boolean wholeCycles;
    private final LaplaceExponent exponent;
    private final ExtremeLimit limit;

    /** Over the mean number of busy cycles in the horizon. Under a light tail its exact law stands in for the truth. */
    private final MaximaTheory overCycles;

    private MaximaAsymptote(ClassicalQueue queue, Of of, double customers, boolean wholeCycles) {
        this.queue = queue;
        this.law = queue.service();
        this.of = of;
        this.customers = customers;
        this.wholeCycles = wholeCycles;
        this.exponent = LaplaceExponent.of(law, queue.arrivalRate());
        this.overCycles = MaximaTheory.overCycles(queue.model(), of, cycles());
        this.limit = isLight()
                ? gumbel()
                : ExtremeLimit.ofLargestService(law, customers, of == Of.QUEUE ? queue.arrivalRate() : 1);
    }

    /** The limit over a horizon that holds this mean number of customers, if there is one. */
    static Optional<MaximaAsymptote> of(ClassicalQueue queue, Of of, double customers, boolean wholeCycles) {
        Distribution law = queue.service();
        boolean disciplineFits = switch (of) {
            case WORKLOAD -> true;
            case WAIT -> queue.order() == ClassicalQueue.Order.FCFS;
            case QUEUE -> queue.discipline().hasWait() || LawIntegrals.isExponential(law);
        };
        // The arrivals during a long service follow its length closely enough only under a power tail.
        boolean tailFits = law.transformAbscissa() > 0
                ? queue.isPoisson()
                : of != Of.QUEUE || law.tailIndex() < Double.POSITIVE_INFINITY;
        boolean modelFits = queue.servers() == 1 && queue.batch().mean() == 1 && queue.load() > 0 && queue.load() < 1;
        return disciplineFits && tailFits && modelFits && customers > 0
                ? Optional.of(new MaximaAsymptote(queue, of, customers, wholeCycles))
                : Optional.empty();
    }

    private boolean isLight() {
        return law.transformAbscissa() > 0;
    }

    private double cycles() {
        return customers * (1 - queue.load());
    }

    /** With P(W > x) ~ C e^(-θx), a cycle's tails are Cθ/λ e^(-θx), Cθ/(λ+θ) e^(-θx) and Cθ/λ (1 + θ/λ)^-n. */
    private ExtremeLimit gumbel() {
        double theta = exponent.decayRate();
        double count = cycles() * exponent.cramerConstant() * theta / (exponent.rate + (of == Of.WAIT ? theta : 0));
        double decay = of == Of.QUEUE ? StrictMath.log1p(theta / exponent.rate) : theta;
        return new ExtremeLimit.Gumbel(count, decay, of == Of.QUEUE);
    }

    double mean(DoubleSupplier exact) {
        return Asymptote.ifNear(limit.mean(), exact, () -> isNearQuantile(0.5));
    }

    double quantile(double p, DoubleSupplier exact) {
        return Asymptote.ifNear(limit.level(-StrictMath.log(p)), exact, () -> isNearQuantile(p));
    }

    double tail(double x, DoubleSupplier exact) {
        double tail = x < 0 ? 1 : -StrictMath.expm1(-limit.exceedances(x));
        return Asymptote.ifNear(
                tail,
                exact,
                () -> isLongFor(x)
                        && (isLight()
                                ? Asymptote.isNear(tail, overCycles.tail(x))
                                : Asymptote.isFlat(law::tail, workFor(x), shift(x))));
    }

    private boolean isNearQuantile(double p) {
        double x = limit.level(-StrictMath.log(p));
        return x > 0 && isLongFor(x) && (isLight() ? Asymptote.isNear(x, overCycles.quantile(p)) : isOneBigJob(x));
    }

    /** Whether one job makes a level: the others add little, and would not reach it by their exponential tail. */
    private boolean isOneBigJob(double level) {
        double work = workFor(level);
        double shift = shift(level);
        double positiveWait = Asymptote.ordinaryWork(queue, work) / (2 * queue.load());
        return shift < 0.15 * work
                && law.tail(work - shift) < 2 * law.tail(work)
                && work > 0.8 * positiveWait * StrictMath.log(cycles());
    }

    /** The work that makes the maximum reach a level. */
    private double workFor(double level) {
        return of == Of.QUEUE ? level / queue.arrivalRate() : level;
    }

    /** By how much work the maximum differs from the one big job that a heavy tail's limit counts. */
    private double shift(double level) {
        double gap = queue.arrivals().mean();
        // A queue counts the arrivals during the big job, and their number varies.
        double counting =
                of == Of.QUEUE ? (1 + law.tailIndex()) / 2 * queue.arrivals().variance() / gap : 0;
        double offset = law instanceof Lomax lomax ? lomax.scale() : 0;
        return Asymptote.ordinaryWork(queue, workFor(level)) + (of == Of.WORKLOAD ? 0 : gap) + counting + offset;
    }

    /** Whether the horizon holds many customers, and ten times as many as come while the queue climbs to the level. */
    private boolean isLongFor(double level) {
        double climb = of == Of.QUEUE ? level : 0;
        if (isLight()) {
            // Under the tilted law the work rises at the speed (1 - ρ)/C, and customers come at the rate λ + θ.
            climb = workFor(level)
                    * exponent.cramerConstant()
                    / (1 - queue.load())
                    * (exponent.rate + exponent.decayRate());
        }
        double gap = queue.arrivals().mean();
        return wholeCycles || customers >= 10 * (climb + 1 + queue.arrivals().variance() / (gap * gap));
    }
}
