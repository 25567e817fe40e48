package io.lindley.internal.theory.network;

import io.lindley.base.errors.Unreliable;
import io.lindley.internal.theory.service.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the users of the closed sources are, by convolution (Buzen 1973). A table has a normalising constant for each
 * vector of populations up to the network's. Nothing is subtracted, so the digits hold for any number of users.
 */
final class ClosedUsers {
    private static final int MOST_VECTORS = 500_000;

    /**
     * A station, as the closed sources see it.
     *
     * @param weights the coefficients of its factor, up to one past the number of users
     * @param demands by source, the work that one request brings
     */
    record Place(StationFactor factor, Wide[] weights, double[] demands) {}

    private final int[] users;
    private final int[] closed;
    private final int[] strides;
    private final int size;
    private final double[] delays;
    private final List<Place> places;
    private final Effort effort;
    private final Wide[] whole;

    /** The arrays are by source, with no users for an open one. A request's delays include its user's thinking. */
    ClosedUsers(int[] users, double[] delays, List<Place> places, Effort effort) {
        this.users = users;
        this.delays = delays;
        this.places = places;
        this.effort = effort;
        closed = IntStream.range(0, users.length).filter(r -> users[r] > 0).toArray();
        strides = new int[users.length];
        int vectors = 1;
        for (int r : closed) {
            strides[r] = vectors;
            vectors *= users[r] + 1;
        }
        size = vectors;
        whole = without(null);
    }

    static void requireFew(int[] users) {
        if (Arrays.stream(users).mapToDouble(count -> count + 1.0).reduce(1, (a, b) -> a * b) > MOST_VECTORS) {
            throw new Unreliable("computing it for this many users would take too long");
        }
    }

    /** The requests that a closed source begins in a unit of time. */
    double rate(int source) {
        return whole[size - 1 - strides[source]].over(whole[size - 1]);
    }

    /** The laws of the number of users at a place: by source, and last for all together. Open sources have no entry. */
    double[][] lawsAt(Place place) {
        Wide[] others = without(place);
        Wide[] own = unlimited(place.demands);
        int total = Arrays.stream(users).sum();
        double[][] laws = new double[users.length + 1][];
        Arrays.setAll(laws, r -> new double[1 + (r < users.length ? users[r] : total)]);
        Wide[] ordered = new Wide[total + 1];
        Wide factorial = Wide.ONE;
        for (int m = 0; m <= total; m++) {
            ordered[m] = place.weights[m].times(factorial);
            factorial = factorial.times(m + 1);
        }
        for (int vector = 0; vector < size; vector++) {
            int present = 0;
            for (int r : closed) {
                present += count(vector, r);
            }
            double probability = own[vector]
                    .times(ordered[present])
                    .times(others[size - 1 - vector])
                    .over(whole[size - 1]);
            laws[users.length][present] += probability;
            for (int r : closed) {
                laws[r][count(vector, r)] += probability;
            }
        }
        return laws;
    }

    private int count(int vector, int source) {
        return vector / strides[source] % (users[source] + 1);
    }

    /** The table of all places but one. Those with unlimited servers act as one delay, up to a constant factor. */
    private Wide[] without(@Nullable Place absent) {
        double[] delayed = delays.clone();
        Wide constant = Wide.ONE;
        for (Place place : places) {
            if (!place.equals(absent) && place.factor.isUnlimited()) {
                Arrays.setAll(delayed, r -> delayed[r] + place.demands[r]);
                constant = constant.times(place.weights[0]);
            }
        }
        Wide[] table = unlimited(delayed);
        for (int vector = 0; vector < size; vector++) {
            table[vector] = table[vector].times(constant);
        }
        for (Place place : places) {
            table = place.equals(absent) || place.factor.isUnlimited() ? table : with(place, table);
        }
        return table;
    }

    /** For each vector n, the product over the sources of demand^n/n!. */
    private Wide[] unlimited(double[] demands) {
        effort.spend(2 * Wide.COST * size + places.size());
        Wide[] table = new Wide[size];
        table[0] = Wide.ONE;
        for (int r : closed) {
            for (int vector = strides[r]; vector < strides[r] * (users[r] + 1); vector++) {
                table[vector] = table[vector - strides[r]].times(demands[r] / count(vector, r));
            }
        }
        return table;
    }

    /** The table times a place's factor, by Horner's rule. One recursion sums the factor's geometric tail. */
    private Wide[] with(Place place, Wide[] table) {
        int last = Math.min(place.factor.geometricFrom(), Arrays.stream(users).sum());
        effort.spend(Wide.COST * (closed.length + 1) * (last + 1) * (size - last / 2.0));
        double ratio = place.weights[last + 1].over(place.weights[last]);
        Wide[] sum = new Wide[size];
        for (int vector = 0; vector < size - last; vector++) {
            sum[vector] = table[vector]
                    .times(place.weights[last])
                    .plus(oneMore(sum, vector, place).times(ratio));
        }
        Arrays.fill(sum, size - last, size, Wide.ZERO);
        for (int m = last - 1; m >= 0; m--) {
            for (int vector = size - 1 - m; vector >= 0; vector--) {
                sum[vector] = table[vector].times(place.weights[m]).plus(oneMore(sum, vector, place));
            }
        }
        return sum;
    }

    /** The weight of putting one user of any source at the place, and the others as the table has them. */
    private Wide oneMore(Wide[] table, int vector, Place place) {
        Wide sum = Wide.ZERO;
        for (int r : closed) {
            if (count(vector, r) > 0) {
                sum = sum.plus(table[vector - strides[r]].times(place.demands[r]));
            }
        }
        return sum;
    }
}
