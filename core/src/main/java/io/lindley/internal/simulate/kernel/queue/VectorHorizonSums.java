package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.DOUBLES;
import static io.lindley.base.vector.VectorLanes.WIDTH;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The loop is too large for the JIT to inline helpers into it, so it calls the Vector API alone. */
record VectorHorizonSums(HorizonSums kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        double[] sums = kernel.sums();
        HorizonSums.Scales by = kernel.scales();
        LongVector largestSize =
                DoubleVector.broadcast(DOUBLES, by.largestSize()).reinterpretAsLongs();
        LongVector one = DoubleVector.broadcast(DOUBLES, 1.0).reinterpretAsLongs();
        DoubleVector perGap = DoubleVector.broadcast(DOUBLES, by.perGap());
        DoubleVector perSize = DoubleVector.broadcast(DOUBLES, by.perSize());
        DoubleVector load = DoubleVector.broadcast(DOUBLES, by.load());
        DoubleVector drift = DoubleVector.broadcast(DOUBLES, by.drift());
        DoubleVector noise = DoubleVector.broadcast(DOUBLES, by.noise());
        DoubleVector half = DoubleVector.broadcast(DOUBLES, 0.5);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector u = DoubleVector.fromArray(DOUBLES, sums, HorizonSums.SHADOW + lane);
            DoubleVector r = DoubleVector.fromArray(DOUBLES, sums, HorizonSums.LEFT + lane);
            DoubleVector work = DoubleVector.fromArray(DOUBLES, sums, HorizonSums.WORK + lane);
            DoubleVector firsts = DoubleVector.fromArray(DOUBLES, sums, HorizonSums.FIRST + lane);
            DoubleVector seconds = DoubleVector.fromArray(DOUBLES, sums, HorizonSums.SECOND + lane);
            DoubleVector byWork = DoubleVector.fromArray(DOUBLES, sums, HorizonSums.BY_WORK + lane);
            DoubleVector fourths = DoubleVector.fromArray(DOUBLES, sums, HorizonSums.FOURTH + lane);
            for (int i = from + lane; i < to; i += LANES) {
                DoubleVector e = DoubleVector.fromArray(DOUBLES, elapsed, i).mul(perGap);
                DoubleVector b = DoubleVector.fromArray(DOUBLES, sizes, i)
                        .reinterpretAsLongs()
                        .min(largestSize)
                        .reinterpretAsDoubles()
                        .mul(perSize);
                DoubleVector reach = r.sqrt().fma(noise, r.fma(drift, half));
                DoubleVector y =
                        u.add(half).div(reach).reinterpretAsLongs().min(one).reinterpretAsDoubles();
                DoubleVector first = b.sub(e).mul(y);
                DoubleVector second = first.mul(y);
                work = work.add(b);
                firsts = firsts.add(first);
                seconds = seconds.add(second);
                byWork = byWork.add(second.mul(u));
                fourths = fourths.add(second.mul(y.mul(y)));
                DoubleVector found = u.sub(e);
                u = b.fma(load, found.add(found.abs()).mul(half));
                r = r.sub(e).abs();
            }
            u.intoArray(sums, HorizonSums.SHADOW + lane);
            r.intoArray(sums, HorizonSums.LEFT + lane);
            work.intoArray(sums, HorizonSums.WORK + lane);
            firsts.intoArray(sums, HorizonSums.FIRST + lane);
            seconds.intoArray(sums, HorizonSums.SECOND + lane);
            byWork.intoArray(sums, HorizonSums.BY_WORK + lane);
            fourths.intoArray(sums, HorizonSums.FOURTH + lane);
        }
    }
}
