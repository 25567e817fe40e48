package io.lindley.base.vector.draw;

import io.lindley.base.vector.Stage;

/**
 * Draws of Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011). A counter gives four words, which make two draws.
 * The cursor must stand at an even position, and is left there.
 */
public record PhiloxDraws(Cursor cursor) implements Stage {
    static final int ROUNDS = 10;
    static final long WORD = 0xffffffffL;
    static final long FIRST_MULTIPLIER = 0xd2511f53L;
    static final long SECOND_MULTIPLIER = 0xcd9e8d57L;
    static final long FIRST_BUMP = 0x9e3779b9L;
    static final long SECOND_BUMP = 0xbb67ae85L;

    /** The counter that makes the draw at a position. Commons RNG steps its counter before the first use. */
    public static long counter(long position) {
        return (position >>> 1) + 1;
    }

    /** Puts a counter's two draws in {@code pair}. */
    public static void encrypt(long key, long counter, long[] pair) {
        long word0 = counter & WORD;
        long word1 = counter >>> 32;
        long word2 = 0;
        long word3 = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long first = word0 * FIRST_MULTIPLIER;
            long second = word2 * SECOND_MULTIPLIER;
            word0 = (second >>> 32 ^ word1 ^ (key + round * FIRST_BUMP)) & WORD;
            word2 = (first >>> 32 ^ word3 ^ ((key >>> 32) + round * SECOND_BUMP)) & WORD;
            word1 = second;
            word3 = first;
        }
        pair[0] = word0 << 32 | word1 & WORD;
        pair[1] = word2 << 32 | word3 & WORD;
    }

    @Override
    public void run(int from, int to) {
        long[] draws = cursor.draws;
        long[] pair = cursor.pair;
        long counter = counter(cursor.position);
        for (int i = from; i < to; i += 2) {
            encrypt(cursor.key, counter++, pair);
            draws[i] = pair[0];
            draws[i + 1] = pair[1];
        }
    }
}
