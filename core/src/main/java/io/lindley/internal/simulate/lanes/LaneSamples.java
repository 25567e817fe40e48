package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.kernel.reduce.Exceedances;
import io.lindley.internal.simulate.kernel.reduce.TwoPowers;
import io.lindley.internal.simulate.measure.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The sums of a {@link Sample}, for each lane of a block of values. */
final class LaneSamples {
    private final Sample sample;
    private final double[][] powers;
    private final double[][] above;
    private final Stage[] stages;

    /** The block holds the values, and the sample says which sums are wanted. */
    LaneSamples(double[] block, Sample sample, Kernels kernels) {
        this(block, block, sample, kernels);
    }

    /** The powers are those of one block, and the levels are held against another. */
    LaneSamples(double[] block, double[] compared, Sample sample, Kernels kernels) {
        this.sample = sample;
        powers = new double[sample.powers.length / 2 * 2][LANES];
        above = new double[sample.above.length][LANES];
        double[] scratch = new double[BLOCK];
        List<Stage> all = new ArrayList<>();
        for (int k = 0; k < powers.length; k += 2) {
            all.add(kernels.of(new TwoPowers(block, k == 0 ? block : scratch, powers[k], powers[k + 1], scratch)));
        }
        for (int level = 0; level < above.length; level++) {
            all.add(kernels.of(new Exceedances(compared, sample.thresholds[level], above[level])));
        }
        stages = all.toArray(Stage[]::new);
    }

    void add(int from, int to) {
        Stage.call(stages, from, to);
    }

    /** Adds to the sample one lane's sums, which are over the given number of values. */
    void collect(int lane, double count) {
        sample.powers[0] += count;
        for (int k = 1; k < sample.powers.length; k++) {
            sample.powers[k] += powers[k - 1][lane];
        }
        for (int level = 0; level < above.length; level++) {
            sample.above[level] += above[level][lane];
        }
    }

    void clear() {
        for (double[] sums : powers) {
            Arrays.fill(sums, 0);
        }
        for (double[] counts : above) {
            Arrays.fill(counts, 0);
        }
    }
}
