package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.splitting.Regions;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.Splitter;
import io.lindley.internal.estimate.rare.splitting.ThresholdSearch;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** The trees of one level on one thread, and their totals. */
final class Forest {
    /** Near the level, the count or the age alone is worth this many times its mean rate of rarity. */
    private static final double STEEPNESS = 3;

    private static final double LOG_TWO = FastMath.log(2);

    final Workspace workspace;
    final Design design;
    final @Nullable Trunk trunk;
    final boolean endsAtCrossings;
    final boolean mayFail;

    /** The splitter's own totals. They have one level, 0, which a hit exceeds. */
    final Scores scores = new Scores(List.of(new Level(0, 0)), 0);

    double[] thresholds;

    /** Where a pilot run keeps what it sees; null in any other run. */
    @Nullable
    Lessons lessons;

    // Since they were last cleared: the weight of the hits, the weighted time, and the largest count or sojourn.
    double hits;
    double time;
    double peak;

    private final Splitter<Branch> splitter;
    private final double logPlainWork;

    /**
     * Prepares the trees of a design.
     *
     * @param ceiling the count above which a trunk has overflowed
     * @param window the length of a trunk's window
     */
    Forest(Workspace workspace, Design design, double ceiling, double window) {
        this.workspace = workspace;
        this.design = design;
        Setting setting = design.setting();
        trunk = setting.hasTrunk()
                ? new Trunk(workspace, setting, design.policy().slopes(), design.usualHeight(), ceiling, window)
                : null;
        endsAtCrossings = trunk != null && workspace.event.kind() != NetworkEvent.Kind.CYCLE_QUEUE;
        mayFail = workspace.event.network().mayFail();

        thresholds = design.thresholds();
        logPlainWork = FastMath.log(Math.max(1, setting.plainWork() / 4));
        splitter = new Splitter<>(new Branch(this), scores, new Regions(thresholds), workspace.stream);
    }

    /** Puts a root at the start of the next tree. */
    void plant(TimedPath root) {
        if (trunk == null) {
            root.restart();
        } else {
            trunk.startNext(root);
        }
    }

    void clear() {
        hits = 0;
        time = 0;
        peak = 0;
    }

    /** Adds a tree to the totals. */
    void grow() {
        splitter.addTree();
    }

    /** Searches for thresholds, and tells whether enough paths reached the level. */
    boolean search(int spare) {
        return new ThresholdSearch(splitter, scores, this::adopt, spare).tuning() != null;
    }

    /** The branches' heights and strides depend on the thresholds, so they must know those of each round. */
    private Regions adopt(double[] found) {
        thresholds = found;
        return new Regions(found);
    }

    void score(double weight, Lessons.Trail trail) {
        hits += weight;
        peak = Double.POSITIVE_INFINITY;
        scores.reach(1);
        if (lessons != null) {
            lessons.hit(trail, weight);
        }
    }

    /**
     * A height that a state has whatever the slopes say. A learnt function knows only the ways to the level that its
     * pilot runs took, and this keeps two others in the sample. One is a count that is close to the level at stations
     * that drain quickly, on which the obvious tilt fails (Glasserman and Kou 1995). The other is an unusually long
     * service, delay or pause, whose paths get a weight near its own probability, which never multiplies their number.
     */
    double leastHeight(double measure, double surprise) {
        double span = design.level() - design.setting().usualPeak();
        double nearLevel =
                span > 0 ? design.rarity() * (1 - STEEPNESS * Math.max(0, design.level() - measure) / span) : 0;
        int region = (int) Math.min(thresholds.length, Math.max(nearLevel, (surprise - logPlainWork) / LOG_TWO));
        return region > 0 ? thresholds[region - 1] : Double.NEGATIVE_INFINITY;
    }
}
