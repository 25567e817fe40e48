package io.lindley.internal.rare.estimate;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * The wait or the sojourn at c exponential FCFS servers, given the number found. One who finds n waits for n - c + 1
 * departures, so its wait exceeds x if a Poisson count of mean c x / E B is smaller than that.
 */
public final class ExponentialStays {
    private ExponentialStays() {}

    /**
     * For each number found, the chance of exceeding a level of so many mean services. The last is 1 to all digits.
     */
    public static double[] tails(int servers, double services, boolean sojourn) {
        double mean = servers * services;
        DoubleArrayList tails = DoubleArrayList.wrap(new double[servers]);
        DoubleArrayList terms = new DoubleArrayList();
        double logTerm = -mean;
        double sum = 0;
        for (int k = 0; k < mean + 10 * Math.sqrt(mean) + 40; k++) {
            terms.add(FastMath.exp(logTerm));
            sum += terms.topDouble();
            tails.add(Math.min(1, sum));
            logTerm += FastMath.log(mean / (k + 1));
        }
        double[] all = tails.toDoubleArray();
        if (sojourn) {
            // Once served, the customer is spared by each further departure with the probability 1 - 1/c.
            double spared = 0;
            for (int k = terms.size() - 1; k >= 0; k--) {
                spared = terms.getDouble(k) + spared * (1 - 1.0 / servers);
                all[servers - 1 + k] += spared;
            }
            Arrays.fill(all, 0, servers, FastMath.exp(-services));
        }
        return all;
    }
}
