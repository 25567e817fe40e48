package io.lindley.distribution;

import io.lindley.internal.Internal;
import io.lindley.internal.kernel.Stage;
import io.lindley.random.RandomStream;

/**
 * Draws from a law, a block at a time and without allocating. Each variate comes from one uniform of 52 bits, so the
 * tail is followed down to a probability of 2^-53. Variates are finite and at most 2^900.
 *
 * <p>An instance belongs to one thread, and lasts as long as its stream.
 */
public final class Variates {
    private static final double[] NO_DRAWS = {};

    private final RandomStream stream;
    private final double[] block = new double[Stage.BLOCK];
    private final Stage[] stages;
    private final boolean constant;
    private int next = Stage.BLOCK;

    private Variates(Distribution law, RandomStream stream) {
        Pipeline pipeline = new Pipeline(block, stream.kernels());
        law.sample(pipeline);
        this.stream = stream;
        this.stages = pipeline.stages();
        this.constant = law instanceof Deterministic;
        stream.onRestart(() -> next = Stage.BLOCK);
    }

    /** Variates of the law, made from the stream's uniforms. */
    public static Variates of(Distribution law, RandomStream stream) {
        return new Variates(law, stream);
    }

    /**
     * Variates of the gaps or the service times of a queue, in the cheapest precision that cannot show in its results.
     *
     * @param load the work offered per server and unit of time
     */
    @Internal
    public static Variates forQueue(Distribution law, double load, RandomStream stream) {
        return new Variates(law, stream);
    }

    /** The array that {@link #refill} fills. It is always the same one, and its reader may overwrite it. */
    public double[] block() {
        return block;
    }

    /** Fills the block with fresh variates. */
    public void refill() {
        // A constant draws nothing, but still lets the stream end a cancelled chunk.
        stream.uniforms(constant ? NO_DRAWS : block);
        fromUniforms();
    }

    /** Turns uniforms that the caller has put in the block, between 2^-53 and 1 - 2^-53, into variates. */
    @Internal
    public void fromUniforms() {
        Stage.call(stages, 0, Stage.BLOCK);
    }

    /** The next variate. It refills the block when it must, so read a law either this way or by blocks. */
    public double next() {
        if (next == Stage.BLOCK) {
            refill();
            next = 0;
        }
        return block[next++];
    }
}
