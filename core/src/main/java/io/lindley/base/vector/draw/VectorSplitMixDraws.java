package io.lindley.base.vector.draw;

import static io.lindley.base.vector.VectorLanes.LONGS;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.draw.SplitMixDraws.FIRST_MULTIPLIER;
import static io.lindley.base.vector.draw.SplitMixDraws.GOLDEN;
import static io.lindley.base.vector.draw.SplitMixDraws.SECOND_MULTIPLIER;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.lindley.base.vector.Stage;
import java.util.Arrays;
import jdk.incubator.vector.LongVector;

record VectorSplitMixDraws(SplitMixDraws kernel) implements Stage {
    private static final long[] OFFSETS = new long[WIDTH];

    /**
     * AVX2 has no 64-bit multiplication, and JDK 17's substitute is as slow as scalar code. The two use different parts of
     * the processor, so there each does half the draws, in one loop.
     */
    private static final boolean HALF_IN_SCALAR_CODE =
            WIDTH == 4 && Runtime.version().feature() < 21;

    static {
        Arrays.setAll(OFFSETS, lane -> (lane + 1) * GOLDEN);
    }

    @Override
    public void run(int from, int to) {
        Cursor cursor = kernel.cursor();
        long[] draws = cursor.draws;
        LongVector state = LongVector.fromArray(LONGS, OFFSETS, 0).add(cursor.key + cursor.position * GOLDEN);
        int inVectors = HALF_IN_SCALAR_CODE ? (to - from) / 2 : to - from;
        long scalarState = cursor.key + (cursor.position + inVectors) * GOLDEN;
        for (int i = from; i < from + inVectors; i += WIDTH) {
            if (HALF_IN_SCALAR_CODE) {
                scalarState += GOLDEN;
                draws[inVectors + i] = SplitMixDraws.mix(scalarState);
                scalarState += GOLDEN;
                draws[inVectors + i + 1] = SplitMixDraws.mix(scalarState);
                scalarState += GOLDEN;
                draws[inVectors + i + 2] = SplitMixDraws.mix(scalarState);
                scalarState += GOLDEN;
                draws[inVectors + i + 3] = SplitMixDraws.mix(scalarState);
            }
            LongVector z = state.lanewise(XOR, state.lanewise(LSHR, 30)).mul(FIRST_MULTIPLIER);
            state = state.add(WIDTH * GOLDEN);
            z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(SECOND_MULTIPLIER);
            z.lanewise(XOR, z.lanewise(LSHR, 31)).intoArray(draws, i);
        }
    }
}
