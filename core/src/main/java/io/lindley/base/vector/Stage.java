package io.lindley.base.vector;

/**
 * One small loop over arrays that were given at construction.
 *
 * <p>A block holds {@link #ROWS} rows of {@link #LANES} lanes, row by row. A lane is an independent path, and the
 * number of lanes is the same on all hardware.
 */
public interface Stage {
    int LANES = 64;
    int ROWS = 16;
    int BLOCK = LANES * ROWS;

    /** Works on the elements in [from, to), both multiples of {@link #LANES}. Call it through {@link #call}. */
    void run(int from, int to);

    /** Runs a stage as a method of its own, which the JIT never inlines: see {@link OpaqueCall}. */
    static void call(Stage stage, int from, int to) {
        OpaqueCall.run(stage, from, to);
    }

    static void call(Stage[] stages, int from, int to) {
        for (Stage stage : stages) {
            call(stage, from, to);
        }
    }
}
