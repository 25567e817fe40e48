package io.lindley.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VariatesTest {
    /** The uniforms of all-zero and all-one bits. */
    private static final double LEAST = 0x1p-53;

    private static final double GREATEST = 1 - 0x1p-53;

    static Stream<Distribution> withExtremes() {
        Stream<String> extremes = Stream.of(
                "pareto(shape=0.01,scale=1)",
                "pareto(shape=0.001,scale=1e100)",
                "lomax(shape=0.01,scale=1)",
                "lomax(shape=1000000,mean=1)",
                "gamma(shape=0.001,mean=1e-100)",
                "gamma(shape=1000000,mean=1)",
                "weibull(shape=0.02,scale=1e100)",
                "weibull(shape=0.02,mean=1e-100)",
                "lognormal(sigma=10,mu=200)",
                "bounded-pareto(shape=0.01,min=1e-100,max=1e100)",
                "uniform(min=1e-20,max=0.3)");
        return Stream.concat(Examples.all(), extremes.map(Laws::parse));
    }

    private static Variates variates(Distribution law, Kernels kernels) {
        return Variates.of(law, RandomStream.of(Generator.SPLITMIX, 11, kernels));
    }

    /** Uniforms as the generators give them, spread over every binade at both ends. */
    private static double[] farUniforms() {
        SplittableRandom random = new SplittableRandom(5);
        double[] uniforms = new double[Stage.BLOCK];
        Arrays.setAll(uniforms, i -> {
            double u = ((random.nextLong() >>> (12 + i / 2 % 52)) + 0.5) * 0x1p-52;
            return i % 2 == 0 ? u : 1 - u;
        });
        uniforms[0] = LEAST;
        uniforms[1] = GREATEST;
        uniforms[2] = 0.5 - LEAST;
        uniforms[3] = 0.5 + LEAST;
        return uniforms;
    }

    private static double[] at(double[] uniforms, Distribution law, Kernels kernels) {
        Variates variates = variates(law, kernels);
        System.arraycopy(uniforms, 0, variates.block(), 0, Stage.BLOCK);
        variates.fromUniforms();
        return variates.block();
    }

    @ParameterizedTest
    @MethodSource("withExtremes")
    void drawsAreTheQuantilesFromEndToEnd(Distribution law) {
        assumeFalse(law instanceof Mixture, "MixtureTest follows each part to its ends");
        double[] uniforms = farUniforms();
        double[] drawn = at(uniforms, law, Kernels.SCALAR);
        for (int i = 0; i < drawn.length; i++) {
            assertThat(drawn[i]).isBetween(law.min(), Math.min(law.max(), 0x1p900));
            double expected = quantile(law, uniforms[i]);
            if (expected > 1e-190 && expected < 1e200) {
                assertThat(drawn[i]).as("at %s", uniforms[i]).isCloseTo(expected, within(1e-12 * expected));
            }
        }
    }

    private static double quantile(Distribution law, double u) {
        if (law instanceof Hyperexponential mixture) {
            double slow = mixture.slowProbability();
            return u <= slow
                    ? -Math.log(u / slow) / mixture.slowRate()
                    : -Math.log((u - slow) / (1 - slow)) / mixture.fastRate();
        }
        return law.upperQuantile(u);
    }

    @ParameterizedTest
    @MethodSource("withExtremes")
    void scalarAndVectorKernelsGiveTheSameBits(Distribution law) {
        assertThat(at(farUniforms(), law, Kernels.VECTOR)).isEqualTo(at(farUniforms(), law, Kernels.SCALAR));
    }

    /** At five standard deviations, the 240 comparisons would raise a false alarm for one seed in some thousands. */
    @ParameterizedTest
    @MethodSource("io.lindley.distribution.Examples#all")
    void frequenciesMatchTheTail(Distribution law) {
        double[] levels = Arrays.stream(new double[] {0.999, 0.9, 0.5, 0.1, 0.01, 1e-3, 1e-4})
                .map(law::upperQuantile)
                .toArray();
        int draws = 1 << 20;
        int[] above = new int[levels.length];
        Variates variates = variates(law, Kernels.SCALAR);
        for (int i = 0; i < draws; i++) {
            double x = variates.next();
            for (int j = 0; j < levels.length && x > levels[j]; j++) {
                above[j]++;
            }
        }
        for (int j = 0; j < levels.length; j++) {
            double p = law.tail(levels[j]);
            assertThat((double) above[j]).isCloseTo(draws * p, within(5 * Math.sqrt(draws * p * (1 - p))));
        }
    }

    @Test
    void aRestartForgetsUnreadVariates() {
        RandomStream stream = RandomStream.of(Generator.SPLITMIX, 1, Kernels.SCALAR);
        Variates variates = Variates.of(Exponential.withMean(1), stream);
        double first = variates.next();
        stream.restart(0, Stage.BLOCK);
        assertThat(variates.next()).isEqualTo(first);
    }

    @Test
    void aConstantUsesNoDraws() {
        RandomStream stream = RandomStream.of(Generator.SPLITMIX, 1, Kernels.SCALAR);
        Variates variates = Variates.of(Deterministic.of(2), stream);
        stream.restart(0, 0);
        assertThat(variates.next()).isEqualTo(2);
    }
}
