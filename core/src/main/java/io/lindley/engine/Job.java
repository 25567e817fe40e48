package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.base.vector.draw.SplitMixDraws;
import io.lindley.random.Generator;
import java.io.Serializable;

/**
 * Everything that decides a run's bits, and how they are cut into chunks.
 *
 * @param replications where the last chunk is cut short; {@link Long#MAX_VALUE} if no count was set
 * @param firstCounter where the first chunk's range begins: even, unsigned, and above 0 only after {@link EarlierWork}
 */
@Internal
public record Job(Study study, long seed, Generator generator, long replications, long firstCounter)
        implements Serializable {
    /** A job that starts at the seed's first counter. */
    public Job(Study study, long seed, Generator generator, long replications) {
        this(study, seed, generator, replications, 0);
    }

    /** The number of chunks, a short last one included. */
    public long chunks() {
        return replications == 0 ? 0 : (replications - 1) / study.chunkSize() + 1;
    }

    /** The replications of the first chunk. */
    long firstChunk() {
        return Math.min(replications, study.chunkSize());
    }

    /** The rough time that this many replications take on this many cores, by the study's own speed. */
    public double expectedSeconds(double count, int cores) {
        if (Double.isInfinite(count)) {
            return count;
        }
        Speed speed = study.speed();
        double onOneCore = Math.max(count / cores, Math.min(count, (double) study.chunkSize()));
        double chunks = Math.ceil(onOneCore / (double) study.chunkSize());
        double customers = study.cost() * Math.max(onOneCore, speed.pathsAtOnce());
        return 1e-9 * (speed.nanosEach() * customers + speed.nanosAChunk() * chunks);
    }

    /** What is left of this job after the earlier work, on counters that it did not use. */
    public Job after(EarlierWork earlier) {
        long left = replications == Long.MAX_VALUE
                ? replications
                : Math.max(0, replications - earlier.tally().replications());
        return new Job(study, seed, generator, left, earlier.counters() + (earlier.counters() & 1));
    }

    /**
     * The distance between the first counters of neighbouring chunks: at least 2^31, and 2,000 times a chunk's expected
     * work. It is odd and has mixed bits, because SplitMix64 is weak on counters that differ only in their high bits.
     */
    public long stride() {
        int workBits = Math.getExponent(study.chunkSize() * Math.max(1, study.cost())) + 1;
        return SplitMixDraws.GOLDEN >>> (64 - Math.min(62, Math.max(32, workBits + 12))) | 1;
    }

    /** How many chunks have ranges within the generators' 2^64 counters. */
    public long capacity() {
        return Long.divideUnsigned(-1 - firstCounter, stride());
    }
}
