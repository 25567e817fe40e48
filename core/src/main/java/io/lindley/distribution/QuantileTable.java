package io.lindley.distribution;

import static io.lindley.base.vector.draw.Locate.PIECES;
import static io.lindley.base.vector.draw.Locate.UPPER_HALF;

import io.lindley.base.numeric.Chebyshev;
import io.lindley.base.numeric.Lazy;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.draw.Locate;
import java.util.function.DoubleBinaryOperator;
import org.hipparchus.util.FastMath;

/**
 * A quantile function as polynomial pieces, for laws where it has no cheap closed form.
 *
 * <p>The pieces shrink towards both ends (see {@link Locate}), so the relative error stays under 1e-12 throughout. A
 * quantile that is steep somewhere is tabulated by its logarithm.
 */
final class QuantileTable {
    private static final int TERMS = 8;

    /** From [2^-53, 2^-52) to [1/4, 1/2). No uniform is exactly 1/2. */
    private static final int BINADES = 52;

    private static final int NODES = 20;

    /** The steepest power of u that a piece follows to 1e-13. */
    private static final double STEEPEST = 2.2;

    private final double[] coefficients = new double[2 * UPPER_HALF * TERMS];
    private final boolean logarithmic;
    private final double low;
    private final double high;
    private final Lazy<WordQuantiles> forWords = new Lazy<>();

    /** From the logarithm of the quantile, as a function of the probabilities above and below it. */
    QuantileTable(DoubleBinaryOperator logQuantile) {
        // The quantile is costly, so it is first fitted over whole binades, in log u, where it is very smooth.
        Chebyshev coarse = Chebyshev.interior(NODES);
        double[][] binades = new double[2 * BINADES][];
        double steepest = 0;
        double[] values = new double[NODES];
        for (int b = 0; b < binades.length; b++) {
            for (int j = 0; j < NODES; j++) {
                double v = Math.scalb(FastMath.pow(2, (coarse.node(j) + 1) / 2), b % BINADES - 53);
                values[j] = b < BINADES ? logQuantile.applyAsDouble(v, 1 - v) : logQuantile.applyAsDouble(1 - v, v);
            }
            binades[b] = coarse.fit(values);
            steepest = Math.max(steepest, Math.abs(values[0] - values[NODES - 1]) / FastMath.log(2));
        }
        this.logarithmic = steepest > STEEPEST;
        this.high = Chebyshev.value(binades[0], -1);
        this.low = Chebyshev.value(binades[BINADES], -1);
        Chebyshev fine = Chebyshev.interior(TERMS);
        for (int piece = 0; piece < PIECES; piece++) {
            fill(piece, binades, fine);
        }
    }

    private void fill(int piece, double[][] binades, Chebyshev fine) {
        double[] places = new double[TERMS];
        for (int j = 0; j < TERMS; j++) {
            places[j] = 2 * StrictMath.log1p((piece + (fine.node(j) + 1) / 2) / PIECES) / FastMath.log(2) - 1;
        }
        double[] values = new double[TERMS];
        for (int b = 0; b < binades.length; b++) {
            for (int j = 0; j < TERMS; j++) {
                double log = Chebyshev.value(binades[b], places[j]);
                values[j] = logarithmic ? log : FastMath.exp(log);
            }
            int index = b / BINADES * UPPER_HALF + b % BINADES * PIECES + piece;
            System.arraycopy(Chebyshev.powers(fine.fit(values)), 0, coefficients, index * TERMS, TERMS);
        }
    }

    /** Adds the stages that give the quantile times a scale. */
    void sample(Pipeline pipeline, double scale) {
        Locate locate = new Locate(pipeline.block, new long[pipeline.block.length]);
        if (logarithmic) {
            pipeline.kernel(locate).scalar(new Lookup(locate, coefficients, 1)).exp(scale, low - 1, high + 1);
        } else {
            pipeline.table(new WordForm.Tabulated(this, scale), locate, new Lookup(locate, coefficients, scale));
        }
    }

    /** The same quantiles, for 32-bit words. */
    WordQuantiles forWords() {
        return forWords.get(() -> new WordQuantiles(this::at));
    }

    /** Whether the table holds this tail probability. */
    static boolean covers(double u) {
        return u >= 0x1p-53 && u < 1 && u != 0.5;
    }

    /** One quantile, at a tail probability that the table covers. */
    double at(double u) {
        double distance = Math.min(u, 1 - u);
        int piece = Locate.piece(distance) + (u < 0.5 ? 0 : UPPER_HALF);
        double value = polynomial(coefficients, piece, Locate.place(distance));
        return logarithmic ? FastMath.exp(value) : value;
    }

    private static double polynomial(double[] c, int piece, double t) {
        int at = piece * TERMS;
        double p = Math.fma(Math.fma(Math.fma(c[at + 7], t, c[at + 6]), t, c[at + 5]), t, c[at + 4]);
        return Math.fma(Math.fma(Math.fma(Math.fma(p, t, c[at + 3]), t, c[at + 2]), t, c[at + 1]), t, c[at]);
    }

    private static final class Lookup implements Stage {
        private final Locate located;
        private final double[] coefficients;
        private final double factor;

        Lookup(Locate located, double[] coefficients, double factor) {
            this.located = located;
            this.coefficients = coefficients;
            this.factor = factor;
        }

        @Override
        public void run(int from, int to) {
            double[] x = located.x();
            long[] pieces = located.pieces();
            for (int i = from; i < to; i++) {
                x[i] = factor * polynomial(coefficients, (int) pieces[i], x[i]);
            }
        }
    }
}
