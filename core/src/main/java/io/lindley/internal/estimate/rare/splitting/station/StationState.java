package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Pilot;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.splitting.BandForcing;
import io.lindley.internal.estimate.rare.splitting.Branching;
import io.lindley.internal.estimate.rare.splitting.Paths;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.WeightWindow;
import io.lindley.internal.gate.BasicParts;
import java.util.List;
import java.util.function.Function;

/** What a path of one station keeps: the least that its event needs. A state smaller than the station is tilted too. */
enum StationState {
    OCCUPANCY,
    BACKLOGS,
    LENGTHS,
    STATION;

    static StationState of(RareEvent event, double level) {
        if (!BasicParts.only(event.model())) {
            return STATION;
        }
        boolean counted = CountedStays.fits(event, level);
        if (OccupancyPath.fits(event) || (counted && OccupancyPath.isOneQueue(event.model()))) {
            return OCCUPANCY;
        }
        if (counted && ShortestQueuePath.fits(event.model())) {
            return LENGTHS;
        }
        return BacklogPath.fits(event) && !OccupancyPath.isMemoryless(event.model()) ? BACKLOGS : STATION;
    }

    /**
     * The paths of this state. Only those of the whole station force big jobs.
     *
     * @param weighsJobs whether the station's height is that of {@link Stayers}
     */
    Paths<?> paths(PathRules rules, List<Level> levels, BigJobs big, boolean weighsJobs) {
        PathRules inner = rules.forSplitting();
        Function<double[], Branching> window = thresholds -> window(rules.event(), levels, big, thresholds);
        return switch (this) {
            case OCCUPANCY ->
                rules.<OccupancyPath>paths(
                        "the number in the system",
                        12,
                        (scores, stream) -> OccupancyPath.of(inner, scores, stream),
                        window);
            case BACKLOGS ->
                rules.<BacklogPath>paths(
                        "the servers' backlogs", 12, (scores, stream) -> BacklogPath.of(inner, scores, stream), window);
            case LENGTHS ->
                rules.<ShortestQueuePath>paths(
                        "the queues' lengths",
                        12,
                        (scores, stream) -> ShortestQueuePath.of(inner, scores, stream),
                        window);
            case STATION ->
                rules.<StationPath>paths(
                        "the station",
                        24,
                        (scores, stream) -> StationPath.of(inner, scores, big, weighsJobs, stream),
                        window);
        };
    }

    private static WeightWindow window(RareEvent event, List<Level> levels, BigJobs big, double[] thresholds) {
        if (!big.any()) {
            return WeightWindow.UNFORCED;
        }
        Outlook outlook = new Outlook(event, new Scores(levels, event.tie()), Pilot.stream(event.model()));
        return new WeightWindow(new BandForcing(thresholds, big.share(), big::largestSize, outlook::afterJob));
    }
}
