package io.lindley.internal.estimate.rows;

import io.lindley.stats.Histogram;
import io.lindley.stats.Tally;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A table of the groups' totals and controls, from which a {@link ControlFit} is made at the end of a run. The groups are
 * dealt into a fixed number of folds, and each fold keeps its sum of each column. The table is sparse, so it is kept in
 * a histogram, and it merges as the rest of a tally does.
 */
final class Folds {
    /** With k controls, fitting them on n folds adds about k/n to the variance. */
    private static final int FOLDS = 256;

    /** The columns that count the groups, and in fold 0 the replications. The controls follow them. */
    private static final int GROUPS = 0;

    private static final int REPLICATIONS = 1;
    private static final int FIRST_CONTROL = 2;

    /** The columns of the two totals whose ratio is a row. For a quantile, the sums are its first coarse bucket. */
    record Columns(Folds folds, int sums, int sizes) {}

    private final int histogram;
    private final double[] controls;
    /** What the chunk in hand has added. It is held back so that the tally's table is made once, at its full size. */
    private final IntArrayList heldCells = new IntArrayList();

    private final DoubleArrayList heldTotals = new DoubleArrayList();
    private int columns;
    /** The fold of the group in hand; -1 before a chunk's first. */
    private int fold = -1;

    /** @param controls holds those of each group when it ends */
    Folds(int histogram, double[] controls) {
        this.histogram = histogram;
        this.controls = controls;
        columns = FIRST_CONTROL + controls.length;
    }

    /** Makes room for this many more columns, and returns the first. */
    int newColumns(int count) {
        columns += count;
        return columns - count;
    }

    /** Forgets what an abandoned chunk has left. */
    void clear() {
        fold = -1;
        heldCells.clear();
        heldTotals.clear();
    }

    /**
     * Moves on to the next fold, and adds the controls. A chunk does not know its own number, so the last bits of its
     * first control say where it begins.
     */
    void beginGroup() {
        fold = (fold < 0 ? (int) HashCommon.mix(Double.doubleToLongBits(controls[0])) : fold + 1) & (FOLDS - 1);
        add(GROUPS, 1);
        add(FIRST_CONTROL, controls);
    }

    /** Adds totals of the group in hand to the columns from this one on. */
    void add(int first, double[] totals) {
        for (int i = 0; i < totals.length; i++) {
            add(first + i, totals[i]);
        }
    }

    void add(int column, double total) {
        if (total != 0) {
            heldCells.add(column * FOLDS + fold);
            heldTotals.add(total);
        }
    }

    void endChunk(Tally tally, long replications) {
        Histogram cells = tally.histogram(histogram);
        cells.reserve(heldCells.size() + 1);
        cells.add(REPLICATIONS * FOLDS, (double) replications);
        for (int i = 0; i < heldCells.size(); i++) {
            cells.add(heldCells.getInt(i), heldTotals.getDouble(i));
        }
    }

    /** The table of a run, unless some of its replications kept none. */
    Optional<Table> table(Tally tally) {
        Histogram cells = tally.histogram(histogram);
        if (cells.weight(REPLICATIONS * FOLDS) != (double) tally.replications()) {
            return Optional.empty();
        }
        int[] used = IntStream.range(0, FOLDS)
                .filter(each -> cells.weight(GROUPS * FOLDS + each) > 0)
                .toArray();
        return Optional.of(new Table(cells, used));
    }

    /** The folds that have had a group. */
    final class Table {
        private final Histogram cells;
        private final int[] used;

        private Table(Histogram cells, int[] used) {
            this.cells = cells;
            this.used = used;
        }

        double[] column(int column) {
            double[] totals = new double[used.length];
            for (int i = 0; i < totals.length; i++) {
                totals[i] = cells.weight(column * FOLDS + used[i]);
            }
            return totals;
        }

        double[][] controls() {
            return IntStream.range(0, controls.length)
                    .mapToObj(control -> column(FIRST_CONTROL + control))
                    .toArray(double[][]::new);
        }
    }
}
