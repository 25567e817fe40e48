package io.lindley.internal.estimate.bigjobs;

import io.lindley.internal.simulate.event.Jobs;
import io.lindley.internal.simulate.event.SizeRule;
import io.lindley.random.Uniforms;

/**
 * Plants big jobs in a path, and keeps its likelihood ratio.
 *
 * <p>Each job is replaced, with a probability h that depends only on the path so far, by one from a proposal q. A job
 * of size x then has the density (1 - h) p(x) + h q(x), where p is the model's. So the path's weight is the product of
 * 1 / (1 - h + h q(x)/p(x)) over its jobs, and any value of the path times that weight has the model's mean. This is
 * state-dependent mixture sampling (Dupuis, Leder and Wang 2007), with q constant over p within each band.
 *
 * <p>A second hazard acts in the aftermath of each big job. It plants a larger one, so that no job which the model
 * itself might bring there can dominate the variance. Where a line needs several big jobs at once, or the law has no
 * larger ones, it plants their like.
 */
final class BigJobSampler implements SizeRule {

    final Hazard first = new Hazard();

    private final BigJobs jobs;
    private final SizeBands bands;
    private final Uniforms uniforms;
    private final double longestPath;
    private final Hazard aftermath = new Hazard();

    /** No hazard plants a job of this size or less. */
    private double smallest;

    private double likelihood;
    private int planted;
    private int lastBand;

    /** The class of a job in the last band, or -1 if the path has none. */
    private int beyond;

    /** No aftermath is taken to have more customers than the longest path. */
    BigJobSampler(BigJobs jobs, double longestPath, Uniforms uniforms) {
        this.jobs = jobs;
        this.longestPath = longestPath;
        this.uniforms = uniforms;
        bands = jobs.bands;
    }

    /** Starts a path, with no hazard yet. */
    void restart() {
        first.stop();
        aftermath.stop();
        likelihood = 1;
        planted = 0;
        lastBand = -1;
        beyond = -1;
    }

    void copyFrom(BigJobSampler other) {
        first.copyFrom(other.first);
        aftermath.copyFrom(other.aftermath);
        likelihood = other.likelihood;
        planted = other.planted;
        lastBand = other.lastBand;
        beyond = other.beyond;
    }

    @Override
    public double size(double drawn, Jobs source) {
        double one = first.chance();
        double both = one + aftermath.chance();
        double uniform = uniforms.getAsDouble();
        double size = drawn;
        if (uniform < both) {
            int cell = uniform < one ? first.pick(uniform) : aftermath.pick(uniform - one);
            source.setClass(cell % bands.classes);
            size = bands.draw(cell, uniforms.getAsDouble());
        }
        double ratio = 0;
        int band = size > smallest ? bands.bandOf(size) : -1;
        if (band >= 0) {
            int cell = band * bands.classes + source.classIndex();
            ratio = first.ratio(cell) + aftermath.ratio(cell);
        }
        likelihood *= Math.max(0, 1 - both) + ratio;
        first.step();
        aftermath.step();
        if (ratio > 0) {
            openAftermath(band);
        }
        if (band == bands.top) {
            beyond = source.classIndex();
            return Math.nextUp(bands.largest());
        }
        return size;
    }

    /** Says that the first hazard plants from this band on. */
    void plantFrom(int floor) {
        smallest = bands.edge(Math.max(0, floor - (jobs.together - 1) * FollowUps.COMPANION_BANDS));
    }

    private void openAftermath(int band) {
        if (planted++ == 0) {
            first.scale(0.25);
        }
        boolean companions = planted < jobs.together;
        if (planted > jobs.together + 1 || (!companions && lastBand == bands.top)) {
            aftermath.stop();
            return;
        }
        lastBand = Math.max(lastBand, band);
        int from = companions ? band : lastBand;

        double window = Math.min(longestPath, jobs.aftermath(from));
        aftermath.start(jobs.followUps.after(from, companions), 1 / window, window);
    }

    /** Writes the path's weight, times a factor, for totals of each growth. */
    void weigh(double factor, double[] weights) {
        for (int power = 0; power < weights.length; power++) {
            weights[power] = factor / likelihood * (beyond < 0 ? 1 : bands.factors(beyond)[power]);
        }
    }
}
