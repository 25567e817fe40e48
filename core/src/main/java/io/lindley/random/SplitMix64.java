package io.lindley.random;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.draw.Cursor;
import io.lindley.base.vector.draw.SplitMixDraws;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * SplitMix64 (Steele, Lea and Flood 2014), addressed by counter. Its {@code nextLong} is that of {@link
 * java.util.SplittableRandom} and of Commons RNG's {@code SplitMix64} with the same seed. The period is 2^64.
 */
public final class SplitMix64 extends CounterGenerator {
    /** Starts before the seed's first draw. */
    public SplitMix64(long seed) {
        this(new Cursor(seed), Kernels.best());
    }

    SplitMix64(Cursor cursor, Kernels kernels) {
        super(cursor, new SplitMixDraws(cursor), kernels);
    }

    @Override
    public long nextLong() {
        return SplitMixDraws.bits(cursor.key, cursor.position++);
    }

    /** A generator at a random place on the same cycle of 2^64 draws. */
    @Override
    public SplitMix64 split(UniformRandomProvider source) {
        return new SplitMix64(source.nextLong());
    }

    @Override
    boolean atBlockStart() {
        return true;
    }
}
