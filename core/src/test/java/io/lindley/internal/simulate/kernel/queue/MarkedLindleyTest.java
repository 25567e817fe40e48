package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;
import static io.lindley.base.vector.Stage.ROWS;
import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MarkedLindleyTest {
    private static final int JOBS = 30;
    private static final double GAP = 100;

    /** Job j has size j and is done before the next row, so the mark names its job and the idle time is known. */
    @ParameterizedTest
    @EnumSource(Kernels.class)
    void everyJobIsAsLikelyToBeMarkedHoweverTheJobsAreCutIntoCalls(Kernels kernels) {
        SplittableRandom random = new SplittableRandom(1);
        long[] marked = new long[JOBS];
        for (int round = 0; round < 2000; round++) {
            MarkedLindley kernel = emptyKernel();
            Stage stage = kernels.of(kernel);
            double[][] arrivals = new double[LANES][JOBS + 1];
            double now = 0;
            while (Arrays.stream(kernel.jobs()).anyMatch(jobs -> jobs < JOBS)) {
                int rows = 1 + random.nextInt(ROWS);
                for (int lane = 0; lane < LANES; lane++) {
                    int fresh = Math.min(random.nextInt(rows + 1), JOBS - (int) kernel.jobs()[lane]);
                    for (int row = 0; row < rows; row++) {
                        kernel.sizes()[row * LANES + lane] = Step.NO_JOB;
                        if (row < fresh) {
                            int job = (int) ++kernel.jobs()[lane];
                            kernel.sizes()[row * LANES + lane] = job;
                            arrivals[lane][job] = now + (row + 1) * GAP;
                        }
                    }
                    kernel.draws()[lane] = random.nextDouble();
                }
                stage.run(0, rows * LANES);
                now += rows * GAP;
            }
            for (int lane = 0; lane < LANES; lane++) {
                int job = (int) kernel.markedSize()[lane];
                marked[job - 1]++;
                double served = (job + JOBS) * (JOBS - job + 1) / 2.0 - kernel.work()[lane];
                assertThat(kernel.idleSinceMark()[lane]).isEqualTo(now - arrivals[lane][job] - served);
            }
        }
        double expected = Arrays.stream(marked).average().orElseThrow();
        double chiSquare = Arrays.stream(marked)
                .mapToDouble(count -> (count - expected) * (count - expected) / expected)
                .sum();
        // With 29 degrees of freedom, one seed in 1,000 is above this.
        assertThat(chiSquare).isLessThan(58.3);
    }

    private static MarkedLindley emptyKernel() {
        double[] elapsed = new double[BLOCK];
        Arrays.fill(elapsed, GAP);
        return new MarkedLindley(
                elapsed, new double[BLOCK], lanes(), lanes(), lanes(), lanes(), lanes(), lanes(), lanes());
    }

    private static double[] lanes() {
        return new double[LANES];
    }
}
