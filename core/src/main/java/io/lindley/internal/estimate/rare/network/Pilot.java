package io.lindley.internal.estimate.rare.network;

import io.lindley.random.RandomStream;
import java.util.Optional;
import org.hipparchus.util.FastMath;

/**
 * A pilot run at one level: it places the thresholds for a policy, grows trees under them, and learns the next policy.
 *
 * @param relativeVariance that of one tree's score
 * @param treeWork the work of a tree, with the trunk's for its cycle
 * @param cycleTime the mean length of the trunk's cycles
 * @param work all the work of the run
 */
record Pilot(Design design, Policy next, double relativeVariance, double treeWork, double cycleTime, long work) {
    /** A run goes on until its hits are worth this many independent ones, or a quarter of that if they come slowly. */
    private static final double WANTED_HITS = 100;

    /** A pilot's trunk starts afresh after this many warm-ups, so that a collapse does not hold it for ever. */
    private static final double WARM_UPS_A_WINDOW = 20;

    /** Long sojourns come in runs, which thresholds beyond the level's own rarity share out. */
    private static final int SPARE_THRESHOLDS = 2;

    /** The work for a relative variance of 1. */
    double cost() {
        return relativeVariance * treeWork;
    }

    /** Trees without thresholds, on a rig that is limited to this much work. It is empty if the state never varies. */
    static Optional<Forest> plainForest(
            Setting setting, Policy policy, double level, double ceiling, RandomStream stream, long mostWork) {
        Rig rig = new Rig(setting.event(), setting.watched(), stream);
        rig.mostWork = mostWork;
        boolean crossings = setting.hasTrunk() && setting.event().kind() != NetworkEvent.Kind.CYCLE_QUEUE;
        double usualHeight = crossings ? Trunk.usualHeight(rig, setting, policy.slopes(), ceiling) : 0;
        return Double.isNaN(usualHeight)
                ? Optional.empty()
                : Optional.of(forest(rig, new Design(setting, level, policy, usualHeight, new double[0], 0), ceiling));
    }

    private static Forest forest(Rig rig, Design design, double ceiling) {
        return new Forest(
                rig, design, ceiling, WARM_UPS_A_WINDOW * design.setting().warmUp());
    }

    /**
     * Runs a pilot from a forest without thresholds. It is empty if too few paths reach the level.
     *
     * @throws Rig.OutOfWork if the forest's rig runs out
     */
    static Optional<Pilot> run(Forest plain, double ceiling, boolean splits) {
        Design design = plain.design;
        if (splits) {
            int spare = plain.rig.event.isSojourn() ? SPARE_THRESHOLDS : 0;
            if (!plain.search(spare)) {
                return Optional.empty();
            }
            design = design.withThresholds(plain.thresholds, Math.max(0, plain.thresholds.length - spare));
        }
        return Optional.of(learn(forest(plain.rig, design, ceiling)));
    }

    private static Pilot learn(Forest forest) {
        Rig rig = forest.rig;
        Lessons lessons = new Lessons(rig.tilt.clocks());
        forest.lessons = lessons;
        long before = rig.work;
        double sum = 0;
        double squares = 0;
        long trees = 0;
        double effective = 0;
        while (effective < (rig.work - before < rig.mostWork / 4 ? WANTED_HITS : WANTED_HITS / 4)) {
            forest.clear();
            forest.grow();
            trees++;
            sum += forest.hits;
            squares += forest.hits * forest.hits;
            effective = squares > 0 ? sum * sum / squares : 0;
        }

        Design design = forest.design;
        double rarity = Math.max(0, -FastMath.log(sum / (double) trees) / FastMath.log(2));
        return new Pilot(
                design.withThresholds(design.thresholds(), rarity),
                lessons.improve(design, effective),
                (double) trees / effective,
                (double) (rig.work - before) / (double) trees,
                forest.trunk == null ? 0 : forest.trunk.timeInWindows() / (double) trees,
                rig.work);
    }
}
