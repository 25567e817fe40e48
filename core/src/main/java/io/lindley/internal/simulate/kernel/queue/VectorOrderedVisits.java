package io.lindley.internal.simulate.kernel.queue;

import static io.lindley.base.vector.VectorLanes.DOUBLES;
import static io.lindley.base.vector.VectorLanes.WIDTH;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The loops are too large for the JIT to inline helpers into them, so they call the Vector API alone. */
final class VectorOrderedVisits implements Stage {
    private final OrderedVisits kernel;
    private final Stage loop;

    VectorOrderedVisits(OrderedVisits kernel) {
        this.kernel = kernel;
        loop = kernel.free().length == LANES ? this::oneServer : this::severalServers;
    }

    @Override
    public void run(int from, int to) {
        Stage.call(loop, from, to);
    }

    /** Takes two vectors of lanes at a time, since each step must wait for the one before it. */
    private void oneServer(int from, int to) {
        double[] gaps = kernel.gaps();
        double[] reached = kernel.reached();
        double[] sizes = kernel.sizes();
        double[] left = kernel.left();
        for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
            DoubleVector free = DoubleVector.fromArray(DOUBLES, kernel.free(), lane);
            DoubleVector free2 = DoubleVector.fromArray(DOUBLES, kernel.free(), lane + WIDTH);
            DoubleVector work = DoubleVector.fromArray(DOUBLES, kernel.work(), lane);
            DoubleVector work2 = DoubleVector.fromArray(DOUBLES, kernel.work(), lane + WIDTH);
            DoubleVector stays = DoubleVector.fromArray(DOUBLES, kernel.stays(), lane);
            DoubleVector stays2 = DoubleVector.fromArray(DOUBLES, kernel.stays(), lane + WIDTH);
            for (int i = from + lane; i < to; i += LANES) {
                DoubleVector arrival = DoubleVector.fromArray(DOUBLES, reached, i);
                DoubleVector arrival2 = DoubleVector.fromArray(DOUBLES, reached, i + WIDTH);
                DoubleVector size = DoubleVector.fromArray(DOUBLES, sizes, i);
                DoubleVector size2 = DoubleVector.fromArray(DOUBLES, sizes, i + WIDTH);
                free = free.sub(DoubleVector.fromArray(DOUBLES, gaps, i))
                        .reinterpretAsLongs()
                        .max(arrival.reinterpretAsLongs())
                        .reinterpretAsDoubles()
                        .add(size);
                free2 = free2.sub(DoubleVector.fromArray(DOUBLES, gaps, i + WIDTH))
                        .reinterpretAsLongs()
                        .max(arrival2.reinterpretAsLongs())
                        .reinterpretAsDoubles()
                        .add(size2);
                DoubleVector stay = free.sub(arrival);
                DoubleVector stay2 = free2.sub(arrival2);
                work = work.add(size);
                work2 = work2.add(size2);
                stays = stays.add(stay);
                stays2 = stays2.add(stay2);
                stay.intoArray(sizes, i);
                stay2.intoArray(sizes, i + WIDTH);
                free.intoArray(left, i);
                free2.intoArray(left, i + WIDTH);
            }
            free.intoArray(kernel.free(), lane);
            free2.intoArray(kernel.free(), lane + WIDTH);
            work.intoArray(kernel.work(), lane);
            work2.intoArray(kernel.work(), lane + WIDTH);
            stays.intoArray(kernel.stays(), lane);
            stays2.intoArray(kernel.stays(), lane + WIDTH);
        }
    }

    private void severalServers(int from, int to) {
        double[] gaps = kernel.gaps();
        double[] reached = kernel.reached();
        double[] sizes = kernel.sizes();
        double[] left = kernel.left();
        double[] free = kernel.free();
        double[] work = kernel.work();
        double[] stays = kernel.stays();
        int lastRow = free.length - LANES;

        for (int i = from; i < to; i += WIDTH) {
            int lane = i & (LANES - 1);
            DoubleVector gap = DoubleVector.fromArray(DOUBLES, gaps, i);
            DoubleVector arrival = DoubleVector.fromArray(DOUBLES, reached, i);
            DoubleVector size = DoubleVector.fromArray(DOUBLES, sizes, i);
            DoubleVector leaves = DoubleVector.fromArray(DOUBLES, free, lane)
                    .sub(gap)
                    .reinterpretAsLongs()
                    .max(arrival.reinterpretAsLongs())
                    .reinterpretAsDoubles()
                    .add(size);
            DoubleVector stay = leaves.sub(arrival);
            DoubleVector.fromArray(DOUBLES, work, lane).add(size).intoArray(work, lane);
            DoubleVector.fromArray(DOUBLES, stays, lane).add(stay).intoArray(stays, lane);
            stay.intoArray(sizes, i);
            leaves.intoArray(left, i);
            LongVector departure = leaves.reinterpretAsLongs();
            for (int at = lane; at < lastRow; at += LANES) {
                LongVector next = DoubleVector.fromArray(DOUBLES, free, at + LANES)
                        .sub(gap)
                        .reinterpretAsLongs();
                departure.min(next).reinterpretAsDoubles().intoArray(free, at);
                departure = departure.max(next);
            }
            departure.reinterpretAsDoubles().intoArray(free, lastRow + lane);
        }
    }
}
