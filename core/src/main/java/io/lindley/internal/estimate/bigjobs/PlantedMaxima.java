package io.lindley.internal.estimate.bigjobs;

import io.lindley.internal.simulate.drive.Extreme;
import io.lindley.internal.simulate.drive.MaximumPaths;
import io.lindley.internal.simulate.drive.StationMaxima;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;

/** Paths of a maximum that stand for the ordinary ones with a job above a threshold. */
public final class PlantedMaxima implements MaximumPaths.Sink {
    /** Takes a planted path's value, and its weights by growth. */
    public interface Sink {
        void add(double value, double[] weights);
    }

    /** A small group gets fewer attempts than would surely plant a job, so that they do not swamp its cost. */
    private static final int MOST_ATTEMPTS_A_PATH = 8;

    private final BigJobs jobs;
    private final double customers;
    private final BigJobSampler sampler;
    private final StationMaxima paths;
    private final Attempts attempts;
    private final double[] weights = new double[SizeBands.HIGHEST_GROWTH + 1];
    private int groupSize;
    private int floor;
    private Proposal proposal;
    private double maximum;
    private boolean big;

    /** For paths with this mean number of customers, whose lengths spread to about the memory. */
    public PlantedMaxima(BigJobs jobs, Extreme extreme, double customers, double memory, RandomStream stream) {
        this.jobs = jobs;
        this.customers = customers;
        boolean cycles = extreme.span() == Extreme.Extent.CYCLES;
        sampler = new BigJobSampler(jobs, cycles ? Double.POSITIVE_INFINITY : 1 + customers, new Uniforms(stream));
        paths = new StationMaxima(extreme, sampler, stream);
        attempts = customers >= memory ? new Attempts(customers / 2, 1) : Attempts.of(customers, memory);
        proposal = jobs.proposal(jobs.bands.top, 1);
    }

    /** Starts a chunk with {@code groupSize} ordinary paths in a group, and returns the threshold. */
    public double begin(int groupSize) {
        if (groupSize != this.groupSize) {
            this.groupSize = groupSize;
            floor = jobs.floor(customers * groupSize, 0.5);
            proposal = jobs.proposal(floor, 1);
            sampler.plantFrom(floor);
        }
        return plants() ? jobs.bands.edge(floor) : Double.POSITIVE_INFINITY;
    }

    /** Runs the planted paths of a group with this number of ordinary ones, and returns their customers. */
    public long run(int ordinary, Sink sink) {
        long used = 0;
        int count = Math.min(attempts.count(), MOST_ATTEMPTS_A_PATH * groupSize);
        for (int left = count; left > 0 && plants(); left--) {
            attempts.begin(sampler, proposal);
            used += paths.run(1, this);
            if (big) {
                sampler.weigh((double) ordinary / count, weights);
                sink.add(maximum, weights);
            }
        }
        return used;
    }

    @Override
    public void accept(double[] maxima, double[] counts, double[] excess, double[] largest, int count) {
        maximum = maxima[0];
        big = largest[0] > jobs.bands.edge(floor);
    }

    /** Where even the last band is met often, nothing needs planting. */
    private boolean plants() {
        return proposal.total() > 0 && customers * groupSize * jobs.bands.from(floor) <= 1;
    }
}
