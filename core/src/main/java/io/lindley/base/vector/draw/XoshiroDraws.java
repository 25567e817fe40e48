package io.lindley.base.vector.draw;

import io.lindley.base.vector.Stage;

/**
 * Draws from {@link #STREAMS} generators xoshiro256++ (Blackman and Vigna 2021), which take turns. They need no
 * multiplication, for which most vector units have no 64-bit instruction.
 *
 * @param seeds the generators' states: the first word of each, then the second word of each, and so on. They are not updated
 */
public record XoshiroDraws(long[] seeds, long[] draws) implements Stage {
    public static final int STREAMS = 8;

    public XoshiroDraws(long[] draws) {
        this(new long[4 * STREAMS], draws);
    }

    @Override
    public void run(int from, int to) {
        for (int stream = 0; stream < STREAMS; stream++) {
            long a = seeds[stream];
            long b = seeds[stream + STREAMS];
            long c = seeds[stream + 2 * STREAMS];
            long d = seeds[stream + 3 * STREAMS];
            for (int i = from + stream; i < to; i += STREAMS) {
                draws[i] = Long.rotateLeft(a + d, 23) + a;
                long shifted = b << 17;
                c ^= a;
                d ^= b;
                b ^= c;
                a ^= d;
                c ^= shifted;
                d = Long.rotateLeft(d, 45);
            }
        }
    }
}
