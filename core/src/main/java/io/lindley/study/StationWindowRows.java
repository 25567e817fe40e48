package io.lindley.study;

import io.lindley.distribution.Distribution;
import io.lindley.engine.Row;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.internal.estimate.rows.PercentileSums;
import io.lindley.internal.estimate.rows.RowSpec;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.simulate.event.Fates;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.internal.simulate.measure.WindowTotals;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import io.lindley.study.Stationary.Quantity;
import java.util.function.DoubleSupplier;

/** The rows of one window of one station, each as a ratio of a group's totals. */
final class StationWindowRows {
    private final TransientWindows study;
    private final StationWindows station;
    private final TimeWindow window;
    private final QueueModel model;
    private final Rows<Void> rows;
    private final WindowTotals totals;
    private final SteadyTotals sums;
    private final double from;
    private final double to;
    private final boolean neverWaits;

    StationWindowRows(
            TransientWindows study, StationWindows station, Rows<Void> rows, TimeWindow window, WindowTotals totals) {
        this.station = station;
        this.window = window;
        this.study = study;
        this.rows = rows;
        this.totals = totals;
        model = station.model;
        sums = totals.sums;
        from = window.from();
        to = window.to();
        neverWaits = !model.facility().mayKeepWaiting();
    }

    /** Declares the rows, and returns the totals that they read. */
    WindowTotals declare() {
        int classes = model.classes().size();
        if (station.asks(Quantity.QUEUE)) {
            queue();
        }
        if (station.asks(Quantity.WORKLOAD)) {
            workload();
        }
        if (station.asks(Quantity.WAIT)) {
            Each.between(0, classes, number -> times(true, number));
        }
        if (station.asks(Quantity.SOJOURN)) {
            Each.between(0, classes, number -> times(false, number));
        }
        if (station.asks(Quantity.FLOW)) {
            Each.between(0, classes, this::flow);
        }
        return totals;
    }

    private Row row(String quantity) {
        return window.row(quantity);
    }

    private RowSpec<Void> ofArrivals(Row row, DoubleSupplier part, DoubleSupplier arrivals) {
        return rows.share(row, part, arrivals).unknownBecause("no such customer arrived in this window");
    }

    /** Allows for the big jobs, among all that came by the window's end, which the paths have missed. */
    private Interval allow(UnmetJobs unmet, Interval plain, int k, Distribution law) {
        return unmet.amongOrdinary(station.jobsBy(to)).moment(plain, k, law);
    }

    private void queue() {
        Each.between(
                0,
                study.maxN,
                n -> rows.share(row("queue_pmf").at("n", n), () -> sums.timeWith[n], () -> sums.time)
                        .certainIf(n > model.capacity()));
        Each.between(
                0,
                study.maxN,
                n -> ofArrivals(row("arrival_queue_pmf").at("n", n), () -> sums.arrivalsFinding[n], () -> sums.arrivals)
                        .certainIf(n > model.capacity()));
        Each.upTo(
                study.moments,
                k -> rows.mean(row("queue_moment").at("k", k), () -> sums.queuePowers[k], () -> sums.time)
                        .ofOrder(k));
    }

    private void workload() {
        double index = station.jobsBy(to) > 0 ? model.service().tailIndex() : Double.POSITIVE_INFINITY;
        Each.upTo(
                study.moments,
                k -> rows.mean(row("workload_moment").at("k", k), () -> sums.workloadPowers[k], () -> sums.time)
                        .ofOrder(k)
                        .finite(Finiteness.ofMean(index / k, false).sureIf(hasSureArrivals()))
                        .allowing((unmet, plain) -> allow(unmet, plain, k, model.service())));
        Each.of(
                study.levels,
                (x, i) -> rows.share(row("workload_tail").at("x", x), () -> sums.workloadAbove[i], () -> sums.time)
                        .ofTail());
    }

    /** Whether the window can have two arrivals, so that a moment which a big job makes infinite is surely so. */
    private boolean hasSureArrivals() {
        // Initial work may keep a small station full throughout.
        boolean mayBeShut = model.facility().isBounded() && study.start.work() > 0;
        return !mayBeShut
                && station.jobsBy(to) > station.jobsBy(from)
                && !Rows.isSurelyAbove(model.arrivalProcess().gapShape(), (to - from) / 3);
    }

    /** The waits or the sojourns of the class with this number, or with 0 of all. */
    private void times(boolean ofWait, int number) {
        String name = ofWait ? "wait" : "sojourn";
        Sample sample = (ofWait ? sums.customers.waits : sums.customers.sojourns)[number];
        DelayTails tails = new DelayTails(model, ofWait, number);
        String nobody = "no such customer who arrived in this window was served";
        boolean certain = ofWait && neverWaits;

        Each.upTo(
                study.moments,
                k -> rows.mean(
                                Arguments.ofClass(row(name + "_moment").at("k", k), number),
                                () -> sample.powers[k],
                                sample::count)
                        .ofOrder(k)
                        .certainIf(certain)
                        .unknownBecause(nobody)
                        .finite(tails.ofMoment(k, false, true, true).sureIf(hasSureArrivals()))
                        .allowing((unmet, plain) -> {
                            Interval delayed =
                                    tails.growsWithJobs() ? allow(unmet, plain, k, tails.hindering()) : plain;
                            double arrivals = station.jobsBy(to) - station.jobsBy(from);
                            return ofWait || !delayed.isBounded()
                                    ? delayed
                                    : unmet.amongOrdinary(arrivals).moment(delayed, k, tails.own());
                        }));
        Each.of(
                study.levels,
                (x, i) -> rows.share(
                                Arguments.ofClass(row(name + "_tail").at("x", x), number),
                                () -> sample.above[i],
                                sample::count)
                        .ofTail()
                        .certainIf(certain)
                        .unknownBecause(nobody));

        if (sample.percentiles != null) {
            boolean atoms = !model.service().isContinuous()
                    || !model.arrivalProcess().gapShape().isContinuous();
            PercentileSums percentiles = rows.percentiles(sample.percentiles, atoms);
            for (double p : study.quantiles) {
                rows.quantile(Arguments.ofClass(row(name + "_quantile").at("p", p), number), percentiles, p)
                        .ofTail()
                        .atLeast(tails.floor())
                        .certainIf(certain)
                        .unknownBecause(nobody);
            }
        }
    }

    private void flow(int number) {
        Fates fates = totals.ofArrivals;
        DoubleSupplier arrivals = () -> fates.all(number);
        boolean bounded = model.facility().isBounded();
        ofArrivals(Arguments.ofClass(row("loss_probability"), number), () -> fates.lost[number], arrivals)
                .ofTail()
                .certainIf(!bounded);
        ofArrivals(Arguments.ofClass(row("abandon_probability"), number), () -> fates.abandoned[number], arrivals)
                .ofTail()
                .certainIf(!model.abandons() || neverWaits);
        rows.mean(Arguments.ofClass(row("throughput"), number), () -> totals.during.completed[number], () -> sums.time);
        if (number == 0 && model.servers() != QueueModel.UNLIMITED) {
            window.utilisation(rows, row("utilisation"), model.facility(), () -> sums.flow.serverTime, () -> sums.time);
        }

        Sample waits = sums.customers.waits[number];
        Each.of(
                study.levels,
                (x, i) -> ofArrivals(
                                Arguments.ofClass(row("service_level").at("x", x), number),
                                () -> fates.completed[number] - waits.above[i],
                                arrivals)
                        .certainIf(neverWaits && !bounded));
    }
}
