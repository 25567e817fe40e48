package io.lindley.internal.estimate.bigjobs;

import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.simulate.drive.Cap;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.internal.simulate.event.Jobs;
import io.lindley.internal.simulate.event.SizeRule;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.Arrays;

/**
 * The correction of steady-state totals.
 *
 * <p>A true path and a cut one are the same until the first job above the cap since the system last started afresh. So
 * the true totals exceed the cut ones, for each arrival of the cut system, by P(B > cap) times the mean of R - R' over
 * the states that an arrival finds, with 0 for those in the aftermath of an earlier cut job. R and R' are the totals
 * from such a job to the end of its aftermath, in the true system and in the cut one.
 *
 * <p>The states come from one path of the cut system, whose tails are light, after a warm-up. An aftermath ends when an
 * arrival finds the system empty. Where that is no fresh start, or seldom happens, it ends once the workload has been
 * at its usual height for several times the queue's memory.
 */
public final class SteadyCorrection implements Correction {
    private static final int MEMORIES_OF_WARM_UP = 24;
    private static final int MEMORIES_TO_SETTLE = 4;
    private static final double MOST_OVERLAP = 0.2;

    private final BigJobs jobs;
    private final SteadyTotals totals;
    private final Regeneration regeneration;
    private final Traffic cutPath;
    private final Traffic branch;
    private final Uniforms uniforms;
    private final BigJobSampler sampler;
    private final Cap cap = new Cap();
    private final double[] weights = new double[SizeBands.HIGHEST_GROWTH + 1];
    private final SizeRule trueRule = this::trueSize;
    private final SizeRule firstCut = this::firstCut;

    private int floor = -1;
    private double groupCustomers;
    private Proposal proposal;
    private Proposal natural;
    private double usualWork;
    private double settling;

    /** How many more calm arrivals the aftermath of a cut job needs, in the cut path. */
    private double unsettled;

    public SteadyCorrection(BigJobs jobs, SteadyTotals totals, Regeneration regeneration, RandomStream stream) {
        this.jobs = jobs;
        this.totals = totals;
        this.regeneration = regeneration;
        // A central queue is cheaper to follow than a dispatcher whose paths have the same law.
        cutPath =
                Traffic.of(CentralQueue.of(jobs.model).map(CentralQueue::model).orElse(jobs.model), stream);
        branch = cutPath.fork();
        uniforms = new Uniforms(stream);
        sampler = new BigJobSampler(jobs, Double.POSITIVE_INFINITY, uniforms);
        proposal = jobs.proposal(jobs.bands.top, 1);
        natural = proposal;
    }

    /**
     * A group meets a job above the cap about every other time. Where a line needs several at once, it meets those as
     * often, if that is lower. Such jobs must also be rare within the queue's memory and within their own aftermath.
     */
    private int floor() {
        return jobs.bands.lowest(band -> {
            double share = jobs.bands.from(band);
            double overlap = overlap(jobs, regeneration, band);
            return groupCustomers * share * (jobs.together > 1 ? Math.max(overlap, 1.0 / 16) : 1) <= 0.5
                    && overlap <= MOST_OVERLAP;
        });
    }

    /** How many jobs of this band or a higher one come before the queue has settled after such a job. */
    private static double overlap(BigJobs jobs, Regeneration regeneration, int band) {
        return jobs.bands.from(band) * (jobs.aftermath(band) + MEMORIES_TO_SETTLE * regeneration.memory());
    }

    /** No job of this size or less is planted, however short the run. */
    public static double leastCap(BigJobs jobs, Regeneration regeneration) {
        return jobs.bands.edge(jobs.bands.lowest(band -> overlap(jobs, regeneration, band) <= MOST_OVERLAP));
    }

    @Override
    public double begin(double groupCustomers) {
        if (groupCustomers != this.groupCustomers) {
            this.groupCustomers = groupCustomers;
            floor = floor();
            proposal = jobs.proposal(floor, 1);
            natural = jobs.natural(floor, jobs.bands.from(floor));
            sampler.plantFrom(floor);
        }
        cap.applyTo(cutPath.jobs, jobs.bands.edge(floor));
        if (proposal.total() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        settling = jobs.model.arrivalRate() * cap.size + MEMORIES_TO_SETTLE * regeneration.memory();
        warmUp();
        return cap.size;
    }

    private void warmUp() {
        cutPath.restartAtArrival(0);
        long half = (long) (MEMORIES_OF_WARM_UP * regeneration.memory() / 2 + settling);
        usualWork = Double.POSITIVE_INFINITY;
        unsettled = 0;
        advanceCutPath(half);
        double work = 0;
        for (long left = half; left > 0; left--) {
            advanceCutPath(1);
            work += cutPath.station.workload();
        }
        usualWork = 2 * work / (double) half + cap.size / 2;
        advanceCutPath(half / 2);
    }

    private void advanceCutPath(long customers) {
        for (long left = customers; left > 0; left--) {
            unsettled = step(cutPath, unsettled);
        }
    }

    /** Takes a path on to its next customer, and returns how far it then is from the end of an aftermath. */
    private double step(Traffic path, double unsettled) {
        cap.hasCut = false;
        path.admitNext();
        path.awaitArrival();
        if (regeneration.regenerates()) {
            return path.station.present() == 0 && path.isBetweenBatches() ? 0 : cap.hasCut ? 1 : unsettled;
        }
        return cap.hasCut || (unsettled > 0 && path.station.workload() > usualWork) ? settling : unsettled - 1;
    }

    @Override
    public long correct(Sink sink) {
        if (proposal.total() == 0) {
            return 0;
        }
        double arrivals = totals.arrivals;
        // A random distance between the states keeps them out of step with batches and with round robin.
        long distance = (long) (regeneration.memory() * (0.5 + uniforms.getAsDouble()) + 8 * uniforms.getAsDouble());
        cutPath.jobs.follow(cap);
        advanceCutPath(distance);
        if (unsettled > 0) {
            return distance;
        }
        sampler.restart();
        sampler.first.startSurely(proposal);
        long customers = distance + aftermath(trueRule, sink);
        sampler.weigh(arrivals, weights);
        sink.add(weights);
        customers += aftermath(firstCut, sink);
        Arrays.fill(weights, -arrivals * natural.total());
        sink.add(weights);
        return customers;
    }

    private long aftermath(SizeRule rule, Sink sink) {
        branch.copyFrom(cutPath);
        branch.align();
        branch.jobs.follow(rule);
        sink.hold();
        totals.open(branch.station);
        double left = 0;
        do {
            left = step(branch, left);
            totals.keepUp();
        } while (left > 0);
        totals.close(branch.station);
        return (long) totals.arrivals;
    }

    private double trueSize(double drawn, Jobs source) {
        double size = sampler.size(drawn, source);
        cap.hasCut = size >= cap.size;
        return size;
    }

    /** The first job is one above the cap, of the class that such a job would have, and it is cut like the rest. */
    private double firstCut(double drawn, Jobs source) {
        source.setClass(natural.pick(uniforms.getAsDouble() * natural.total()) % jobs.bands.classes);
        source.follow(cap);
        return cap.size(Double.POSITIVE_INFINITY, source);
    }
}
