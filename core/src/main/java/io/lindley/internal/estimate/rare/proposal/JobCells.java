package io.lindley.internal.estimate.rare.proposal;

import io.lindley.distribution.Distribution;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A law of job sizes cut into narrow cells, so that a sampler can favour some cells and keep an exact likelihood ratio.
 * A cell holds the sizes above its lower edge, up to and including its upper one. Jobs of size 0 are in no cell.
 */
public final class JobCells {
    private static final double COARSENESS = 2;
    private static final int VARIANCE_POINTS = 16;

    /** The quantile function within a cell is a polynomial through this number of points, if that is accurate to the next. */
    private static final int NODES = 8;

    private static final double TOLERANCE = 1e-9;
    private static final double[] PLACES = IntStream.range(0, NODES)
            .mapToDouble(i -> (1 - StrictMath.cos(Math.PI * (i + 0.5) / NODES)) / 2)
            .toArray();

    private final Distribution law;
    private final LadderHeights heights;
    private final double[] tails;
    private final double[] means;
    private final double[] variances;

    /** For each cell, the divided differences of Newton's form; none where the law itself must be asked. */
    private final double[][] polynomials;

    /** Cells up to the first edge beyond the top, or to where the tail ends. The law has a positive, finite mean. */
    public JobCells(Distribution law, double top) {
        this.law = law;
        heights = new LadderHeights(law, law.mean(), top, COARSENESS);
        tails = new double[count() + 1];
        means = new double[count()];
        variances = new double[count()];
        Arrays.setAll(tails, cell -> law.tail(edge(cell)));
        polynomials = new double[count()][];
        Arrays.setAll(polynomials, this::polynomialOf);
        Arrays.setAll(means, this::meanOf);
        Arrays.setAll(variances, this::varianceOf);
    }

    private double[] polynomialOf(int cell) {
        if (!law.isContinuous()
                || probability(cell) == 0
                || Arrays.stream(law.kinks()).anyMatch(kink -> kink > edge(cell) && kink < edge(cell + 1))) {
            return new double[0];
        }
        double[] terms =
                Arrays.stream(PLACES).map(place -> quantile(cell, place)).toArray();
        for (int order = 1; order < NODES; order++) {
            for (int i = NODES - 1; i >= order; i--) {
                terms[i] = (terms[i] - terms[i - 1]) / (PLACES[i] - PLACES[i - order]);
            }
        }
        boolean fits = DoubleStream.of(1e-3, 0.5, 1 - 1e-3)
                .allMatch(
                        place -> Math.abs(valueOf(terms, place) - quantile(cell, place)) <= TOLERANCE * edge(cell + 1));
        return fits ? terms : new double[0];
    }

    private static double valueOf(double[] terms, double place) {
        double value = terms[NODES - 1];
        for (int i = NODES - 2; i >= 0; i--) {
            value = value * (place - PLACES[i]) + terms[i];
        }
        return value;
    }

    private double quantile(int cell, double place) {
        return law.quickQuantile(tails[cell + 1] + place * probability(cell));
    }

    private double meanOf(int cell) {
        double width = edge(cell + 1) - edge(cell);
        double excess = (heights.mass(cell) - width * tails[cell + 1]) / probability(cell);
        // Rounding spoils the difference only in a cell that holds next to nothing.
        return edge(cell) + (excess > 0 ? Math.min(width, excess) : width / 2);
    }

    private double varianceOf(int cell) {
        double sum = 0;
        for (int i = 0; i < VARIANCE_POINTS && probability(cell) > 0; i++) {
            double deviation = draw(cell, (i + 0.5) / VARIANCE_POINTS) - means[cell];
            sum += deviation * deviation;
        }
        // The midpoints of a uniform cell have the variance 1 - 1/n^2 times its own.
        return sum / (VARIANCE_POINTS - 1.0 / VARIANCE_POINTS);
    }

    public Distribution law() {
        return law;
    }

    /** The same cells under the measure F(y) dy, which is that of a residual service. */
    public LadderHeights residuals() {
        return heights;
    }

    public int count() {
        return heights.cells();
    }

    /** The lower edge of a cell, or the end of all. */
    public double edge(int cell) {
        return heights.edge(cell);
    }

    /** The probability of this cell and all above it. */
    public double tail(int cell) {
        return tails[cell];
    }

    public double probability(int cell) {
        return Math.max(0, tails[cell] - tails[cell + 1]);
    }

    public double mean(int cell) {
        return means[cell];
    }

    public double variance(int cell) {
        return variances[cell];
    }

    /** A size from the law within a cell. */
    public double draw(int cell, double uniform) {
        double[] terms = polynomials[cell];
        return terms.length == 0 ? quantile(cell, uniform) : Math.max(0, valueOf(terms, uniform));
    }
}
