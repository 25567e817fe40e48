package io.lindley.random;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.base.vector.Kernels;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BlockDrawsTest {
    private static final int STREAMS = 8;

    /** Commons RNG gives the known answers. */
    @ParameterizedTest
    @EnumSource(Kernels.class)
    void aBlockIsEightXoshiroStreamsSeededByItsFirstCounters(Kernels kernels) {
        RandomStream stream = RandomStream.of(Generator.SPLITMIX, 3, kernels);
        RandomStream counters = RandomStream.of(Generator.SPLITMIX, 3, kernels);
        long[] draws = stream.draws();
        stream.restart(1001, Long.MAX_VALUE);
        for (int block = 0; block < 3; block++) {
            stream.refillDraws();
            counters.restart(1001 + (long) block * draws.length, Long.MAX_VALUE);
            long[] seeds = new long[4 * STREAMS];
            Arrays.setAll(seeds, i -> counters.nextLong());
            for (int first = 0; first < STREAMS; first++) {
                UniformRandomProvider xoshiro = new XoShiRo256PlusPlus(new long[] {
                    seeds[first], seeds[first + STREAMS], seeds[first + 2 * STREAMS], seeds[first + 3 * STREAMS]
                });
                for (int i = first; i < draws.length; i += STREAMS) {
                    assertThat(draws[i]).isEqualTo(xoshiro.nextLong());
                }
            }
        }
    }
}
