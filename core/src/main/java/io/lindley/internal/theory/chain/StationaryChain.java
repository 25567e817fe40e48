package io.lindley.internal.theory.chain;

import io.lindley.base.numeric.Matrices;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Effort;
import java.util.Arrays;

/**
 * The stationary law of a {@link MarkovQueue} with exponential service, level by level (Gaver, Jacobs and Latouche
 * 1984). With Poisson arrivals this is the birth and death recursion of Erlang and Palm.
 *
 * <p>Let N_n hold the mean times spent in the phases of level n before the chain first falls below it, and D the rates
 * of arrivals. Then π_n = π_(n-1) D N_n, and N_n follows from N_(n+1). Nothing is subtracted, so a loss of 1e-100 keeps
 * its digits. Unlimited room is cut off at a level that is all but never reached.
 */
public final class StationaryChain {
    /** The most probability that the cut may have. */
    private static final double NEGLIGIBLE = 1e-45;

    /** The most levels times phases squared, which bounds the memory at 32 MB. */
    private static final double MOST_ENTRIES = 4.2e6;

    /** The number present, over time. */
    public final CountLaw present;

    /** The number that an arrival finds, lost arrivals included. */
    public final CountLaw found;

    private StationaryChain(CountLaw present, CountLaw found) {
        this.present = present;
        this.found = found;
    }

    public static StationaryChain solve(MarkovQueue queue, Effort effort) {
        int phases = queue.arrivals().get(0).phases();
        double cost = 150 + 4.0 * phases * phases * (phases + 10);
        for (int top = 1024; ; top *= 2) {
            boolean whole = queue.capacity() <= Math.max(top, 2e7 / cost);
            int levels = whole ? queue.capacity() : top;
            effort.spend((double) levels * phases * phases > MOST_ENTRIES ? Double.POSITIVE_INFINITY : levels * cost);
            StationaryChain chain = solve(queue, levels, whole);
            if (whole || chain.present.at(levels) < NEGLIGIBLE) {
                return chain;
            }
        }
    }

    private static StationaryChain solve(MarkovQueue queue, int top, boolean whole) {
        MarkovArrivals arrivals = queue.arrivals().get(0);
        int phases = arrivals.phases();
        double[] steps = new double[top * phases * phases];
        // An arrival at the top is lost, and changes only the phase.
        double[][] moves = plusSilent(arrivals, arrivals.arriving, 1);
        double[] exits = new double[phases];
        for (int level = top; level >= 1; level--) {
            Arrays.fill(exits, queue.leavingRate(level));
            double[][] step = new double[phases][];
            double[][] times = Matrices.occupationTimes(moves, exits);
            for (int i = 0; i < phases; i++) {
                step[i] = Matrices.product(arrivals.arriving[i], times);
                System.arraycopy(step[i], 0, steps, ((level - 1) * phases + i) * phases, phases);
            }
            moves = plusSilent(arrivals, step, exits[0]);
        }
        // Each level is scaled to sum to 1, and its weight is kept as a logarithm.
        double[] logWeights = new double[top + 1];
        double[] rates = new double[top + 1];
        double[] row = balance(moves);
        for (int level = 0; level <= top; level++) {
            double total = Arrays.stream(row).reduce(0, Double::sum);
            logWeights[level] = level == 0 ? 0 : logWeights[level - 1] + StrictMath.log(total);
            double[] next = new double[phases];
            for (int i = 0; i < phases; i++) {
                rates[level] += row[i] / total * arrivals.rate(i);
                for (int j = 0; j < phases && level < top; j++) {
                    next[j] += row[i] / total * steps[(level * phases + i) * phases + j];
                }
            }
            row = next;
        }
        double greatest = Arrays.stream(logWeights).max().orElseThrow();
        double[] weights = Arrays.stream(logWeights)
                .map(log -> StrictMath.exp(log - greatest))
                .toArray();
        Arrays.setAll(rates, level -> rates[level] * weights[level]);
        return new StationaryChain(normalised(weights, whole), normalised(rates, whole));
    }

    private static double[][] plusSilent(MarkovArrivals arrivals, double[][] rates, double factor) {
        double[][] sum = new double[rates.length][rates.length];
        for (int i = 0; i < rates.length; i++) {
            for (int j = 0; j < rates.length; j++) {
                sum[i][j] = arrivals.silent[i][j] + factor * rates[i][j];
            }
        }
        return sum;
    }

    /** A stationary vector of these rates: the time in each phase from one entry to phase 0 until the next. */
    private static double[] balance(double[][] rates) {
        if (rates.length == 1) {
            return new double[] {1};
        }
        double[] exits = new double[rates.length];
        for (int i = 1; i < rates.length; i++) {
            exits[i] = rates[i][0];
            rates[i][0] = 0;
        }
        return Matrices.occupationTimes(rates, exits)[0];
    }

    private static CountLaw normalised(double[] weights, boolean whole) {
        double total = Arrays.stream(weights).reduce(0, Double::sum);
        double[] law = Arrays.stream(weights).map(weight -> weight / total).toArray();
        // Beyond the cut the probabilities fall by at least a millionth a level, or it would not have been reached.
        return new CountLaw(law, Approximation.UNDERFLOW + (whole ? 0 : 1e6 * law[law.length - 1]));
    }
}
