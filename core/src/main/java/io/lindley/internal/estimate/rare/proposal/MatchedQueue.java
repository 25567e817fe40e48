package io.lindley.internal.estimate.rare.proposal;

import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.model.QueueModel;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * An M/G/1 queue that stands in for the real one, so that a {@link Guide} can be worked out. Its arrival rate gives it the
 * same exponent of decay, when both have their services cut off at the distance to the level. Far out under a heavy tail
 * that is the real rate.
 */
public record MatchedQueue(LadderHeights heights, double rate, double distance) {
    /** The time value is the height that the walk loses for each unit of the horizon that it spends. */
    public static MatchedQueue of(ClassicalEvent event, double distance, double timeValue) {
        Distribution service = event.service();
        QueueModel model = event.model();
        double cut =
                Math.max(distance + (event.hasHorizon() ? 0 : model.arrivals().min()), 2 * service.mean());
        LadderHeights heights = new LadderHeights(service, service.mean(), 4 * cut);
        DoubleUnaryOperator rate = theta -> theta
                / StrictMath.expm1(
                        event.span() == Span.TIME
                                ? -Exponents.ofCapacity(model, theta * (1 + timeValue / model.servers()))
                                : theta * timeValue - Exponents.ofCapacity(model, theta));

        DoubleUnaryOperator logMass = theta -> {
            int cells = heights.cellOf(cut);
            double mass = FastMath.exp(
                    FastMath.log(service.integratedTail(heights.edge(cells))) + theta * heights.edge(cells));
            for (int cell = 0; cell < cells; cell++) {
                mass += FastMath.exp(FastMath.log(heights.mass(cell)) + theta * heights.middle(cell));
            }
            return StrictMath.log(mass) + StrictMath.log(Math.max(1e-200, rate.applyAsDouble(theta)));
        };
        // One big service alone keeps the decay from being faster than that of I.
        double steepest =
                event.hasHorizon() ? 700 : Math.min(700, -FastMath.log(service.integratedTail(cut) / service.mean()));
        double theta = Roots.positiveRoot(logMass, 1 / cut, steepest / Math.min(cut, service.max()));
        double matched = Math.max(1e-200, Math.min((1 - 1e-6) / service.mean(), rate.applyAsDouble(theta)));
        return new MatchedQueue(heights, matched, distance);
    }

    public double idle() {
        return 1 - rate * heights.law().mean();
    }

    public Guide tail() {
        return Guide.ofTail(heights, rate, distance);
    }

    public Guide density() {
        return Guide.ofDensity(heights, rate, distance);
    }

    /** The probability that a wait exceeds the distance, over the part of it that is due to one big service alone. */
    public double overOneJump() {
        return tail().at(distance) * idle() / (rate * heights.law().integratedTail(distance));
    }
}
