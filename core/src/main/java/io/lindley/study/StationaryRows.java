package io.lindley.study;

import io.lindley.engine.Row;
import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.internal.estimate.rows.RowSpec;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.measure.Controls;
import io.lindley.internal.simulate.measure.Flow;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.internal.theory.StationaryTheory;
import io.lindley.model.Batch;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of {@link Stationary}, each as a ratio of a group's totals. */
final class StationaryRows {
    final SteadyTotals totals;
    final Rows<StationaryTheory> rows;
    final SteadyCovariances covariances;

    private final SteadyRequest request;
    private final QueueModel model;
    private final SteadyTails tails;
    private final SteadyStays stays;

    /** Whether every job is done before its server's next one can arrive. */
    private final boolean spaced;

    StationaryRows(Stationary study) {
        request = study.request();
        model = request.model();
        tails = new SteadyTails(model, study.bigJobs() != null);
        double servers = model.dispatch().findsIdleServers() ? model.servers() : 1;
        spaced = BasicParts.only(model)
                && model.batch().equals(Batch.NONE)
                && model.service().max() <= model.arrivalProcess().gapShape().min() * servers;
        totals = new SteadyTotals(request, new Controls(study.controlledInput().orElse(null)));
        rows = Rows.ofSteadyState(
                Rows.isDeterministic(model) && study.regeneration().regenerates());
        covariances = new SteadyCovariances(rows, totals, study.lags);
        stays = new SteadyStays(rows, totals, study.mayStarve());
        if (study.asks(Stationary.Quantity.QUEUE)) {
            queue();
        }
        if (request.workloadMoments() > 0) {
            workload();
        }
        boolean neverWaits = spaced || model.facility().hasServerForAll();
        List<SteadyCustomerRows> customers = IntStream.rangeClosed(
                        0, model.classes().size())
                .mapToObj(number ->
                        new SteadyCustomerRows(rows, request, study.quantiles, tails, stays, neverWaits, number))
                .toList();
        Runnable waits = () ->
                Each.between(0, customers.size() - 1, i -> customers.get(i).waits(totals.customers.waits[i]));
        if (study.asks(Stationary.Quantity.WAIT) && model.discipline().hasWait()) {
            waits.run();
        }
        for (int i = 0; study.asks(Stationary.Quantity.SOJOURN) && i < customers.size(); i++) {
            customers.get(i).sojourns(totals.customers.sojourns[i]);
        }
        new SteadyServiceRows(rows, totals, tails, stays).declare();
        if (request.flow()) {
            flow();
        }

        // Released checkpoints lack the rows from here on, so their sums come last.
        if (request.flow()) {
            new SteadyFlowRows(rows, totals, tails).declare(neverWaits);
        }
        if (study.asks(Stationary.Quantity.WAIT) && !model.discipline().hasWait()) {
            waits.run();
        }
        if (totals.controls.areOn()) {
            rows.controlBy(totals.controls.values);
        }
    }

    /** The k-th moment over time, to whose integral a job of size x adds about x^p once it dwarfs the background. */
    private RowSpec<StationaryTheory> moment(String name, int k, int p, double background, double[] powers) {
        return rows.mean(Row.of(name + "_moment").at("k", k), () -> powers[k], () -> totals.time)
                .ofOrder(k)
                .growingAs(p)
                .allowing((unmet, plain) -> unmet.overTime(unmet.at(background).moment(plain, p), 0));
    }

    private void queue() {
        Each.between(
                0,
                request.maxN(),
                n -> rows.share(Row.of("queue_pmf").at("n", n), () -> totals.timeWith[n], () -> totals.time)
                        .ofTailIf(isCongested(n))
                        .finite(tails.ofTime())
                        .allowing((unmet, plain) -> unmet.overTime(unmet.probability(plain), n == 0 ? 1 : 0))
                        .certainIf(n > model.capacity() || (spaced && n > model.servers()))
                        .exact(theory -> theory.queuePmf(n)));
        Each.between(
                0,
                request.maxN(),
                n -> rows.share(
                                Row.of("arrival_queue_pmf").at("n", n),
                                () -> totals.arrivalsFinding[n],
                                () -> totals.arrivals)
                        .ofTailIf(isCongested(n))
                        .finite(tails.ofCustomers())
                        .allowing(UnmetJobs::probability)
                        .certainIf(n > model.capacity() || (spaced && (n >= model.servers() || model.servers() == 1)))
                        .exact(theory -> theory.arrivalQueuePmf(n)));
        Each.upTo(
                request.queueMoments(),
                k -> moment("queue", k, tails.queueGrowth(k), 0, totals.queuePowers)
                        .allowing((unmet, plain) -> unmet.blockages(plain, k, model.arrivalRate()))
                        .finite(tails.queue(k))
                        .exact(theory -> theory.queueMoment(k)));
    }

    /** Whether this is more than are usually present. */
    private boolean isCongested(int n) {
        return model.load() < 1 && n > model.arrivalRate() * model.service().mean();
    }

    private void workload() {
        Each.upTo(
                request.workloadMoments(),
                k -> stays.ofWork(moment("workload", k, k + 1, HoldUp.workBeside(model), totals.workloadPowers))
                        .finite(tails.workload(k))
                        .exact(theory -> theory.workloadMoment(k)));
        double most = (spaced ? Math.min(model.servers(), model.capacity()) : model.capacity())
                * model.service().max();
        Each.of(
                request.levels(),
                (x, i) -> stays.ofWork(rows.share(
                                Row.of("workload_tail").at("x", x), () -> totals.workloadAbove[i], () -> totals.time))
                        .ofTail()
                        .finite(tails.ofTime())
                        .allowing((unmet, plain) -> unmet.overTime(unmet.at(x).tail(plain), 0))
                        .certainIf(x >= most)
                        .exact(theory -> theory.workloadTail(x)));
        covariances.declare(stays);
    }

    private void flow() {
        Flow flow = totals.flow;
        rows.flowBalance(
                "the queue",
                () -> totals.arrivals,
                () -> flow.completed + flow.lost + flow.abandoned,
                () -> totals.time);
        stays.losses(rows.share(Row.of("loss_probability"), () -> flow.lost, () -> totals.arrivals))
                .ofTail()
                .finite(model.facility().isBounded() ? tails.ofCustomers() : Finiteness.FINITE_VARIANCE)
                .allowing(this::allowForLosses)
                .unforeseen()
                .certainIf(!model.facility().isBounded())
                .exact(StationaryTheory::lossProbability);
        rows.share(Row.of("abandon_probability"), () -> flow.abandoned, () -> totals.arrivals)
                .ofTail()
                .finite(model.abandons() ? tails.ofCustomers() : Finiteness.FINITE_VARIANCE)
                .allowing(this::allowForLosses)
                .unforeseen()
                .certainIf(!model.abandons())
                .exact(StationaryTheory::abandonProbability);
        stays.throughput(rows.mean(Row.of("throughput"), () -> flow.completed, () -> totals.time))
                .finite(tails.ofTime())
                .allowing((unmet, plain) -> unmet.overTime(plain, 0))
                .exact(StationaryTheory::throughput);
        if (model.servers() != QueueModel.UNLIMITED) {
            TimeWindow.utilisationOf(
                            rows,
                            Row.of("utilisation"),
                            model.facility(),
                            () -> flow.serverTime / model.facility().meanServers(),
                            () -> totals.time)
                    .finite(tails.ofTime())
                    .allowing((unmet, plain) -> unmet.overTime(unmet.probability(plain), 0))
                    .exact(StationaryTheory::utilisation);
        }
    }

    /** While one big job holds the only server, nearly everyone is lost or gives up. */
    private Interval allowForLosses(UnmetJobs unmet, Interval plain) {
        return HoldUp.buildsLine(model) && HoldUp.fewestJobs(model) == 1 ? unmet.tail(plain) : unmet.probability(plain);
    }
}
