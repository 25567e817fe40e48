package io.lindley.random;

import io.lindley.base.vector.Stage;
import java.util.function.DoubleSupplier;

/** Reads a stream's uniforms one at a time. They are strictly inside (0, 1). */
public final class Uniforms implements DoubleSupplier {
    private final RandomStream stream;
    private final double[] block = new double[Stage.BLOCK];
    private int next = Stage.BLOCK;

    /** A reader that lasts as long as the stream, across chunks. */
    public Uniforms(RandomStream stream) {
        this.stream = stream;
        stream.onRestart(() -> next = Stage.BLOCK);
    }

    @Override
    public double getAsDouble() {
        if (next == Stage.BLOCK) {
            stream.occasionalUniforms(block);
            next = 0;
        }
        return block[next++];
    }
}
