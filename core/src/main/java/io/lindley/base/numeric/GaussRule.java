package io.lindley.base.numeric;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;

/** The Gauss-Legendre rule of 16 points on [0, 1]. */
public final class GaussRule {
    public static final int POINTS = 16;
    private static final double[] NODES = new double[POINTS];
    private static final double[] WEIGHTS = new double[POINTS];

    static {
        // GaussIntegratorFactory would add 0.3 s to every start, for a 40-digit field that is not used.
        GaussIntegrator rule = new GaussIntegrator(new LegendreRuleFactory().getRule(POINTS));
        for (int i = 0; i < POINTS; i++) {
            NODES[i] = (1 + rule.getPoint(i)) / 2;
            WEIGHTS[i] = rule.getWeight(i) / 2;
        }
    }

    private GaussRule() {}

    public static double node(int i) {
        return NODES[i];
    }

    public static double weight(int i) {
        return WEIGHTS[i];
    }

    public static double integrate(DoubleUnaryOperator f, double from, double to) {
        double sum = 0;
        for (int i = 0; i < POINTS; i++) {
            sum += WEIGHTS[i] * f.applyAsDouble(from + (to - from) * NODES[i]);
        }
        return sum * (to - from);
    }
}
