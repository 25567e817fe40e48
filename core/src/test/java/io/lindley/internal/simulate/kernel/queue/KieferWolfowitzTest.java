package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;
import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KieferWolfowitzTest {
    /** The obvious twin: every server's work runs down, and a job joins the server that has the least. */
    private static double admit(double[] work, double elapsed, double size) {
        Arrays.setAll(work, server -> Math.max(0, work[server] - elapsed));
        Arrays.sort(work);
        double wait = work[0];
        work[0] += size;
        return wait;
    }

    /** Sizes and gaps are often whole numbers, so that ties, empty jobs and steps without a job all occur. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, KieferWolfowitz.MOST_SERVERS})
    void bothFormsMatchTheObviousServersBitForBit(int servers) {
        for (Kernels kernels : Kernels.values()) {
            SplittableRandom random = new SplittableRandom(servers);
            double[] elapsed = new double[BLOCK];
            double[] sizes = new double[BLOCK];
            double[] waits = new double[BLOCK];
            KieferWolfowitz kernel = new KieferWolfowitz(elapsed, sizes, KieferWolfowitz.idle(servers), waits);
            Stage stage = kernels.of(kernel);
            double[][] twins = new double[LANES][servers];
            for (int block = 0; block < 12; block++) {
                Arrays.setAll(elapsed, i -> i % 2 == 0 ? random.nextInt(3) : random.nextDouble(2));
                Arrays.setAll(sizes, i -> random.nextInt(9) == 0 ? Step.NO_JOB : random.nextInt(2 * servers + 1));
                Stage.call(stage, 0, BLOCK);
                double[] expected = new double[BLOCK];
                Arrays.setAll(expected, i -> admit(twins[i % LANES], elapsed[i], sizes[i]));
                assertThat(waits).isEqualTo(expected);
            }
            assertThat(Arrays.stream(waits).max().orElseThrow()).isPositive();
            for (int lane = 0; lane < LANES; lane++) {
                Arrays.sort(twins[lane]);
                assertThat(kernel.busy(lane))
                        .isEqualTo(Arrays.stream(twins[lane])
                                .filter(work -> work > 0)
                                .count());
                assertThat(kernel.workload(lane))
                        .isEqualTo(Arrays.stream(twins[lane]).reduce(0, Double::sum));
            }
        }
    }
}
