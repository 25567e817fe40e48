package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.internal.estimate.rare.event.ExponentialStays;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * The chances that a stationary wait or sojourn at exponential FCFS servers exceeds each level, given the number that a
 * customer finds in its queue.
 */
final class CountedStays {
    private static final double LONGEST_TABLE = 1e5;

    private final int servers;
    /** The rate at which a waiting customer gives up, over that at which the servers finish. */
    private final double impatience;

    private final double[][] tails;
    private final int goal;

    CountedStays(PathRules rules, Scores scores) {
        QueueModel model = rules.event().model();
        double service = model.service().mean();
        double patience = meanPatience(model);
        servers = model.facility().isDispatched() ? 1 : model.servers();
        impatience = service / servers / patience;
        tails = new double[scores.levels()][];
        Arrays.setAll(
                tails,
                i -> model.abandons()
                        ? ExponentialStays.impatientTails(servers, 1 / impatience + 1, scores.level(i) / patience)
                        : ExponentialStays.tails(
                                servers,
                                scores.level(i) / service,
                                rules.event().measure() == Measure.SOJOURN));
        double[] top = tails[tails.length - 1];
        double[] rarities = new double[Math.min(model.capacity(), top.length)];
        for (int found = servers; found < rarities.length; found++) {
            rarities[found] = rarities[found - 1] + addedRarity(rules, found);
        }
        int last = Importance.lastThatMatters(rarities.length, found -> 2 * FastMath.log(top[found]) - rarities[found]);
        goal = last < servers ? 0 : last;
    }

    /** Roughly the logarithm of how much rarer it is to find this many than one fewer. */
    private double addedRarity(PathRules rules, int found) {
        QueueModel model = rules.event().model();
        double burstiness = Math.max(1, (1 + model.arrivalProcess().dispersion()) / 2)
                * model.batch().mean();
        if (model.facility().isDispatched()) {
            // All of the d queues sampled must be that long (Mitzenmacher 1996), and in the end all c.
            double queues = Math.min(model.servers(), FastMath.pow(ShortestQueuePath.choices(model), found));
            return -queues * FastMath.log(model.load()) / burstiness;
        }
        if (found == servers) {
            return Importance.rarityOfAllBusy(model);
        }
        LundbergTilt tilt = rules.tilt();
        return tilt != null
                ? FastMath.log(tilt.factor())
                : Math.max(0, FastMath.log((1 + (found - servers) * impatience) / model.load())) / burstiness;
    }

    /** It is infinite for patient customers. */
    static double meanPatience(QueueModel model) {
        return model.abandons() ? model.patience().orElseThrow().mean() : Double.POSITIVE_INFINITY;
    }

    /** Whether the event is such a wait or sojourn, at a level whose table is not too long. */
    static boolean fits(RareEvent event, double level) {
        QueueModel model = event.model();
        double services = level / model.service().mean();
        if (!event.isFcfsStay() || !OccupancyPath.isMemoryless(model)) {
            return false;
        }
        if (!model.abandons()) {
            return model.servers() * (1 + services) <= LONGEST_TABLE;
        }
        double patience = meanPatience(model);
        double length = (model.servers() * patience / model.service().mean() + 40) * FastMath.expm1(level / patience);
        return event.measure() == Measure.WAIT && model.servers() + length <= LONGEST_TABLE;
    }

    /** The chance that one who finds this number present does not give up. */
    double served(int found) {
        return found < servers ? 1 : 1 / (1 + (found - servers + 1) * impatience);
    }

    /** The chance that one who finds this number present, and is served, exceeds the level with this index. */
    double tail(int level, int found) {
        return found < tails[level].length ? tails[level][found] : 1;
    }

    /** Whether little of the top level's probability comes from longer queues than this. */
    boolean isPastGoal(int found) {
        return found >= goal;
    }
}
