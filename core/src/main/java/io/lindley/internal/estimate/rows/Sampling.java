package io.lindley.internal.estimate.rows;

import io.lindley.model.ArrivalProcess;
import io.lindley.network.Network;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a question knows of its run beyond the tally. A question starts from one of the constants, and adds only what it
 * has a model for.
 *
 * @param unit what the replications are, in the plural
 * @param groups how the groups of a chunk are related
 * @param independentEach a bound on the effective sample size that one replication adds; infinite if none is known
 * @param unmet what the model's laws say of jobs too rare for the run; without it, no row's allowance is applied
 * @param shortfalls the same for a network, whose rows need no allowance of their own
 * @param bursts whether some arrivals are burstier than Poisson's. No burst is ever planted
 */
public record Sampling(
        String unit,
        Groups groups,
        double independentEach,
        @Nullable UnmetJobs unmet,
        Shortfall.Rule shortfalls,
        boolean bursts) {
    /** Independent paths, each of which gives its values once. */
    public static final Sampling PATHS =
            new Sampling("paths", Groups.INDEPENDENT, Double.POSITIVE_INFINITY, null, Shortfall.Rule.NOTHING, false);

    /** Independent cycles of a steady state. */
    public static final Sampling CYCLES =
            new Sampling("cycles", Groups.EQUAL_COUNTS_OF_CYCLES, 1, null, Shortfall.Rule.NOTHING, false);

    /** Each chunk is one path, which is warmed up and then cut into batches. The groups are those, in order of time. */
    public static final Sampling BATCHES =
            new Sampling("replications", Groups.SUCCESSIVE_BATCHES, 1, null, Shortfall.Rule.NOTHING, false);

    /** What can be measured from the way in which a chunk's groups differ. */
    public enum Groups {
        /** Nothing more than their variance. */
        INDEPENDENT,
        /** The spread of their weights shows that of the cycles' lengths. */
        EQUAL_COUNTS_OF_CYCLES,
        /** Their order shows correlation and drift. */
        SUCCESSIVE_BATCHES
    }

    /** Independent replications with this name, in the plural. */
    public static Sampling of(String unit) {
        return new Sampling(unit, Groups.INDEPENDENT, 1, null, Shortfall.Rule.NOTHING, false);
    }

    public Sampling allowingFor(UnmetJobs jobs) {
        return new Sampling(unit, groups, independentEach, jobs, shortfalls, bursts).fedBy(Stream.of(jobs.arrivals()));
    }

    public Sampling allowingFor(Network network, UnmetSteps steps) {
        return new Sampling(unit, groups, independentEach, unmet, new NetworkShortfalls(network, steps), bursts)
                .fedBy(network.sources().stream().flatMap(source -> source.arrivals().stream()));
    }

    private Sampling fedBy(Stream<ArrivalProcess> arrivals) {
        return new Sampling(
                unit,
                groups,
                independentEach,
                unmet,
                shortfalls,
                arrivals.anyMatch(each -> each.dispersion() > 1.000001));
    }

    public Sampling withIndependentEach(double effectiveSize) {
        return new Sampling(unit, groups, effectiveSize, unmet, shortfalls, bursts);
    }
}
