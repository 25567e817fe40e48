package io.lindley.internal.estimate.rare.general;

import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.model.QueueModel;
import io.lindley.stats.Tally;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What all paths of an event share.
 *
 * @param event for a loss, its model has the capacity
 * @param cycle how a steady state is cut up
 * @param timeValue see {@link Importance#timeValue}
 * @param tilt that of a reduced path, if it has one
 */
record PathRules(
        RareEvent event,
        SteadyCycle cycle,
        double timeValue,
        @Nullable LundbergTilt tilt) {
    /** For an event whose highest level is this. With {@code reduced} they are for a path that keeps less than the station. */
    static PathRules of(RareEvent asked, double level, boolean reduced) {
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

    /** The rules for splitting, which cuts a queue that is seldom empty into {@link CrossingCycles}. */
    PathRules forSplitting() {
        return cycle.window() == 0 ? this : new PathRules(event, SteadyCycle.NEVER, timeValue, tilt);
    }

    /** The horizon that is left after so many customers at this time. An arrival at its very end is inside it. */
    double left(long customers, double clock) {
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

    /** Writes a replication's scores into the tally, each level in its own unit. */
    void observe(List<Level> levels, double[] units, Scores scores, Tally tally) {
        for (int i = 0; i < units.length; i++) {
            if (event.span() == Span.STATIONARY) {
                levels.get(i).observeCycle(tally, scores.above[i] / units[i], scores.customers);
            } else {
                tally.observe(levels.get(i).values(), scores.above[i] / units[i]);
            }
        }
    }

    /** The reading, with a warning if it rests on a warm-up. */
    Reading noteWarmUp(Reading reading) {
        return cycle.window() == 0
                ? reading
                : reading.warned(
                        "the system is seldom empty, so each replication starts empty and leaves out its first "
                                + cycle.window()
                                + " customers; the interval does not allow for what is left of that start");
    }
}
