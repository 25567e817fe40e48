package io.lindley.runner.tracking.analysis;

import static io.lindley.runner.tracking.analysis.Move.SHORTEST_LEVEL;
import static io.lindley.runner.tracking.analysis.Move.SHORTEST_RAMP;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the steps and ramps of a trend, by a penalised normal likelihood. Both kinds compete for the same rise, so a
 * slope is not cut into steps, and a step is not spread into a slope. The likelihood lets the noise {@link Wander},
 * so a move must also explain the series better than a machine's slow spell would.
 *
 * <p>The search adds, drops and replaces moves while the cost falls. It starts once from a flat line, and once from the
 * best fit of steps alone, and takes the better result.
 */
final class TrendSearch {
    /** A round of the search takes time in the cube of the number of moves, so it stops at this number. */
    private static final int MOST_MOVES = 32;

    /** The ends of a ramp are tried this many times along its width, and at every position if it is narrower. */
    private static final int RESOLUTION = 32;

    private final double[] values;
    private final int length;

    private TrendSearch(double[] values) {
        this.values = values;
        length = values.length;
    }

    /** @param noise a rough standard deviation of the values about their trend */
    static Trend best(double[] values, double noise) {
        var search = new TrendSearch(values);
        Trend fromFlat = search.improved(List.of());
        List<Move> steps = search.partition(noise);
        return steps.isEmpty() ? fromFlat : search.better(fromFlat, search.improved(steps));
    }

    /** Optimal partitioning (Jackson and others 2005), with Schwarz's penalty, which errs towards too many steps. */
    private List<Move> partition(double noise) {
        double penalty = 2 * Math.log(length) * noise * noise;
        double[] sums = new double[length + 1];
        double[] best = new double[length + 1];
        int[] lastCut = new int[length + 1];
        for (int to = 1; to <= length; to++) {
            // The squared error of a level is its sum of squares, the same in all partitions, less sum² / count.
            sums[to] = sums[to - 1] + values[to - 1];
            best[to] = -sums[to] * sums[to] / to;
            for (int from = SHORTEST_LEVEL; from <= to - SHORTEST_LEVEL; from++) {
                double sum = sums[to] - sums[from];
                double total = best[from] + penalty - sum * sum / (to - from);
                if (total < best[to]) {
                    best[to] = total;
                    lastCut[to] = from;
                }
            }
        }
        List<Move> steps = new ArrayList<>();
        for (int cut = lastCut[length]; cut > 0; cut = lastCut[cut]) {
            steps.add(0, Move.stepTo(cut));
        }
        return steps;
    }

    private Trend improved(List<Move> start) {
        Trend best = new Trend(values, start);
        for (double before = Double.POSITIVE_INFINITY;
                cost(best) < before && best.moves().size() < MOST_MOVES; ) {
            before = cost(best);
            for (int first = best.moves().size() - 1; first >= 0; first--) {
                best = replaced(replaced(best, first, 2), first, 1);
            }
            best = better(best, extended(best));
        }
        return best;
    }

    /** Drops {@code count} moves, and perhaps puts one in their place, if that lowers the cost. */
    private Trend replaced(Trend trend, int first, int count) {
        if (first + count > trend.moves().size()) {
            return trend;
        }
        List<Move> others = new ArrayList<>(trend.moves());
        others.subList(first, first + count).clear();
        Trend without = new Trend(values, others);
        return better(trend, better(without, extended(without)));
    }

    private Trend better(Trend present, Trend other) {
        return cost(other) < cost(present) - 1e-6 ? other : present;
    }

    /** The trend with the one further move that costs least, if there is room for any. */
    private Trend extended(Trend trend) {
        Move move = trend.freedom() < 3 ? null : new Addition(trend).best();
        return move == null
                ? trend
                : new Trend(
                        values,
                        Stream.concat(trend.moves().stream(), Stream.of(move))
                                .sorted(Comparator.comparingInt(each -> each.from() + each.to()))
                                .toList());
    }

    private double cost(Trend trend) {
        return misfit(trend.innovationSquares(), trend.freedom())
                + trend.moves().stream().mapToDouble(this::penalty).sum();
    }

    /** Minus twice the logarithm of the likelihood, but for a constant. */
    private double misfit(double squares, int freedom) {
        return length * Math.log(Math.max(squares / Math.max(1, freedom), Trend.LEAST_NOISE * Trend.LEAST_NOISE));
    }

    /**
     * A move's size costs 2 log n (Foster and George 1994), and so does each position that is fitted. A ramp also pays
     * for the n / width separate places that it could have had, and log n because steps are the commoner kind. That sets
     * the balance where a small step and a gentle slope fit alike: a higher price would blame a commit for a drift, and a
     * lower one would call a step a drift.
     */
    private double penalty(Move move) {
        double cost = 2 * Math.log(length) * (1 + move.fittedPositions(length - 1));
        return move.isStep() ? cost : cost + 2 * Math.log((length - 1.0) / move.width()) + Math.log(length);
    }

    /**
     * Tries each move x as an addition to a trend. It would lower the sum of squares by (r·x)² / (x·x - Σ (q·x)²), for
     * the residuals r and the trend's orthonormal basis q. A move is a difference of two hinges, so each product takes
     * constant time.
     */
    private final class Addition {
        private final Trend trend;
        private final double squares;
        private final double[] residualHinges;
        private final double[][] basisHinges;
        private @Nullable Move best;
        private double leastCost = Double.POSITIVE_INFINITY;

        Addition(Trend trend) {
            this.trend = trend;
            squares = trend.residualSquares();
            residualHinges = hinges(trend.residuals());
            basisHinges = Stream.of(trend.basis()).map(this::hinges).toArray(double[][]::new);
        }

        /** At each position a, the sum of (i - a) vector[i] over i above a. */
        private double[] hinges(double[] vector) {
            double[] hinges = new double[length];
            double tail = 0;
            for (int a = length - 2; a >= 0; a--) {
                tail += vector[a + 1];
                hinges[a] = hinges[a + 1] + tail;
            }
            return hinges;
        }

        @Nullable
        Move best() {
            for (int to = SHORTEST_LEVEL; to <= length - SHORTEST_LEVEL; to++) {
                if (hasRoomForStep(to)) {
                    consider(Move.stepTo(to));
                }
            }
            int last = length - 1;
            for (int width = last; width >= SHORTEST_RAMP; width -= 1 + width / RESOLUTION) {
                for (int from = 0; from < last - width; from += 1 + width / RESOLUTION) {
                    consider(new Move(from, from + width));
                }
                consider(new Move(last - width, last));
            }
            return best;
        }

        private boolean hasRoomForStep(int to) {
            return trend.moves().stream().noneMatch(move -> move.isStep() && Math.abs(move.to() - to) < SHORTEST_LEVEL);
        }

        private void consider(Move move) {
            double width = move.width();
            double unexplained = length - 1 - move.to() + (width + 1) * (2 * width + 1) / (6 * width);
            for (double[] hinges : basisHinges) {
                double product = (hinges[move.from()] - hinges[move.to()]) / width;
                unexplained -= product * product;
            }
            // Otherwise the trend's own moves already add up to this one.
            if (unexplained > 1e-6) {
                double product = (residualHinges[move.from()] - residualHinges[move.to()]) / width;
                double cost = misfit(squares - product * product / unexplained, trend.freedom() - 1) + penalty(move);
                if (cost < leastCost) {
                    leastCost = cost;
                    best = move;
                }
            }
        }
    }
}
