package io.lindley.solve;

import io.lindley.base.Internal;
import io.lindley.engine.Estimate;
import io.lindley.model.Facility;
import java.util.List;
import java.util.function.DoubleFunction;

/** The search of a {@link Solver}, over rows that have no sampling error, such as those of one given trace. */
@Internal
public final class FigureSolver {
    private FigureSolver() {}

    /**
     * Searches.
     *
     * @param impatient whether the customers have a patience
     * @param offeredLoad the load on one server
     * @param figures the rows at each value of the unknown
     */
    public static Solution solve(
            Unknown unknown,
            List<Target> targets,
            Facility facility,
            boolean impatient,
            double offeredLoad,
            DoubleFunction<List<Estimate>> figures) {
        TargetCheck.requireSome(targets);
        Exits exits = new Exits(
                unknown == Unknown.CAPACITY || facility.isBounded(),
                impatient && (facility.stalls() || !facility.discipline().servesAtOnce()));
        Plan plan = Plan.checked(
                Range.of(unknown, facility.dispatch(), offeredLoad),
                targets,
                target -> Effect.of(unknown, target),
                target -> exits.whyAlwaysMet(target, unknown),
                (target, all) -> exits.leavesOut(target, target.row(), all));
        return new Search(plan, value -> Trial.settled(judge(value, targets, figures.apply(value)))).run();
    }

    private static Candidate judge(double value, List<Target> targets, List<Estimate> rows) {
        List<Judgement> judged = targets.stream()
                .map(target -> Judgement.worst(
                        target,
                        target.among(rows).stream()
                                .map(row -> new Judgement(row, target.judge(row.value())))
                                .toList()))
                .toList();
        return Judgement.candidate(value, Candidate.Basis.EXACT, judged, 1);
    }
}
