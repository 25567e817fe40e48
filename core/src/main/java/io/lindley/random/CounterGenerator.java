package io.lindley.random;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.draw.Cursor;
import io.lindley.base.vector.draw.ToUniforms;
import org.apache.commons.rng.SplittableUniformRandomProvider;

/** A generator whose n-th draw is a pure function of its key and n. An instance is for one thread. */
public abstract sealed class CounterGenerator implements SplittableUniformRandomProvider permits SplitMix64, Philox {
    final Cursor cursor;
    private final Stage scalarDraws;
    private final Stage draws;
    private final Stage scalarUniforms;
    private final Stage toUniforms;

    CounterGenerator(Cursor cursor, Stage draws, Kernels kernels) {
        this.cursor = cursor;
        this.scalarDraws = draws;
        this.draws = kernels.of(draws);
        this.scalarUniforms = new ToUniforms(cursor);
        this.toUniforms = kernels.of(scalarUniforms);
    }

    /** Moves, in constant time, to the 64-bit draw that has {@code position} (unsigned) before it. */
    public void seek(long position) {
        cursor.position = position;
    }

    /** Fills the array with uniforms strictly inside (0, 1), each from the top 52 bits of the next {@code nextLong}. */
    public final void uniforms(double[] target) {
        fill(target, target.length > Stage.LANES);
    }

    /** The same, for a reader that may call seldom. Vector code is slow, and allocates, until it has run often. */
    final void occasionalUniforms(double[] target) {
        fill(target, false);
    }

    /** A single row is drawn in scalar code, which spares the JIT two kernels. */
    private void fill(double[] target, boolean often) {
        int done = 0;
        while (done < target.length && !atBlockStart()) {
            target[done++] = Cursor.uniform(nextLong());
        }
        cursor.target = target;
        while (target.length - done >= Stage.LANES) {
            int count = Math.min(cursor.draws.length, (target.length - done) / Stage.LANES * Stage.LANES);
            draw(often ? draws : scalarDraws, count);
            cursor.offset = done;
            Stage.call(often ? toUniforms : scalarUniforms, 0, count);
            done += count;
        }
        while (done < target.length) {
            target[done++] = Cursor.uniform(nextLong());
        }
    }

    /** Puts {@code count} draws, a multiple of 64, in the cursor's array. The generator must be at a block's start. */
    private void draw(Stage kernel, int count) {
        Stage.call(kernel, 0, count);
        cursor.position += count;
    }

    /** Fills the cursor's whole array, as fast as this generator can. It must be at a block's start. */
    void drawBlock() {
        draw(draws, cursor.draws.length);
    }

    /** Whether the kernel can start here. */
    abstract boolean atBlockStart();
}
