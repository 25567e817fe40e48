package io.lindley.base.vector.draw;

import io.lindley.base.vector.Stage;

/** Draws of SplitMix64 (Steele, Lea and Flood 2014), addressed by counter. It leaves the cursor where it is. */
public record SplitMixDraws(Cursor cursor) implements Stage {
    public static final long GOLDEN = 0x9e3779b97f4a7c15L;
    static final long FIRST_MULTIPLIER = 0xbf58476d1ce4e5b9L;
    static final long SECOND_MULTIPLIER = 0x94d049bb133111ebL;

    /** The draw at this position, counted from 0. */
    public static long bits(long key, long position) {
        return mix(key + (position + 1) * GOLDEN);
    }

    static long mix(long state) {
        long z = (state ^ state >>> 30) * FIRST_MULTIPLIER;
        z = (z ^ z >>> 27) * SECOND_MULTIPLIER;
        return z ^ z >>> 31;
    }

    @Override
    public void run(int from, int to) {
        long[] draws = cursor.draws;
        long state = cursor.key + cursor.position * GOLDEN;
        for (int i = from; i < to; i++) {
            state += GOLDEN;
            draws[i] = mix(state);
        }
    }
}
