package io.lindley.internal.estimate.rare;

import io.lindley.base.numeric.Roots;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.theory.BusyPeriodTheory;
import io.lindley.internal.theory.FirstDepartureTheory;
import io.lindley.internal.theory.MaximaTheory;
import io.lindley.internal.theory.StationaryTheory;
import io.lindley.internal.theory.TotalClaimsTheory;
import io.lindley.internal.theory.TransientTheory;
import io.lindley.model.QueueModel;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/** The exact tail of an event and its asymptote, which are NaN where there is none. */
record TailTheory(DoubleUnaryOperator tail, DoubleUnaryOperator asymptotic) {
    /** A level is found to this share of itself. */
    private static final double TOLERANCE = 1e-9;

    static TailTheory of(RareEvent event) {
        QueueModel model = event.model();
        return switch (event.measure()) {
            case FIRST_DEPARTURE -> {
                FirstDepartureTheory departure = new FirstDepartureTheory(model);
                yield new TailTheory(departure::tail, departure::asymptoticTail);
            }
            case BUSY_PERIOD -> {
                BusyPeriodTheory busy = new BusyPeriodTheory(model, 0);
                yield new TailTheory(busy::tail, busy::asymptoticTail);
            }
            case LOSS ->
                new TailTheory(
                        x -> x < QueueModel.UNLIMITED
                                ? new StationaryTheory(model.withCapacity((int) x)).lossProbability()
                                : Double.NaN,
                        x -> Double.NaN);
            case DEFICIT -> model.isPoisson() ? workloadAt(event) : new TailTheory(x -> Double.NaN, x -> Double.NaN);
            case TOTAL ->
                new TailTheory(
                        model.isPoisson()
                                ? new TotalClaimsTheory(model.service(), event.customers())::tail
                                : x -> Double.NaN,
                        x -> Double.NaN);
            default ->
                event.span() == Span.STATIONARY
                        ? stationary(event)
                        : event.span() == Span.INSTANT ? workloadAt(event) : maximum(event);
        };
    }

    private static TailTheory stationary(RareEvent event) {
        if (event.model().servesEveryone() && event.model().saturation() >= 1) {
            return new TailTheory(
                    x -> event.classical().filter(ClassicalEvent::mayOverlap).isPresent() ? 1 : 0, x -> Double.NaN);
        }
        StationaryTheory steady = new StationaryTheory(event.model());
        return event.measure() == Measure.WAIT
                ? new TailTheory(steady::waitTail, steady::asymptoticWaitTail)
                : new TailTheory(steady::sojournTail, steady::asymptoticSojournTail);
    }

    private static TailTheory workloadAt(RareEvent event) {
        return new TailTheory(
                new TransientTheory(event.model(), 0, 0).at(event.horizon())::workloadTail, x -> Double.NaN);
    }

    private static TailTheory maximum(RareEvent event) {
        MaximaTheory.Of of = MaximaTheory.Of.valueOf(event.measure().name());
        MaximaTheory maximum = switch (event.span()) {
            case CUSTOMERS -> MaximaTheory.overCustomers(event.model(), of, event.horizon());
            case TIME -> MaximaTheory.overTime(event.model(), of, event.horizon());
            default -> MaximaTheory.overCycles(event.model(), of, 1);
        };
        return new TailTheory(maximum::tail, maximum::asymptoticTail);
    }

    /** The least level whose tail is at most the bracket's p. The bracket only tells where to begin. */
    double level(Bracket bracket) {
        DoubleUnaryOperator excess = x -> FastMath.log(tail.applyAsDouble(x) / bracket.p());
        double low = bracket.low();
        double high = bracket.high();
        for (double step = high - low; low > bracket.least() && excess.applyAsDouble(low) <= 0; step *= 2) {
            low = Math.max(bracket.least(), low - step);
        }
        double atLow = excess.applyAsDouble(low);
        if (!(atLow > 0)) {
            return Double.isNaN(atLow) ? atLow : low;
        }
        for (double step = high - low; excess.applyAsDouble(high) > 0 && high < 1e100; step *= 2) {
            high += step;
        }
        if (!(excess.applyAsDouble(high) <= 0)) {
            return Double.NaN;
        }
        double unit = bracket.unit();
        if (unit == 0) {
            return Roots.root(x -> -excess.applyAsDouble(x), low, high);
        }
        while (high - low > Math.max(1.5 * unit, TOLERANCE * high)) {
            double middle = unit * Math.rint((low + high) / (2 * unit));
            boolean holds = excess.applyAsDouble(middle) <= 0;
            low = holds ? low : middle;
            high = holds ? middle : high;
        }
        return high;
    }
}
