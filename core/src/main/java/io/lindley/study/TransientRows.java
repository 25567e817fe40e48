package io.lindley.study;

import io.lindley.distribution.Distribution;
import io.lindley.engine.Row;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.internal.estimate.rows.PathFolds;
import io.lindley.internal.estimate.rows.PathVariable;
import io.lindley.internal.estimate.rows.RowSpec;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.measure.HorizonControls;
import io.lindley.internal.theory.CustomerTheory;
import io.lindley.internal.theory.TransientTheory;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The rows of a {@link Transient} at one of its times. */
final class TransientRows {
    final PathVariable<TransientTheory.Epoch[]> workload;
    final PathVariable<TransientTheory.Epoch[]> queue;

    /** Of the tagged customer, whatever its class and then for each class; empty unless asked for. */
    final List<PathVariable<TransientTheory.Epoch[]>> waits = new ArrayList<>();

    final List<PathVariable<TransientTheory.Epoch[]>> sojourns = new ArrayList<>();
    /** Null unless it is asked for. */
    final @Nullable DepartureRows departures;

    final int idleCounter;

    /** The counter of the paths with n present is this plus n. */
    final int firstPmfCounter;

    /** Null without controls. */
    final @Nullable PathFolds folds;

    /** With controls, the counts by lane of the idle paths, and of those with each number present. */
    private double[] idleByLane = {};

    private final List<double[]> pmfByLane = new ArrayList<>();

    private final Transient study;
    private final QueueModel model;
    private final Rows<TransientTheory.Epoch[]> rows;
    private final int epoch;

    /** Whether every path is the same up to then. */
    private final boolean certain;

    private final boolean surelyBusy;

    /** The formulas are those of each time, in order. */
    TransientRows(Transient study, Rows<TransientTheory.Epoch[]> rows, int epoch) {
        this.study = study;
        this.rows = rows;
        this.epoch = epoch;
        model = study.model;
        certain = (!hasJobs() && (study.start.work() == 0 || BasicParts.only(model)))
                || (!study.exponential && Rows.isDeterministic(model));
        surelyBusy = !study.exponential && BasicParts.only(model) && study.time(epoch) < study.start.work();
        idleCounter = rows.newCounter();
        folds = study.isControlled() ? new PathFolds(rows, HorizonControls.COUNT) : null;
        boolean ofWorkload = study.asks(Transient.Quantity.WORKLOAD);
        boolean ofQueue = study.asks(Transient.Quantity.QUEUE);
        double[] none = {};
        workload = new PathVariable<>(
                rows,
                ofWorkload ? study.moments : 0,
                study.plantsForWorkload() ? PathVariable.Moments.PLANTED_GROWING : PathVariable.Moments.PLAIN,
                ofWorkload ? study.levels : none,
                ofWorkload && study.quantiles.length > 0,
                false);
        queue = new PathVariable<>(
                rows,
                ofQueue ? study.moments : 0,
                study.plantsForQueue() ? PathVariable.Moments.PLANTED_BOUNDED : PathVariable.Moments.PLAIN,
                none,
                false,
                false);
        firstPmfCounter = rows.newCounters(study.maxN + 1);
        if (ofWorkload) {
            declareWorkload();
        }
        if (ofQueue) {
            declareQueue();
        }
        if (folds != null) {
            workload.controlBy(folds);
            queue.controlBy(folds);
        }
        for (int number = 0;
                study.asks(Transient.Quantity.WAIT) && number <= model.classes().size();
                number++) {
            waits.add(declareTagged(true, number));
        }
        for (int number = 0;
                study.asks(Transient.Quantity.SOJOURN)
                        && number <= model.classes().size();
                number++) {
            sojourns.add(declareTagged(false, number));
        }
        departures =
                study.asks(Transient.Quantity.DEPARTURES) ? new DepartureRows(study, rows, epoch, this::row) : null;
    }

    private Row row(String quantity) {
        return Row.of(quantity).at(study.exponential ? "q" : "t", study.epochs[epoch]);
    }

    /** Whether a job of random size can have come by then. */
    private boolean hasJobs() {
        double time = study.time(epoch);
        Distribution gaps = model.arrivalProcess().gapShape();
        return study.exponential
                || study.start.customers() > 0
                || (!Rows.isSurelyAbove(gaps, time) && model.arrivalProcess().arrivalsBy(time) > 0);
    }

    /** Allows for the jobs that the ordinary paths have missed, or for the extrapolation beyond the planted ones. */
    private Interval allow(UnmetJobs unmet, Interval plain, int k, boolean planted, Distribution law) {
        return (planted ? unmet : unmet.amongOrdinary(study.jobsBy(epoch))).moment(plain, k, law);
    }

    /** Conditioning answers for the biggest jobs. A short run may still lack those just below them. */
    private Interval allowBelowThreshold(UnmetJobs unmet, Interval plain, int k) {
        double jobs = study.jobsBy(epoch);
        return unmet.recentJobs(plain, k, jobs, study.time(epoch), BigJobMoments.threshold(model.service(), jobs));
    }

    private void declareWorkload() {
        Each.upTo(study.moments, k -> {
            boolean conditioned = k <= study.conditionedOrders();
            // A full system admits nobody, so behind enough initial work no job need count.
            double index = hasJobs() ? model.service().tailIndex() / k : Double.POSITIVE_INFINITY;
            workload.moment(row("workload_moment").at("k", k), k)
                    .certainIf(certain)
                    .finite(Finiteness.ofMean(index, conditioned || workload.isPlanted())
                            .sureIf(model.capacity() > 1 || !surelyBusy))
                    .allowing((unmet, plain) -> conditioned
                            ? allowBelowThreshold(unmet, plain, k)
                            : allow(unmet, plain, k, workload.isPlanted(), model.service()))
                    .exact(theory -> theory[epoch].workloadMoment(k));
        });
        Each.of(
                study.levels,
                (x, i) -> workload.tail(row("workload_tail").at("x", x), i)
                        .certainIf(certain || (surelyBusy && study.start.work() - study.time(epoch) > x))
                        .exact(theory -> theory[epoch].workloadTail(x)));
        for (double p : study.quantiles) {
            workload.quantile(row("workload_quantile").at("p", p), p, false)
                    .certainIf(certain)
                    .exact(theory -> theory[epoch].workloadQuantile(p));
        }
    }

    private void declareQueue() {
        idleByLane = controlled(rows.counted(row("idle_probability"), idleCounter)
                .certainIf(certain || surelyBusy)
                .exact(theory -> theory[epoch].idleProbability()));
        boolean countCertain =
                certain || (study.time(epoch) == 0 && model.service().atom(0) == 0 && !model.abandons());
        Each.upTo(
                study.moments,
                k -> queue.moment(row("queue_moment").at("k", k), k)
                        .certainIf(countCertain)
                        .exact(theory -> theory[epoch].queueMoment(k)));
        Each.between(
                0,
                study.maxN,
                n -> pmfByLane.add(controlled(rows.counted(row("queue_pmf").at("n", n), firstPmfCounter + n)
                        .certainIf(countCertain || (n == 0 && surelyBusy) || n > model.capacity())
                        .exact(theory -> theory[epoch].queuePmf(n)))));
    }

    /** The sums by lane of a row, which are empty without controls. */
    private double[] controlled(RowSpec<?> spec) {
        return folds == null ? new double[0] : folds.control(spec);
    }

    /** Adds the numbers present on the paths in the first lanes to the sums of the probabilities that have controls. */
    void addToFolds(double[] present, int count) {
        for (int lane = 0; idleByLane.length > 0 && lane < count; lane++) {
            idleByLane[lane] += 1 - Math.min(1, (int) present[lane]);
            if (present[lane] < pmfByLane.size()) {
                pmfByLane.get((int) present[lane])[lane]++;
            }
        }
    }

    /** Declares the wait or the sojourn of a tagged customer of the class with this number, or with 0 of any class. */
    private PathVariable<TransientTheory.Epoch[]> declareTagged(boolean ofWait, int number) {
        String name = ofWait ? "wait" : "sojourn";
        boolean planted = study.bigJobs() != null;
        DelayTails tails = new DelayTails(model, ofWait, number);
        boolean grows = tails.growsWithJobs();
        PathVariable<TransientTheory.Epoch[]> variable = new PathVariable<>(
                rows,
                study.moments,
                !planted
                        ? PathVariable.Moments.PLAIN
                        : grows ? PathVariable.Moments.PLANTED_GROWING : PathVariable.Moments.PLANTED_BOUNDED,
                Arguments.thresholds(study.levels),
                study.quantiles.length > 0,
                true);
        boolean fixed = ofWait
                ? model.facility().hasServerForAll()
                        || (certain
                                && BasicParts.only(model)
                                && (study.start.work() == 0
                                        || !model.discipline().overtakes())
                                && !model.abandons()
                                && !model.facility().isRandom())
                : !study.exponential && Rows.isDeterministic(model);
        Function<TransientTheory.Epoch[], Optional<CustomerTheory>> law =
                theory -> number == 0 ? Optional.of(theory[epoch].customer()) : Optional.empty();
        BiConsumer<RowSpec<TransientTheory.Epoch[]>, ToDoubleFunction<CustomerTheory>> complete =
                (spec, formula) -> spec.certainIf(fixed)
                        .unknownBecause("no such customer who arrived then was served")
                        .exact(theory ->
                                law.apply(theory).map(formula::applyAsDouble).orElse(Double.NaN));
        Distribution hindering = tails.hindering();
        Each.upTo(
                study.moments,
                k -> complete.accept(
                        variable.moment(Arguments.ofClass(row(name + "_moment").at("k", k), number), k)
                                .finite(tails.ofMoment(k, planted, hasJobs(), hasJobs() || study.start.work() > 0))
                                .allowing((unmet, plain) -> {
                                    Interval delayed = grows ? allow(unmet, plain, k, planted, hindering) : plain;
                                    return ofWait ? delayed : unmet.ownJob(delayed, k, tails.own());
                                }),
                        theory -> ofWait ? theory.waitMoment(k) : theory.sojournMoment(k)));
        Each.of(
                study.levels,
                (x, i) -> complete.accept(
                        variable.tail(Arguments.ofClass(row(name + "_tail").at("x", x), number), i),
                        theory -> ofWait ? theory.waitTail(x) : theory.sojournTail(x)));
        Each.of(
                study.quantiles,
                (p, i) -> complete.accept(
                        variable.quantile(
                                        Arguments.ofClass(
                                                row(name + "_quantile").at("p", p), number),
                                        p,
                                        false)
                                .atLeast(tails.floor()),
                        theory -> ofWait ? theory.waitQuantile(p) : theory.sojournQuantile(p)));
        return variable;
    }
}
