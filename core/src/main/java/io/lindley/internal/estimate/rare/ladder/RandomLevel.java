package io.lindley.internal.estimate.rare.ladder;

import static org.hipparchus.special.Gamma.logGamma;
import static org.hipparchus.special.Gamma.regularizedGammaQ;

import io.lindley.internal.estimate.rare.proposal.Guide;
import io.lindley.internal.estimate.rare.proposal.WeightedChoice;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.hipparchus.util.FastMath;

/**
 * A level plus the time of n Poisson arrivals. The time is drawn from cells, uniformly within each, in proportion to its
 * density and to the guide's value there, and is weighted by the density. The cells leave out under 1e-15 of the total.
 */
final class RandomLevel {
    private static final double NEGLIGIBLE = 1e-18;

    private final double offset;
    private final double n;
    private final double mean;
    private final double logPeak;

    /** The cells' edges, descending, as the time over its mean. */
    private final double[] edges;

    private final WeightedChoice choice;

    RandomLevel(double offset, double n, double rate, Guide guide) {
        this.offset = offset;
        this.n = n;
        mean = n / rate;
        // n^n e^-n / Gamma(n), by Stirling's series where its terms would cancel.
        logPeak = n < 1000
                ? n * StrictMath.log(n) - n - logGamma(n)
                : StrictMath.log(n / (2 * Math.PI)) / 2 - 1 / (12 * n) + 1 / (360 * n * n * n);
        DoubleArrayList found = DoubleArrayList.of(top(n));
        DoubleArrayList worth = new DoubleArrayList();
        double total = 0;
        for (double right = top(n); right > 1 || density(right) * right > Math.max(NEGLIGIBLE * total, 1e-306); ) {
            double left = right / (1 + 0.1 / Math.sqrt(n * Math.max(1, right)));
            double middle = (left + right) / 2;
            worth.add(density(middle) * (right - left) * guide.at(at(left)));
            total += worth.getDouble(worth.size() - 1);
            found.add(left);
            right = left;
        }
        edges = found.toDoubleArray();
        choice = new WeightedChoice(worth.toDoubleArray());
    }

    /** The time of n arrivals exceeds its mean by this factor with a probability under e^-42. */
    static double top(double n) {
        return 1 + Math.sqrt(84 / n) + 42 / n;
    }

    private double density(double ratio) {
        return FastMath.exp(logPeak + n * (StrictMath.log(ratio) - (ratio - 1))) / ratio;
    }

    private double at(double ratio) {
        return offset + mean * ratio;
    }

    /** The guide's mean at this level. */
    double expected() {
        return choice.total();
    }

    /** One estimate of the mean of u at this level, over {@link #expected}. */
    double sample(LadderWalk walk, Uniforms uniforms, Tally tally) {
        int cell = choice.pick(uniforms.getAsDouble());
        double width = edges[cell] - edges[cell + 1];
        double ratio = edges[cell + 1] + width * uniforms.getAsDouble();
        return walk.sample(at(ratio), density(ratio) * width / choice.probability(cell) / expected(), uniforms, tally);
    }

    /** The probability that this level is at least w: that fewer than n arrivals come in the time w - offset. */
    double chanceOfAtLeast(double w) {
        double arrivals = (w - offset) / mean * n;
        if (w <= offset || n == 1) {
            return w <= offset ? 1 : FastMath.exp(-arrivals);
        }
        return arrivals < n - Math.sqrt(84 * n) ? 1 : regularizedGammaQ(n, arrivals);
    }
}
