package io.lindley.model;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The weights of a symmetric discipline's positions, the largest being 1.
 *
 * @param ratio that of geometric weights, below 1; 0 if they are listed
 * @param list the listed weights, the last of which repeats
 */
record PositionWeights(double ratio, double[] list) implements Serializable {
    private static final double WIDEST_RATIO = 1e15;

    /** Geometric weights below this are 0: no double can tell their share of the server from none. */
    private static final double NEGLIGIBLE = 0x1p-60;

    static PositionWeights geometric(double ratio) {
        if (!(ratio >= 0 && Double.isFinite(ratio))) {
            throw new BadArgument("discipline", "the geometric ratio must be 0 or more, not " + Numbers.text(ratio));
        }
        // Read from its other end, a line with the ratio r is one with the ratio 1/r.
        return ratio == 0 || ratio == 1
                ? listed(1, ratio)
                : new PositionWeights(Math.min(ratio, 1 / ratio), new double[0]);
    }

    static PositionWeights listed(double... weights) {
        if (!Arrays.stream(weights).allMatch(weight -> weight >= 0 && Double.isFinite(weight))) {
            throw new BadArgument(
                    "discipline", "weights must be finite and 0 or more, unlike " + ColonList.text(weights));
        }
        if (weights.length == 0 || weights[0] == 0) {
            throw new BadArgument("discipline", "the first weight must be positive, or a lone customer is not served");
        }
        double largest = Arrays.stream(weights).max().orElseThrow();
        if (Arrays.stream(weights).anyMatch(weight -> weight > 0 && largest / weight > WIDEST_RATIO)) {
            throw new BadArgument("discipline", "positive weights must lie within a factor of 1e15 of each other");
        }
        return new PositionWeights(
                0, Arrays.stream(weights).map(weight -> weight / largest).toArray());
    }

    int leadingPositions() {
        if (ratio > 0) {
            return (int) Math.min(1 << 30, 1 + StrictMath.log(NEGLIGIBLE) / StrictMath.log(ratio));
        }
        return list.length - 1;
    }

    double weight(int position) {
        if (ratio > 0) {
            return position < leadingPositions() ? StrictMath.pow(ratio, position) : 0;
        }
        return list[Math.min(position, list.length - 1)];
    }
}
