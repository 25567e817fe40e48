package io.lindley.internal.estimate.rare.proposal;

import io.lindley.model.Batch;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;

/** The gaps between single customers, with their density multiplied by e^(-theta gap). That lengthens geometric batches. */
public final class TiltedGaps {
    private final Batch batch;
    private final TiltedLaw between;
    private final double endChance;
    private final double logEndRatio;
    private final double logMoreRatio;

    public TiltedGaps(QueueModel model, double theta) {
        batch = model.batch();
        between = new TiltedLaw(model.arrivals(), -theta);
        logMoreRatio = Exponents.ofCapacity(model, theta);
        logEndRatio = logMoreRatio - Exponents.cumulant(model.arrivals(), -theta);
        endChance = StrictMath.exp(-logEndRatio) / batch.mean();
    }

    /** The place of a stationary customer. A geometric batch forgets it, and a fixed one is the same read backwards. */
    public static int anyPlace(Batch batch, Uniforms uniforms) {
        return batch.isGeometric() || batch.mean() == 1 ? 0 : (int) (batch.mean() * uniforms.getAsDouble());
    }

    public Draws draws(RandomStream stream, Uniforms uniforms) {
        return new Draws(between.draws(stream, uniforms), uniforms);
    }

    public final class Draws extends TiltedLaw.Draws {
        /** The place, from 0, of the last customer in its batch. */
        public int place;

        private final TiltedLaw.Draws gaps;
        private final Uniforms uniforms;
        private final boolean geometric = batch.isGeometric();
        private final double size = batch.mean();

        private Draws(TiltedLaw.Draws gaps, Uniforms uniforms) {
            this.gaps = gaps;
            this.uniforms = uniforms;
        }

        @Override
        public double next() {
            if (geometric ? uniforms.getAsDouble() >= endChance : place + 1 < size) {
                logRatio += geometric ? logMoreRatio : 0;
                place++;
                return 0;
            }
            place = 0;
            gaps.logRatio = geometric ? logRatio + logEndRatio : logRatio;
            double gap = gaps.next();
            logRatio = gaps.logRatio;
            return gap;
        }
    }
}
