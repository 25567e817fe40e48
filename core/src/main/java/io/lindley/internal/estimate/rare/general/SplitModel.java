package io.lindley.internal.estimate.rare.general;

import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Pilot;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.gate.BasicParts;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The paths of an event at one station. Where less than the station will do, a smaller state is copied, and tilted.
 */
record SplitModel<P extends BranchingPath<P>>(
        PathRules rules, State state, ForcedJobs forced, BiFunction<Scores, RandomStream, P> paths)
        implements PathSource<P> {
    /** A run of customers behind a big job is as long as that job is big. */
    private static final int SPARE_THRESHOLDS_BEHIND_BIG_JOBS = 6;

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
    }

    /** With {@code tuned}, the paths force the big jobs that some {@link Regions} were made for. */
    static SplitModel<?> of(RareEvent event, List<Level> levels, @Nullable ForcedJobs tuned, boolean weighsJobs) {
        double top = levels.get(levels.size() - 1).x();
        State state = State.of(event, top);
        PathRules rules = PathRules.of(event, top, state != State.STATION);
        PathRules inner = rules.forSplitting();
        boolean stayers = weighsJobs && Stayers.fit(event);
        ForcedJobs forced =
                tuned != null ? tuned : state == State.STATION && !stayers ? ForcedJobs.of(inner) : ForcedJobs.NONE;
        return switch (state) {
            case OCCUPANCY ->
                new SplitModel<OccupancyPath>(
                        rules, state, forced, (scores, stream) -> OccupancyPath.of(inner, scores, stream));
            case BACKLOGS ->
                new SplitModel<BacklogPath>(
                        rules, state, forced, (scores, stream) -> BacklogPath.of(inner, scores, stream));
            case LENGTHS ->
                new SplitModel<ShortestQueuePath>(
                        rules, state, forced, (scores, stream) -> ShortestQueuePath.of(inner, scores, stream));
            case STATION ->
                new SplitModel<StationPath>(
                        rules,
                        state,
                        forced,
                        (scores, stream) -> StationPath.of(inner, scores, forced, stayers, stream));
        };
    }

    @Override
    public P newPath(Scores scores, RandomStream stream) {
        return paths.apply(scores, stream);
    }

    @Override
    public boolean isRatio() {
        return rules.event().span() == Span.STATIONARY;
    }

    @Override
    public String simulator() {
        return state.words;
    }

    @Override
    public String whyUnreached() {
        return StationSplitting.isSkewed(rules.event().model())
                        && !rules.event().span().hasHorizon()
                ? "each sample follows a big job through the whole level, which costs too much beyond about 1e4 mean services"
                : PathSource.super.whyUnreached();
    }

    @Override
    public long warmUp() {
        return rules.cycle().window();
    }

    @Override
    public double tie() {
        return rules.event().tie();
    }

    @Override
    public int spareThresholds() {
        QueueModel model = rules.event().model();
        return isRatio()
                        && StationSplitting.isSkewed(model)
                        && !model.discipline().passesBigJobs()
                ? SPARE_THRESHOLDS_BEHIND_BIG_JOBS
                : PathSource.super.spareThresholds();
    }

    @Override
    public Regions regions(double[] thresholds, Scores scores) {
        return forced.any()
                ? new Regions(
                        thresholds,
                        forced.share,
                        forced::largestSize,
                        new Outlook(rules.event(), scores, pilotStream())::afterJob)
                : new Regions(thresholds);
    }

    @Override
    public double customersPerStep() {
        return state == State.STATION ? 24 : 12;
    }

    @Override
    public RandomStream pilotStream() {
        return Pilot.stream(rules.event().model());
    }
}
