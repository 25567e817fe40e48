package io.lindley.study;

import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Loops whose variables a lambda can capture, for declaring rows. */
final class Each {
    private Each() {}

    static void between(int first, int last, IntConsumer action) {
        IntStream.rangeClosed(first, last).forEach(action);
    }

    /** From 1. */
    static void upTo(int last, IntConsumer action) {
        between(1, last, action);
    }

    /** Each value, with its index. */
    static void of(double[] values, ObjIntConsumer<Double> action) {
        between(0, values.length - 1, index -> action.accept(values[index], index));
    }
}
