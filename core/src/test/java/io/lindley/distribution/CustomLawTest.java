package io.lindley.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.lindley.base.errors.Unreliable;
import io.lindley.base.numeric.Roots;
import io.lindley.base.vector.Kernels;
import io.lindley.distribution.CustomLaw.Formula;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.NakagamiDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each built-in law, known only by its tail and its quantiles, must give what its closed forms give. */
class CustomLawTest {
    private static Distribution copy(Distribution law) {
        return CustomLaw.of("copy", law::tail, law::upperQuantile);
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual == expected ? 1 : actual / expected)
                .as("%s against %s", actual, expected)
                .isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("io.lindley.distribution.Examples#continuous")
    void momentsAndTransformsAreThoseOfTheClosedForms(Distribution original) {
        assumeFalse(original.tailIndex() == 3.0000001, "an index so near a whole number is taken for it");
        Distribution law = original.scaled(3);
        Distribution copy = copy(original).scaled(3);
        for (double u : new double[] {1, 0.6, 1e-3}) {
            double x = law.upperQuantile(u);
            assertClose(copy.integratedTail(x), law.integratedTail(x));
            for (int k = 0; k <= 8; k++) {
                assertClose(copy.partialMoment(k, x), law.partialMoment(k, x));
            }
        }
        assertClose(copy.variance(), law.variance());
        for (double[] point : new double[][] {{1e-9, 0}, {1e-4, 2e-3}, {0.2, -1.9}, {4, 300}, {60, 0}}) {
            Complex s = new Complex(point[0], point[1]);
            assertThat(copy.tailTransform(s)
                            .divide(law.tailTransform(s))
                            .subtract(1)
                            .norm())
                    .isLessThan(1e-10);
            assertThat(copy.transform(s).subtract(law.transform(s)).norm()).isLessThan(1e-10);
        }
    }

    static Stream<ContinuousDistribution> commons() {
        return Stream.of(NakagamiDistribution.of(2, 3), TriangularDistribution.of(1, 2, 5), FDistribution.of(4, 7));
    }

    @ParameterizedTest
    @MethodSource("commons")
    void aCommonsDistributionPlugsIn(ContinuousDistribution commons) {
        Distribution law = CustomLaw.of("commons", commons::survivalProbability, commons::inverseSurvivalProbability);
        assertClose(law.mean(), commons.getMean());
        assertClose(law.variance(), commons.getVariance());
        Variates variates = Variates.of(law, RandomStream.of(Generator.SPLITMIX, 1, Kernels.SCALAR));
        double[] uniforms = new double[variates.block().length];
        Arrays.setAll(uniforms, i -> i < 40 ? Math.scalb(1.5, -2 - i) : (i + 0.5) / uniforms.length);
        System.arraycopy(uniforms, 0, variates.block(), 0, uniforms.length);
        variates.fromUniforms();
        for (int i = 0; i < uniforms.length; i++) {
            assertClose(variates.block()[i], commons.inverseSurvivalProbability(uniforms[i]));
        }
    }

    @Test
    void aSmoothLawIsSampledWithoutItsQuantileFunction() {
        AtomicLong calls = new AtomicLong();
        Distribution law = CustomLaw.of("log-logistic", x -> 1 / (1 + x * x * x), u -> {
            calls.incrementAndGet();
            return Math.cbrt((1 - u) / u);
        });
        Variates variates = Variates.of(law, RandomStream.of(Generator.SPLITMIX, 1, Kernels.SCALAR));
        calls.set(0);
        variates.refill();
        assertThat(calls).hasValue(0);
        assertThat(law.tailIndex()).isEqualTo(3);
    }

    @Test
    void aKinkInsideIsFound() {
        assertThat(copy(Laws.parse("mixture(0.9:exp(mean=1),0.1:pareto(shape=2.5,scale=6))"))
                        .kinks())
                .containsExactly(new double[] {6}, within(1e-9));
    }

    @Test
    void aTailThatIsNearlyAPowerMustStateItsIndex() {
        Formula tail = x -> (1 + Math.log1p(x)) / Math.pow(1 + x, 2.01);
        Formula quantile = u -> u == 1
                ? 0
                : u == 0 ? Double.POSITIVE_INFINITY : Roots.firstPositive(x -> tail.applyAsDouble(x) <= u, 1, 1e-14);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CustomLaw.of("law", tail, quantile))
                .withMessageContaining("state its tail index");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CustomLaw.of("law", tail, quantile, 4))
                .withMessageContaining("is not 4");
        Distribution law = CustomLaw.of("law", tail, quantile, 2.01);
        assertClose(law.mean(), 1 / 1.01 + 1 / (1.01 * 1.01));
        assertThatThrownBy(() -> law.moment(2)).isInstanceOf(Unreliable.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mixture(0.99:exp(mean=1),0.01:det(value=2))          | jumps at 2
            mixture(0.99:uniform(min=0,max=1),0.01:det(value=1)) | jumps at 1
            mixture(0.9:exp(mean=1),0.1:det(value=0))            | jumps at 0
            """)
    void anAtomIsRefused(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> copy(Laws.parse(text)))
                .withMessageContaining(cause);
    }

    @Test
    void functionsThatDisagreeOrLoseTheFarTailAreRefused() {
        Formula tail = x -> Math.exp(-x);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CustomLaw.of("law", tail, u -> -2 * Math.log(u)))
                .withMessageContaining("the other's inverse");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CustomLaw.of("law", x -> 1 - (1 - Math.exp(-x)), u -> -Math.log(u)))
                .withMessageContaining("1 - cdf(x)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CustomLaw.of("law", tail, p -> -Math.log(1 - p)))
                .withMessageContaining("its least and its greatest value");
    }

    @Test
    void itsIdentityFollowsItsValuesAndSurvivesSerialisation() throws Exception {
        Distribution law = copy(Weibull.withMean(0.5, 1));
        assertThat(law.identity())
                .isNotEqualTo(copy(Weibull.withMean(0.5001, 1)).identity());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(law);
        }
        assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
                .isEqualTo(law)
                .isNotEqualTo(law.scaled(2));
    }

    /** The tail 6/(1.5x)^3 has no third moment, wherever a bisection for its inverse gives up. */
    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e60, 1e200, Double.MAX_VALUE})
    void anInverseThatIsFiniteAtZeroDoesNotBoundAPowerTail(double bracket) {
        Formula tail = x -> Math.min(1, 6 / Math.pow(1.5 * x, 3));
        Formula inverse = u -> u == 1 ? 0 : Roots.first(x -> tail.applyAsDouble(x) <= u, 0, bracket, 1e-15);
        for (Distribution law : List.of(CustomLaw.of("law", tail, inverse), CustomLaw.of("law", tail, inverse, 3))) {
            assertThat(law.moment(3)).isInfinite();
            assertClose(law.mean(), Math.cbrt(6));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pareto(shape=3,scale=2)",
                "exp(mean=1e-3)",
                "erlang(k=4,mean=1)",
                "uniform(min=1,max=3)",
                "lognormal(sigma=1,mean=50)"
            })
    void theInverseMayBeLeftOut(String text) {
        Distribution original = Laws.parse(text);
        Distribution law = CustomLaw.of("copy", original::tail);
        assertClose(law.min(), original.min());
        assertClose(law.max(), original.max());
        assertClose(law.quickQuantile(1e-6), original.upperQuantile(1e-6));
        for (int k = 1; k <= 3; k++) {
            assertClose(law.moment(k), original.moment(k));
        }
    }

    @Test
    void aBoundedTailThatUnderflowsKeepsItsEnd() {
        assertThat(CustomLaw.of("beta", x -> Math.pow(1 - x, 100), u -> -Math.expm1(Math.log(u) / 100))
                        .max())
                .isEqualTo(1);
    }
}
