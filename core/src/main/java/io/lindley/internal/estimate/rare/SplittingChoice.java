package io.lindley.internal.estimate.rare;

import io.lindley.base.errors.Unreliable;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.splitting.guided.GuidedSplitting;
import io.lindley.internal.estimate.rare.splitting.station.StationSplitting;
import io.lindley.internal.estimate.rare.splitting.walk.WalkLimits;
import io.lindley.internal.estimate.rare.splitting.walk.WalkSplitting;
import io.lindley.model.QueueModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the method {@code splitting} copies. First comes a walk whose thresholds can be worked out, or a small state that can
 * be tilted; then guided paths; and last the station with a height that knows no formula.
 */
final class SplittingChoice {
    /** Each level has guided paths of its own, so beyond this many, paths that serve them all cost less. */
    private static final int MOST_GUIDED_LEVELS = 8;

    /** In mean services or customers. */
    private static final double FARTHEST_JOB = 3000;

    private SplittingChoice() {}

    /** Why no paths serve the level, or null if some do. */
    static @Nullable String objection(RareEvent event, double level, MethodChoice choice) {
        return splitsWalk(event, level) || mayGuide(event, level, choice)
                ? null
                : unguidedObjection(event, level, choice);
    }

    private static boolean splitsWalk(RareEvent event, double level) {
        return event.classical()
                .filter(walk -> WalkLimits.ofModel(walk) == null && WalkLimits.atLevel(walk, level) == null)
                .isPresent();
    }

    private static boolean mayGuide(RareEvent event, double level, MethodChoice choice) {
        return !choice.isUnguided() && GuidedSplitting.serves(StationSplitting.simplest(event, level), level);
    }

    /** A limit that the walk meets at this level holds for the station too. */
    private static @Nullable String unguidedObjection(RareEvent event, double level, MethodChoice choice) {
        return event.classical()
                .filter(walk -> walk.isHeavyTailed() && WalkLimits.ofModel(walk) == null)
                .map(walk -> WalkLimits.atLevel(walk, level))
                .orElseGet(() -> StationSplitting.objection(event, level, !choice.isUnguided()));
    }

    /** The estimators of ascending levels to which there is no objection. */
    static List<Estimator> estimators(RareEvent event, List<Level> levels, MethodChoice choice) {
        // The first release split a walk even where its cycles are long.
        boolean walks = choice.streamVersion() == 1
                || !StationSplitting.outdoesWalk(
                        event, levels.get(levels.size() - 1).x());
        List<Estimator> estimators = new ArrayList<>();
        List<Level> others = new ArrayList<>();
        for (Level level : levels) {
            Estimator own = walks && splitsWalk(event, level.x())
                    ? WalkSplitting.of(event.classical().orElseThrow(), level)
                    : guided(event, level, levels.size(), choice);
            if (own == null) {
                others.add(level);
            } else {
                estimators.add(own);
            }
        }
        estimators.addAll(0, StationSplitting.of(event, others, !choice.isUnguided()));
        return estimators;
    }

    /** Under a power tail at one server, the station's own height finds the one big job at less cost, as far as it reaches. */
    private static boolean isOneNearJob(RareEvent event, double level) {
        QueueModel model = event.model();
        return model.servers() == 1
                && Double.isFinite(model.service().tailIndex())
                && !model.discipline().isolates()
                && level <= FARTHEST_JOB * event.scale();
    }

    /** Null where unguided paths are to serve: because they cost less, or because the guided ones failed. */
    private static @Nullable Estimator guided(RareEvent event, Level level, int levels, MethodChoice choice) {
        if (!mayGuide(event, level.x(), choice)) {
            return null;
        }
        RareEvent simplest = StationSplitting.simplest(event, level.x());
        boolean hasOthers = unguidedObjection(event, level.x(), choice) == null;
        boolean smallStateWillDo =
                !StationSplitting.copiesStation(simplest, level.x()) && !GuidedSplitting.hasLongPhase(simplest);
        if (hasOthers && (levels > MOST_GUIDED_LEVELS || isOneNearJob(event, level.x()) || smallStateWillDo)) {
            return null;
        }
        try {
            return GuidedSplitting.of(simplest, level);
        } catch (Unreliable unreached) {
            if (hasOthers) {
                return null;
            }
            throw unreached;
        }
    }
}
