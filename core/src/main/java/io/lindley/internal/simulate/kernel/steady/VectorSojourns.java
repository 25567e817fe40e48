package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.load;

import io.lindley.base.vector.Stage;

record VectorSojourns(Sojourns kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] waits = kernel.waits();
        double[] sizes = kernel.sizes();
        double[] sojourns = kernel.sojourns();
        for (int i = from; i < to; i += WIDTH) {
            load(waits, i).add(load(sizes, i)).intoArray(sojourns, i);
        }
    }
}
