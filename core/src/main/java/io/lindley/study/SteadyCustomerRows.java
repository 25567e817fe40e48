package io.lindley.study;

import io.lindley.distribution.Distribution;
import io.lindley.engine.Row;
import io.lindley.internal.estimate.rows.PercentileSums;
import io.lindley.internal.estimate.rows.RowSpec;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.theory.CustomerTheory;
import io.lindley.internal.theory.StationaryTheory;
import io.lindley.model.Batch;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import java.util.function.ObjDoubleConsumer;

/** The rows of {@link Stationary} on waits and sojourns, of all customers or of one class. */
final class SteadyCustomerRows {
    private final Rows<StationaryTheory> rows;
    private final QueueModel model;
    private final SteadyRequest request;
    private final double[] quantiles;
    private final SteadyTails tails;
    private final SteadyStays stays;
    private final boolean neverWaits;

    /** The class, from 1; 0 for all customers. */
    private final int number;

    SteadyCustomerRows(
            Rows<StationaryTheory> rows,
            SteadyRequest request,
            double[] quantiles,
            SteadyTails tails,
            SteadyStays stays,
            boolean neverWaits,
            int number) {
        this.rows = rows;
        this.request = request;
        this.quantiles = quantiles;
        this.tails = number == 0 ? tails : tails.ofClass(number - 1);
        this.stays = stays;
        this.neverWaits = neverWaits;
        this.number = number;
        model = request.model();
    }

    private Row row(String quantity, String key, double value) {
        return Arguments.ofClass(Row.of(quantity).at(key, value), number);
    }

    private CustomerTheory of(StationaryTheory theory) {
        return number == 0 ? theory : theory.ofClass(number - 1);
    }

    void waits(Sample waits) {
        double longest = model.abandons() ? model.patience().orElseThrow().max() : Double.POSITIVE_INFINITY;
        Each.upTo(
                request.waitMoments(),
                k -> moment("wait", k, tails.waitGrowth(k), waits)
                        .finite(tails.wait(k))
                        .certainIf(neverWaits || longest == 0)
                        .exact(theory -> of(theory).waitMoment(k)));
        Each.of(
                request.levels(),
                (x, i) -> tail("wait", x, i, waits)
                        .certainIf(neverWaits || x >= longest)
                        .exact(theory -> of(theory).waitTail(x))
                        .asymptotic(theory -> number == 0 ? theory.asymptoticWaitTail(x) : Double.NaN));
        // A wait is a sum of sizes less one of gaps, so one law without atoms leaves it none but at 0.
        boolean atoms = !model.service().isContinuous()
                && (model.discipline().overtakes()
                        || !model.arrivalProcess().gapShape().isContinuous()
                        || !model.batch().equals(Batch.NONE));
        quantiles(
                "wait",
                waits,
                atoms,
                (spec, p) -> spec.certainIf(neverWaits)
                        .atMost(longest)
                        .exact(theory -> of(theory).waitQuantile(p)));
    }

    void sojourns(Sample sojourns) {
        DelayTails delay = new DelayTails(model, false, number);
        Distribution own = delay.own();
        Distribution floor = delay.floor();
        boolean needsOwnSize = model.servesEveryone() && BasicParts.only(model);
        Each.upTo(
                request.sojournMoments(),
                k -> moment("sojourn", k, tails.sojournGrowth(k), sojourns)
                        .delaying(k == 1 && needsOwnSize ? own : null)
                        .finite(tails.sojourn(k))
                        .certainIf(neverWaits && own.min() == own.max())
                        .exact(theory -> of(theory).sojournMoment(k)));
        Each.of(
                request.levels(),
                (x, i) -> tail("sojourn", x, i, sojourns)
                        .certainIf(Rows.isSurelyAbove(floor, x) || (neverWaits && x >= own.max()))
                        .exact(theory -> of(theory).sojournTail(x))
                        .asymptotic(theory -> number == 0 ? theory.asymptoticSojournTail(x) : Double.NaN));
        quantiles(
                "sojourn",
                sojourns,
                !own.isContinuous(),
                (spec, p) -> spec.atLeast(floor).exact(theory -> of(theory).sojournQuantile(p)));
    }

    private RowSpec<StationaryTheory> moment(String name, int k, int growth, Sample sample) {
        RowSpec<StationaryTheory> spec =
                rows.mean(row(name + "_moment", "k", k), () -> sample.powers[k], sample::count);
        return (k == 1 && number == 0 ? stays.mean(spec, sample) : stays.censor(spec))
                .ofOrder(k)
                .growingAs(growth)
                .unknownBecause("no such customer was served")
                .allowing((unmet, plain) -> unmet.blockages(unmet.moment(plain, growth, tails.hindering), k, 1));
    }

    private RowSpec<StationaryTheory> tail(String name, double x, int level, Sample sample) {
        return stays.censor(rows.share(row(name + "_tail", "x", x), () -> sample.above[level], sample::count))
                .ofTail()
                .finite(tails.ofCustomers())
                .unknownBecause("no such customer was served")
                .allowing((unmet, plain) -> allowForTail(unmet.at(x), plain));
    }

    private Interval allowForTail(UnmetJobs unmet, Interval plain) {
        return tails.oneJobBlocks()
                ? unmet.tail(plain)
                : unmet.blockages(unmet.ownTail(unmet.probability(plain)), 0, 1);
    }

    private void quantiles(
            String name, Sample sample, boolean atoms, ObjDoubleConsumer<RowSpec<StationaryTheory>> complete) {
        if (sample.percentiles != null) {
            PercentileSums sums = rows.percentiles(sample.percentiles, atoms);
            for (double p : quantiles) {
                complete.accept(
                        stays.censor(rows.quantile(row(name + "_quantile", "p", p), sums, p))
                                .finite(tails.ofCustomers())
                                .unknownBecause("no such customer was served")
                                .allowing(this::allowForTail),
                        p);
            }
        }
    }
}
