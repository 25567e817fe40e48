package io.lindley.solve;

import io.lindley.engine.Study;
import java.util.List;
import java.util.Optional;

/** All that a {@link Solver} knows of a model: the question at each value of the unknown, and what can be told without asking it. */
interface Problem {
    /** The values to search for these targets. */
    Range range(List<Target> targets);

    /** The question at a value. It, or its {@code validate}, may refuse a model that has no steady state. */
    Study study(double value);

    /** The load of the busiest server at a value. A refusal at a load near 1 or above is taken for a missed target. */
    double load(double value);

    /** What a step in the safe direction does for the target. */
    Effect effect(Target target);

    /** Why the target holds whatever the value, with the likely remedy, if it does. */
    default Optional<String> whyAlwaysMet(Target target) {
        return Optional.empty();
    }

    /** Why no value can meet the target, if that is known without a search. */
    default Optional<String> whyNeverMet(Target target) {
        return Optional.empty();
    }

    /** The names of the model's classes, in order. */
    default List<String> classNames() {
        return List.of();
    }

    /** Whom the target's row leaves out, unless another of all the targets bounds them. */
    default Optional<String> leavesOut(Target target, List<Target> all) {
        return Optional.empty();
    }
}
