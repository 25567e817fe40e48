package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.distribution.Distribution;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/** A law's tail and its moments up to a cap, tabulated so that a height can read them in a few nanoseconds. */
final class SizeTable {
    /** Stands for the logarithm of 0. */
    static final double NEVER = -1000;

    /** The nodes are the doubles whose other bits are 0, which makes eight in each doubling. */
    private static final int FINE_BITS = 49;

    private static final int NODES = 8 * 48;

    private final long firstNode;
    private final double[] logTails = new double[NODES];
    private final double[] logIntegrals = new double[NODES];
    private final double[][] moments = new double[3][NODES];

    SizeTable(Distribution law) {
        firstNode = Double.doubleToRawLongBits(law.mean() / 256) >> FINE_BITS;
        double from = 0;
        for (int node = 0; node < NODES; node++) {
            double to = Double.longBitsToDouble((firstNode + node) << FINE_BITS);
            boolean ended = node > 0 && logTails[node - 1] == NEVER;
            logTails[node] = ended ? NEVER : Math.max(NEVER, FastMath.log(law.tail(to)));
            logIntegrals[node] = ended ? NEVER : Math.max(NEVER, FastMath.log(Math.max(0, law.integratedTail(to))));
            double tail = ended ? 0 : law.tail((from + to) / 2);
            for (int k = 0; k < moments.length; k++) {
                double added = tail * (FastMath.pow(to, k + 1) - FastMath.pow(from, k + 1));
                moments[k][node] = (node == 0 ? 0 : moments[k][node - 1]) + added;
            }
            from = to;
        }
    }

    /** The node at or below a size. */
    int node(double size) {
        return (int) Math.max(0, Math.min(NODES - 1, (Double.doubleToRawLongBits(size) >> FINE_BITS) - firstNode));
    }

    /** A function's values at the nodes. */
    double[] tabulate(DoubleUnaryOperator function) {
        return IntStream.range(0, NODES)
                .mapToDouble(node -> function.applyAsDouble(Double.longBitsToDouble((firstNode + node) << FINE_BITS)))
                .toArray();
    }

    /** Interpolates values at the nodes. */
    double read(double[] table, double size) {
        long bits = Double.doubleToRawLongBits(size);
        long node = (bits >> FINE_BITS) - firstNode;
        if (node < 0 || node >= NODES - 1) {
            return table[node < 0 ? 0 : NODES - 1];
        }
        double share = (double) (bits & ((1L << FINE_BITS) - 1)) / (1L << FINE_BITS);
        return table[(int) node] + share * (table[(int) node + 1] - table[(int) node]);
    }

    /** log P(B > size). */
    double logTail(double size) {
        return read(logTails, size);
    }

    /** log E(B - size)^+. */
    double logIntegratedTail(double size) {
        return read(logIntegrals, size);
    }

    /** E min(B, cap)^k, for k from 1 to 3. */
    double moment(int k, double cap) {
        return read(moments[k - 1], cap);
    }
}
