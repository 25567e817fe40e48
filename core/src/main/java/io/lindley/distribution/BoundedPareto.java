package io.lindley.distribution;

import io.lindley.base.numeric.Lazy;
import io.lindley.base.numeric.NumericalTransforms;
import io.lindley.base.vector.math.Affine;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** The Pareto law cut off above: its density is proportional to x^(-shape-1) between min and max. */
public final class BoundedPareto extends Distribution {
    private static final long serialVersionUID = 1;

    private final double shape;
    private final double min;
    private final double max;

    /** The mass that the uncut law has below max. */
    private final double kept;

    private final NumericalTransforms transforms;
    private final Lazy<GaussIntegrator> rule = new Lazy<>();

    private BoundedPareto(double shape, double min, double max) {
        this.shape = Parameter.shape("bounded-pareto", shape);
        this.min = Parameter.positive("bounded-pareto", "min", min);
        this.max = Parameter.positive("bounded-pareto", "max", max);
        Parameter.ordered("bounded-pareto", min, max);
        this.kept = -FastMath.expm1(-shape * logRatio(max, min));
        this.transforms = new NumericalTransforms(min, Math.min(max, min * FastMath.exp(2000 / shape)), 0);
    }

    /** The law on [min, max], for a positive min. */
    public static BoundedPareto of(double shape, double min, double max) {
        return new BoundedPareto(shape, min, max);
    }

    /** The tail index that the law would have without its upper end. */
    public double shape() {
        return shape;
    }

    @Override
    public double mean() {
        return finitePartialMoment(1, min);
    }

    @Override
    public double variance() {
        double mean = mean();
        if (!isNarrow(min)) {
            return moment(2) - mean * mean;
        }
        return integrate(y -> (y - mean) * (y - mean) * FastMath.exp(logDensity(y)), min);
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
    public BoundedPareto scaled(double factor) {
        return of(shape, min * factor, max * factor);
    }

    @Override
    public double[] kinks() {
        return new double[] {min, max};
    }

    @Override
    public double transformAbscissa() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Complex transform(Complex s) {
        return transforms.transform(this::logDensity, s);
    }

    @Override
    public Complex tailTransform(Complex s) {
        return transforms.tailTransform(this::logTail, s);
    }

    @Override
    public String toString() {
        return "bounded-pareto(" + new Parameter("shape", shape) + "," + new Parameter("min", min) + ","
                + new Parameter("max", max) + ")";
    }

    private static double logRatio(double high, double low) {
        return StrictMath.log1p((high - low) / low);
    }

    private double logDensity(double x) {
        return FastMath.log(shape / (kept * x)) - shape * logRatio(x, min);
    }

    private double logTail(double x) {
        return FastMath.log(-FastMath.expm1(-shape * logRatio(max, x)) / kept) - shape * logRatio(x, min);
    }

    /** Whether the law is nearly flat from x up, so that closed forms cancel and one Gauss rule is exact. */
    private boolean isNarrow(double x) {
        return (shape + 1) * logRatio(max, x) < 0.5;
    }

    private double integrate(DoubleUnaryOperator function, double from) {
        double radius = (max - from) / 2;
        return radius
                * rule.get(() -> new GaussIntegrator(new LegendreRuleFactory().getRule(12)))
                        .integrate(t -> function.applyAsDouble(from + radius * (1 + t)));
    }

    @Override
    double[] parameters() {
        return new double[] {shape, min, max};
    }

    @Override
    double tailInside(double x) {
        return Math.min(1, FastMath.exp(logTail(x)));
    }

    @Override
    double integratedTailInside(double x) {
        return isNarrow(x) ? integrate(this::tailInside, x) : finitePartialMoment(1, x) - x * tailInside(x);
    }

    /** The integral of y^(k-shape-1), taken from the end at which y^(k-shape) is larger. */
    @Override
    double finitePartialMoment(int k, double x) {
        double from = Math.max(x, min);
        double span = logRatio(max, from);
        double power = Math.abs(k - shape);
        double end = k > shape ? max : from;
        double integral = power == 0 ? span : -FastMath.expm1(-power * span) / power;
        return shape / kept * integral * FastMath.exp(k * FastMath.log(end) - shape * logRatio(end, min));
    }

    @Override
    double upperQuantileInside(double u) {
        return min * FastMath.pow(cut() + u * kept, -1 / shape);
    }

    private double cut() {
        return FastMath.pow(min / max, shape);
    }

    @Override
    void sample(Pipeline pipeline) {
        pipeline.kernel(new Affine(pipeline.block, kept, cut()))
                .log(-1 / shape)
                .exp(min, 0, logRatio(max, min))
                .clamp(min, max);
    }
}
