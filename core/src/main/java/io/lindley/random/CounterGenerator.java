package io.lindley.random;

import io.lindley.internal.kernel.Stage;
import io.lindley.internal.kernel.draw.Cursor;
import org.apache.commons.rng.SplittableUniformRandomProvider;

/** A generator whose n-th draw is a pure function of its key and n. An instance is for one thread. */
public abstract sealed class CounterGenerator implements SplittableUniformRandomProvider permits SplitMix64, Philox {
    final Cursor cursor;
    private final Stage draws;

    CounterGenerator(Cursor cursor, Stage draws) {
        this.cursor = cursor;
        this.draws = draws;
    }

    /** Moves, in constant time, to the 64-bit draw that has {@code position} (unsigned) before it. */
    public void seek(long position) {
        cursor.position = position;
    }

    /** Fills the array with uniforms strictly inside (0, 1), each from the top 52 bits of the next {@code nextLong}. */
    public final void uniforms(double[] target) {
        int done = 0;
        while (done < target.length && !atBlockStart()) {
            target[done++] = Cursor.uniform(nextLong());
        }
        int inRows = (target.length - done) / Stage.LANES * Stage.LANES;
        cursor.target = target;
        Stage.call(draws, done, done + inRows);
        cursor.position += inRows;
        for (int i = done + inRows; i < target.length; i++) {
            target[i] = Cursor.uniform(nextLong());
        }
    }

    /** Whether the kernel can start here. */
    abstract boolean atBlockStart();
}
