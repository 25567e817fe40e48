package io.lindley.internal.kernel.draw;

import static io.lindley.internal.kernel.VectorLanes.LONGS;
import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.draw.SplitMixDraws.FIRST_MULTIPLIER;
import static io.lindley.internal.kernel.draw.SplitMixDraws.GOLDEN;
import static io.lindley.internal.kernel.draw.SplitMixDraws.SECOND_MULTIPLIER;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.lindley.internal.kernel.Stage;
import java.util.Arrays;
import jdk.incubator.vector.LongVector;

record VectorSplitMixDraws(SplitMixDraws kernel) implements Stage {
    private static final long[] OFFSETS = new long[WIDTH];

    static {
        Arrays.setAll(OFFSETS, lane -> (lane + 1) * GOLDEN);
    }

    @Override
    public void run(int from, int to) {
        Cursor cursor = kernel.cursor();
        long[] draws = cursor.draws;
        LongVector state = LongVector.fromArray(LONGS, OFFSETS, 0).add(cursor.key + cursor.position * GOLDEN);
        for (int i = from; i < to; i += WIDTH) {
            LongVector z = state.lanewise(XOR, state.lanewise(LSHR, 30)).mul(FIRST_MULTIPLIER);
            state = state.add(WIDTH * GOLDEN);
            z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(SECOND_MULTIPLIER);
            z.lanewise(XOR, z.lanewise(LSHR, 31)).intoArray(draws, i);
        }
    }
}
