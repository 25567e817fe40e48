package io.lindley.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.base.vector.Kernels;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Laws given by percentiles or moments, and shifts and layers of other laws. */
class DerivedLawsTest {
    @Test
    void percentilesAndMomentsAreMet() {
        Distribution latency = Laws.parse("lognormal(median=20ms,p99.9=0.2)");
        assertThat(latency.tail(0.02)).isCloseTo(0.5, withinPercentage(1e-10));
        assertThat(latency.tail(0.2)).isCloseTo(0.001, withinPercentage(1e-10));
        Distribution pair = Laws.parse("lognormal(p95=7,p10=2)");
        assertThat(pair.tail(2)).isCloseTo(0.9, withinPercentage(1e-10));
        assertThat(pair.tail(7)).isCloseTo(0.05, withinPercentage(1e-10));
        for (String family : new String[] {"lognormal", "gamma"}) {
            Distribution law = Laws.parse(family + "(mean=4m,sd=90s)");
            assertThat(law.mean()).isEqualTo(240);
            assertThat(law.variance()).isCloseTo(8100, withinPercentage(1e-10));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(rate=360/h)                                        | exp(rate=0.1)
            shift(det(value=0.1),by=200ms)                         | det(value=0.3)
            shift(shift(exp(mean=1),by=1),by=2)                    | shift(exp(mean=1),by=3)
            layer(exp(mean=1),to=inf)                              | exp(mean=1)
            layer(uniform(min=0,max=1),from=1)                     | det(value=0)
            layer(pareto(shape=2,scale=5),from=1,to=3)             | det(value=2)
            layer(layer(exp(mean=1),from=1,to=9),from=2,to=20)     | layer(exp(mean=1),from=3,to=9)
            layer(shift(exp(mean=1),by=3),from=1,to=5)             | shift(layer(exp(mean=1),to=2),by=2)
            layer(mixture(0.5:exp(mean=1),0.5:det(value=4)),to=3)  | mixture(0.5:layer(exp(mean=1),to=3),0.5:det(value=3))
            """)
    void aLawIsKeptInItsSimplestForm(String typed, String simplest) {
        assertThat(Laws.parse(typed)).isEqualTo(Laws.parse(simplest)).hasToString(simplest);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lognormal(median=1,p99=0.5)         | higher percentile must have the larger value
            lognormal(median=1,p999=5)          | p99.9
            lognormal(mean=1,p99=5)             | lognormal(median=0.02,p99=0.2)
            lognormal(median=1,p90=2,p99=5)     | cannot be made from
            gamma(shape=2,sd=1,mean=1)          | not both
            gamma(mean=1,sd=0)                  | sd must be positive
            shift(by=1)                         | shift(exp(mean=1),by=0.5)
            shift(exp(mean=1),by=-1)            | layer(LAW,from=1)
            layer(exp(mean=1),from=5,to=2)      | not its width
            exp(mean=3/h)                       | is a rate
            """)
    void refusalsNameTheCause(String text, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> Laws.parse(text)).withMessageContaining(cause);
    }

    @ParameterizedTest
    @MethodSource("io.lindley.distribution.Examples#layers")
    void theSamplerGivesTheQuantilesAndBothAtoms(Distribution law) {
        Variates variates = Variates.of(law, RandomStream.of(Generator.SPLITMIX, 1, Kernels.SCALAR));
        double[] block = variates.block();
        Arrays.setAll(block, i -> (i + 0.5) / block.length);
        variates.fromUniforms();
        for (double x : new double[] {law.min(), law.mean(), Math.nextDown(law.max())}) {
            double above = Arrays.stream(block).filter(value -> value > x).count();
            assertThat(Math.abs(above - block.length * law.tail(x))).isLessThanOrEqualTo(1);
        }
    }

    /** An exponential excess is exponential again, up to the very edge of its transform. */
    @ParameterizedTest
    @CsvSource({"3", "-0.5", "-0.99", "-0.999999"})
    void aDeductibleKeepsALightTailsTransform(double s) {
        Distribution excess = Layer.of(Exponential.withMean(1), 12, Double.POSITIVE_INFINITY);
        assertThat(excess.tailTransform(new Complex(s)).getReal())
                .isCloseTo(Math.exp(-12) / (1 + s), withinPercentage(1e-7));
        assertThat(Layer.withoutZeros(excess).orElseThrow().moment(2)).isCloseTo(2, withinPercentage(1e-9));
    }

    @Test
    void aSampleKeepsEveryAtomWhenShiftedOrLayered() {
        Empirical sample = Examples.sample(1000);
        Distribution shifted = Shifted.of(sample, 0.1);
        for (double x : sample.kinks()) {
            assertThat(shifted.atom(Parameter.decimalSum(x, 0.1))).isEqualTo(sample.atom(x));
        }
        Distribution layer = Layer.of(shifted, 1.1, 3.1);
        assertThat(layer).hasToString("layer(empirical(sample),from=1,to=3)");
        assertThat(layer.mean())
                .isCloseTo(sample.integratedTail(1) - sample.integratedTail(3), withinPercentage(1e-10));
    }

    @Test
    void theQuickQuantilesOfAMixtureAreItsQuantiles() {
        Distribution law =
                Laws.parse("mixture(0.9:bounded-pareto(shape=1.5,min=1,max=10),0.05:det(value=3),0.05:exp(mean=9))");
        new SplittableRandom(1)
                .doubles(3000)
                .map(u -> u * u * u)
                .forEach(
                        u -> assertThat(law.quickQuantile(u)).isCloseTo(law.upperQuantile(u), withinPercentage(1e-10)));
        assertThat(law.quickQuantile(law.tail(3) + 0.02)).isEqualTo(3);
    }

    /** The rounded sum 0.1 + 0.2 is above 0.3, and 0.1 + 0.7 is below 0.8. */
    @Test
    void anAtomLiesAtTheSumAsItIsWritten() {
        Distribution values = Empirical.of(new double[] {0.1, 0.2, 0.7, 0.9}, "values");
        Distribution shifted = Shifted.of(values, 0.1);
        assertThat(shifted.kinks()).containsExactly(0.2, 0.3, 0.8, 1);
        assertThat(Arrays.stream(shifted.kinks()).map(shifted::atom)).containsOnly(0.25);
        assertThat(shifted.tail(0.3)).isEqualTo(0.5);
        assertThat(Layer.of(values, 0.05, 1).tail(0.15)).isEqualTo(0.5);
        assertThat(Laws.parse("shift(layer(exp(mean=1),to=0.2),by=0.1)").tail(0.3))
                .isZero();
    }
}
