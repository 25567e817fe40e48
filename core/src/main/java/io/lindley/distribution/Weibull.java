package io.lindley.distribution;

import static org.hipparchus.special.Gamma.logGamma;
import static org.hipparchus.special.Gamma.logGamma1p;

import io.lindley.base.numeric.IncompleteGamma;
import io.lindley.base.numeric.NumericalTransforms;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** The Weibull law: P(B > x) = e^(-(x/scale)^shape). Its tail is heavy for a shape below 1. Shapes start at 0.02. */
public final class Weibull extends Distribution {
    private static final long serialVersionUID = 1;

    private final Parameter given;
    private final double shape;
    private final double scale;
    private final NumericalTransforms transforms;

    private Weibull(double shape, String name, double value) {
        this.shape = Parameter.within("weibull", "shape", shape, 0.02, 1e6);
        this.given = Parameter.size("weibull", name, value);
        this.scale = given.isMean() ? value / FastMath.exp(logMoment(1)) : value;
        double from = Math.max(1e-22, FastMath.pow(1e-40, 1 / shape));
        // A light tail is followed far, since e^(-sx) may grow nearly as fast as it falls.
        double to = FastMath.pow(shape > 1 ? 4000 : 60 + 3 / shape, 1 / shape);
        this.transforms =
                new NumericalTransforms(scale * from, scale * to, -FastMath.expm1(-FastMath.pow(from, shape)));
    }

    /** The law of this shape and mean. */
    public static Weibull withMean(double shape, double mean) {
        return new Weibull(shape, "mean", mean);
    }

    /** The law of this shape and scale. */
    public static Weibull withScale(double shape, double scale) {
        return new Weibull(shape, "scale", scale);
    }

    /** The power of x in the exponent of the tail. */
    public double shape() {
        return shape;
    }

    /** The value whose tail is 1/e. */
    public double scale() {
        return scale;
    }

    @Override
    public double mean() {
        return given.isMean() ? given.value() : scale * FastMath.exp(logMoment(1));
    }

    @Override
    public double variance() {
        return mean() * mean() * FastMath.expm1(logMoment(2) - 2 * logMoment(1));
    }

    @Override
    public Weibull scaled(double factor) {
        return new Weibull(shape, given.name(), given.value() * factor);
    }

    @Override
    public double transformAbscissa() {
        if (shape == 1) {
            return 1 / scale;
        }
        return shape < 1 ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public Complex transform(Complex s) {
        return shape == 1 ? s.multiply(scale).add(1).reciprocal() : transforms.transform(this::logDensity, s);
    }

    @Override
    public Complex tailTransform(Complex s) {
        return shape == 1 ? s.add(1 / scale).reciprocal() : transforms.tailTransform(x -> -hazardTo(x), s);
    }

    @Override
    public String toString() {
        return given.after("weibull", "shape", shape);
    }

    /** The logarithm of the k-th moment at scale 1. */
    private double logMoment(int k) {
        return k < shape ? logGamma1p(k / shape) : logGamma(1 + k / shape);
    }

    private double hazardTo(double x) {
        return FastMath.pow(x / scale, shape);
    }

    private double logDensity(double x) {
        return FastMath.log(shape / x) + shape * FastMath.log(x / scale) - hazardTo(x);
    }

    @Override
    double[] parameters() {
        return new double[] {shape, scale};
    }

    @Override
    double tailInside(double x) {
        return FastMath.exp(-hazardTo(x));
    }

    @Override
    double integratedTailInside(double x) {
        double hazard = hazardTo(x);
        return hazard < 1e-17 ? mean() - x : mean() * new IncompleteGamma(1 / shape).tail(hazard);
    }

    @Override
    double finitePartialMoment(int k, double x) {
        double logShare = new IncompleteGamma(1 + k / shape).logTail(hazardTo(Math.max(x, 0)));
        return FastMath.exp(k * FastMath.log(scale) + logMoment(k) + logShare);
    }

    @Override
    double upperQuantileInside(double u) {
        return scale * FastMath.pow(-FastMath.log(u), 1 / shape);
    }

    @Override
    void sample(Pipeline pipeline) {
        pipeline.log(-1)
                .power(
                        1 / shape,
                        scale,
                        Pipeline.LOG_LEAST_UNIFORM / shape,
                        FastMath.log(-Pipeline.LOG_LEAST_UNIFORM) / shape);
    }
}
