package io.lindley.internal.estimate.rare.splitting;

import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import org.jspecify.annotations.Nullable;

/**
 * Grows trees of copies of a path, on one thread. Every path has a weight, and scores that weight. Before each step, the
 * {@link Branching} rule of the {@link Regions} may copy the path or end it.
 *
 * <p>A copy runs to its end before its parent goes on, so one path for each depth of the tree is enough.
 */
public final class Splitter<P extends SplitPath<P>> {
    /** Hears of what a pilot run needs to place thresholds. */
    interface Listener {
        /** A path of this weight has climbed above all its earlier heights. */
        void climbed(double from, double to, double weight);

        /** A path of this weight has exceeded the top level for the first time. */
        default void passed(double weight) {}

        /** A path whose greatest height so far is the peak has added to the top level's score. */
        default void scored(double peak, double score) {}
    }

    private final Particle root;
    private final Scores scores;
    private final Uniforms uniforms;
    private final @Nullable CrossingCycles<P> crossings;
    private Regions regions;
    private @Nullable Listener listener;

    /** For a path that ends by itself, and reports to these scores. */
    public Splitter(P path, Scores scores, Regions regions, RandomStream stream) {
        this(path, scores, regions, new Uniforms(stream), null);
    }

    /** With {@code crossings}, a tree is one of those cycles. */
    Splitter(P path, Scores scores, Regions regions, Uniforms uniforms, @Nullable CrossingCycles<P> crossings) {
        this.scores = scores;
        this.regions = regions;
        this.crossings = crossings;
        root = new Particle(path);
        this.uniforms = uniforms;
    }

    void retune(Regions newRegions, Listener newListener) {
        regions = newRegions;
        listener = newListener;
    }

    /** Prepares for cycles that are independent of those before. */
    void warmUp() {
        if (crossings != null) {
            crossings.warmUp();
        }
    }

    /** Adds the scores of one cycle or horizon, with all its copies. */
    public void addTree() {
        scores.beginPath();
        if (crossings != null) {
            crossings.startNext(root.path);
        } else if (!root.path.start()) {
            return;
        }
        root.weight = 1;
        root.record = crossings == null ? scores.record : Double.NEGATIVE_INFINITY;
        root.peak = Double.NEGATIVE_INFINITY;
        root.region = 0;
        regions.branching().begin(root);
        root.follow();
    }

    /** A path with its weight and its region. */
    public final class Particle {
        final P path;
        double weight;
        int region;

        /** Under {@link Restart}, the region below which it ends. */
        int floor;

        // The largest value and the greatest height of the path and its ancestors.
        private double record;
        private double peak;

        private @Nullable Particle child;

        private Particle(P path) {
            this.path = path;
        }

        double uniform() {
            return uniforms.getAsDouble();
        }

        Scores scores() {
            return scores;
        }

        Regions regions() {
            return regions;
        }

        /** A copy in this state and with this weight. It must end before the next is made. */
        Particle copy() {
            Particle copy = child;
            if (copy == null) {
                copy = new Particle(root.path.fork());
                child = copy;
            }
            copy.path.copy(path);
            copy.weight = weight;
            copy.region = region;
            copy.record = record;
            copy.peak = peak;
            return copy;
        }

        /** Follows the path to its end. */
        void follow() {
            boolean goesOn = true;
            while (goesOn) {
                goesOn = locate() && regions.branching().beforeStep(this) && step();
            }
        }

        /** The same for a path whose next job has been chosen. */
        void stepAndFollow() {
            if (step()) {
                follow();
            }
        }

        /** Finds the region of the path's height, and tells whether its cycle goes on. */
        private boolean locate() {
            double height = path.height();
            if (crossings != null && crossings.ends(peak, height) && !path.isTagged()) {
                return false;
            }
            if (height > peak) {
                if (listener != null) {
                    listener.climbed(peak, height, weight);
                }
                peak = height;
            }
            region = path.isTagged() ? regions.extended(height) : regions.of(height, region);
            return true;
        }

        /** In a pilot run, a tilted path beyond the last threshold is light because it has come far, and shows the way. */
        boolean scouts() {
            return listener != null && region == regions.last() && record <= scores.topLevel() && path.scouts();
        }

        private boolean step() {
            scores.weight = weight;
            scores.record = record;
            double scoreBefore = scores.top();
            boolean goesOn = path.step();
            if (listener != null && scores.top() > scoreBefore) {
                listener.scored(peak, scores.top() - scoreBefore);
            }
            if (listener != null && scores.passedAll() && record <= scores.topLevel()) {
                listener.passed(weight);
            }
            record = scores.record;
            weight *= path.likelihoodRatio();
            return goesOn;
        }
    }
}
