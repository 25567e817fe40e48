package io.lindley.random;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.draw.Cursor;
import io.lindley.base.vector.draw.SplitMixDraws;
import io.lindley.base.vector.draw.XoshiroDraws;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * SplitMix64 (Steele, Lea and Flood 2014), addressed by counter. Its {@code nextLong} is that of {@link
 * java.util.SplittableRandom} and of Commons RNG's {@code SplitMix64} with the same seed. The period is 2^64.
 */
public final class SplitMix64 extends CounterGenerator {
    private final long[] seeds;
    private final Stage expansion;

    /** Starts before the seed's first draw. */
    public SplitMix64(long seed) {
        this(new Cursor(seed), Kernels.best());
    }

    SplitMix64(Cursor cursor, Kernels kernels) {
        super(cursor, new SplitMixDraws(cursor), kernels);
        XoshiroDraws kernel = new XoshiroDraws(cursor.draws);
        seeds = kernel.seeds();
        expansion = kernels.of(kernel);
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

    /** The block's first counters seed generators that are faster on vectors. So it still depends on its counters alone. */
    @Override
    void drawBlock() {
        for (int i = 0; i < seeds.length; i++) {
            seeds[i] = SplitMixDraws.bits(cursor.key, cursor.position + i);
        }
        Stage.call(expansion, 0, cursor.draws.length);
        cursor.position += cursor.draws.length;
    }

    @Override
    boolean atBlockStart() {
        return true;
    }
}
