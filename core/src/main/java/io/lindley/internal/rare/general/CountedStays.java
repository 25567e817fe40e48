package io.lindley.internal.rare.general;

import io.lindley.internal.rare.estimate.ExponentialStays;
import io.lindley.internal.rare.estimate.Measure;
import io.lindley.internal.rare.estimate.RareEvent;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.FastMath;

/** Scores the stationary wait or sojourn at exponential FCFS servers from the number that a customer finds. */
final class CountedStays implements IntToDoubleFunction {
    private static final double MOST_DEPARTURES = 1e5;

    private final Scores scores;
    private final double[][] tails;
    private final int goal;
    private int found;

    CountedStays(PathRules rules, Scores scores) {
        QueueModel model = rules.event().model();
        boolean sojourn = rules.event().measure() == Measure.SOJOURN;
        int servers = model.servers();
        this.scores = scores;
        tails = new double[scores.above.length][];
        Arrays.setAll(
                tails,
                i -> ExponentialStays.tails(
                        servers, scores.level(i) / model.service().mean(), sojourn));
        double[] top = tails[tails.length - 1];
        double allBusy = Importance.rarityOfAllBusy(model);
        LundbergTilt tilt = rules.tilt();
        double eachMore = tilt == null ? 0 : FastMath.log(tilt.factor());
        int last = Importance.lastThatMatters(
                Math.min(model.capacity(), top.length),
                count -> 2 * FastMath.log(top[count]) - (count < servers ? 0 : allBusy + eachMore * (count - servers)));
        goal = last < servers ? 0 : last;
    }

    static boolean fits(RareEvent event, double level) {
        QueueModel model = event.model();
        return event.isFcfsStay()
                && OccupancyPath.isMemoryless(model)
                && model.servers() * (1 + level / model.service().mean()) <= MOST_DEPARTURES;
    }

    /** Scores a customer who finds so many and is admitted. */
    void score(int present) {
        found = present;
        scores.customer(this, present >= goal);
    }

    @Override
    public double applyAsDouble(int level) {
        return found < tails[level].length ? tails[level][found] : 1;
    }
}
