package io.lindley.runner.tracking.analysis;

import io.lindley.runner.tracking.analysis.ChangePoints.Change;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Consecutive runs of a series, and the steps and drifts of their trend. Spikes are left out of the trend, so a
 * <i>position</i> in it differs from an <i>index</i> into the series.
 */
final class Stretch {
    private final double[] logs;
    private final int[] indices;
    private final Trend trend;
    private final double leastChange;
    private final double risk;
    private final Wander wander;
    private final List<Move> steps;

    /**
     * @param logs the logarithms of the whole series
     * @param leastChange the logarithm of the smallest factor that counts
     * @param least the noise is taken to wander at least this much
     */
    Stretch(double[] logs, int from, int to, double leastChange, double risk, Wander least) {
        this.logs = logs;
        var spikes = new Spikes(Arrays.copyOfRange(logs, from, to));
        indices = Arrays.stream(spikes.others()).map(i -> from + i).toArray();
        trend = TrendSearch.best(
                Arrays.stream(indices).mapToDouble(i -> logs[i]).toArray(), spikes.noise());
        this.leastChange = leastChange;
        // A move is chosen among all positions, so they share the risk.
        this.risk = risk / indices.length;
        wander = new Wander(Math.max(least.correlation(), trend.correlation()));
        steps = trend.moves().stream()
                .filter(move -> move.isStep() && counts(size(move)))
                .toList();
    }

    private Trend.Estimate size(Move move) {
        return trend.total(each -> each.equals(move) ? 1 : 0);
    }

    private boolean counts(Trend.Estimate change) {
        return Math.abs(change.value()) > leastChange && change.isSignificant(risk, wander);
    }

    private Change change(int from, int to, Trend.Estimate size) {
        double before = trend.level(from).value();
        return new Change(indices[from], indices[to], Math.exp(before), Math.exp(before + size.value()));
    }

    /** The steps that are both large and significant. */
    List<Change> steps() {
        return steps.stream()
                .map(step -> change(step.from(), step.to(), size(step)))
                .toList();
    }

    /** Where the ramps and the lesser steps add up to a change that is both large and significant. */
    List<Change> drifts() {
        int[] corners = trend.moves().stream()
                .filter(move -> !steps.contains(move))
                .flatMapToInt(move -> IntStream.of(move.from(), move.to()))
                .distinct()
                .sorted()
                .toArray();
        return drifts(corners);
    }

    /** Takes the largest drift between two of these positions, and then looks before it and after it. */
    private List<Change> drifts(int[] corners) {
        if (corners.length < 2) {
            return List.of();
        }
        double[] heights = Arrays.stream(corners)
                .mapToDouble(corner -> drift(0, corner).value())
                .toArray();
        int first = 0;
        int last = 1;
        for (int apart = 1; apart < corners.length; apart++) {
            for (int i = 0; i + apart < corners.length; i++) {
                if (Math.abs(heights[i + apart] - heights[i]) > Math.abs(heights[last] - heights[first]) + 1e-9) {
                    first = i;
                    last = i + apart;
                }
            }
        }
        List<Change> found = new ArrayList<>(drifts(Arrays.copyOfRange(corners, 0, first + 1)));
        Trend.Estimate largest = drift(corners[first], corners[last]);
        if (corners[last] - corners[first] >= Move.SHORTEST_RAMP && counts(largest)) {
            found.add(change(corners[first], corners[last], largest));
        }
        found.addAll(drifts(Arrays.copyOfRange(corners, last, corners.length)));
        return found;
    }

    private Trend.Estimate drift(int from, int to) {
        int last = indices.length - 1;
        ToDoubleFunction<Move> rise = move -> move.height(to, last) - move.height(from, last);
        return trend.total(move -> steps.contains(move) ? 0 : rise.applyAsDouble(move));
    }

    /** The trend at an index, which may be that of a spike or lie outside the stretch. */
    Trend.Estimate level(int index) {
        int last = indices.length - 1;
        if (index < indices[0] || index > indices[last]) {
            return trend.level(index < indices[0] ? index - indices[0] : last + index - indices[last]);
        }
        int position = Arrays.binarySearch(indices, index);
        return trend.level(position < 0 ? -position - 2 : position);
    }

    /** Whether the value at an index outside the stretch is too far from its trend to be noise. */
    boolean rejects(int index, double riskOfTest) {
        return level(index).rejects(logs[index], riskOfTest, wander);
    }

    /** The estimated correlation of the noise in neighbouring runs. */
    double correlation() {
        return trend.correlation();
    }

    /** The largest distance of a value above the trend, or below it if the sign is -1. Spikes within it count too. */
    double farthest(double sign) {
        return IntStream.rangeClosed(indices[0], indices[indices.length - 1])
                .mapToDouble(i -> sign * (logs[i] - level(i).value()))
                .max()
                .orElseThrow();
    }

    /** The index of the first value that is no spike. */
    int start() {
        return indices[0];
    }
}
