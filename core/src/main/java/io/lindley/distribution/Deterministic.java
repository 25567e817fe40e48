package io.lindley.distribution;

import io.lindley.base.numeric.Complexes;
import io.lindley.base.text.Numbers;
import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** A constant. */
public final class Deterministic extends Distribution {
    private static final long serialVersionUID = 1;

    private final double value;

    private Deterministic(double value) {
        this.value = value == 0 ? 0 : Parameter.positive("det", "value", value);
    }

    /** The law that always gives this value, which may be 0. */
    public static Deterministic of(double value) {
        return new Deterministic(value);
    }

    /** The constant. */
    public double value() {
        return value;
    }

    @Override
    public double mean() {
        return value;
    }

    @Override
    public double variance() {
        return 0;
    }

    @Override
    public double min() {
        return value;
    }

    @Override
    public double max() {
        return value;
    }

    @Override
    public Deterministic scaled(double factor) {
        return of(value * factor);
    }

    @Override
    public boolean isContinuous() {
        return false;
    }

    @Override
    public double[] kinks() {
        return new double[] {value};
    }

    @Override
    public double transformAbscissa() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Complex transform(Complex s) {
        return Complexes.exp(s.multiply(-value));
    }

    @Override
    public Complex tailTransform(Complex s) {
        return Complexes.box(s, value);
    }

    @Override
    public String toString() {
        return "det(value=" + Numbers.text(value) + ")";
    }

    @Override
    double[] parameters() {
        return new double[] {value};
    }

    @Override
    double tailInside(double x) {
        return x < value ? 1 : 0;
    }

    @Override
    double integratedTailInside(double x) {
        return Math.max(0, value - x);
    }

    @Override
    double finitePartialMoment(int k, double x) {
        return FastMath.pow(value, k);
    }

    @Override
    double upperQuantileInside(double u) {
        return value;
    }

    @Override
    void sample(Pipeline pipeline) {
        double[] block = pipeline.block;
        pipeline.scalar((from, to) -> Arrays.fill(block, from, to, value));
    }
}
