package io.lindley.internal.estimate.rare.general;

import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Pilot;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.List;

/**
 * The paths that {@link GeneralSplitting} copies, and how they are cut into cycles.
 *
 * @param usualHeight that of the {@link CrossingCycles}, or NaN if there are none
 */
record SplitModel(PathRules rules, State state, ForcedJobs forced, double usualHeight) {
    /** What a path keeps: the least that the event needs. */
    enum State {
        OCCUPANCY("the number in the system"),
        BACKLOGS("the servers' backlogs"),
        LENGTHS("the queues' lengths"),
        STATION("the station");

        final String words;

        State(String words) {
            this.words = words;
        }

        static State of(RareEvent event, double level) {
            boolean counted = CountedStays.fits(event, level);
            if (OccupancyPath.fits(event) || (counted && OccupancyPath.isOneQueue(event.model()))) {
                return OCCUPANCY;
            }
            if (counted && ShortestQueuePath.fits(event.model())) {
                return LENGTHS;
            }
            return BacklogPath.fits(event) && !OccupancyPath.isMemoryless(event.model()) ? BACKLOGS : STATION;
        }
    }

    static SplitModel of(RareEvent event, List<Level> levels) {
        double top = levels.get(levels.size() - 1).x();
        State state = State.of(event, top);
        PathRules rules = PathRules.of(event, top, state != State.STATION);
        PathRules inner = rules.forSplitting();
        ForcedJobs forced = state == State.STATION ? ForcedJobs.of(inner) : ForcedJobs.NONE;
        if (rules.cycle().window() == 0) {
            return new SplitModel(rules, state, forced, Double.NaN);
        }
        Scores scores = new Scores(levels, event.tie());
        RandomStream stream = Pilot.stream(event.model());
        BranchingPath<?> path = switch (state) {
            case OCCUPANCY -> OccupancyPath.of(inner, scores, stream);
            case BACKLOGS -> BacklogPath.of(inner, scores, stream);
            case LENGTHS -> ShortestQueuePath.of(inner, scores, stream);
            case STATION -> StationPath.of(inner, scores, forced, stream);
        };
        return new SplitModel(
                rules,
                state,
                forced,
                CrossingCycles.usualHeight(path, scores, rules.cycle().window()));
    }

    /** With the big jobs that some {@link Regions} were made for. */
    SplitModel forcing(ForcedJobs others) {
        return new SplitModel(rules, state, others, usualHeight);
    }

    /** The trees of copies in a replication. */
    int trees() {
        return Double.isNaN(usualHeight) ? 1 : CrossingCycles.CYCLES_A_REPLICATION;
    }

    WeightWindow<?> window(Scores scores, Regions regions, RandomStream stream) {
        PathRules inner = rules.forSplitting();
        return switch (state) {
            case OCCUPANCY -> window(OccupancyPath.of(inner, scores, stream), scores, regions, stream);
            case BACKLOGS -> window(BacklogPath.of(inner, scores, stream), scores, regions, stream);
            case LENGTHS -> window(ShortestQueuePath.of(inner, scores, stream), scores, regions, stream);
            case STATION -> window(StationPath.of(inner, scores, forced, stream), scores, regions, stream);
        };
    }

    private <P extends BranchingPath<P>> WeightWindow<P> window(
            P root, Scores scores, Regions regions, RandomStream stream) {
        CrossingCycles<P> crossings = Double.isNaN(usualHeight)
                ? null
                : new CrossingCycles<>(root.fork(), scores, rules.cycle().window(), usualHeight);
        return new WeightWindow<>(root, scores, regions, new Uniforms(stream), crossings);
    }
}
