package io.lindley.random;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.draw.Cursor;
import io.lindley.base.vector.draw.PhiloxDraws;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011). Its {@code nextLong} is that of Commons RNG's {@code Philox4x32}
 * seeded with the low and then the high half of the key. A key has 2^64 draws; a {@code nextInt} uses a whole one.
 */
public final class Philox extends CounterGenerator {
    /** Starts before the key's first draw. */
    public Philox(long key) {
        this(new Cursor(key), Kernels.best());
    }

    Philox(Cursor cursor, Kernels kernels) {
        super(cursor, new PhiloxDraws(cursor), kernels);
    }

    @Override
    public long nextLong() {
        PhiloxDraws.encrypt(cursor.key, PhiloxDraws.counter(cursor.position), cursor.pair);
        return cursor.pair[(int) (cursor.position++ & 1)];
    }

    /** A generator with a random key. */
    @Override
    public Philox split(UniformRandomProvider source) {
        return new Philox(source.nextLong());
    }

    @Override
    boolean atBlockStart() {
        return (cursor.position & 1) == 0;
    }
}
