package io.lindley.study;

import io.lindley.distribution.Distribution;
import io.lindley.engine.Row;
import io.lindley.internal.estimate.rows.RowSpec;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.measure.PreemptedTotals;
import io.lindley.internal.simulate.measure.ServiceTotals;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.internal.theory.StationaryTheory;
import io.lindley.model.Batch;
import io.lindley.model.QueueModel;

/** The rows of {@link Stationary} on the service under way, and on the residuals of those preempted under LIFO. */
final class SteadyServiceRows {
    private final Rows<StationaryTheory> rows;
    private final SteadyTotals totals;
    private final SteadyTails tails;
    private final SteadyStays stays;
    private final SteadyRequest request;
    private final QueueModel model;
    private final Distribution service;

    SteadyServiceRows(Rows<StationaryTheory> rows, SteadyTotals totals, SteadyTails tails, SteadyStays stays) {
        this.stays = stays;
        this.rows = rows;
        this.totals = totals;
        this.tails = tails;
        request = totals.request;
        model = request.model();
        service = model.service();
    }

    void declare() {
        if (request.service()) {
            serviceUnderWay();
        }
        if (request.preempted()) {
            preempted();
        }
    }

    private void serviceUnderWay() {
        ServiceTotals sums = totals.service;
        int maxN = request.maxN();
        int growth = tails.outgrowsEachLength() ? 1 : 2;
        Each.upTo(
                maxN,
                n -> meanGiven("age", n, growth, sums.age)
                        .finite(tails.ageMean())
                        .exact(theory -> theory.ageMean(n)));
        Each.upTo(
                maxN,
                n -> meanGiven("residual", n, growth, sums.residual)
                        .finite(tails.residualMean())
                        .exact(theory -> theory.residualMean(n)));
        Each.upTo(
                maxN,
                n -> meanGiven("length", n, growth, sums.length)
                        .finite(tails.residualMean())
                        .certainIf(service.min() == service.max())
                        .exact(theory -> theory.lengthMean(n)));
        Each.upTo(
                maxN,
                n -> Each.of(
                        request.levels(),
                        (x, i) -> cdfGiven("age", n, x, sums.ageBelow, i).exact(theory -> theory.ageCdf(n, x))));
        Each.upTo(
                maxN,
                n -> Each.of(
                        request.levels(),
                        (x, i) -> cdfGiven("residual", n, x, sums.residualBelow, i)
                                .exact(theory -> theory.residualCdf(n, x))));
        Each.upTo(
                maxN,
                n -> Each.of(
                        request.levels(),
                        (x, i) -> cdfGiven("length", n, x, sums.lengthBelow, i)
                                .certainIf(Rows.isSurelyAbove(service, x))
                                .exact(theory -> theory.lengthCdf(n, x))));
    }

    private RowSpec<StationaryTheory> meanGiven(String name, int n, int growth, double[] integrals) {
        boolean bounded = growth == 1 && name.equals("age");
        return rows.mean(Row.of(name + "_mean").at("n", n), () -> integrals[n], () -> totals.timeWith[n])
                .conditional(model.arrivalRate())
                .growingAs(growth)
                .allowing((unmet, plain) -> bounded ? plain : unmet.moment(plain, growth));
    }

    private RowSpec<StationaryTheory> cdfGiven(String name, int n, double x, double[][] timeBelow, int level) {
        return rows.share(
                        Row.of(name + "_cdf").at("n", n).at("x", x),
                        () -> timeBelow[n][level],
                        () -> totals.timeWith[n])
                .conditional(model.arrivalRate())
                .finite(tails.serviceCdf())
                .allowing((unmet, plain) -> tails.outgrowsEachLength() ? plain : unmet.probability(plain))
                .certainIf(outsideResiduals(x));
    }

    private boolean outsideResiduals(double x) {
        return x == 0 || x >= service.max();
    }

    private void preempted() {
        PreemptedTotals sums = totals.preempted;
        stays.ofWork(rows.mean(Row.of("preempted_residual_mean"), () -> sums.residual, () -> sums.customerTime))
                .conditional(model.arrivalRate())
                .growingAs(2)
                .finite(tails.excess(1))
                .allowing((unmet, plain) -> unmet.moment(plain, 2))
                .exact(StationaryTheory::preemptedResidualMean);
        Each.of(
                request.levels(),
                (x, i) -> stays.ofWork(rows.share(
                                Row.of("preempted_residual_cdf").at("x", x),
                                () -> sums.below[i],
                                () -> sums.customerTime))
                        .conditional(model.arrivalRate())
                        .finite(tails.ofCustomers())
                        .allowing(UnmetJobs::probability)
                        .certainIf(outsideResiduals(x))
                        .exact(theory -> theory.preemptedResidualCdf(x)));
        // The residuals are independent under renewal arrivals (Núñez-Queija 2001, (5)), which fixed batches are not.
        boolean independent = ClassicalQueue.of(model).isPresent()
                && (model.batch().equals(Batch.NONE) || model.batch().isGeometric());
        Each.between(
                0,
                sums.pairs.length - 1,
                depth -> Each.of(request.levels(), (x, i) -> {
                    PreemptedTotals.Pair pair = sums.pairs[depth];
                    rows.covariance(
                                    Row.of("residual_dependence")
                                            .at("depth", depth)
                                            .at("x", x),
                                    () -> pair.both[i],
                                    () -> pair.upper[i],
                                    () -> pair.lower[i],
                                    () -> pair.time)
                            .conditional(model.arrivalRate())
                            .finite(tails.ofCustomers())
                            .certainIf(outsideResiduals(x))
                            .exact(theory -> independent ? 0 : Double.NaN);
                }));
    }
}
