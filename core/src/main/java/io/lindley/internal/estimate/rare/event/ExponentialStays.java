package io.lindley.internal.estimate.rare.event;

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
     * For each number found, the chance of exceeding a level that is given in mean services. The last is 1 to all digits.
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

    /**
     * The same for the wait of customers whose patience is exponential too, given that they are served. Behind j others,
     * such a wait is a sum of exponential times with the rates c mu + i theta, for i from 1 to j + 1. It exceeds x if a
     * negative binomial count, with the shape c mu / theta + 1 and the probability e^(-theta x), is at most j.
     *
     * @param shape that of the count
     * @param patiences the level over the mean patience
     */
    public static double[] impatientTails(int servers, double shape, double patiences) {
        double odds = FastMath.expm1(patiences);
        double end = shape * odds + 10 * Math.sqrt(shape * odds * (1 + odds)) + 40 * (1 + odds);
        DoubleArrayList tails = DoubleArrayList.wrap(new double[servers]);
        double logTerm = -shape * patiences;
        double sum = 0;
        for (int k = 0; k < end; k++) {
            sum += FastMath.exp(logTerm);
            tails.add(Math.min(1, sum));
            logTerm += FastMath.log((shape + k) / (k + 1) * odds / (1 + odds));
        }
        return tails.toDoubleArray();
    }
}
