package io.lindley.internal.estimate.rare.proposal;

import io.lindley.distribution.Distribution;
import io.lindley.random.Uniforms;
import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * A law cut into cells, of which some are drawn more often than is their due. Within a cell the law is unchanged, so
 * the likelihood ratio of a draw is exactly the cell's true probability over its new one.
 */
public final class ReweightedLaw {
    private final Distribution law;

    /** Cell i holds the values whose tail probabilities lie between elements i + 1 and i. */
    private final double[] tails;

    private final double[] logRatios;
    private final double logTotal;
    private final WeightedChoice choice;

    /**
     * @param edges the cells' upper ends, ascending; one more cell holds all above the last
     * @param logFactors for each cell, the logarithm of the factor on its probability
     */
    public ReweightedLaw(Distribution law, double[] edges, double[] logFactors) {
        int cells = edges.length + 1;
        this.law = law;
        tails = new double[cells + 1];
        tails[0] = 1;
        double[] weights = new double[cells];
        double top = -Double.MAX_VALUE;
        for (int i = 0; i < cells; i++) {
            tails[i + 1] = i < edges.length ? Math.min(tails[i], law.tail(edges[i])) : 0;
            weights[i] = FastMath.log(tails[i] - tails[i + 1]) + logFactors[i];
            top = Math.max(top, weights[i]);
        }
        for (int i = 0; i < cells; i++) {
            weights[i] = FastMath.exp(weights[i] - top);
        }
        choice = new WeightedChoice(weights);
        logTotal = top + FastMath.log(choice.total());
        logRatios = Arrays.stream(logFactors).map(factor -> logTotal - factor).toArray();
    }

    /** The logarithm of the mean factor under the true law. */
    public double logTotal() {
        return logTotal;
    }

    public int cell(Uniforms uniforms) {
        return choice.pick(uniforms.getAsDouble());
    }

    public double draw(int cell, Uniforms uniforms) {
        return law.quickQuantile(tails[cell + 1] + uniforms.getAsDouble() * (tails[cell] - tails[cell + 1]));
    }

    public double logRatio(int cell) {
        return logRatios[cell];
    }
}
