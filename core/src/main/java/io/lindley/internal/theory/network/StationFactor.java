package io.lindley.internal.theory.network;

import io.lindley.internal.theory.service.Effort;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import java.util.Arrays;

/**
 * A station's factor in the product form. With n present, a queue works at the rate φ(n), and has the weight f(n) =
 * 1/(φ(1)...φ(n)). Let F be the generating function of f, and let the station have R queues that share its work evenly.
 * Its factor is F(z/R)^R, where z sums the work that the sources bring.
 */
final class StationFactor {
    private final int servers;
    private final int queues;
    private final double[] speeds;
    private final Effort effort;

    StationFactor(Facility facility, Effort effort) {
        servers = facility.serversOfQueue();
        queues = facility.queues();
        speeds = facility.speeds().length == 0 ? new double[] {1} : facility.speeds();
        this.effort = effort;
    }

    boolean isUnlimited() {
        return servers == QueueModel.UNLIMITED;
    }

    /** The most work that the station can do in a unit of time, with long queues. */
    double capacity() {
        return isUnlimited() ? Double.POSITIVE_INFINITY : rate(Integer.MAX_VALUE);
    }

    /** The index from which the coefficients fall geometrically, if there is one. */
    int geometricFrom() {
        return isUnlimited() || queues > 1 ? Integer.MAX_VALUE : steadyFrom();
    }

    private int steadyFrom() {
        return Math.max(servers, speeds.length) - 1;
    }

    /** R φ(n). */
    private double rate(int present) {
        return (double) queues * Math.min(present, servers) * speeds[Math.min(present, speeds.length) - 1];
    }

    /**
     * The first Taylor coefficients of the factor at z = {@code openWork}. Coefficient m is the weight of m visits, with
     * those that bring that work summed out. No term is negative, so no digits cancel.
     */
    Wide[] coefficients(double openWork, int count) {
        effort.spend(Wide.COST * count);
        if (isUnlimited()) {
            return poisson(Wide.exp(openWork), 1, count);
        }
        Wide[] base = ofOneQueue(openWork, count);
        Wide[] power = base;
        for (int bit = Integer.highestOneBit(queues) >> 1; bit > 0; bit >>= 1) {
            power = product(power, power);
            power = (queues & bit) == 0 ? power : product(power, base);
        }
        return power;
    }

    /** The terms {@code first} times mean^n/n!. */
    static Wide[] poisson(Wide first, double mean, int count) {
        Wide[] terms = new Wide[count];
        Arrays.setAll(terms, n -> n == 0 ? first : terms[n - 1].times(mean / n));
        return terms;
    }

    /** Horner's rule, once for each coefficient. It starts where φ becomes constant, from a geometric series. */
    private Wide[] ofOneQueue(double openWork, int count) {
        int last = steadyFrom();
        effort.spend(Wide.COST * last * (openWork == 0 ? 4 : 4 + Math.min(last, count)));
        Wide[] terms = new Wide[Math.max(last + 1, count)];
        terms[0] = Wide.ONE;
        for (int n = 1; n <= last; n++) {
            terms[n] = terms[n - 1].times(1 / rate(n));
        }
        double spare = capacity() - openWork;
        for (int m = 0; m <= Math.min(last, count - 1) && openWork > 0; m++) {
            terms[last] = terms[last].times(capacity() / spare);
            for (int n = last - 1; n >= m; n--) {
                terms[n] = terms[n].plus(terms[n + 1].times(openWork));
            }
        }
        for (int n = last + 1; n < count; n++) {
            terms[n] = terms[n - 1].times(1 / spare);
        }
        return Arrays.copyOf(terms, count);
    }

    private Wide[] product(Wide[] left, Wide[] right) {
        effort.spend(Wide.COST * left.length * left.length / 2);
        Wide[] product = new Wide[left.length];
        for (int n = 0; n < product.length; n++) {
            Wide sum = Wide.ZERO;
            for (int j = 0; j <= n; j++) {
                sum = sum.plus(left[j].times(right[n - j]));
            }
            product[n] = sum;
        }
        return product;
    }
}
