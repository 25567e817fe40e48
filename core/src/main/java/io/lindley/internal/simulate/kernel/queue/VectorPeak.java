package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.DOUBLES;
import static io.lindley.base.vector.VectorLanes.LONGS;
import static io.lindley.base.vector.VectorLanes.WIDTH;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** Takes two vectors of lanes at a time, since each step must wait for the one before it. */
record VectorPeak(Peak kernel) implements Stage {
    @Override
    public void run(int from, int to) {
        double[] elapsed = kernel.elapsed();
        double[] sizes = kernel.sizes();
        DoubleVector ownShare = DoubleVector.broadcast(DOUBLES, kernel.ownShare());
        DoubleVector threshold = DoubleVector.broadcast(DOUBLES, kernel.threshold());
        for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
            DoubleVector work = DoubleVector.fromArray(DOUBLES, kernel.work(), lane);
            DoubleVector work2 = DoubleVector.fromArray(DOUBLES, kernel.work(), lane + WIDTH);
            LongVector peak =
                    DoubleVector.fromArray(DOUBLES, kernel.peak(), lane).reinterpretAsLongs();
            LongVector peak2 =
                    DoubleVector.fromArray(DOUBLES, kernel.peak(), lane + WIDTH).reinterpretAsLongs();
            DoubleVector excess = DoubleVector.fromArray(DOUBLES, kernel.excess(), lane);
            DoubleVector excess2 = DoubleVector.fromArray(DOUBLES, kernel.excess(), lane + WIDTH);
            for (int i = from + lane; i < to; i += LANES) {
                LongVector none = LongVector.zero(LONGS);
                DoubleVector size = DoubleVector.fromArray(DOUBLES, sizes, i);
                DoubleVector size2 = DoubleVector.fromArray(DOUBLES, sizes, i + WIDTH);
                DoubleVector found = work.sub(DoubleVector.fromArray(DOUBLES, elapsed, i))
                        .reinterpretAsLongs()
                        .max(none)
                        .reinterpretAsDoubles();
                DoubleVector found2 = work2.sub(DoubleVector.fromArray(DOUBLES, elapsed, i + WIDTH))
                        .reinterpretAsLongs()
                        .max(none)
                        .reinterpretAsDoubles();
                work = found.add(size);
                work2 = found2.add(size2);
                peak = peak.max(size.fma(ownShare, found).reinterpretAsLongs());
                peak2 = peak2.max(size2.fma(ownShare, found2).reinterpretAsLongs());
                excess = excess.add(
                        size.sub(threshold).reinterpretAsLongs().max(none).reinterpretAsDoubles());
                excess2 = excess2.add(
                        size2.sub(threshold).reinterpretAsLongs().max(none).reinterpretAsDoubles());
            }
            work.intoArray(kernel.work(), lane);
            work2.intoArray(kernel.work(), lane + WIDTH);
            peak.reinterpretAsDoubles().intoArray(kernel.peak(), lane);
            peak2.reinterpretAsDoubles().intoArray(kernel.peak(), lane + WIDTH);
            excess.intoArray(kernel.excess(), lane);
            excess2.intoArray(kernel.excess(), lane + WIDTH);
        }
    }
}
