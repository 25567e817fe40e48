package io.lindley.distribution;

import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.ExponentialIntegral;
import io.lindley.base.numeric.Lazy;
import io.lindley.base.vector.math.Elementary;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** The Lomax law, or Pareto law of the second kind: P(B > x) = (1 + x/scale)^-shape, from 0 upwards. */
public final class Lomax extends Distribution {
    private static final long serialVersionUID = 1;

    private final Parameter given;
    private final double shape;
    private final double scale;
    private final Lazy<QuantileTable> table = new Lazy<>();

    private Lomax(double shape, String name, double value) {
        this.shape = Parameter.shape("lomax", shape);
        this.given = Parameter.size("lomax", name, value);
        this.scale = given.isMean() ? value * (Parameter.shapeWithMean("lomax", shape) - 1) : value;
    }

    /** The law of this mean, for a shape above 1. */
    public static Lomax withMean(double shape, double mean) {
        return new Lomax(shape, "mean", mean);
    }

    /** The law of this shape and scale. */
    public static Lomax withScale(double shape, double scale) {
        return new Lomax(shape, "scale", scale);
    }

    /** The tail index. */
    public double shape() {
        return shape;
    }

    /** The mean times (shape - 1), where there is a mean. */
    public double scale() {
        return scale;
    }

    @Override
    public double mean() {
        if (given.isMean()) {
            return given.value();
        }
        return shape > 1 ? scale / (shape - 1) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double variance() {
        return shape > 2 ? mean() * mean() * shape / (shape - 2) : Double.POSITIVE_INFINITY;
    }

    /** By parts, the partial moments obey (shape - k) M_k = shape x^k P(B > x) + k scale M_(k-1). */
    @Override
    public void partialMoments(double x, double[] out) {
        double from = Math.max(x, 0);
        double exponent = -shape * Elementary.log(1 + from / scale);
        if (exponent < Elementary.EXP_MIN) {
            super.partialMoments(x, out);
            return;
        }
        double edge = Elementary.exp(exponent);
        double moment = edge;
        for (int k = 0; k < out.length; k++) {
            out[k] = k < shape ? moment : Double.POSITIVE_INFINITY;
            edge *= from;
            moment = (shape * edge + (k + 1) * scale * moment) / (shape - k - 1);
        }
    }

    @Override
    public double tailIndex() {
        return shape;
    }

    @Override
    public Lomax scaled(double factor) {
        return new Lomax(shape, given.name(), given.value() * factor);
    }

    @Override
    public double transformAbscissa() {
        return 0;
    }

    @Override
    public Complex transform(Complex s) {
        return ExponentialIntegral.scaled(shape + 1, s.multiply(scale)).multiply(shape);
    }

    @Override
    public Complex tailTransform(Complex s) {
        return Complexes.isZero(s)
                ? new Complex(mean())
                : ExponentialIntegral.scaled(shape, s.multiply(scale)).multiply(scale);
    }

    @Override
    public String toString() {
        return given.after("lomax", "shape", shape);
    }

    @Override
    double[] parameters() {
        return new double[] {shape, scale};
    }

    @Override
    double tailInside(double x) {
        return FastMath.exp(-shape * StrictMath.log1p(x / scale));
    }

    @Override
    double integratedTailInside(double x) {
        return mean() * FastMath.exp((1 - shape) * StrictMath.log1p(x / scale));
    }

    /** Given B > x, the excess is Lomax of scale + x. Its moments enter the binomial expansion of (x + excess)^k. */
    @Override
    double finitePartialMoment(int k, double x) {
        double from = Math.max(x, 0);
        double ratio = from / (scale + from);
        double term = 1;
        double sum = 1;
        for (int j = 1; j <= k; j++) {
            term *= (k - j + 1) / (shape - j);
            sum = sum * ratio + term;
        }
        return sum * FastMath.pow(scale, k) * FastMath.exp((k - shape) * StrictMath.log1p(from / scale));
    }

    @Override
    double upperQuantileInside(double u) {
        return scale * FastMath.expm1(-FastMath.log(u) / shape);
    }

    /** A table, since u^(-1/shape) - 1 would lose the digits of small variates. */
    @Override
    void sample(Pipeline pipeline) {
        table.get(() -> new QuantileTable(this::logQuantile)).sample(pipeline, scale);
    }

    private double logQuantile(double above, double below) {
        double y = -(above < below ? FastMath.log(above) : StrictMath.log1p(-below)) / shape;
        return y + FastMath.log(-FastMath.expm1(-y));
    }
}
