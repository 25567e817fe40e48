package io.lindley.internal.simulate.kernel.reduce;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.load;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

record VectorTwoPowers(TwoPowers kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] values = kernel.values();
        double[] powers = kernel.powers();
        double[] laterPowers = kernel.laterPowers();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = load(kernel.sums(), lane);
            DoubleVector nextSum = load(kernel.nextSums(), lane);
            for (int i = from + lane; i < to; i += LANES) {
                DoubleVector value = load(values, i);
                DoubleVector power = load(powers, i);
                DoubleVector next = power.mul(value);
                sum = sum.add(power);
                nextSum = nextSum.add(next);
                next.mul(value).intoArray(laterPowers, i);
            }
            sum.intoArray(kernel.sums(), lane);
            nextSum.intoArray(kernel.nextSums(), lane);
        }
    }
}
