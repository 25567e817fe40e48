package io.lindley.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class HistogramTest {
    @Test
    void countsGiveTheLawOfTheSampleThatTheyCount() {
        SplittableRandom random = new SplittableRandom(1);
        double[] values = random.doubles(200, 0, 10).toArray();
        double[] counts = random.ints(200, 0, 9).asDoubleStream().toArray();
        Empirical histogram = Empirical.of(values, counts, "a");
        Empirical sample = Empirical.of(
                IntStream.range(0, 200)
                        .flatMap(i -> IntStream.range(0, (int) counts[i]).map(copy -> i))
                        .mapToDouble(i -> values[i])
                        .toArray(),
                "a");
        assertThat(histogram.kinks()).isEqualTo(sample.kinks());
        assertThat(histogram.mean()).isCloseTo(sample.mean(), within(1e-13));
        assertThat(histogram.variance()).isCloseTo(sample.variance(), within(1e-12));
        for (double x : sample.kinks()) {
            assertThat(histogram.tail(x)).isEqualTo(sample.tail(x));
            assertThat(histogram.upperQuantile(sample.tail(x))).isEqualTo(x);
            Complex s = new Complex(x / 10, 5 * x);
            assertThat(histogram.transform(s).subtract(sample.transform(s)).norm())
                    .isLessThan(1e-13);
        }
    }

    @Test
    void theWeightsArePartOfTheLaw() {
        Empirical one = Empirical.of(new double[] {1, 2}, new double[] {1, 3}, "a");
        Empirical other = Empirical.of(new double[] {1, 2}, new double[] {3, 1}, "a");
        assertThat(one.scaled(2).probabilities()).containsExactly(0.25, 0.75);
        assertThat(one).isNotEqualTo(other);
        assertThat(one.identity()).isNotEqualTo(other.identity());
    }

    @Test
    void weightsThatGiveNoLawAreRefused() {
        double[] values = {1, 2};
        assertThatThrownBy(() -> Empirical.of(values, new double[] {0, 0}, "a")).hasMessageContaining("above 0");
        assertThatThrownBy(() -> Empirical.of(values, new double[] {1, -1}, "a"))
                .hasMessageContaining("weight 2 is -1");
        assertThatThrownBy(() -> Empirical.of(values, new double[] {1}, "a")).hasMessageContaining("a weight for each");
    }
}
