package io.lindley.study;

import static io.lindley.base.vector.Stage.BLOCK;

import io.lindley.engine.Study;
import io.lindley.internal.estimate.bigjobs.BigJobs;
import io.lindley.internal.estimate.bigjobs.PlantedMaxima;
import io.lindley.internal.estimate.rows.PathVariable;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.simulate.drive.Extreme;
import io.lindley.internal.simulate.drive.MaximumPaths;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.internal.theory.MaximaTheory;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import org.jspecify.annotations.Nullable;

/** Tallies the maxima of paths, with the control variate or the planted paths that their mean may need. */
final class MaximaWorker implements Study.Worker, MaximumPaths.Sink {
    private final Rows<MaximaTheory> rows;
    private final PathVariable<MaximaTheory> maximum;
    private final MaximumPaths paths;
    private final boolean onLanes;
    private final double cost;
    private final double meanExcess;
    private final @Nullable PlantedMaxima planted;
    private final PlantedMaxima.Sink plantedSink;
    private final double[] controlled = new double[BLOCK];

    private Tally tally = new Tally(0, 0);
    private double threshold;
    private int groupSize;
    private int inGroup;

    MaximaWorker(Maxima study, RandomStream stream) {
        Extreme extreme = study.extreme();
        Planner.Plan<Extreme, MaximumPaths> plan = Planner.of(extreme);
        rows = study.emptyRows();
        maximum = study.declare(rows);
        plantedSink = maximum::addPlanted;
        paths = plan.simulator(extreme, stream);
        onLanes = plan.onLanes();
        cost = study.cost();
        meanExcess = extreme.threshold() < Double.POSITIVE_INFINITY
                ? extreme.model().service().integratedTail(extreme.threshold())
                : 0;
        BigJobs bigJobs = study.bigJobs();
        planted =
                bigJobs == null ? null : new PlantedMaxima(bigJobs, extreme, study.customers(), study.memory(), stream);
    }

    @Override
    public Tally run(long replications) {
        tally = rows.beginChunk();
        rows.clearPathGroups();
        inGroup = 0;
        groupSize = PathVariable.groupSize(replications, cost, onLanes);
        threshold = planted == null ? Double.POSITIVE_INFINITY : planted.begin(groupSize);
        tally.addCustomers(paths.run(replications, this));
        if (planted != null && inGroup > 0) {
            endGroup(planted);
        }
        return tally;
    }

    @Override
    public void accept(double[] maxima, double[] jobs, double[] excess, double[] largest, int count) {
        for (int path = 0; meanExcess > 0 && path < count; path++) {
            controlled[path] = maxima[path] - excess[path] + jobs[path] * meanExcess;
        }
        maximum.observeMoments(tally, meanExcess > 0 ? controlled : maxima, count, 1);
        maximum.observeLaw(tally, maxima, count);
        for (int from = 0; planted != null && from < count; ) {
            int to = Math.min(count, from + groupSize - inGroup);
            maximum.addOrdinary(maxima, largest, threshold, from, to);
            inGroup += to - from;
            from = to;
            if (inGroup == groupSize) {
                endGroup(planted);
            }
        }
    }

    private void endGroup(PlantedMaxima some) {
        tally.addCustomers(some.run(inGroup, plantedSink));
        rows.addTotals();
        rows.endGroup(tally);
        rows.clearPathGroups();
        inGroup = 0;
    }
}
