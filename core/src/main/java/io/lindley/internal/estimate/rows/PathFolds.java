package io.lindley.internal.estimate.rows;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Control variates for rows to which every independent path gives one value. The paths come up to 64 at a time, and
 * those of a chunk that had the same lane make one group of the {@link Folds}.
 */
public final class PathFolds {
    private final Folds folds;
    private final double[] ofGroup;
    private final double[][] controls;
    private final double[] paths = new double[LANES];
    private final int pathColumn;

    /** Each row's sums, by lane. Their columns follow that of the paths. */
    private final List<double[]> sums = new ArrayList<>();

    /** Takes a histogram of the tally, for this many controls. */
    public PathFolds(Rows<?> rows, int count) {
        ofGroup = new double[count];
        controls = new double[count][LANES];
        folds = new Folds(rows.newHistogram(), ofGroup);
        pathColumn = folds.newColumns(1);
    }

    /** Puts a row under these controls. Returns the array to which the caller adds each path's value, at its lane. */
    public double[] control(RowSpec<?> spec) {
        spec.columns = new Folds.Columns(folds, folds.newColumns(1), pathColumn);
        sums.add(new double[LANES]);
        return sums.get(sums.size() - 1);
    }

    /** Adds the first {@code count} values to the sums of their lanes. */
    public static void add(double[] values, int count, double[] laneSums) {
        for (int lane = 0; lane < count; lane++) {
            laneSums[lane] += values[lane];
        }
    }

    public void beginChunk() {
        folds.clear();
        Arrays.fill(paths, 0);
        for (double[] control : controls) {
            Arrays.fill(control, 0);
        }
        for (int row = 0; row < sums.size(); row++) {
            Arrays.fill(sums.get(row), 0);
        }
    }

    /** Counts the paths in the first {@code count} lanes, which have these controls, each a row of lanes. */
    public void addPaths(double[][] theirControls, int count) {
        for (int control = 0; control < controls.length; control++) {
            add(theirControls[control], count, controls[control]);
        }
        for (int lane = 0; lane < count; lane++) {
            paths[lane]++;
        }
    }

    public void endChunk(Tally tally, long replications) {
        for (int lane = 0; lane < LANES && paths[lane] > 0; lane++) {
            for (int control = 0; control < controls.length; control++) {
                ofGroup[control] = controls[control][lane];
            }
            folds.beginGroup();
            folds.add(pathColumn, paths[lane]);
            for (int row = 0; row < sums.size(); row++) {
                folds.add(pathColumn + 1 + row, sums.get(row)[lane]);
            }
        }
        folds.endChunk(tally, replications);
    }
}
