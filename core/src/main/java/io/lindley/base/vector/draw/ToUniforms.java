package io.lindley.base.vector.draw;

import io.lindley.base.vector.Stage;

/** Turns a cursor's draws into uniforms, which go to its target from its offset on. */
public record ToUniforms(Cursor cursor) implements Stage {
    @Override
    public void run(int from, int to) {
        long[] draws = cursor.draws;
        double[] target = cursor.target;
        int offset = cursor.offset;
        for (int i = from; i < to; i++) {
            target[offset + i] = Cursor.uniform(draws[i]);
        }
    }
}
