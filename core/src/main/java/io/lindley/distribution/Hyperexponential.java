package io.lindley.distribution;

import io.lindley.base.vector.draw.PhaseChoice;
import io.lindley.base.vector.math.Product;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** A mixture of a fast and a slow exponential phase with balanced means: each phase brings half of the mean. */
public final class Hyperexponential extends Distribution {
    private static final long serialVersionUID = 1;

    private final double mean;
    private final double scv;
    private final double slowChance;
    private final Exponential fast;
    private final Exponential slow;

    private Hyperexponential(double mean, double scv) {
        this.mean = Parameter.positive("hyperexp", "mean", mean);
        this.scv = Parameter.within("hyperexp", "scv", scv, 1, 1e6);
        // (1 - sqrt((scv - 1)/(scv + 1)))/2, without the cancellation.
        this.slowChance = 1 / ((scv + 1) * (1 + Math.sqrt((scv - 1) / (scv + 1))));
        this.fast = Exponential.withRate(2 * (1 - slowChance) / mean);
        this.slow = Exponential.withRate(2 * slowChance / mean);
    }

    /** The law of this mean and this squared coefficient of variation, which lies between 1 and 1e6. */
    public static Hyperexponential of(double mean, double scv) {
        return new Hyperexponential(mean, scv);
    }

    /** The variance over the squared mean. */
    public double scv() {
        return scv;
    }

    /** The probability of the fast phase, at least 1/2. */
    public double fastProbability() {
        return 1 - slowChance;
    }

    /** The probability of the slow phase. */
    public double slowProbability() {
        return slowChance;
    }

    /** The larger of the two rates. */
    public double fastRate() {
        return fast.rate();
    }

    /** The smaller of the two rates. */
    public double slowRate() {
        return slow.rate();
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return scv * mean * mean;
    }

    @Override
    public Hyperexponential scaled(double factor) {
        return of(mean * factor, scv);
    }

    @Override
    public double transformAbscissa() {
        return slow.rate();
    }

    @Override
    public Complex transform(Complex s) {
        return mix(fast.transform(s), slow.transform(s));
    }

    @Override
    public Complex tailTransform(Complex s) {
        return mix(fast.tailTransform(s), slow.tailTransform(s));
    }

    @Override
    public String toString() {
        return new Parameter("scv", scv).after("hyperexp", "mean", mean);
    }

    private Complex mix(Complex ofFast, Complex ofSlow) {
        return ofFast.multiply(1 - slowChance).add(ofSlow.multiply(slowChance));
    }

    private double mix(double ofFast, double ofSlow) {
        return (1 - slowChance) * ofFast + slowChance * ofSlow;
    }

    @Override
    double[] parameters() {
        return new double[] {mean, scv};
    }

    @Override
    double tailInside(double x) {
        return mix(fast.tailInside(x), slow.tailInside(x));
    }

    @Override
    double integratedTailInside(double x) {
        return mix(fast.integratedTailInside(x), slow.integratedTailInside(x));
    }

    @Override
    double finitePartialMoment(int k, double x) {
        return mix(fast.finitePartialMoment(k, x), slow.finitePartialMoment(k, x));
    }

    /** The logarithm of the tail is convex, so Newton's method climbs to the root from 0. */
    @Override
    double upperQuantileInside(double u) {
        double gap = fast.rate() - slow.rate();
        double x = 0;
        for (int i = 0; i < 100; i++) {
            double faded = FastMath.exp(-gap * x);
            double logMix =
                    gap * x < 0.5 ? StrictMath.log1p(mix(FastMath.expm1(-gap * x), 0)) : FastMath.log(mix(faded, 1));
            double hazard = slow.rate() + gap * mix(faded, 0) / mix(faded, 1);
            double step = (logMix - slow.rate() * x - FastMath.log(u)) / hazard;
            x += step;
            if (step <= 1e-14 * x) {
                break;
            }
        }
        return x;
    }

    /** The uniform picks the phase, and what is left of it gives the exponential. */
    @Override
    void sample(Pipeline pipeline) {
        double[] means = new double[pipeline.block.length];
        pipeline.kernel(new PhaseChoice(pipeline.block, means, slowChance, slow.mean(), fast.mean()))
                .log(-1)
                .kernel(new Product(pipeline.block, means));
    }
}
