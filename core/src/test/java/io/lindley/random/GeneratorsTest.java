package io.lindley.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.draw.Cursor;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.core.source32.Philox4x32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeneratorsTest {
    private static final long[] KEYS = {0, 1, -1, 0x123456789abcdef0L};

    /** Awkward lengths, so that blocks start at odd and even positions, with single draws between. */
    private static void assertSameDraws(CounterGenerator ours, LongSupplier theirs) {
        for (int length : new int[] {0, 1, 63, 64, 65, 1024, 1025, 3000, 128}) {
            double[] block = new double[length];
            ours.uniforms(block);
            assertThat(block)
                    .isEqualTo(DoubleStream.generate(() -> ((theirs.getAsLong() >>> 12) + 0.5) * 0x1p-52)
                            .limit(length)
                            .toArray());
            assertThat(ours.nextLong()).isEqualTo(theirs.getAsLong());
        }
    }

    @ParameterizedTest
    @EnumSource
    void splitMixEqualsSplittableRandomAndCommonsRng(Kernels kernels) {
        for (long key : KEYS) {
            assertSameDraws(new SplitMix64(new Cursor(key), kernels), new SplittableRandom(key)::nextLong);
            assertSameDraws(
                    new SplitMix64(new Cursor(key), kernels),
                    new org.apache.commons.rng.core.source64.SplitMix64(key)::nextLong);
        }
    }

    @ParameterizedTest
    @EnumSource
    void philoxEqualsCommonsRngAlsoWhereTheCounterCarries(Kernels kernels) {
        for (long key : KEYS) {
            for (long counter : new long[] {0, (1L << 32) - 300, 1L << 62}) {
                Philox ours = new Philox(new Cursor(key), kernels);
                ours.seek(2 * counter);
                int[] seed = {(int) key, (int) (key >>> 32), (int) counter, (int) (counter >>> 32)};
                assertSameDraws(ours, new Philox4x32(seed)::nextLong);
            }
        }
    }

    @Test
    void aSplitIsSeededByItsSource() {
        long first = new SplitMix64(5).nextLong();
        assertThat(new SplitMix64(5).split().nextLong()).isEqualTo(new SplitMix64(first).nextLong());
        assertThat(new Philox(9).split(new SplitMix64(5)).nextLong()).isEqualTo(new Philox(first).nextLong());
    }

    @Test
    void extremeBitsStayStrictlyInsideTheUnitInterval() {
        assertThat(Cursor.uniform(0)).isEqualTo(0x1p-53);
        assertThat(Cursor.uniform(-1)).isEqualTo(1 - 0x1p-53);
    }

    /** The bound is four standard errors. */
    @ParameterizedTest
    @EnumSource
    void nearbySeedsShareNoDrawsAndDoNotCorrelate(Generator generator) {
        int n = 1_000_000;
        double[][] draws = new double[3][n];
        for (int seed = 0; seed < 3; seed++) {
            RandomStream.of(generator, seed, Kernels.SCALAR).uniforms(draws[seed]);
        }
        for (int seed = 0; seed < 3; seed++) {
            double[] next = draws[(seed + 1) % 3];
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += (draws[seed][i] - 0.5) * (next[i] - 0.5);
            }
            assertThat(Math.abs(12 * sum / n)).isLessThan(0.004);
        }
        double[] all =
                Arrays.stream(draws).flatMapToDouble(Arrays::stream).sorted().toArray();
        int repeats = 0;
        for (int i = 1; i < all.length; i++) {
            repeats += all[i] == all[i - 1] ? 1 : 0;
        }
        assertThat(repeats).isZero();
    }

    @Test
    void runningPastTheRangeIsAnError() {
        RandomStream stream = RandomStream.of(Generator.SPLITMIX, 1, Kernels.SCALAR);
        stream.restart(0, 100);
        stream.uniforms(new double[100]);
        assertThatThrownBy(() -> stream.uniforms(new double[1])).hasMessageContaining("past its range");
    }

    @Test
    void aReaderForgetsItsBufferOnRestart() {
        RandomStream stream = RandomStream.of(Generator.SPLITMIX, 1, Kernels.SCALAR);
        Uniforms uniforms = new Uniforms(stream);
        double first = uniforms.getAsDouble();
        stream.restart(0, 1 << 20);
        assertThat(uniforms.getAsDouble()).isEqualTo(first);
    }
}
