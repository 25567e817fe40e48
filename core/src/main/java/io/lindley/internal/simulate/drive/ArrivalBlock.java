package io.lindley.internal.simulate.drive;

import static io.lindley.base.vector.Stage.BLOCK;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The next customers of a path, drawn a block at a time: what each brings, and the gap that follows it. */
final class ArrivalBlock {
    final double[] gaps;
    final double[] sizes;
    final int[] classes = new int[BLOCK];

    /** The first customer who has not been taken. */
    int next = BLOCK;

    private final RandomStream stream;
    private final Traffic source;

    /** The laws that can be drawn a whole block at once. The others are read from the source. */
    private final @Nullable Variates renewalGaps;

    private final @Nullable Variates singleClassSizes;

    ArrivalBlock(QueueModel model, RandomStream stream) {
        this.stream = stream;
        source = Traffic.of(model, stream);
        Function<Distribution, Variates> variates = law -> Variates.forQueue(law, model.load(), stream);
        renewalGaps = model.arrivalProcess().gaps().map(variates).orElse(null);
        singleClassSizes = model.classes().size() > 1 ? null : variates.apply(model.service());
        gaps = renewalGaps == null ? new double[BLOCK] : renewalGaps.block();
        sizes = singleClassSizes == null ? new double[BLOCK] : singleClassSizes.block();
    }

    /** Forgets the customers in hand, and puts the arrivals in their first phase. */
    void restart() {
        next = BLOCK;
        source.gaps.restart(0);
    }

    /** Draws a fresh block. */
    void refill() {
        stream.checkWanted();
        if (renewalGaps != null) {
            renewalGaps.refill();
        } else {
            for (int i = 0; i < BLOCK; i++) {
                gaps[i] = source.gaps.next();
            }
        }
        if (singleClassSizes != null) {
            singleClassSizes.refill();
        } else {
            stream.uniforms(sizes);
            source.jobs.fromUniforms(sizes, classes);
        }
        next = 0;
    }
}
