package io.lindley.base.vector.draw;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

record VectorPhaseChoice(PhaseChoice kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] x = kernel.x();
        double[] choice = kernel.choice();
        double chance = kernel.chance();
        double first = kernel.first();
        double second = kernel.second();
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector u = load(x, i);
            VectorMask<Double> past = all(chance).lt(u);
            all(first).blend(all(second), past).intoArray(choice, i);
            u.blend(u.sub(chance), past)
                    .div(all(chance).blend(all(1 - chance), past))
                    .intoArray(x, i);
        }
    }
}
