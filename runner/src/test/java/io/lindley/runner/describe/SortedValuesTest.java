package io.lindley.runner.describe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SortedValuesTest {
    /** A spread of 0 makes all the positive values equal, and one of 700 spans the range of doubles. */
    @ParameterizedTest
    @CsvSource({"1,1,0", "5,1,1", "1000,0,0.5", "1000,1e-15,0", "10000,3,0.2", "10000,700,0.01"})
    void theOrderIsThatOfAPlainSort(int count, double spread, double shareOfZeros) {
        double[] values = new SplittableRandom(1)
                .doubles(count)
                .map(u -> u < shareOfZeros ? 0 : Math.exp(spread * (2 * u - 1)))
                .toArray();
        SortedValues sorted = new SortedValues(values);
        assertThat(IntStream.range(0, count).mapToDouble(sorted::at).toArray())
                .isEqualTo(Arrays.stream(values).sorted().toArray());
    }
}
