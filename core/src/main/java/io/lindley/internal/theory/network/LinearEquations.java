package io.lindley.internal.theory.network;

import io.lindley.base.Cancellation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The least solution, perhaps infinite, of x = b + Ax, where A is sparse and nothing is negative.
 *
 * <p>Unknowns are eliminated, the cheapest first (Markowitz 1957), so feedback near 1 costs nothing more. If that fills
 * the matrix, the rest are found by Gauss-Seidel sweeps. The least and the greatest ratio of two successive increments
 * bound what all later sweeps would add.
 */
final class LinearEquations {
    /** Feedback this close to 1 is 1 but for rounding. */
    private static final double ROUNDING = 1e-14;

    private static final double TOLERANCE = 1e-10;
    private static final long ELIMINATION_STEPS = 4_000_000;
    private static final long SWEEP_STEPS = 100_000_000;

    private final double[] constants;
    private final List<Map<Integer, Double>> rows = new ArrayList<>();
    private final List<Set<Integer>> readers = new ArrayList<>();
    private long entries;
    private boolean exact = true;

    LinearEquations(int size) {
        constants = new double[size];
        for (int i = 0; i < size; i++) {
            rows.add(new HashMap<>());
            readers.add(new HashSet<>());
        }
    }

    /** The product, in which nothing times infinity is nothing. */
    static double times(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    void addConstant(int row, double value) {
        constants[row] += value;
    }

    void add(int row, int column, double coefficient) {
        if (coefficient > 0) {
            rows.get(row).merge(column, coefficient, Double::sum);
            entries += readers.get(column).add(row) ? 1 : 0;
        }
    }

    /** After {@link #solve}: whether it gave the solution, and not only a lower bound. */
    boolean isExact() {
        return exact;
    }

    /** Solves the equations, and uses them up. */
    double[] solve() {
        PriorityQueue<Long> cheapest = new PriorityQueue<>();
        IntStream.range(0, constants.length).forEach(i -> cheapest.add(rank(i)));
        Deque<Integer> eliminated = new ArrayDeque<>();
        long mostEntries = 3 * entries + 50_000;
        long steps = 0;
        while (!cheapest.isEmpty() && steps < ELIMINATION_STEPS && entries < mostEntries) {
            long rank = cheapest.remove();
            int unknown = (int) rank;
            if (rank(unknown) > rank) {
                cheapest.add(rank(unknown));
            } else {
                steps += rank(unknown) >> 32;
                eliminate(unknown);
                eliminated.push(unknown);
            }
        }
        double[] solution = new double[constants.length];
        sweep(cheapest.stream().mapToInt(Long::intValue).sorted().toArray(), solution);
        for (int unknown : eliminated) {
            solution[unknown] = constants[unknown];
            rows.get(unknown).forEach((column, weight) -> solution[unknown] += times(weight, solution[column]));
        }
        return solution;
    }

    /** The cost of eliminating an unknown in the upper half, and the unknown in the lower. */
    private long rank(int unknown) {
        long cost = (long) rows.get(unknown).size() * readers.get(unknown).size();
        return Math.min(cost, Integer.MAX_VALUE) << 32 | unknown;
    }

    private void removeOwnFeedback(int unknown) {
        Double feedback = rows.get(unknown).remove(unknown);
        if (feedback != null) {
            readers.get(unknown).remove(unknown);
            double rounds = feedback < 1 - ROUNDING ? 1 / (1 - feedback) : Double.POSITIVE_INFINITY;
            constants[unknown] = times(constants[unknown], rounds);
            rows.get(unknown).replaceAll((column, weight) -> weight * rounds);
        }
    }

    private void eliminate(int unknown) {
        removeOwnFeedback(unknown);
        Map<Integer, Double> row = rows.get(unknown);
        row.keySet().forEach(column -> readers.get(column).remove(unknown));
        entries -= row.size() + readers.get(unknown).size();
        for (int reader : readers.get(unknown)) {
            double share = rows.get(reader).getOrDefault(unknown, 0.0);
            rows.get(reader).remove(unknown);
            constants[reader] += times(share, constants[unknown]);
            row.forEach((column, weight) -> add(reader, column, share * weight));
        }
    }

    private void sweep(int[] unknowns, double[] solution) {
        int[][] columns = new int[constants.length][];
        double[][] weights = new double[constants.length][];
        for (int i : unknowns) {
            removeOwnFeedback(i);
            columns[i] = rows.get(i).keySet().stream().mapToInt(j -> j).toArray();
            weights[i] = rows.get(i).values().stream().mapToDouble(w -> w).toArray();
        }
        double[] increments = new double[constants.length];
        double leastToCome = 0;
        exact = unknowns.length == 0;
        for (long steps = 0; !exact && steps < SWEEP_STEPS; steps += entries + unknowns.length) {
            Cancellation.check();
            double least = Double.POSITIVE_INFINITY;
            double greatest = 0;
            double largestShare = 0;
            for (int i : unknowns) {
                double increment = steps == 0 ? constants[i] : 0;
                for (int j = 0; j < columns[i].length; j++) {
                    increment += times(weights[i][j], increments[columns[i][j]]);
                }
                solution[i] += increment;
                if (solution[i] == Double.POSITIVE_INFINITY) {
                    increment = solution[i];
                    greatest = increments[i] < increment ? increment : greatest;
                } else if (increment > 0 || increments[i] > 0) {
                    least = Math.min(least, increment / increments[i]);
                    greatest = Math.max(greatest, increment / increments[i]);
                    largestShare = Math.max(largestShare, increment / solution[i]);
                }
                increments[i] = increment;
            }
            leastToCome = steps == 0 || least == Double.POSITIVE_INFINITY ? 0 : geometricTail(least);
            exact = leastToCome == Double.POSITIVE_INFINITY
                    || (geometricTail(greatest) - leastToCome) * largestShare
                            <= TOLERANCE * (1 + leastToCome * largestShare);
        }
        for (int i : unknowns) {
            solution[i] += times(increments[i], leastToCome);
        }
    }

    private static double geometricTail(double ratio) {
        return ratio < 1 ? ratio / (1 - ratio) : Double.POSITIVE_INFINITY;
    }
}
