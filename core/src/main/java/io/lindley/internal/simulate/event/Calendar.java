package io.lindley.internal.simulate.event;

import io.lindley.base.vector.Step;
import java.util.Arrays;

/**
 * The time of the next event from each of a fixed set of leaves, in a binary tree whose nodes hold the least time below
 * them. Setting a leaf and finding the next event take O(log leaves), without a branch that depends on the times.
 */
final class Calendar {
    private static final long NEVER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    /** The leaves start here. It is a power of 2. */
    private final int width;

    /** Times are not negative, so their bits have their order. The root is node 1. */
    private final long[] nodes;

    /** The time of the next event; infinite if there is none. */
    double least;

    Calendar(int leaves) {
        width = leaves <= 1 ? 1 : 2 * Integer.highestOneBit(leaves - 1);
        nodes = new long[2 * width];
        clear();
    }

    void set(int leaf, double time) {
        if (width == 1) {
            least = time;
            return;
        }
        long bits = Double.doubleToRawLongBits(time);
        for (int node = width + leaf; node > 1; node >>= 1) {
            nodes[node] = bits;
            long lead = nodes[node ^ 1] - bits;
            bits += lead & (lead >> 63);
        }
        least = Double.longBitsToDouble(bits);
    }

    double get(int leaf) {
        return width == 1 ? least : Double.longBitsToDouble(nodes[width + leaf]);
    }

    /** The lowest leaf that is due by this time, which is not before the least. */
    int firstBy(double time) {
        long bits = Double.doubleToRawLongBits(time);
        int node = 1;
        while (node < width) {
            node = 2 * node + (int) ((bits - nodes[2 * node]) >>> 63);
        }
        return node - width;
    }

    /** Makes every time earlier by this much, but not negative. */
    void lowerAll(double shift) {
        least = Step.positivePart(least - shift);
        for (int node = 2; node < nodes.length; node++) {
            nodes[node] = Double.doubleToRawLongBits(Step.positivePart(Double.longBitsToDouble(nodes[node]) - shift));
        }
    }

    void clear() {
        least = Double.POSITIVE_INFINITY;
        Arrays.fill(nodes, NEVER);
    }

    void copyFrom(Calendar other) {
        least = other.least;
        System.arraycopy(other.nodes, 0, nodes, 0, nodes.length);
    }
}
