package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.base.errors.RunStopped;
import io.lindley.base.text.Numbers;
import io.lindley.random.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * How one level is estimated. A replication gives two totals, and the estimate is the ratio of their means. Each has a
 * path and a warm-up of its own, so replications are independent.
 *
 * <p>For a mean time, a trunk that overflows in its warm-up starts again. Let K be the number of starts and W their time,
 * and let the window's trees have the weighted time T and the hits H. Then the mean time from the empty start is E(T + WH)
 * / E(KH), since 1/EK is the chance of lasting through a warm-up, and ET/EH is the mean time from there on.
 */
public final class LevelPlan {
    /** A replication may take this many times its expected work, and {@link #SPARE_WORK} more. */
    private static final double WORK_ALLOWED = 100;

    private static final long SPARE_WORK = 200_000_000;

    private final @Nullable Design design;
    private final double size;
    private final double work;

    /**
     * A plan with this design, or with null for a level that cannot be exceeded.
     *
     * @param size the length of a trunk's window, or without a trunk the trees of a replication
     * @param work about the work of a replication
     */
    LevelPlan(@Nullable Design design, double size, double work) {
        this.design = design;
        this.size = size;
        this.work = work;
    }

    public boolean isImpossible() {
        return design == null;
    }

    /** Whether paths are split. */
    public boolean splits() {
        return design != null && design.thresholds().length > 0;
    }

    /** About the work of a replication, in events. */
    public double work() {
        return work;
    }

    public Sampler sampler(RandomStream stream) {
        return new Sampler(stream);
    }

    /** One thread's replications. */
    public final class Sampler {
        /** The totals of the latest replication. */
        public double numerator;

        public double denominator = 1;

        private final @Nullable Forest forest;

        private Sampler(RandomStream stream) {
            forest = design == null
                    ? null
                    : new Forest(
                            new Workspace(
                                    design.setting().event(), design.setting().watched(), stream),
                            design,
                            design.level(),
                            size);
        }

        /** Runs a replication, and returns the requests that began on its paths. */
        public long run() {
            if (forest == null) {
                return 0;
            }
            forest.workspace.work = 0;
            forest.workspace.requests = 0;
            forest.workspace.mostWork = (long) (WORK_ALLOWED * work) + SPARE_WORK;
            try {
                replicate(forest);
            } catch (Workspace.OutOfWork endless) {
                throw new RunStopped("a replication for the level " + Numbers.text(forest.design.level())
                        + " took over 100 times the work of its pilot runs, so those missed something that matters, such as"
                        + " a rare pause, burst or collapse");
            }
            return forest.workspace.requests;
        }

        private void replicate(Forest trees) {
            Trunk trunk = trees.trunk;
            trees.clear();
            if (trunk != null) {
                trunk.open();
            }
            long count = 0;
            for (; trunk == null ? count < size : trunk.hasCycle(); count++) {
                trees.grow();
            }

            if (trees.workspace.event.kind() == NetworkEvent.Kind.OVERFLOW) {
                numerator = trees.time + (trunk == null ? 0 : trunk.timeBefore * trees.hits);
                denominator = trees.hits * (trunk == null ? 1 : trunk.starts);
            } else {
                numerator = trees.hits
                        / (trees.workspace.event.isSojourn()
                                ? trees.design.policy().followChance()
                                : 1);
                denominator = (double) (trunk != null && trees.workspace.event.isSojourn() ? trunk.successes : count);
            }
        }
    }
}
