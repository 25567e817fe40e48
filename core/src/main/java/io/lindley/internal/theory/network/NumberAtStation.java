package io.lindley.internal.theory.network;

import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Cached;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The law of the number present at a station in a product form. Let h be the coefficients of its factor at the open
 * sources' work. Given m users there, the visits of open sources that bring the work a have the factorial moments a^k
 * (m + k)! h(m + k)/(m! h(m)).
 */
final class NumberAtStation {
    /** In place of the index of a source: all of them. */
    static final int ALL = -1;

    static final int HIGHEST_MOMENT = 8;

    private final StationFactor factor;
    private final double[] openWork;
    private final Wide[] weights;
    private final Cached<double[][]> users;
    private final Map<Double, Wide[]> otherWeights = new HashMap<>();

    /**
     * @param openWork by source, the work brought in a unit of time; 0 for a closed one
     * @param users as {@link ClosedUsers#lawsAt} gives them
     */
    NumberAtStation(StationFactor factor, double[] openWork, Wide[] weights, Cached<double[][]> users) {
        this.factor = factor;
        this.openWork = openWork;
        this.weights = weights;
        this.users = users;
    }

    private double[] usersOf(int source) {
        return users.get()[source == ALL ? openWork.length : source];
    }

    private double workOf(int source) {
        return source == ALL ? Arrays.stream(openWork).sum() : openWork[source];
    }

    double moment(int source, int k) {
        double work = workOf(source);
        double[] law = usersOf(work == 0 ? source : ALL);
        double moment = 0;
        for (int m = 0; m < law.length; m++) {
            // The coefficients of (counted + J)^k in the falling factorials of J, the open visits.
            int counted = source == ALL || work == 0 ? m : 0;
            double[] terms = new double[k + 1];
            terms[0] = 1;
            for (int power = 1; power <= k; power++) {
                for (int j = power; j >= 0; j--) {
                    terms[j] = (counted + j) * terms[j] + (j > 0 ? terms[j - 1] : 0);
                }
            }
            Wide rising = Wide.ONE;
            for (int j = 0; j <= k; j++) {
                moment += law[m] * terms[j] * rising.times(weights[m + j]).over(weights[m]);
                rising = rising.times(work * (m + j + 1));
            }
        }
        return moment;
    }

    double probability(int source, int n) {
        double work = workOf(source);
        if (work == 0) {
            double[] law = usersOf(source);
            return n < law.length ? checked(law[n]) : 0;
        }
        double[] law = usersOf(ALL);
        double rest = IntStream.range(0, openWork.length)
                .filter(other -> source != ALL && other != source)
                .mapToDouble(other -> openWork[other])
                .sum();
        Wide[] others = weightsAt(rest, source == ALL ? n + 1 : law.length + n);
        Wide[] powers = StationFactor.poisson(Wide.ONE, work, n + 1);
        // (m + open)!/m!, first for m = 0.
        Wide arrangements = Wide.ONE;
        for (int j = 2; j <= n; j++) {
            arrangements = arrangements.times(j);
        }
        double probability = 0;
        for (int m = 0; m < law.length && (source != ALL || m <= n); m++) {
            int open = source == ALL ? n - m : n;
            probability += law[m]
                    * powers[open].times(arrangements).times(others[m + open]).over(weights[m]);
            arrangements = arrangements.times((source == ALL ? 1.0 : m + n + 1.0) / (m + 1));
        }
        return checked(probability);
    }

    private static double checked(double probability) {
        return Approximation.unlessUnderflowed(Math.min(1, probability));
    }

    private Wide[] weightsAt(double work, int count) {
        Wide[] known = otherWeights.get(work);
        if (known == null || known.length < count) {
            known = factor.coefficients(work, count + Math.min(count, 256));
            otherWeights.put(work, known);
        }
        return known;
    }
}
