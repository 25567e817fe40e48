package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.VectorLanes.DOUBLES;
import static io.lindley.base.vector.VectorLanes.WIDTH;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The loop is too large for the JIT to inline helpers into it, so it calls the Vector API alone. */
record VectorControlSums(ControlSums kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] gaps = kernel.gaps();
        double[] sizes = kernel.sizes();
        double[] sums = kernel.sums();
        ControlSums.Scales by = kernel.scales();
        LongVector longestGap = DoubleVector.broadcast(DOUBLES, by.longestGap).reinterpretAsLongs();
        LongVector largestSize = DoubleVector.broadcast(DOUBLES, by.largestSize).reinterpretAsLongs();
        DoubleVector perGap = DoubleVector.broadcast(DOUBLES, by.perGap);
        DoubleVector perSize = DoubleVector.broadcast(DOUBLES, by.perSize);
        DoubleVector load = DoubleVector.broadcast(DOUBLES, by.load);
        DoubleVector low = DoubleVector.broadcast(DOUBLES, by.low);
        DoubleVector middle = DoubleVector.broadcast(DOUBLES, by.middle);
        DoubleVector high = DoubleVector.broadcast(DOUBLES, by.high);
        DoubleVector largeSize = DoubleVector.broadcast(DOUBLES, by.large);
        DoubleVector hugeSize = DoubleVector.broadcast(DOUBLES, by.huge);
        DoubleVector meanLarge = DoubleVector.broadcast(DOUBLES, by.meanLarge);
        DoubleVector half = DoubleVector.broadcast(DOUBLES, 0.5);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector u = DoubleVector.fromArray(DOUBLES, sums, ControlSums.SHADOW + lane);
            DoubleVector gap = DoubleVector.fromArray(DOUBLES, sums, ControlSums.GAP + lane);
            DoubleVector step = DoubleVector.fromArray(DOUBLES, sums, ControlSums.STEP + lane);
            DoubleVector square = DoubleVector.fromArray(DOUBLES, sums, ControlSums.SQUARE + lane);
            DoubleVector byWork = DoubleVector.fromArray(DOUBLES, sums, ControlSums.BY_WORK + lane);
            DoubleVector byLow = DoubleVector.fromArray(DOUBLES, sums, ControlSums.BY_LOW + lane);
            DoubleVector byMiddle = DoubleVector.fromArray(DOUBLES, sums, ControlSums.BY_MIDDLE + lane);
            DoubleVector byHigh = DoubleVector.fromArray(DOUBLES, sums, ControlSums.BY_HIGH + lane);
            DoubleVector large = DoubleVector.fromArray(DOUBLES, sums, ControlSums.LARGE + lane);
            DoubleVector huge = DoubleVector.fromArray(DOUBLES, sums, ControlSums.HUGE + lane);
            DoubleVector largeByWork = DoubleVector.fromArray(DOUBLES, sums, ControlSums.LARGE_BY_WORK + lane);
            for (int i = from + lane; i < to; i += LANES) {
                DoubleVector a = DoubleVector.fromArray(DOUBLES, gaps, i)
                        .reinterpretAsLongs()
                        .min(longestGap)
                        .reinterpretAsDoubles()
                        .mul(perGap);
                DoubleVector b = DoubleVector.fromArray(DOUBLES, sizes, i)
                        .reinterpretAsLongs()
                        .min(largestSize)
                        .reinterpretAsDoubles()
                        .mul(perSize);
                DoubleVector x = b.sub(a);
                gap = gap.add(a);
                step = step.add(x);
                square = x.fma(x, square);
                byWork = x.fma(u, byWork);
                byLow = x.fma(u.sub(low).abs(), byLow);
                byMiddle = x.fma(u.sub(middle).abs(), byMiddle);
                byHigh = x.fma(u.sub(high).abs(), byHigh);
                DoubleVector overLarge = b.sub(largeSize);
                overLarge = overLarge.add(overLarge.abs());
                large = large.add(overLarge);
                DoubleVector overHuge = b.sub(hugeSize);
                huge = huge.add(overHuge.add(overHuge.abs()));
                largeByWork = overLarge.sub(a.mul(meanLarge)).fma(u, largeByWork);
                DoubleVector left = u.add(b.mul(load).sub(a));
                u = left.add(left.abs()).mul(half);
            }
            u.intoArray(sums, ControlSums.SHADOW + lane);
            gap.intoArray(sums, ControlSums.GAP + lane);
            step.intoArray(sums, ControlSums.STEP + lane);
            square.intoArray(sums, ControlSums.SQUARE + lane);
            byWork.intoArray(sums, ControlSums.BY_WORK + lane);
            byLow.intoArray(sums, ControlSums.BY_LOW + lane);
            byMiddle.intoArray(sums, ControlSums.BY_MIDDLE + lane);
            byHigh.intoArray(sums, ControlSums.BY_HIGH + lane);
            large.intoArray(sums, ControlSums.LARGE + lane);
            huge.intoArray(sums, ControlSums.HUGE + lane);
            largeByWork.intoArray(sums, ControlSums.LARGE_BY_WORK + lane);
        }
    }
}
