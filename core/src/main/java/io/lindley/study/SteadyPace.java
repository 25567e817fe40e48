package io.lindley.study;

import io.lindley.engine.Speed;
import io.lindley.internal.estimate.bigjobs.BigJobs;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.simulate.drive.BatchMeans;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.internal.simulate.lanes.SteadyFit;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.model.QueueModel;
import io.lindley.study.Stationary.Quantity;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** How the work of a {@link Stationary} is cut into chunks and groups, and about how long it takes. */
final class SteadyPace {
    /** A default run grows by up to this factor, if that brings a quantile within reach. */
    private static final double MOST_FOR_A_QUANTILE = 4;

    private final Stationary study;
    private final QueueModel model;
    private final Regeneration regeneration;
    private final Planner.Plan<?, ?> plan;
    private final @Nullable BigJobs planted;
    private final double cost;

    SteadyPace(Stationary study) {
        this.study = study;
        model = study.model;
        regeneration = study.regeneration();
        plan = study.plan();
        planted = study.bigJobs();
        cost = study.cost();
    }

    long chunkSize() {
        Planner.Pace pace = plan.pace();
        // Each group's path runs on for the longest lag, and each chunk copies its histograms: both must cost little.
        double wanted = Math.max(
                Math.max(256 * study.lagCustomers(), study.quantiles.length > 0 ? 0x1p21 : 0x1p19),
                planted == null ? 0 : BigJobs.customersAChunk(pace != Planner.Pace.STATION));
        if (pace == Planner.Pace.LANES) {
            wanted = Math.max(wanted, SteadyFit.customersAChunk(regeneration, planted != null));
        }
        if (!regeneration.regenerates()) {
            return BatchMeans.of(regeneration.memory(), model.batch().mean())
                    .chunkSize(model.batch().mean(), wanted, planted != null);
        }
        return Regeneration.cyclesInChunk(cost, wanted);
    }

    Speed speed() {
        // On lanes, the workload and the law of the queue cost about as much as all the rest.
        boolean overTime =
                study.asks(Quantity.WORKLOAD) || (study.asks(Quantity.QUEUE) && (study.moments > 1 || study.maxN >= 0));
        Speed speed = Speeds.of(plan, model, planted != null)
                .slower(overTime && plan.onLanes() ? 2 : 1)
                .plusEachChunk(planted == null ? 0 : Speeds.nanosOfCorrections(planted, model, regeneration));
        return regeneration.regenerates()
                ? speed
                : speed.afterWarmUp(BatchMeans.of(regeneration.memory(), 1).warmUp());
    }

    long defaultReplications() {
        double effort = plan.onLanes()
                ? Math.min(4, Math.sqrt(model.servers())) + study.levels.length / 20.0
                : 4 + study.lags.length + study.levels.length / 5.0;
        double usual = 1e8 / effort / cost;
        double needed = planted == null && study.quantiles.length > 0 ? toPassHighestQuantile() : 0;
        double most = MOST_FOR_A_QUANTILE * usual;
        return Arguments.roundCount(needed > most ? usual : Math.max(usual, Math.min(2 * needed, most)));
    }

    /**
     * The replications in which 10 independent excursions pass the highest quantile, as its interval needs. In heavy traffic
     * a tail of p has a variance of about 2p over the effective size. The default allows twice that, as the count is random.
     */
    private double toPassHighestQuantile() {
        return 10 * 2 / (1 - Arguments.last(study.quantiles)) / regeneration.warmLooks(model, cost);
    }

    /** About how many customers a group has, given the replications of its chunk. */
    DoubleUnaryOperator groupCustomers() {
        if (regeneration.regenerates() && regeneration.isPaired()) {
            return replications -> replications * cost;
        }
        if (regeneration.regenerates() || plan.pace() != Planner.Pace.STATION) {
            return replications -> replications * cost / Math.min(replications, GroupedPaths.GROUPS);
        }
        BatchMeans means = BatchMeans.of(regeneration.memory(), model.batch().mean());
        return replications -> replications * cost / (double) means.batches((long) replications);
    }

    /** Each lane is a path of its own, and takes as many cycles as fit beside the others'. */
    Sampling sampling() {
        if (regeneration.regenerates() && regeneration.isPaired()) {
            return Sampling.of("replications");
        }
        Sampling sampling = regeneration.regenerates() ? Sampling.CYCLES : Sampling.BATCHES;
        return plan.onLanes() ? Sampling.of(sampling.unit()) : sampling;
    }
}
