package io.lindley.base.vector.draw;

import static io.lindley.base.vector.draw.XoshiroDraws.STREAMS;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.VectorLanes;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** Rotations are written as two shifts, since JDK 17 does not compile the Vector API's own. */
record VectorXoshiroDraws(XoshiroDraws kernel) implements Stage {
    private static final VectorSpecies<Long> STATES =
            VectorLanes.WIDTH > STREAMS ? LongVector.SPECIES_512 : VectorLanes.LONGS;

    @Override
    public void run(int from, int to) {
        long[] seeds = kernel.seeds();
        long[] draws = kernel.draws();
        for (int stream = 0; stream < STREAMS; stream += STATES.length()) {
            LongVector a = LongVector.fromArray(STATES, seeds, stream);
            LongVector b = LongVector.fromArray(STATES, seeds, stream + STREAMS);
            LongVector c = LongVector.fromArray(STATES, seeds, stream + 2 * STREAMS);
            LongVector d = LongVector.fromArray(STATES, seeds, stream + 3 * STREAMS);
            for (int i = from + stream; i < to; i += STREAMS) {
                LongVector sum = a.add(d);
                sum.lanewise(LSHL, 23).or(sum.lanewise(LSHR, 41)).add(a).intoArray(draws, i);
                LongVector shifted = b.lanewise(LSHL, 17);
                c = c.lanewise(XOR, a);
                d = d.lanewise(XOR, b);
                b = b.lanewise(XOR, c);
                a = a.lanewise(XOR, d);
                c = c.lanewise(XOR, shifted);
                d = d.lanewise(LSHL, 45).or(d.lanewise(LSHR, 19));
            }
        }
    }
}
