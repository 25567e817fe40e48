package io.lindley.internal.estimate.rare.proposal;

import io.lindley.distribution.Variates;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;

/** The gaps between single customers, which are 0 within a batch. */
public final class GapDraws {
    private final Variates between;
    private final Uniforms uniforms;
    private final boolean geometric;
    private final double size;

    public GapDraws(QueueModel model, RandomStream stream, Uniforms uniforms) {
        between = Variates.of(model.arrivals(), stream);
        this.uniforms = uniforms;
        geometric = model.batch().isGeometric();
        size = model.batch().mean();
    }

    /** The place, from 0, of the next customer in its batch. A geometric batch is decided one customer at a time. */
    public int placeAfter(int place) {
        boolean more = geometric ? uniforms.getAsDouble() * size >= 1 : place + 1 < size;
        return more ? place + 1 : 0;
    }

    /** The gap before a customer at this place. */
    public double before(int place) {
        return place == 0 ? between.next() : 0;
    }
}
