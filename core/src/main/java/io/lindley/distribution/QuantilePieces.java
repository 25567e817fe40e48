package io.lindley.distribution;

import io.lindley.base.numeric.Chebyshev;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A costly quantile function that may have jumps and kinks, as polynomial pieces that are fitted when first used. Each
 * binade of probabilities is halved until a polynomial fits to 1e-12. The slivers that none fits go to the function itself.
 * The pieces do not depend on the order in which they were asked for, so threads may share them.
 */
final class QuantilePieces {
    private static final int TERMS = 10;
    private static final int MOST_HALVINGS = 12;

    private final Chebyshev chebyshev = Chebyshev.withEnds(TERMS);
    private final DoubleUnaryOperator quantile;
    private final AtomicReferenceArray<@Nullable Piece> binades = new AtomicReferenceArray<>(-Double.MIN_EXPONENT);

    QuantilePieces(DoubleUnaryOperator quantile) {
        this.quantile = quantile;
    }

    double at(double u) {
        if (!(u >= Double.MIN_NORMAL && u < 1)) {
            return quantile.applyAsDouble(u);
        }
        int exponent = Math.getExponent(u);
        Piece piece = binades.get(-exponent - 1);
        if (piece == null) {
            piece = new Piece(Math.scalb(1.0, exponent), Math.scalb(2.0, exponent));
            binades.set(-exponent - 1, piece);
        }
        for (int halvings = 0; !piece.fits && halvings < MOST_HALVINGS; halvings++) {
            piece = piece.half(u);
        }
        return piece.fits ? piece.at(u) : quantile.applyAsDouble(u);
    }

    private final class Piece {
        private final double low;
        private final double high;
        private final double least;
        private final double most;
        private final double[] series;
        private final boolean fits;
        private volatile @Nullable Piece lower;
        private volatile @Nullable Piece upper;

        Piece(double low, double high) {
            this.low = low;
            this.high = high;
            double[] values = new double[TERMS];
            Arrays.setAll(values, j -> quantile.applyAsDouble(low + (high - low) * (1 + chebyshev.node(j)) / 2));
            least = Math.min(values[0], values[TERMS - 1]);
            most = Math.max(values[0], values[TERMS - 1]);
            series = chebyshev.fit(values);
            fits = Double.isFinite(most)
                    && (least == most || Math.abs(series[TERMS - 1]) + Math.abs(series[TERMS - 2]) < 1e-13 * least);
        }

        Piece half(double u) {
            double middle = (low + high) / 2;
            Piece known = u < middle ? lower : upper;
            if (known == null && u < middle) {
                lower = known = new Piece(low, middle);
            } else if (known == null) {
                upper = known = new Piece(middle, high);
            }
            return known;
        }

        /** The clamp gives an atom exactly. */
        double at(double u) {
            return Math.max(least, Math.min(most, Chebyshev.value(series, 2 * (u - low) / (high - low) - 1)));
        }
    }
}
