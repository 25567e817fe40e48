package io.lindley.distribution;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.draw.WordLog2;
import java.util.function.DoubleUnaryOperator;

/**
 * A smooth quantile function as cubic pieces in a 32-bit word, for the {@link SinglePrecisionSampler}.
 *
 * <p>Half a draw, less 2^16, is a signed word x, which stands for the uniform (x - 1/2) / 2^32, modulo 1. Both tails thus
 * lie near x = 0. The sign of x, its binade and its next four bits pick the piece, so the pieces shrink towards the tails.
 * The words from -2^16 to 2^16 - 1 are the edges of {@link WordLog2}, and the caller must replace their variates.
 *
 * <p>Each cubic interpolates at the four Gauss-Legendre nodes. Its relative error is about 1e-6 at most, and has mean 0.
 */
final class WordQuantiles {
    private static final int EDGE = 2 * WordLog2.EDGE;
    private static final int TERMS = 4;
    private static final int PIECES_A_BINADE = 16;

    private static final int PIECES_A_SIGN = 16 * PIECES_A_BINADE;
    private static final double[] NODES = {
        0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263
    };

    /** For each piece, the coefficients of 1, x, x^2 and x^3. */
    private final double[] coefficients = new double[2 * PIECES_A_SIGN * TERMS];

    /** From the quantile as a function of the probability above it. */
    WordQuantiles(DoubleUnaryOperator quantile) {
        for (int piece = 0; piece < PIECES_A_SIGN; piece++) {
            double width = Math.scalb((double) EDGE / PIECES_A_BINADE, piece / PIECES_A_BINADE);
            double start = width * (PIECES_A_BINADE + piece % PIECES_A_BINADE);
            fit(start, width, quantile);
            fit(-start, -width, quantile);
        }
    }

    /** Newton's divided differences, multiplied out into powers of x. */
    private void fit(double start, double width, DoubleUnaryOperator quantile) {
        double[] x = new double[TERMS];
        double[] c = new double[TERMS];
        for (int j = 0; j < TERMS; j++) {
            x[j] = start + width * NODES[j];
            c[j] = quantile.applyAsDouble((x[j] - 0.5) * 0x1p-32 + (start < 0 ? 1 : 0));
        }
        for (int order = 1; order < TERMS; order++) {
            for (int j = TERMS - 1; j >= order; j--) {
                c[j] = (c[j] - c[j - 1]) / (x[j] - x[j - order]);
            }
        }
        for (int node = TERMS - 2; node >= 0; node--) {
            for (int j = node; j < TERMS - 1; j++) {
                c[j] -= x[node] * c[j + 1];
            }
        }
        System.arraycopy(c, 0, coefficients, indexOf(start), TERMS);
    }

    /** The piece's first coefficient, by the low four bits of the exponent, the top four of the mantissa, and the sign. */
    private static int indexOf(double x) {
        long bits = Double.doubleToRawLongBits(x);
        return (int) ((bits >>> 46 & (PIECES_A_SIGN - 1) * TERMS) | (bits >> 63 & PIECES_A_SIGN * TERMS));
    }

    /**
     * A stage that turns draws into quantiles times the scale, two of each, the low half first. It reads the table at
     * scattered places, so it has no vector form.
     *
     * @param least its one element becomes 0 if a word was at an edge, and else {@link WordLog2#EDGE}
     */
    Stage stage(long[] draws, double scale, double[] target, int[] least) {
        return new Lookup(draws, coefficients, scale, target, least);
    }

    private record Lookup(long[] draws, double[] table, double scale, double[] target, int[] least) implements Stage {
        @Override
        public void run(int from, int to) {
            least[0] = WordLog2.EDGE;
            for (int pair = from >> 1; pair < to >> 1; pair++) {
                int low = (int) draws[pair];
                int high = (int) (draws[pair] >>> 32);
                if ((low & -2 * EDGE) == 0 || (high & -2 * EDGE) == 0) {
                    least[0] = 0;
                }
                target[2 * pair] = quantile(low - EDGE);
                target[2 * pair + 1] = quantile(high - EDGE);
            }
        }

        private double quantile(double x) {
            int at = indexOf(x);
            return scale
                    * Math.fma(Math.fma(Math.fma(table[at + 3], x, table[at + 2]), x, table[at + 1]), x, table[at]);
        }
    }
}
