package io.lindley.distribution;

import io.lindley.base.Internal;
import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.random.RandomStream;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Draws from a law, a block at a time and without allocating. Each variate comes from one uniform of 52 bits, so the
 * tail is followed down to a probability of 2^-53. Variates are finite and at most 2^900.
 *
 * <p>An instance belongs to one thread, and lasts as long as its stream.
 */
public final class Variates {
    static final double LARGEST = 0x1p900;

    private static final double[] NO_DRAWS = {};

    /**
     * A queue's results magnify a bias in the load by 1 / |1 - load|, as they do the sampling error. Nearer to 1 than this,
     * variates keep 52 bits, so that a bias of 1e-7 stays under 1e-4.
     */
    private static final double NEAR_CRITICAL = 1e-3;

    /** Below this load, and above its inverse, the results hang on a thin end of one law, and variates keep 52 bits. */
    private static final double LIGHTEST_LOAD = 1e-3;

    private final RandomStream stream;
    private final double[] block;
    private final Stage[] stages;
    private final boolean constant;
    private final @Nullable SinglePrecisionSampler single;

    /** The uniforms of variates that are made one by one; null for those made by blocks. */
    private final @Nullable DoubleSupplier oneByOne;

    private int next = Stage.BLOCK;

    private Variates(Distribution law, RandomStream stream, boolean singleWillDo, @Nullable DoubleSupplier oneByOne) {
        this.oneByOne = oneByOne;
        block = new double[oneByOne == null ? Stage.BLOCK : 1];
        Pipeline pipeline = new Pipeline(block, oneByOne == null ? stream.kernels() : Kernels.SCALAR);
        law.sample(pipeline);
        this.stream = stream;
        this.stages = pipeline.stages();
        this.constant = law instanceof Deterministic;
        WordForm form = pipeline.form();
        this.single = singleWillDo && form != null && SinglePrecisionSampler.suits(form)
                ? new SinglePrecisionSampler(law, form, block, stream)
                : null;
        stream.onRestart(() -> next = Stage.BLOCK);
    }

    /** Variates of the law, made from the stream's uniforms. */
    public static Variates of(Distribution law, RandomStream stream) {
        return new Variates(law, stream, false, null);
    }

    /** Variates for {@link #next} alone. Each is made from the next of these uniforms when it is asked for. */
    @Internal
    public static Variates oneByOne(Distribution law, DoubleSupplier uniforms, RandomStream stream) {
        return new Variates(law, stream, false, uniforms);
    }

    /**
     * Variates of the gaps or the service times of a queue, in the cheapest precision that cannot show in its results.
     * Some laws then come from a {@link SinglePrecisionSampler}, so two variates may be equal although the law has no atom.
     *
     * @param load the work offered per server and unit of time
     */
    @Internal
    public static Variates forQueue(Distribution law, double load, RandomStream stream) {
        boolean ordinaryLoad =
                load >= LIGHTEST_LOAD && load <= 1 / LIGHTEST_LOAD && Math.abs(1 - load) >= NEAR_CRITICAL;
        return new Variates(law, stream, ordinaryLoad, null);
    }

    /** The array that {@link #refill} fills. It is always the same one, and its reader may overwrite it. */
    public double[] block() {
        return block;
    }

    /** Fills the block with fresh variates. */
    public void refill() {
        if (single != null) {
            single.refill();
            return;
        }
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
            if (oneByOne != null) {
                return from(oneByOne.getAsDouble());
            }
            refill();
            next = 0;
        }
        return block[next++];
    }

    private double from(double uniform) {
        block[0] = uniform;
        Stage.call(stages, 0, 1);
        return block[0];
    }
}
