package io.lindley.base.vector.draw;

import static io.lindley.base.vector.VectorLanes.LONGS;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.draw.PhiloxDraws.FIRST_BUMP;
import static io.lindley.base.vector.draw.PhiloxDraws.FIRST_MULTIPLIER;
import static io.lindley.base.vector.draw.PhiloxDraws.ROUNDS;
import static io.lindley.base.vector.draw.PhiloxDraws.SECOND_BUMP;
import static io.lindley.base.vector.draw.PhiloxDraws.SECOND_MULTIPLIER;
import static io.lindley.base.vector.draw.PhiloxDraws.WORD;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.LongVector;

/** Takes many counters through one round at a time, which keeps the vector loop small. */
final class VectorPhiloxDraws implements Stage {
    private static final int COUNTERS = 256;

    private final Cursor cursor;
    private final long[] word0 = new long[COUNTERS];
    private final long[] word1 = new long[COUNTERS];
    private final long[] word2 = new long[COUNTERS];
    private final long[] word3 = new long[COUNTERS];
    private final Stage round = this::round;
    private long firstKey;
    private long secondKey;

    VectorPhiloxDraws(PhiloxDraws kernel) {
        cursor = kernel.cursor();
    }

    @Override
    public void run(int from, int to) {
        long[] draws = cursor.draws;
        long counter = PhiloxDraws.counter(cursor.position);
        for (int start = from; start < to; start += 2 * COUNTERS) {
            int count = Math.min(COUNTERS, (to - start) / 2);
            for (int i = 0; i < count; i++, counter++) {
                word0[i] = counter & WORD;
                word1[i] = counter >>> 32;
                word2[i] = 0;
                word3[i] = 0;
            }
            for (int r = 0; r < ROUNDS; r++) {
                firstKey = cursor.key + r * FIRST_BUMP;
                secondKey = (cursor.key >>> 32) + r * SECOND_BUMP;
                Stage.call(round, 0, count);
            }
            for (int i = 0; i < count; i++) {
                draws[start + 2 * i] = word0[i] << 32 | word1[i] & WORD;
                draws[start + 2 * i + 1] = word2[i] << 32 | word3[i] & WORD;
            }
        }
    }

    private void round(int from, int to) {
        for (int i = from; i < to; i += WIDTH) {
            LongVector first = LongVector.fromArray(LONGS, word0, i).mul(FIRST_MULTIPLIER);
            LongVector second = LongVector.fromArray(LONGS, word2, i).mul(SECOND_MULTIPLIER);
            second.lanewise(LSHR, 32)
                    .lanewise(XOR, LongVector.fromArray(LONGS, word1, i))
                    .lanewise(XOR, firstKey)
                    .and(WORD)
                    .intoArray(word0, i);
            first.lanewise(LSHR, 32)
                    .lanewise(XOR, LongVector.fromArray(LONGS, word3, i))
                    .lanewise(XOR, secondKey)
                    .and(WORD)
                    .intoArray(word2, i);
            second.intoArray(word1, i);
            first.intoArray(word3, i);
        }
    }
}
