package io.lindley.distribution;

import io.lindley.base.Internal;
import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.FarTail;
import io.lindley.base.numeric.Lazy;
import io.lindley.base.text.Numbers;
import io.lindley.base.vector.math.Affine;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/**
 * The part of a law that lies between two levels: min(max(X - from, 0), to - from). It is a claim with a deductible or a
 * limit, or a service that a timeout cuts short. Where X has a density, so has the layer, but for an atom at each end.
 */
public final class Layer extends Distribution {
    private static final long serialVersionUID = 1;

    /** A layer that is reached less often than this is always 0. */
    private static final double LEAST_REACH = 1e-250;

    /** The least width of a layer, as a share of its lower level. */
    private static final double THINNEST = 1e-9;

    /** A law with a density and no atom. */
    private final Distribution law;

    private final double from;
    private final double to;
    private final double width;

    /** The probability by which the tail is divided: P(X > from) if the zeros are left out, and otherwise 1. */
    private final double given;

    private final double mean;
    private final Lazy<TailPanels> panels = new Lazy<>();
    private final Lazy<Distribution> below = new Lazy<>();

    private Layer(Distribution law, double from, double to, double given) {
        this.law = law;
        this.from = from;
        this.to = to;
        this.width = Parameter.decimalSum(to, -from);
        this.given = given;
        this.mean = tailIndex() > 1 ? area(1, 0) : Double.POSITIVE_INFINITY;
    }

    /**
     * The layer of a law between two levels, of which {@code to} may be infinite. The result is in its simplest form: a
     * mixture is layered part by part, and the layer of a constant is a constant.
     */
    public static Distribution of(Distribution law, double from, double to) {
        Parameter.within("layer", "from", from, 0, Parameter.LARGEST);
        if (to != Double.POSITIVE_INFINITY) {
            Parameter.positive("layer", "to", to);
        }
        if (!(to > from * (1 + THINNEST))) {
            throw new IllegalArgumentException("layer's to (" + Numbers.text(to) + ") must be above its from ("
                    + Numbers.text(from) + "); to is the top of the layer, and not its width");
        }
        return simplified(law, from + 0.0, to);
    }

    private static Distribution simplified(Distribution law, double from, double to) {
        if (from == 0 && to >= law.max()) {
            return law;
        }
        if (law instanceof Mixture mixture) {
            return mixture.map(part -> simplified(part, from, to));
        }
        if (law.tail(from) < LEAST_REACH) {
            return Deterministic.of(0);
        }
        if (to <= law.min() || law.min() == law.max()) {
            return Deterministic.of(Parameter.decimalSum(Math.min(to, law.min()), -from));
        }
        if (law instanceof Shifted shifted) {
            double lower = Parameter.decimalSum(from, -shifted.by());
            Distribution rest = simplified(shifted.law(), Math.max(0, lower), Parameter.decimalSum(to, -shifted.by()));
            return Shifted.of(rest, Math.max(0, -lower));
        }
        if (law instanceof Layer inner) {
            double top = Math.min(inner.to, Parameter.decimalSum(inner.from, to));
            return simplified(inner.law, Parameter.decimalSum(inner.from, from), top);
        }
        if (law instanceof Empirical values) {
            double width = Parameter.decimalSum(to, -from);
            return values.mapped(
                    x -> x >= to ? width : Math.min(width, Math.max(0, Parameter.decimalSum(x, -from))),
                    text(law.toString(), from, to));
        }
        return new Layer(law, from, to, 1);
    }

    /**
     * The law of X given that it is above 0, if X is a layer or a mixture of layers that is often 0. A Poisson stream of
     * claims may be thinned to these, and its simulation then skips the claims that cost nothing.
     */
    @Internal
    public static Optional<Distribution> withoutZeros(Distribution law) {
        if (law instanceof Layer layer && layer.atom(0) > 0) {
            return Optional.of(new Layer(layer.law, layer.from, layer.to, layer.law.tail(layer.from)));
        }
        if (law instanceof Mixture mixture
                && mixture.parts().stream().anyMatch(part -> part instanceof Layer && part.atom(0) > 0)
                && mixture.parts().stream().allMatch(part -> part instanceof Layer || part.atom(0) % 1 == 0)) {
            return Optional.of(mixture.reweighted(
                    part -> part.tail(0), part -> withoutZeros(part).orElse(part)));
        }
        return Optional.empty();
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
        return Double.isFinite(to) ? Double.POSITIVE_INFINITY : law.tailIndex();
    }

    @Override
    public double min() {
        return layered(law.min());
    }

    @Override
    public double max() {
        return layered(law.max());
    }

    private double layered(double x) {
        return x >= to ? width : Math.min(width, Math.max(0, x - from));
    }

    @Override
    public Distribution scaled(double factor) {
        Distribution scaled = of(law.scaled(factor), from * factor, to * factor);
        return given == 1 ? scaled : withoutZeros(scaled).orElse(scaled);
    }

    @Override
    public double quickQuantile(double u) {
        return layered(law.quickQuantile(u * given));
    }

    @Override
    public boolean isContinuous() {
        return atom(0) == 0 && atom(width) == 0;
    }

    @Override
    public boolean isDiscrete() {
        return false;
    }

    @Override
    public double atom(double x) {
        return x == 0 ? 1 - law.tail(from) / given : x == width ? law.tail(to) / given : 0;
    }

    @Override
    public double[] kinks() {
        return DoubleStream.concat(DoubleStream.of(from, to), Arrays.stream(law.kinks()))
                .map(this::layered)
                .filter(x -> x >= min() && x <= max() && Double.isFinite(x) && (x > 0 || atom(0) > 0))
                .sorted()
                .distinct()
                .toArray();
    }

    @Override
    public double transformAbscissa() {
        return Double.isFinite(to) ? Double.POSITIVE_INFINITY : law.transformAbscissa();
    }

    @Override
    public Complex transform(Complex s) {
        return transformFrom(this::aboveMin, s);
    }

    @Override
    public Complex tailTransform(Complex s) {
        return tailTransformFrom(min(), this::aboveMin, s);
    }

    /**
     * The transform of the tail of the layer less its least value. Near the abscissa it rests on a tail too thin for the
     * panels, and is then the whole law's transform less that of the part below the layer.
     */
    private Complex aboveMin(Complex s) {
        double start = start();
        double end = panels().end();
        boolean beyondPanels = s.getReal() < 0
                && Double.isInfinite(max())
                && FastMath.log(law.tail(end) / law.tail(start)) - s.getReal() * (end - start) > -40;
        if (!beyondPanels) {
            return panels().transform(s).divide(given);
        }
        Complex lower = below.get(() -> simplified(law, 0, start)).tailTransform(s);
        return law.tailTransform(s)
                .subtract(lower)
                .multiply(Complexes.exp(s.multiply(start)))
                .divide(given);
    }

    private double start() {
        return Math.max(from, law.min());
    }

    private TailPanels panels() {
        return panels.get(() -> {
            double start = start();
            double median = Math.min(to, Math.max(1e-200, law.upperQuantile(law.tail(start) / 2)));
            FarTail far = FarTail.known(law::tail, median, to < law.max() ? to : law.max() * (1 - 1e-13), tailIndex());
            return new TailPanels(toString(), law::tail, from, start, median, far);
        });
    }

    /** The integral of k y^(k-1) P(B > y) from x on. */
    private double area(int k, double x) {
        return panels().area(k, x) / given;
    }

    @Override
    public String identity() {
        return text(law.identity(), from, to) + (given == 1 ? "" : " above 0");
    }

    @Override
    public String toString() {
        return text(law.toString(), from, to) + (given == 1 ? "" : " above 0");
    }

    private static String text(String ofLaw, double from, double to) {
        return "layer(" + ofLaw + (from == 0 ? "" : "," + new Parameter("from", from))
                + (Double.isFinite(to) ? "," + new Parameter("to", to) : "") + ")";
    }

    @Override
    double[] parameters() {
        return new double[] {from, to, given};
    }

    @Override
    boolean hasSameParts(Distribution other) {
        return other instanceof Layer layer && law.equals(layer.law);
    }

    @Override
    double tailInside(double x) {
        return Math.min(1, law.tail(from + x) / given);
    }

    @Override
    double integratedTailInside(double x) {
        return area(1, x);
    }

    /** By parts, E[B^k; B > x] = x^k P(B > x) + the integral of k y^(k-1) P(B > y) beyond x. */
    @Override
    double finitePartialMoment(int k, double x) {
        double least = Math.max(x, 0);
        return FastMath.exp(k * FastMath.log(least) + FastMath.log(tail(least))) + area(k, least);
    }

    @Override
    double upperQuantileInside(double u) {
        return layered(law.upperQuantile(u * given));
    }

    @Override
    void sample(Pipeline pipeline) {
        double[] block = pipeline.block;
        if (given < 1) {
            pipeline.scalar((first, end) -> {
                for (int i = first; i < end; i++) {
                    block[i] = Math.min(Variates.LARGEST, quickQuantile(block[i]));
                }
            });
            return;
        }
        law.sample(pipeline);
        pipeline.kernel(new Affine(block, 1, -from)).clamp(0, Math.min(width, Variates.LARGEST));
    }
}
