package io.lindley.internal.estimate.rare.proposal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.base.vector.Kernels;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoissonCountsTest {
    private static final int DRAWS = 200_000;

    /** Seven points of the distribution function, out to three standard deviations, each within 4.5 standard errors. */
    @ParameterizedTest
    @ValueSource(doubles = {0.7, 9.9, 10, 37.5, 1e5})
    void countsFollowThePoissonLaw(double mean) {
        PoissonCounts counts = new PoissonCounts(new Uniforms(RandomStream.of(Generator.SPLITMIX, 1, Kernels.SCALAR)));
        double[] drawn =
                DoubleStream.generate(() -> counts.next(mean)).limit(DRAWS).toArray();
        for (int deviations = -3; deviations <= 3; deviations++) {
            int limit = (int) Math.floor(mean + deviations * Math.sqrt(mean));
            double expected = new PoissonDistribution(mean).cumulativeProbability(limit);
            double found = (double)
                            Arrays.stream(drawn).filter(count -> count <= limit).count()
                    / DRAWS;
            assertThat(found).isCloseTo(expected, within(4.5 * Math.sqrt(expected * (1 - expected) / DRAWS)));
        }
    }
}
