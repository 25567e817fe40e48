package io.lindley.random;

import io.lindley.base.Cancellation;
import io.lindley.base.Internal;
import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.draw.Cursor;
import io.lindley.base.vector.draw.SplitMixDraws;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The random numbers of one worker. Before each chunk the engine moves the stream to the range of counters that the
 * chunk owns, so that what a chunk draws depends on nothing but the seed and its index.
 *
 * <p>It is a Commons RNG provider, so that any of that library's samplers can draw from it. Use those that keep no
 * random state between calls, since a kept draw would pass from one chunk to another.
 */
public final class RandomStream implements UniformRandomProvider {
    /** Changes whenever a release draws other numbers for the same study and seed, or uses them otherwise. */
    @Internal
    public static final int VERSION = 3;

    /** The work ran past the range of counters, or the number of blocks, that it was given. */
    @Internal
    public static final class Exhausted extends IllegalStateException {
        private static final long serialVersionUID = 1;

        Exhausted() {
            super(
                    "a chunk ran past its range of random numbers: a replication took far longer than the study expected");
        }
    }

    private final CounterGenerator source;
    private final Kernels kernels;
    private final boolean paired;
    private final List<Runnable> readers = new ArrayList<>();
    private BooleanSupplier cancelled = Cancellation.current();
    private long left = Long.MAX_VALUE;
    private long blocksLeft = Long.MAX_VALUE;

    private RandomStream(Generator generator, long key, Kernels kernels, boolean paired) {
        Cursor cursor = new Cursor(key);
        this.paired = paired;
        this.source = switch (generator) {
            case SPLITMIX -> new SplitMix64(cursor, kernels);
            case PHILOX -> new Philox(cursor, kernels);
        };
        this.kernels = kernels;
    }

    /** A stream at its first counter, with no end to its range. */
    @Internal
    public static RandomStream of(Generator generator, long seed, Kernels kernels) {
        // Hashed, so that nearby seeds are unrelated.
        return new RandomStream(generator, SplitMixDraws.bits(seed, 0), kernels, false);
    }

    /** Another stream of the same draws, for one of several models that are to meet the same customers. */
    @Internal
    public RandomStream paired() {
        Generator generator = source instanceof Philox ? Generator.PHILOX : Generator.SPLITMIX;
        return new RandomStream(generator, source.cursor.key, kernels, true);
    }

    /** Whether simulators must keep the draws of each use apart, so that they stay common to several models. */
    @Internal
    public boolean isPaired() {
        return paired;
    }

    /** The 64 bits at any counter. The stream stays where it is, but the draw counts against its range. */
    @Internal
    public long drawAt(long counter) {
        if ((--left & (Stage.BLOCK - 1)) == 0) {
            checkWanted();
        }
        long position = source.cursor.position;
        source.seek(counter);
        long bits = source.nextLong();
        source.seek(position);
        return bits;
    }

    /**
     * Fills the block with uniforms strictly inside (0, 1). Lengths that are multiples of 64 are the fastest.
     *
     * @throws CancellationException when the run has ended and this chunk is no longer wanted; let it pass
     */
    public void uniforms(double[] block) {
        spend(block.length);
        source.uniforms(block);
    }

    /** The same uniforms, for a reader that may call seldom. */
    void occasionalUniforms(double[] block) {
        spend(block.length);
        source.occasionalUniforms(block);
    }

    /**
     * The next 64 random bits.
     *
     * @throws CancellationException as {@link #uniforms} does
     */
    @Override
    public long nextLong() {
        spend(1);
        return source.nextLong();
    }

    /** The array that {@link #refillDraws} fills. It is always the same one, and {@link #uniforms} overwrites it too. */
    @Internal
    public long[] draws() {
        return source.cursor.draws;
    }

    /** Fills that array with fresh 64-bit draws, which need not be those of {@link #nextLong}. Pilot runs use only the
     * other methods, whose draws must not change: an old checkpoint's method and levels are worked out from them again. */
    @Internal
    public void refillDraws() {
        while (!source.atBlockStart()) {
            nextLong();
        }
        spend(draws().length);
        source.drawBlock();
    }

    private void spend(int counters) {
        left -= counters;
        checkWanted();
    }

    /** Abandons the work if it is no longer wanted. Every draw calls this, and so does a block of constant variates. */
    @Internal
    public void checkWanted() {
        if ((left | --blocksLeft) < 0) {
            throw new Exhausted();
        }
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** Ends the stream after this many more blocks. That bounds a path of constant laws, which uses no counters. */
    @Internal
    public void limitBlocks(long blocks) {
        blocksLeft = blocks;
    }

    /** The form in which this worker runs its kernels. */
    @Internal
    public Kernels kernels() {
        return kernels;
    }

    /** Registers what a buffering reader does to forget its unread draws, which belong to the chunk before. */
    @Internal
    public void onRestart(Runnable forget) {
        readers.add(forget);
    }

    /** Moves to the range of {@code length} counters from {@code start}, for the work that this thread is now doing. */
    @Internal
    public void restart(long start, long length) {
        source.seek(start);
        this.left = length;
        this.cancelled = Cancellation.current();
        for (int i = 0; i < readers.size(); i++) {
            readers.get(i).run();
        }
    }
}
