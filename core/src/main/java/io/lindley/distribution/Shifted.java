package io.lindley.distribution;

import io.lindley.base.numeric.Complexes;
import io.lindley.base.text.Numbers;
import io.lindley.base.vector.math.Affine;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;

/** A law plus a constant, such as a fixed overhead on each request. */
public final class Shifted extends Distribution {
    private static final long serialVersionUID = 1;

    private final Distribution law;
    private final double by;
    private final double min;
    private final double max;

    private Shifted(Distribution law, double by) {
        this.law = law;
        this.by = by;
        min = shifted(law.min());
        max = shifted(law.max());
    }

    /** The law of X + by, where by is not negative. A constant stays a constant, and a mixture is shifted part by part. */
    public static Distribution of(Distribution law, double by) {
        if (by == 0) {
            return law;
        }
        if (by < 0) {
            throw new IllegalArgumentException("shift's by must not be negative, unlike " + Numbers.text(by)
                    + "; layer(LAW,from=" + Numbers.text(-by) + ") subtracts, and stops at 0");
        }
        Parameter.positive("shift", "by", by);
        if (law instanceof Mixture mixture) {
            return mixture.map(part -> of(part, by));
        }
        if (law instanceof Shifted inner) {
            return of(inner.law, Parameter.decimalSum(inner.by, by));
        }
        return law.min() == law.max() ? Deterministic.of(Parameter.decimalSum(law.min(), by)) : new Shifted(law, by);
    }

    /** The law before the shift. */
    public Distribution law() {
        return law;
    }

    /** The constant that is added. */
    public double by() {
        return by;
    }

    @Override
    public double mean() {
        return law.mean() + by;
    }

    @Override
    public double variance() {
        return law.variance();
    }

    @Override
    public double tailIndex() {
        return law.tailIndex();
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
    public Distribution scaled(double factor) {
        return of(law.scaled(factor), by * factor);
    }

    @Override
    public double quickQuantile(double u) {
        return law.quickQuantile(u) + by;
    }

    @Override
    public boolean isContinuous() {
        return law.isContinuous();
    }

    @Override
    public boolean isDiscrete() {
        return law.isDiscrete();
    }

    @Override
    public double[] kinks() {
        return DoubleStream.concat(DoubleStream.of(law.min()), Arrays.stream(law.kinks()))
                .map(this::shifted)
                .distinct()
                .toArray();
    }

    @Override
    public double transformAbscissa() {
        return law.transformAbscissa();
    }

    @Override
    public Complex transform(Complex s) {
        return Complexes.exp(s.multiply(-by)).multiply(law.transform(s));
    }

    @Override
    public Complex tailTransform(Complex s) {
        return tailTransformFrom(by, law::tailTransform, s);
    }

    @Override
    public String identity() {
        return text(law.identity());
    }

    @Override
    public String toString() {
        return text(law.toString());
    }

    private String text(String ofLaw) {
        return "shift(" + ofLaw + "," + new Parameter("by", by) + ")";
    }

    /** y + by. An atom lies at the sum as it is written. */
    private double shifted(double y) {
        return law.isContinuous() ? y + by : Parameter.decimalSum(y, by);
    }

    /** x - by. If the law has atoms, it is the largest value that is shifted to at most x, so that none is missed. */
    private double unshifted(double x) {
        if (law.isContinuous() || x < by) {
            return x - by;
        }
        double y = Math.nextUp(x - by + Math.ulp(x) / 2);
        while (y + by > x) {
            y = Math.nextDown(y);
        }
        // A sum as it is written may lie on the other side of x than the rounded one.
        double written = Parameter.decimalSum(x, -by);
        double justAbove = Parameter.decimalSum(Math.nextUp(x), -by);
        y = shifted(written) <= x ? Math.max(y, written) : y;
        return shifted(justAbove) > x ? Math.min(y, Math.nextDown(justAbove)) : y;
    }

    @Override
    double[] parameters() {
        return new double[] {by};
    }

    @Override
    boolean hasSameParts(Distribution other) {
        return other instanceof Shifted shifted && law.equals(shifted.law);
    }

    @Override
    double tailInside(double x) {
        return law.tail(unshifted(x));
    }

    @Override
    double integratedTailInside(double x) {
        return law.integratedTail(x - by);
    }

    /** The binomial expansion of (X + by)^k, by Horner's rule in by. No term is negative. */
    @Override
    double finitePartialMoment(int k, double x) {
        double from = unshifted(x);
        double sum = 0;
        double binomial = 1;
        for (int j = 0; j <= k; j++) {
            sum = sum * by + binomial * law.partialMoment(j, from);
            binomial = binomial * (k - j) / (j + 1);
        }
        return sum;
    }

    @Override
    double upperQuantileInside(double u) {
        return shifted(law.upperQuantile(u));
    }

    @Override
    void sample(Pipeline pipeline) {
        law.sample(pipeline);
        pipeline.kernel(new Affine(pipeline.block, 1, by));
    }
}
