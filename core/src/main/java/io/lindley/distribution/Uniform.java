package io.lindley.distribution;

import io.lindley.base.numeric.Complexes;
import io.lindley.base.vector.math.Affine;
import org.hipparchus.complex.Complex;

/** The uniform law on an interval. */
public final class Uniform extends Distribution {
    private static final long serialVersionUID = 1;

    private final double min;
    private final double max;

    private Uniform(double min, double max) {
        this.min = Parameter.within("uniform", "min", min + 0.0, 0, Parameter.LARGEST);
        this.max = Parameter.positive("uniform", "max", max);
        Parameter.ordered("uniform", min, max);
    }

    /** The law on [min, max], where min may be 0. */
    public static Uniform of(double min, double max) {
        return new Uniform(min, max);
    }

    @Override
    public double mean() {
        return (min + max) / 2;
    }

    @Override
    public double variance() {
        return width() * width() / 12;
    }

    @Override
    public double min() {
        return min;
    }

    @Override
    public double max() {
        return max;
    }

    @Override
    public Uniform scaled(double factor) {
        return of(min * factor, max * factor);
    }

    @Override
    public double[] kinks() {
        return min > 0 ? new double[] {min, max} : new double[] {max};
    }

    @Override
    public double transformAbscissa() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Complex transform(Complex s) {
        return Complexes.exp(s.multiply(-min))
                .multiply(Complexes.box(s, width()).divide(width()));
    }

    @Override
    public Complex tailTransform(Complex s) {
        return Complexes.box(s, min).add(Complexes.exp(s.multiply(-min)).multiply(Complexes.ramp(s, width())));
    }

    @Override
    public String toString() {
        return new Parameter("max", max).after("uniform", "min", min);
    }

    private double width() {
        return max - min;
    }

    @Override
    double[] parameters() {
        return new double[] {min, max};
    }

    @Override
    double tailInside(double x) {
        return (max - x) / width();
    }

    @Override
    double integratedTailInside(double x) {
        return tailInside(x) * (max - x) / 2;
    }

    @Override
    double finitePartialMoment(int k, double x) {
        double from = Math.max(x, min);
        // (max^(k+1) - from^(k+1))/(max - from), as a sum of positive terms.
        double sum = 1;
        double power = 1;
        for (int j = 0; j < k; j++) {
            power *= from;
            sum = sum * max + power;
        }
        return tailInside(from) * sum / (k + 1);
    }

    @Override
    double upperQuantileInside(double u) {
        return Math.fma(u, -width(), max);
    }

    @Override
    void sample(Pipeline pipeline) {
        // The width is off by at most half a unit in its last place, and u is that much below 1: no draw is under min.
        pipeline.kernel(new Affine(pipeline.block, -width(), max));
    }
}
