package io.lindley.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * What a search is to do.
 *
 * @param effects one for each target
 * @param notes whom the targets' rows leave out
 */
record Plan(Range range, List<Target> targets, List<Effect> effects, List<String> notes) {
    /** The plan for targets that pass the {@link TargetCheck}. */
    static Plan checked(
            Range range,
            List<Target> targets,
            Function<Target, Effect> effect,
            Function<Target, Optional<String>> whyAlwaysMet,
            BiFunction<Target, List<Target>, Optional<String>> leavesOut) {
        // Only a capacity is known to help some rows and harm others. Any other unknown is taken to help.
        List<Effect> effects = targets.stream()
                .map(effect)
                .map(each -> each == Effect.UNKNOWN && range.kind() != Unknown.CAPACITY ? Effect.HELPS : each)
                .toList();
        TargetCheck.requireMeaning(range, targets, effects, whyAlwaysMet);
        List<String> notes = targets.stream()
                .map(target -> leavesOut.apply(target, targets))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
        return new Plan(range, targets, effects, notes);
    }

    /** Whether a value that misses this target is ruled out, so that its other targets need not be judged. */
    boolean isDecisive(int target) {
        return effects.get(target) == Effect.HELPS && !effects.contains(Effect.UNKNOWN);
    }
}
