package io.lindley.study;

import io.lindley.engine.Row;
import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.simulate.event.Fates;
import io.lindley.internal.simulate.measure.Flow;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.internal.theory.StationaryTheory;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import java.util.function.DoubleSupplier;

/**
 * The service levels of {@link Stationary}, and the flow of each class. A share is taken of the customers who left in a
 * group, whether served or not, since a wait is known only then. In the steady state they are all the arrivals.
 */
final class SteadyFlowRows {
    private final Rows<StationaryTheory> rows;
    private final SteadyTotals totals;
    private final SteadyTails tails;
    private final QueueModel model;

    SteadyFlowRows(Rows<StationaryTheory> rows, SteadyTotals totals, SteadyTails tails) {
        this.rows = rows;
        this.totals = totals;
        this.tails = tails;
        model = totals.request.model();
    }

    void declare(boolean neverWaits) {
        Flow flow = totals.flow;
        Fates fates = totals.byClass;
        serviceLevels(0, () -> flow.completed, () -> flow.completed + flow.lost + flow.abandoned, neverWaits);
        Each.upTo(model.classes().size(), number -> {
            ofClass(number, fates);
            serviceLevels(number, () -> fates.completed[number], () -> fates.all(number), neverWaits);
        });
    }

    private void ofClass(int number, Fates fates) {
        // A class is drawn apart from the state, and admission does not look at it.
        rows.share(Row.of("loss_probability").at("class", number), () -> fates.lost[number], () -> fates.all(number))
                .finite(model.facility().isBounded() ? tails.ofCustomers() : Finiteness.FINITE_VARIANCE)
                .allowing(this::allowForFailures)
                .ofTail()
                .certainIf(!model.facility().isBounded())
                .exact(StationaryTheory::lossProbability);
        rows.share(
                        Row.of("abandon_probability").at("class", number),
                        () -> fates.abandoned[number],
                        () -> fates.all(number))
                .finite(model.abandons() ? tails.ofCustomers() : Finiteness.FINITE_VARIANCE)
                .allowing(this::allowForFailures)
                .ofTail()
                .certainIf(!model.abandons())
                .exact(theory -> theory.abandonProbability(number));
        rows.mean(Row.of("throughput").at("class", number), () -> fates.completed[number], () -> totals.time)
                .finite(tails.ofTime())
                .allowing((unmet, plain) -> unmet.overTime(plain, 0))
                .exact(theory -> theory.throughput(number));
    }

    private void serviceLevels(int number, DoubleSupplier served, DoubleSupplier all, boolean neverWaits) {
        Sample waits = totals.customers.waits[number];
        boolean mayWait = model.facility().mayKeepWaiting();
        boolean certain = (neverWaits || !mayWait) && !model.facility().isBounded();
        Each.of(
                totals.request.levels(),
                (x, i) -> rows.share(
                                Arguments.ofClass(Row.of("service_level").at("x", x), number),
                                () -> served.getAsDouble() - (mayWait ? waits.above[i] : 0),
                                all)
                        .finite(tails.ofCustomers())
                        .allowing((unmet, plain) -> complement(allowForFailures(
                                unmet.at(mayWait && model.servesEveryone() ? x : 0), complement(plain))))
                        .certainIf(certain)
                        .exact(theory -> theory.serviceLevel(number, x)));
    }

    /** While big jobs hold the servers, nearly everyone is lost, gives up or waits too long. */
    private Interval allowForFailures(UnmetJobs unmet, Interval plain) {
        return HoldUp.buildsLine(model) && HoldUp.fewestJobs(model) == 1
                ? unmet.tail(plain)
                : unmet.blockages(unmet.probability(plain), 0, 1);
    }

    private static Interval complement(Interval share) {
        return new Interval(1 - share.estimate(), share.stderr(), 1 - share.high(), 1 - share.low());
    }
}
