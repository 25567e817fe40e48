package io.lindley.study;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.engine.Study;
import io.lindley.internal.estimate.bigjobs.BigJobs;
import io.lindley.internal.estimate.bigjobs.PlantedHorizon;
import io.lindley.internal.estimate.rows.PathFolds;
import io.lindley.internal.estimate.rows.PathVariable;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.simulate.drive.Horizon;
import io.lindley.internal.simulate.drive.Observation;
import io.lindley.internal.simulate.drive.ObservedPaths;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.internal.theory.TransientTheory;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs the paths of a {@link Transient}, 64 at a time, and tallies what they show. */
final class TransientWorker implements Study.Worker {
    private final Transient study;
    private final Horizon horizon;
    private final Rows<TransientTheory.Epoch[]> rows = new Rows<>(false);
    private final List<TransientRows> epochs;
    private final ObservedPaths paths;
    /** Those of each time; none without controls. */
    private final PathFolds[] folds;

    private final double cost;
    private final boolean onLanes;
    private final Observation[] seen;
    private final BigJobMoments[] conditioned;
    private final List<PlantedHorizon> planted;
    private final double[][] samples;
    private final double[] values = new double[LANES];
    private final double[] served = new double[LANES];

    /** The ordinary paths in the group so far. */
    private int inGroup;

    TransientWorker(Transient study, RandomStream stream) {
        this.study = study;
        horizon = study.horizon();
        epochs = study.declare(rows);
        paths = Planner.of(horizon).simulator(horizon, stream);
        folds = epochs.stream().flatMap(epoch -> Stream.ofNullable(epoch.folds)).toArray(PathFolds[]::new);
        if (folds.length > 0) {
            paths.measure(study.controls());
        }
        cost = study.cost();
        onLanes = Planner.of(horizon).onLanes();
        seen = Stream.generate(Observation::new).limit(epochs.size()).toArray(Observation[]::new);
        int orders = study.conditionedOrders();
        conditioned = new BigJobMoments[orders > 0 ? seen.length : 0];
        Arrays.setAll(conditioned, epoch -> new BigJobMoments(study.model.service(), orders, study.jobsBy(epoch)));
        samples = new double[orders][LANES];
        BigJobs bigJobs = study.bigJobs();
        planted = bigJobs == null ? List.of() : PlantedHorizon.of(bigJobs, horizon, stream);
    }

    @Override
    public Tally run(long replications) {
        Tally tally = rows.beginChunk();
        int groupSize = PathVariable.groupSize(replications, cost, onLanes);
        planted.forEach(some -> some.beginChunk(groupSize));
        clearGroup();
        for (PathFolds each : folds) {
            each.beginChunk();
        }
        for (long left = replications; left > 0; left -= LANES) {
            int count = (int) Math.min(left, LANES);
            paths.run(count, seen);
            for (int epoch = 0; epoch < seen.length; epoch++) {
                observeWorkload(tally, epoch, count);
                observeQueue(tally, epochs.get(epoch), seen[epoch].present, count);
                DepartureRows departures = epochs.get(epoch).departures;
                if (departures != null) {
                    departures.observe(tally, seen[epoch], count);
                }
                observeTagged(tally, epochs.get(epoch).waits, seen[epoch].wait, seen[epoch], count);
                observeTagged(tally, epochs.get(epoch).sojourns, seen[epoch].sojourn, seen[epoch], count);
            }
            for (int epoch = 0; epoch < folds.length; epoch++) {
                folds[epoch].addPaths(seen[epoch].controls, count);
                epochs.get(epoch).addToFolds(seen[epoch].present, count);
            }
            double jobs = 0;
            for (int lane = 0; lane < count; lane++) {
                jobs += seen[seen.length - 1].jobs[lane] - study.start.customers();
            }
            tally.addCustomers((long) jobs);
            for (int from = 0; !planted.isEmpty() && from < count; from += groupSize) {
                addOrdinary(from, Math.min(count, from + groupSize));
                if (inGroup >= groupSize || (left <= LANES && from + groupSize >= count)) {
                    endGroup(tally);
                }
            }
        }
        for (PathFolds each : folds) {
            each.endChunk(tally, replications);
        }
        return tally;
    }

    /** The workloads at the time itself, which is a hair before the observation. */
    private double[] workloads(Observation at, int epoch, int from, int to) {
        double late = horizon.lateness(epoch);
        for (int lane = from; lane < to; lane++) {
            values[lane] = at.work[lane] + late * at.busy[lane];
        }
        return values;
    }

    private void observeWorkload(Tally tally, int epoch, int count) {
        PathVariable<?> workload = epochs.get(epoch).workload;
        double[] work = workloads(seen[epoch], epoch, 0, count);
        workload.observeMoments(tally, work, count, samples.length + 1);
        if (samples.length > 0) {

            conditioned[epoch].sample(seen[epoch], work, count, samples);
            for (int k = 1; k <= samples.length; k++) {
                workload.observeSamples(tally, k, samples[k - 1], count);
            }
        }
        workload.observeLaw(tally, seen[epoch].work, count);
    }

    private void observeQueue(Tally tally, TransientRows at, double[] present, int count) {
        at.queue.observeMoments(tally, present, count, 1);
        tally.add(at.idleCounter, count - PathVariable.countAbove(present, count, 0));
        for (int lane = 0; study.maxN >= 0 && lane < count; lane++) {
            if (present[lane] <= study.maxN) {
                tally.add(at.firstPmfCounter + (int) present[lane], 1);
            }
        }
    }

    private void observeTagged(
            Tally tally, List<? extends PathVariable<?>> variables, double[] times, Observation at, int count) {
        for (int number = 0; number < variables.size(); number++) {
            double[] own = ofClass(number, times, at, 0, count);
            int kept = 0;
            for (int lane = 0; lane < count; lane++) {
                served[kept] = own[lane];
                kept += Double.isNaN(own[lane]) ? 0 : 1;
            }
            variables.get(number).observeMoments(tally, served, kept, 1);
            variables.get(number).observeLaw(tally, served, kept);
        }
    }

    /** The times of the tagged customers of the class with this number, or with 0 of any, and NaN for the others. */
    private double[] ofClass(int number, double[] times, Observation at, int from, int to) {
        for (int lane = from; lane < to; lane++) {
            values[lane] = number == 0 || at.taggedClass[lane] == number - 1 ? times[lane] : Double.NaN;
        }
        return values;
    }

    private void addOrdinary(int from, int to) {
        inGroup += to - from;
        for (int i = 0; i < planted.size(); i++) {
            PlantedHorizon some = planted.get(i);
            double threshold = some.threshold();
            for (int epoch = some.firstEpoch; epoch < some.endEpoch; epoch++) {
                TransientRows variables = epochs.get(epoch);
                Observation at = seen[epoch];
                if (variables.workload.isPlanted()) {
                    variables.workload.addOrdinary(workloads(at, epoch, from, to), at.envelope, threshold, from, to);
                }
                variables.queue.addOrdinary(at.present, at.envelope, threshold, from, to);
                addOrdinaryTagged(variables.waits, at.wait, at, threshold, from, to);
                addOrdinaryTagged(variables.sojourns, at.sojourn, at, threshold, from, to);
            }
        }
    }

    private void addOrdinaryTagged(
            List<? extends PathVariable<?>> variables,
            double[] times,
            Observation at,
            double threshold,
            int from,
            int to) {
        for (int number = 0; number < variables.size(); number++) {
            variables
                    .get(number)
                    .addOrdinary(ofClass(number, times, at, from, to), at.taggedEnvelope, threshold, from, to);
        }
    }

    private void endGroup(Tally tally) {
        for (int i = 0; i < planted.size(); i++) {
            PlantedHorizon some = planted.get(i);
            if (some.threshold() < Double.POSITIVE_INFINITY) {
                tally.addCustomers((long) some.run(inGroup));
                for (int epoch = some.firstEpoch; epoch < some.endEpoch; epoch++) {
                    addPlanted(some, epoch);
                }
            }
        }
        rows.addTotals();
        rows.endGroup(tally);
        clearGroup();
    }

    private void addPlanted(PlantedHorizon some, int epoch) {
        TransientRows variables = epochs.get(epoch);
        int own = epoch - some.firstEpoch;
        Observation at = some.seen[own];
        if (at.envelope[0] > some.threshold()) {
            variables.workload.addPlanted(workloads(at, epoch, 0, 1)[0], some.weights[own]);
            variables.queue.addPlanted(at.present[0], some.weights[own]);
        }
        if (at.taggedEnvelope[0] > some.threshold()) {
            addPlantedTagged(variables.waits, at.wait, at, some.taggedWeights[own]);
            addPlantedTagged(variables.sojourns, at.sojourn, at, some.taggedWeights[own]);
        }
    }

    private void addPlantedTagged(
            List<? extends PathVariable<?>> variables, double[] times, Observation at, double[] weights) {
        for (int number = 0; number < variables.size(); number++) {
            variables.get(number).addPlanted(ofClass(number, times, at, 0, 1)[0], weights);
        }
    }

    private void clearGroup() {
        inGroup = 0;
        rows.clearPathGroups();
    }
}
