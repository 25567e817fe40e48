package io.lindley.distribution;

import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.ExponentialIntegral;
import io.lindley.base.vector.math.Elementary;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** The Pareto law: P(B > x) = (scale/x)^shape, from the scale upwards. {@link Lomax} is the same law moved to 0. */
public final class Pareto extends Distribution {
    private static final long serialVersionUID = 1;

    private final Parameter given;
    private final double shape;
    private final double scale;

    private Pareto(double shape, String name, double value) {
        this.shape = Parameter.shape("pareto", shape);
        this.given = Parameter.size("pareto", name, value);
        this.scale = given.isMean() ? value * (Parameter.shapeWithMean("pareto", shape) - 1) / shape : value;
    }

    /** The law of this mean, for a shape above 1. */
    public static Pareto withMean(double shape, double mean) {
        return new Pareto(shape, "mean", mean);
    }

    /** The law whose least value is the scale. */
    public static Pareto withScale(double shape, double scale) {
        return new Pareto(shape, "scale", scale);
    }

    /** The tail index. */
    public double shape() {
        return shape;
    }

    /** The least value. */
    public double scale() {
        return scale;
    }

    @Override
    public double mean() {
        if (given.isMean()) {
            return given.value();
        }
        return shape > 1 ? shape * scale / (shape - 1) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double variance() {
        return shape > 2 ? mean() * mean() / (shape * (shape - 2)) : Double.POSITIVE_INFINITY;
    }

    @Override
    public void partialMoments(double x, double[] out) {
        double from = Math.max(x, scale);
        double exponent = -shape * Elementary.log(from / scale);
        if (exponent < Elementary.EXP_MIN) {
            super.partialMoments(x, out);
            return;
        }
        double edge = Elementary.exp(exponent);
        for (int k = 0; k < out.length; k++) {
            out[k] = k < shape ? edge * shape / (shape - k) : Double.POSITIVE_INFINITY;
            edge *= from;
        }
    }

    @Override
    public double tailIndex() {
        return shape;
    }

    @Override
    public double min() {
        return scale;
    }

    @Override
    public Pareto scaled(double factor) {
        return new Pareto(shape, given.name(), given.value() * factor);
    }

    @Override
    public double[] kinks() {
        return new double[] {scale};
    }

    @Override
    public double transformAbscissa() {
        return 0;
    }

    @Override
    public Complex transform(Complex s) {
        return integral(shape + 1, s).multiply(shape);
    }

    @Override
    public Complex tailTransform(Complex s) {
        return Complexes.isZero(s)
                ? new Complex(mean())
                : Complexes.box(s, scale).add(integral(shape, s).multiply(scale));
    }

    private Complex integral(double order, Complex s) {
        Complex z = s.multiply(scale);
        return ExponentialIntegral.scaled(order, z).multiply(Complexes.exp(z.negate()));
    }

    @Override
    public String toString() {
        return given.after("pareto", "shape", shape);
    }

    @Override
    double[] parameters() {
        return new double[] {shape, scale};
    }

    @Override
    double tailInside(double x) {
        return FastMath.pow(scale / x, shape);
    }

    @Override
    double integratedTailInside(double x) {
        return scale * FastMath.pow(scale / x, shape - 1) / (shape - 1);
    }

    @Override
    double finitePartialMoment(int k, double x) {
        return shape / (shape - k) * FastMath.pow(scale, k) * FastMath.pow(scale / Math.max(x, scale), shape - k);
    }

    @Override
    double upperQuantileInside(double u) {
        return scale * FastMath.pow(u, -1 / shape);
    }

    @Override
    void sample(Pipeline pipeline) {
        pipeline.power(-1 / shape, scale, 0, -Pipeline.LOG_LEAST_UNIFORM / shape);
    }
}
