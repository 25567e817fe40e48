package io.lindley.distribution;

import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.IncompleteGamma;
import io.lindley.base.numeric.Lazy;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** The gamma law: its density is proportional to x^(shape-1) e^(-x/scale), and its mean is shape times scale. */
public final class Gamma extends Distribution {
    private static final long serialVersionUID = 1;

    private final Parameter given;
    private final double shape;
    private final double scale;
    private final Lazy<QuantileTable> table = new Lazy<>();

    private Gamma(double shape, String name, double value) {
        this.shape = Parameter.shape("gamma", shape);
        this.given = Parameter.size("gamma", name, value);
        this.scale = given.isMean() ? value / shape : value;
    }

    /** The law of this shape and mean. */
    public static Gamma withMean(double shape, double mean) {
        return new Gamma(shape, "mean", mean);
    }

    /** The law of this shape and scale. */
    public static Gamma withScale(double shape, double scale) {
        return new Gamma(shape, "scale", scale);
    }

    /** The law of this mean and standard deviation. */
    public static Gamma withMoments(double mean, double sd) {
        double variation = Parameter.positive("gamma", "sd", sd) / Parameter.positive("gamma", "mean", mean);
        Parameter.within("gamma", "sd over its mean", variation, 0.001, 31.6);
        return withMean(Math.min(1e6, (mean / sd) * (mean / sd)), mean);
    }

    /** One over the squared coefficient of variation. */
    public double shape() {
        return shape;
    }

    /** The mean over the shape. */
    public double scale() {
        return scale;
    }

    /** One over the scale. */
    public double rate() {
        return 1 / scale;
    }

    @Override
    public double mean() {
        return given.isMean() ? given.value() : shape * scale;
    }

    @Override
    public double variance() {
        return mean() * scale;
    }

    @Override
    public Gamma scaled(double factor) {
        return new Gamma(shape, given.name(), given.value() * factor);
    }

    @Override
    public double transformAbscissa() {
        return rate();
    }

    @Override
    public Complex transform(Complex s) {
        return Complexes.exp(logTransform(s));
    }

    @Override
    public Complex tailTransform(Complex s) {
        return Complexes.isZero(s)
                ? new Complex(mean())
                : Complexes.expm1(logTransform(s)).divide(s.negate());
    }

    private Complex logTransform(Complex s) {
        return Complexes.log1p(s.multiply(scale)).multiply(-shape);
    }

    @Override
    public String toString() {
        return given.after("gamma", "shape", shape);
    }

    @Override
    double[] parameters() {
        return new double[] {shape, scale};
    }

    @Override
    double tailInside(double x) {
        return new IncompleteGamma(shape).tail(x / scale);
    }

    @Override
    double integratedTailInside(double x) {
        return scale * new IncompleteGamma(shape).integratedTail(x / scale);
    }

    @Override
    double finitePartialMoment(int k, double x) {
        double moment = new IncompleteGamma(shape + k).tail(x / scale);
        for (int j = 0; j < k; j++) {
            moment *= (shape + j) * scale;
        }
        return moment;
    }

    @Override
    double upperQuantileInside(double u) {
        return scale * FastMath.exp(new IncompleteGamma(shape).logQuantile(u, 1 - u));
    }

    @Override
    void sample(Pipeline pipeline) {
        if (shape == 1) {
            pipeline.exponential(scale);
        } else {
            table.get(() -> new QuantileTable(new IncompleteGamma(shape)::logQuantile))
                    .sample(pipeline, scale);
        }
    }
}
