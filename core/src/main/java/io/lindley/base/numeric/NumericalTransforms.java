package io.lindley.base.numeric;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;

/**
 * Both transforms of a law that has no closed form for them, from its density and its tail on [from, to]. The law has
 * no mass that matters beyond that interval. What lies below it is taken to be at 0.
 */
public final class NumericalTransforms implements Serializable {
    private static final long serialVersionUID = 1;

    private final double from;
    private final double to;
    private final double massBelow;
    private final Lazy<PanelTransform> ofDensity = new Lazy<>();
    private final Lazy<PanelTransform> ofTail = new Lazy<>();

    public NumericalTransforms(double from, double to, double massBelow) {
        this.from = from;
        this.to = to;
        this.massBelow = massBelow;
    }

    public Complex transform(DoubleUnaryOperator logDensity, Complex s) {
        if (Complexes.isZero(s)) {
            return Complex.ONE;
        }
        return ofDensity
                .get(() -> new PanelTransform(logDensity, from, to))
                .at(s)
                .add(massBelow);
    }

    public Complex tailTransform(DoubleUnaryOperator logTail, Complex s) {
        return ofTail.get(() -> new PanelTransform(logTail, from, to))
                .at(s)
                .add(Complexes.box(s, from).multiply(1 - massBelow));
    }
}
