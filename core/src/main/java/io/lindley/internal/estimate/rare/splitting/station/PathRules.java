package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.splitting.Branching;
import io.lindley.internal.estimate.rare.splitting.Paths;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.SplitPath;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What all paths of an event share.
 *
 * @param event for a loss, its model has the capacity
 * @param cycle how a steady state is cut up
 * @param timeValue see {@link Importance#timeValue}
 * @param tilt that of a reduced path, if it has one
 */
public record PathRules(
        RareEvent event,
        SteadyCycle cycle,
        double timeValue,
        @Nullable LundbergTilt tilt) {
    /** For an event whose highest level is this. With {@code reduced} they are for a path that keeps less than the station. */
    public static PathRules of(RareEvent asked, double level, boolean reduced) {
        RareEvent event =
                asked.measure() == Measure.LOSS ? asked.with(asked.model().withCapacity((int) level)) : asked;
        SteadyCycle cycle = event.span() == Span.STATIONARY
                ? SteadyCycle.of(
                        event,
                        reduced
                                && OccupancyPath.isMemoryless(event.model())
                                && !event.model().facility().isDispatched())
                : SteadyCycle.fromEmpty(event);
        QueueModel model = event.model();
        LundbergTilt tilt = reduced && !model.abandons() && LundbergTilt.exists(model)
                ? new LundbergTilt(model, model.service())
                : null;
        return new PathRules(event, cycle, Importance.timeValue(event, level), tilt);
    }

    /** The rules for splitting, which cuts a queue that is seldom empty into cycles at a usual height. */
    public PathRules forSplitting() {
        return cycle.window() == 0 ? this : new PathRules(event, SteadyCycle.NEVER, timeValue, tilt);
    }

    /** The paths that follow these rules. See {@link Paths} for the parts. */
    public <P extends SplitPath<P>> Paths<P> paths(
            String simulator,
            double customersPerStep,
            BiFunction<Scores, RandomStream, P> maker,
            Function<double[], Branching> branching) {
        return new Paths<>(
                event,
                simulator,
                cycle.window(),
                customersPerStep,
                (scores, stream, uniforms) -> maker.apply(scores, stream),
                branching);
    }

    /** The horizon that is left at this time, after this number of customers. An arrival at its very end is inside it. */
    public double left(long customers, double clock) {
        return switch (event.span()) {
            case CUSTOMERS -> event.horizon() - 1 - (double) customers;
            case TIME, INSTANT -> event.horizon() * (1 + EventEngine.TIE) - clock;
            default -> Double.POSITIVE_INFINITY;
        };
    }

    /** The height that the rest of the horizon is worth. */
    double timeWorth(long customers, double clock) {
        return timeValue == 0 ? 0 : timeValue * Math.max(0, left(customers, clock));
    }
}
