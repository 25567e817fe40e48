package io.lindley.internal.estimate.bigjobs;

import io.lindley.internal.simulate.drive.Cap;
import io.lindley.internal.simulate.drive.Passage;
import io.lindley.internal.simulate.drive.PassagePaths;
import io.lindley.internal.simulate.event.Jobs;
import io.lindley.internal.simulate.event.SizeRule;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.Arrays;

/** The correction of passage times: paths with a planted job, less paths in which that job is cut to the cap. */
public final class PassageCorrection implements Correction {
    private final BigJobs jobs;
    private final Sample totals;
    private final PassagePaths paths;
    private final BigJobSampler sampler;
    private final Attempts attempts;
    private final Cap cap = new Cap();
    private final double[] weights = new double[SizeBands.HIGHEST_GROWTH + 1];
    private final SizeRule trueRule = this::trueSize;
    private final SizeRule cutRule = this::cutSize;

    private double groupCustomers;
    private int floor;
    private Proposal proposal;
    private Proposal natural;

    /** For passages with this mean number of customers, whose lengths spread to about the memory. */
    public PassageCorrection(
            BigJobs jobs, Passage passage, Sample totals, double customers, double memory, RandomStream stream) {
        this.jobs = jobs;
        this.totals = totals;
        paths = new PassagePaths(passage, totals, stream);
        sampler = new BigJobSampler(jobs, Double.POSITIVE_INFINITY, new Uniforms(stream));
        attempts = Attempts.of(customers, memory);
        proposal = jobs.proposal(jobs.bands.top, 1);
        natural = proposal;
    }

    @Override
    public double begin(double groupCustomers) {
        if (groupCustomers != this.groupCustomers) {
            this.groupCustomers = groupCustomers;
            floor = jobs.floor(Math.max(groupCustomers, 8 * attempts.window()), 0.5);
            proposal = jobs.proposal(floor, 1);
            natural = jobs.natural(floor, 1);
            sampler.plantFrom(floor);
        }
        cap.size = jobs.bands.edge(floor);
        return proposal.total() == 0 ? Double.POSITIVE_INFINITY : cap.size;
    }

    @Override
    public long correct(Sink sink) {
        double each = totals.count() / attempts.count();
        return proposal.total() == 0
                ? 0
                : attempt(trueRule, proposal, each, sink) + attempt(cutRule, natural, -each, sink);
    }

    private long attempt(SizeRule rule, Proposal from, double weight, Sink sink) {
        long customers = 0;
        paths.traffic.jobs.follow(rule);
        for (int left = attempts.count(); left > 0; left--) {
            attempts.begin(sampler, from);
            cap.hasCut = false;
            totals.clear();
            customers += paths.addPath();
            if (cap.hasCut) {
                sampler.weigh(weight, weights);
                if (weight < 0) {
                    Arrays.fill(weights, weights[0]);
                }
                sink.add(weights);
            }
        }
        return customers;
    }

    private double trueSize(double drawn, Jobs source) {
        double size = sampler.size(drawn, source);
        cap.hasCut |= size > cap.size;
        return size;
    }

    /** Once the path has a job to cut, no more need be planted. */
    private double cutSize(double drawn, Jobs source) {
        return cap.hasCut ? cap.size(drawn, source) : Math.min(cap.size, trueSize(drawn, source));
    }
}
