package io.lindley.distribution;

import io.lindley.base.text.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/**
 * A law with a density, given by its tail and, optionally, by the inverse of that tail. Its moments and transforms are worked out
 * numerically, and it is sampled from a table wherever one is accurate. For atoms, put it in a {@link Mixture} with
 * {@link Deterministic} parts.
 */
public final class CustomLaw extends Distribution {
    private static final long serialVersionUID = 1;

    /** A function of a law. Threads share it, and on Spark all that it holds must be serialisable. */
    @FunctionalInterface
    public interface Formula extends DoubleUnaryOperator, Serializable {}

    private final String name;
    private final GivenLaw given;
    private final double scale;
    private final double mean;

    private CustomLaw(String name, GivenLaw given, double scale) {
        this.name = name;
        this.given = given;
        this.scale = scale;
        this.mean = given.tailIndex() > 1
                ? Parameter.positive(name, "mean", scale * given.area(1, 0))
                : Double.POSITIVE_INFINITY;
    }

    /**
     * The law of this tail. Its tail index is measured far out in the tail.
     *
     * @param name what reports call it, such as {@code burr(c=2,k=1.5)}
     * @param tail P(B > x). It must keep its relative accuracy when it is small, which 1 - cdf(x) does not.
     * @param upperQuantile the x whose tail is u. At 1 and 0 it gives the ends of the support; a finite end
     *     is ignored if the tail goes on beyond it.
     * @throws IllegalArgumentException if the two functions disagree, the law has an atom or negative values, or the
     *     tail is so near a power without being one that its index must be stated
     */
    public static CustomLaw of(String name, Formula tail, Formula upperQuantile) {
        return new CustomLaw(name, new GivenLaw(name, tail, upperQuantile, Double.NaN), 1);
    }

    /**
     * The same, with a stated tail index, which is checked against the tail.
     *
     * @param tailIndex the order from which moments are infinite, or infinity
     */
    public static CustomLaw of(String name, Formula tail, Formula upperQuantile, double tailIndex) {
        Parameter.within(name, "tail index", tailIndex, 1e-3, Double.POSITIVE_INFINITY);
        return new CustomLaw(name, new GivenLaw(name, tail, upperQuantile, tailIndex), 1);
    }

    /** The law of this tail, whose quantiles are found by bisection. The tail must be at least 1 below the support, and at most 0 above it. */
    public static CustomLaw of(String name, Formula tail) {
        return of(name, tail, Support.inverse(tail));
    }

    /** The same, with a stated tail index. */
    public static CustomLaw of(String name, Formula tail, double tailIndex) {
        return of(name, tail, Support.inverse(tail), tailIndex);
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return tailIndex() > 2 ? Math.max(0, moment(2) - mean * mean) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double tailIndex() {
        return given.tailIndex();
    }

    @Override
    public double min() {
        return scale * given.min();
    }

    @Override
    public double max() {
        return scale * given.max();
    }

    @Override
    public CustomLaw scaled(double factor) {
        return new CustomLaw(name, given, Parameter.positive(name, "scale", scale * factor));
    }

    @Override
    public double quickQuantile(double u) {
        return QuantileTable.covers(u) ? scale * given.quickQuantile(u) : upperQuantile(u);
    }

    @Override
    public double[] kinks() {
        return Arrays.stream(given.kinks()).map(x -> scale * x).toArray();
    }

    /** No finite stretch of an endless tail shows that an exponential moment exists, so none is claimed. */
    @Override
    public double transformAbscissa() {
        return Double.isFinite(max()) ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public Complex transform(Complex s) {
        return transformFrom(this::aboveMin, s);
    }

    @Override
    public Complex tailTransform(Complex s) {
        return tailTransformFrom(min(), this::aboveMin, s);
    }

    /** The transform of the tail of B - min. */
    private Complex aboveMin(Complex s) {
        return given.tailTransform(s.multiply(scale)).multiply(scale);
    }

    /** The name does not tell two functions apart, so a digest of their values is added. */
    @Override
    public String identity() {
        return this + " values:" + Long.toHexString(given.digest());
    }

    @Override
    public String toString() {
        return scale == 1 ? name : Numbers.text(scale) + "*" + name;
    }

    @Override
    double[] parameters() {
        return new double[] {scale, tailIndex()};
    }

    @Override
    boolean hasSameParts(Distribution other) {
        return identity().equals(other.identity());
    }

    @Override
    double tailInside(double x) {
        return given.tail(x / scale);
    }

    @Override
    double integratedTailInside(double x) {
        return scale * given.area(1, x / scale);
    }

    /** By parts, E[B^k; B > x] = x^k P(B > x) + the integral of k y^(k-1) P(B > y) beyond x. */
    @Override
    double finitePartialMoment(int k, double x) {
        double from = Math.max(x, 0);
        double edge = FastMath.exp(k * FastMath.log(from) + FastMath.log(tail(from)));
        return edge + FastMath.pow(scale, k) * given.area(k, from / scale);
    }

    @Override
    double upperQuantileInside(double u) {
        return scale * given.upperQuantile(u);
    }

    @Override
    void sample(Pipeline pipeline) {
        given.sample(pipeline, scale);
    }
}
