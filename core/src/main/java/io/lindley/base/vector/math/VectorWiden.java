package io.lindley.base.vector.math;

import static io.lindley.base.vector.VectorLanes.DOUBLES;
import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static jdk.incubator.vector.VectorOperators.F2D;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

record VectorWiden(Widen kernel) implements Stage {
    /** As many floats as a vector has doubles. */
    private static final VectorSpecies<Float> HALF =
            VectorSpecies.of(float.class, VectorShape.forBitSize(Math.max(64, DOUBLES.vectorBitSize() / 2)));

    @Override
    public void run(int from, int to) {
        float[] x = kernel.x();
        double[] target = kernel.target();
        DoubleVector factor = all(kernel.factor());
        for (int i = from; i < to; i += WIDTH) {
            factor.mul(FloatVector.fromArray(HALF, x, i).convertShape(F2D, DOUBLES, 0))
                    .intoArray(target, i);
        }
    }
}
