package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.random.RandomStream;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * A pilot run at one level: it places the thresholds for a policy, grows trees under them, and learns the next policy.
 *
 * @param relativeVariance that of one tree's score
 * @param treeWork the work of a tree, with the trunk's for its cycle
 * @param cycleTime the mean length of the trunk's cycles
 * @param work all the work of the run
 */
record Training(Design design, Policy next, double relativeVariance, double treeWork, double cycleTime, long work) {
    /** A run goes on until its hits are worth this many independent ones, or a quarter of that if they come slowly. */
    private static final double WANTED_HITS = 100;

    /** A pilot's trunk starts afresh after this many warm-ups, so that a collapse does not hold it for ever. */
    private static final double WARM_UPS_A_WINDOW = 20;

    /** Long sojourns come in runs, which thresholds beyond the level's own rarity share out. */
    private static final int SPARE_THRESHOLDS = 2;

    /** The thresholds are held against the trees after this much work, and each time that it has doubled. */
    private static final long FIRST_REVIEW = 1 << 20;

    /** A tree has run away if this many like it would use up the pilot's work. */
    private static final long TREES_OF_RUNAWAY = 12;

    /** The work for a relative variance of 1. */
    double cost() {
        return relativeVariance * treeWork;
    }

    /** Trees without thresholds, on a workspace that is limited to this much work. It is empty if the state never varies. */
    static Optional<Forest> plainForest(
            Setting setting, Policy policy, double level, double ceiling, RandomStream stream, long mostWork) {
        Workspace workspace = new Workspace(setting.event(), setting.watched(), stream);
        workspace.mostWork = mostWork;
        boolean crossings = setting.hasTrunk() && setting.event().kind() != NetworkEvent.Kind.CYCLE_QUEUE;
        double usualHeight = crossings ? Trunk.usualHeight(workspace, setting, policy.slopes(), ceiling) : 0;
        return Double.isNaN(usualHeight)
                ? Optional.empty()
                : Optional.of(
                        forest(workspace, new Design(setting, level, policy, usualHeight, new double[0], 0), ceiling));
    }

    private static Forest forest(Workspace workspace, Design design, double ceiling) {
        return new Forest(
                workspace, design, ceiling, WARM_UPS_A_WINDOW * design.setting().warmUp());
    }

    /**
     * Runs a pilot from a forest without thresholds. It is empty if too few paths reach the level.
     *
     * @param fewestTrees by their mean score, the trees that it must grow, however soon it has enough hits
     * @throws Workspace.OutOfWork if the forest's workspace runs out
     */
    static Optional<Training> run(Forest plain, double ceiling, boolean splits, DoubleUnaryOperator fewestTrees) {
        int spare = plain.workspace.event.isSojourn() ? SPARE_THRESHOLDS : 0;
        if (splits && !plain.search(spare)) {
            return Optional.empty();
        }
        for (double[] thresholds = plain.thresholds; ; ) {
            Design design = plain.design.withThresholds(thresholds, Math.max(0, thresholds.length - spare));
            Growth growth = new Growth(forest(plain.workspace, design, ceiling));
            if (growth.run(fewestTrees)) {
                return Optional.of(growth.pilot());
            }
            thresholds = growth.lessons.thinned(growth.trees);
        }
    }

    /** The trees that are grown under one set of thresholds. */
    private static final class Growth {
        private final Forest forest;
        private final Workspace workspace;
        private final Lessons lessons;
        private final long workBefore;
        private long trees;
        private double sum;
        private double squares;

        Growth(Forest forest) {
            this.forest = forest;
            workspace = forest.workspace;
            lessons = new Lessons(workspace.tilt.clocks(), forest.thresholds);
            forest.lessons = lessons;
            workBefore = workspace.work;
        }

        private double effectiveHits() {
            return squares > 0 ? sum * sum / squares : 0;
        }

        /** Returns false if the thresholds turn out to be too close. */
        boolean run(DoubleUnaryOperator fewestTrees) {
            long mostWork = workspace.mostWork;
            long nextReview = FIRST_REVIEW;
            while (trees < fewestTrees.applyAsDouble(sum / (double) Math.max(1, trees))
                    || effectiveHits() < (workspace.work < mostWork / 4 ? WANTED_HITS : WANTED_HITS / 4)) {
                forest.clear();
                trees++;
                workspace.mostWork = Math.min(mostWork, workspace.work + mostWork / TREES_OF_RUNAWAY);
                try {
                    forest.grow();
                } catch (Workspace.OutOfWork runaway) {
                    if (workspace.work > mostWork || excessThresholds() == 0) {
                        throw runaway;
                    }
                    return false;
                } finally {
                    workspace.mostWork = mostWork;
                }
                sum += forest.hits;
                squares += forest.hits * forest.hits;
                if (workspace.work - workBefore > nextReview) {
                    nextReview *= 2;
                    if (excessThresholds() > 1) {
                        return false;
                    }
                }
            }
            return true;
        }

        private int excessThresholds() {
            return forest.thresholds.length - lessons.thinned(trees).length;
        }

        Training pilot() {
            Design design = forest.design;
            double rarity = Math.max(0, -FastMath.log(sum / (double) trees) / FastMath.log(2));
            return new Training(
                    design.withThresholds(design.thresholds(), rarity),
                    lessons.improve(design, effectiveHits()),
                    (double) trees / effectiveHits(),
                    (double) (workspace.work - workBefore) / (double) trees,
                    forest.trunk == null ? 0 : forest.trunk.timeInWindows() / (double) trees,
                    workspace.work);
        }
    }
}
