package io.lindley.internal.estimate.rare.general;

import io.lindley.internal.estimate.rare.proposal.WeightedChoice;
import io.lindley.random.Uniforms;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** One thread's replications of {@link GeneralSplitting}. A copy runs to its end before its parent goes on. */
final class WeightWindow<P extends BranchingPath<P>> {
    /** A path with less than the first share of its region's weight is thinned, to the second. */
    private static final double LIGHTEST = 0.25;

    private static final double SURVIVOR = 0.5;
    private static final double MOST_COPIES = 64;

    /** A big job is forced if it would leave a path with at least this many times its region's weight. */
    private static final double LEAST_FORCED_EXCESS = 4;

    /** Hears of what a pilot run needs to place thresholds. */
    interface Listener {
        /** A path of this weight has climbed above all its earlier heights. */
        void climbed(double from, double to, double weight);

        /** A path of this weight has exceeded the top level for the first time. */
        default void passed(double weight) {}

        /** A path whose greatest height so far is the peak has added to the top level's score. */
        default void scored(double peak, double score) {}
    }

    private final List<P> paths = new ArrayList<>();
    private final Scores scores;
    private final Uniforms uniforms;
    private final @Nullable CrossingCycles<P> crossings;
    private final @Nullable Guidance guidance;
    private Regions regions;
    private @Nullable Listener listener;

    WeightWindow(
            P root,
            Scores scores,
            Regions regions,
            Uniforms uniforms,
            @Nullable CrossingCycles<P> crossings,
            @Nullable Guidance guidance) {
        this.guidance = guidance;
        this.crossings = crossings;
        paths.add(root);
        this.scores = scores;
        this.regions = regions;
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
    void addTree() {
        P root = paths.get(0);
        scores.weight = 1;
        scores.record = Double.NEGATIVE_INFINITY;
        if (crossings != null) {
            crossings.startNext(root);
        } else if (!root.start()) {
            return;
        }
        follow(0, 1, crossings == null ? scores.record : Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, false);
    }

    private P copy(int depth) {
        if (depth + 1 == paths.size()) {
            paths.add(paths.get(0).fork());
        }
        P copy = paths.get(depth + 1);
        copy.copy(paths.get(depth));
        return copy;
    }

    /** Follows a path to its end, with the largest value and height of its past. Its next job may have been forced. */
    private void follow(int depth, double startWeight, double startRecord, double startPeak, boolean forced) {
        P path = paths.get(depth);
        double weight = startWeight;
        double record = startRecord;
        double peak = startPeak;
        double lastHeight = Double.NaN;
        int region = 0;
        for (boolean hasJob = forced; ; hasJob = false) {
            if (!hasJob) {
                double height = path.height();
                if (crossings != null && crossings.ends(peak, height) && !path.isTagged()) {
                    return;
                }
                if (height > peak && listener != null) {
                    listener.climbed(peak, height, weight);
                }
                peak = Math.max(peak, height);
                if (height != lastHeight) {
                    region = regionOf(height, path.isTagged());
                    lastHeight = height;
                }
                double excess = Math.scalb(weight, region);
                if (excess >= 2) {
                    int copies = (int) Math.min(MOST_COPIES, excess);
                    weight /= copies;
                    for (int i = 1; i < copies; i++) {
                        copy(depth);
                        follow(depth + 1, weight, record, peak, false);
                    }
                } else if (excess < LIGHTEST && !explores(path, region, record)) {
                    if (uniforms.getAsDouble() >= excess / SURVIVOR) {
                        return;
                    }
                    weight /= excess / SURVIVOR;
                }
                weight *= guidance != null
                        ? drawJob(depth, guidance, region, weight, record, peak)
                        : drawJob(depth, regions.bands(region), weight, record, peak);
            }
            scores.weight = weight;
            scores.record = record;
            scores.steps++;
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
            if (!goesOn) {
                return;
            }
        }
    }

    /** In a pilot run, a tilted path beyond the last threshold is light because it has come far, and shows the way. */
    private boolean explores(P path, int region, double record) {
        return listener != null && region == regions.last() && record <= scores.topLevel() && path.scouts();
    }

    private int regionOf(double height, boolean tagged) {
        return tagged ? regions.extended(height) : regions.of(height);
    }

    /**
     * Draws the next job of a guided path, and starts copies with big jobs and copies that tag its customer. Returns the
     * share of its weight that the path keeps.
     *
     * <p>A big job that would leave the weight e times too heavy keeps 1/e of it when it comes by chance. The rest comes
     * from e - 1 times as many forced copies, of that same weight. Their fractions are tried at random, as a power of a uniform.
     */
    private double drawJob(int depth, Guidance guide, int region, double weight, double record, double peak) {
        P path = paths.get(depth);
        boolean big = path.drawsBigJob();
        double chance = guide.trialChance(region);
        double uniform = uniforms.getAsDouble();
        if (uniform < chance) {
            double tried = Math.max(Double.MIN_NORMAL, FastMath.pow(uniform / chance, guide.trialDepth()));
            double rate = guide.bigShare() * tried * guide.trialDepth() / uniform;
            for (int tags = path.tagsCustomers() ? 1 : 0; tags >= 0; tags--) {
                double excess = forcedExcess(path, tried, tags == 1, weight);
                branch(depth, rate * (excess - 1), tried, tags == 1, weight / excess, record, peak);
            }
        }
        double fraction = big ? uniforms.getAsDouble() : Double.NaN;
        if (big) {
            path.forceJob(fraction);
        }
        if (path.tagsCustomers()) {
            double kept = big ? weight / forcedExcess(path, fraction, true, weight) : weight;
            double copies = Math.min(1, Math.scalb(kept, regions.extended(path.heightWith(fraction, true))));
            branch(depth, copies, Double.NaN, true, kept / copies, record, peak);
        }
        return big ? 1 / forcedExcess(path, fraction, false, weight) : 1;
    }

    private double forcedExcess(P path, double fraction, boolean tagged, double weight) {
        double excess = Math.scalb(weight, regionOf(path.heightWith(fraction, tagged), tagged));
        return excess < LEAST_FORCED_EXCESS ? 1 : excess;
    }

    /** Follows this many copies on average, each of this weight. A fraction of NaN leaves them the job as drawn. */
    private void branch(
            int depth, double mean, double fraction, boolean tagged, double weight, double record, double peak) {
        double copies = Math.min(MOST_COPIES, mean);
        for (int left = copies > 0 ? (int) (copies + uniforms.getAsDouble()) : 0; left > 0; left--) {
            P copy = copy(depth);
            if (!Double.isNaN(fraction)) {
                copy.forceJob(fraction);
            }
            if (tagged) {
                copy.tag();
            }
            follow(depth + 1, weight * mean / copies, record, peak, true);
        }
    }

    /** The same for a path without guidance, whose big jobs are forced at the rates of its region's bands. */
    private double drawJob(int depth, @Nullable WeightedChoice bands, double weight, double record, double peak) {
        if (bands != null) {
            for (int left = (int) (bands.total() + uniforms.getAsDouble()); left > 0; left--) {
                forceJob(depth, bands, weight, record, peak);
            }
        }
        P path = paths.get(depth);
        return path.drawsBigJob() ? resize(path, bands, uniforms.getAsDouble()) : 1;
    }

    private void forceJob(int depth, WeightedChoice bands, double weight, double record, double peak) {
        int band = bands.pick(uniforms.getAsDouble());
        double width = Regions.fraction(band, bands.size());
        double fraction = width * (uniforms.getAsDouble() + (band + 1 < bands.size() ? 1 : 0));
        P copy = copy(depth);
        copy.drawsBigJob();
        double share = resize(copy, bands, fraction);
        if (share > 0) {
            follow(depth + 1, weight * share, record, peak, true);
        }
    }

    /**
     * Makes a path's next job the big one at this fraction, and returns the share of the weight that it then keeps. Jobs
     * of its band come by chance with a probability q, and on purpose at a rate r. Either way the share is q / (q + r).
     */
    private double resize(P path, @Nullable WeightedChoice bands, double fraction) {
        double ofClass = path.forceJob(fraction);
        if (bands == null) {
            return 1;
        }
        int band = Regions.band(fraction, bands.size());
        double byChance = ofClass * Regions.fraction(band, bands.size());
        return byChance / (byChance + bands.weight(band));
    }
}
