package io.lindley.internal.kernel.steady;

import static io.lindley.internal.kernel.VectorLanes.WIDTH;
import static io.lindley.internal.kernel.VectorLanes.load;

import io.lindley.internal.kernel.Stage;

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
