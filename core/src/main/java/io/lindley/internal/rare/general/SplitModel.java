package io.lindley.internal.rare.general;

import io.lindley.internal.rare.estimate.Level;
import io.lindley.internal.rare.estimate.Pilot;
import io.lindley.internal.rare.estimate.RareEvent;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.List;

/**
 * The paths that {@link GeneralSplitting} copies, and how they are cut into cycles.
 *
 * @param counts whether they are {@link OccupancyPath}s, and not whole stations
 * @param usualHeight that of the {@link CrossingCycles}, or NaN if there are none
 */
record SplitModel(PathRules rules, boolean counts, ForcedJobs forced, double usualHeight) {
    static SplitModel of(RareEvent event, List<Level> levels) {
        boolean counts = OccupancyPath.fits(event);
        PathRules rules = PathRules.of(event, levels.get(levels.size() - 1).x(), counts);
        PathRules inner = rules.forSplitting();
        ForcedJobs forced = ForcedJobs.of(inner);
        if (rules.cycle().window() == 0) {
            return new SplitModel(rules, counts, forced, Double.NaN);
        }
        Scores scores = new Scores(levels, event.tie());
        RandomStream stream = Pilot.stream(event.model());
        BranchingPath<?> path =
                counts ? OccupancyPath.of(inner, scores, stream) : StationPath.of(inner, scores, forced, stream);
        return new SplitModel(
                rules,
                counts,
                forced,
                CrossingCycles.usualHeight(path, scores, rules.cycle().window()));
    }

    /** With the big jobs that some {@link Regions} were made for. */
    SplitModel forcing(ForcedJobs others) {
        return new SplitModel(rules, counts, others, usualHeight);
    }

    /** The trees of copies in a replication. */
    int trees() {
        return Double.isNaN(usualHeight) ? 1 : CrossingCycles.CYCLES_A_REPLICATION;
    }

    WeightWindow<?> window(Scores scores, Regions regions, RandomStream stream) {
        PathRules inner = rules.forSplitting();
        return counts
                ? window(OccupancyPath.of(inner, scores, stream), scores, regions, stream)
                : window(StationPath.of(inner, scores, forced, stream), scores, regions, stream);
    }

    private <P extends BranchingPath<P>> WeightWindow<P> window(
            P root, Scores scores, Regions regions, RandomStream stream) {
        CrossingCycles<P> crossings = Double.isNaN(usualHeight)
                ? null
                : new CrossingCycles<>(root.fork(), scores, rules.cycle().window(), usualHeight);
        return new WeightWindow<>(root, scores, regions, new Uniforms(stream), crossings);
    }
}
