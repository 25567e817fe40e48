package io.lindley.internal.simulate.drive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryTest {
    /** An autoregression with the coefficient c has the integrated autocorrelation time (1 + c)/(1 - c). */
    @ParameterizedTest
    @ValueSource(doubles = {0.9, 0.99, 0.999})
    void findsTheCorrelationTimeToWithinAFactorOfTwo(double coefficient) {
        SplittableRandom random = new SplittableRandom(1);
        double[] state = {0};
        double memory = Memory.measure(() -> state[0] = coefficient * state[0] + random.nextDouble());

        assertThat(memory / ((1 + coefficient) / (1 - coefficient) / 2)).isBetween(0.5, 2.0);
    }

    @Test
    void aConstantHasTheLeastMemoryAndAGrowingCountAVeryLongOne() {
        double[] count = {0};

        assertThat(Memory.measure(() -> 3)).isEqualTo(1);
        assertThat(Memory.measure(() -> count[0]++)).isGreaterThan(1e5);
    }
}
