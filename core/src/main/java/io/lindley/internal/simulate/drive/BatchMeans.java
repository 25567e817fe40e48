package io.lindley.internal.simulate.drive;

/**
 * The lengths by which a queue that does not regenerate is run. A chunk is one path, which is warmed up and then cut
 * into batches, each long beside the queue's memory. A replication is a fixed number of arrivals.
 *
 * @param warmUp the customers before the first batch
 * @param replications those of a batch
 */
public record BatchMeans(double warmUp, double replications) {
    public static final int ARRIVALS_A_REPLICATION = 16;

    /** Beyond this many customers, a queue's memory is too long to wait for. */
    public static final double LONGEST_MEMORY = 1e7;

    /** The correlation of neighbouring batches then makes the variance about 3% too small. */
    private static final int MEMORIES_A_BATCH = 32;

    /** The pull of the empty start decays as exp(-n / (2 memory)) after n customers, so to about 1e-7. */
    private static final int MEMORIES_OF_WARM_UP = 32;

    /** A whole chunk is at least this many full batches long, so that its warm-up is a small part of it. */
    private static final int SHORTEST_CHUNK = 8;

    /** Where those would be more customers than this, fewer will do, so that a default run still has several chunks. */
    private static final double LONG_CHUNK = 0x1p23;

    private static final int SHORTEST_LONG_CHUNK = 2;

    /** A path is cut into at least this many, even if they are then short. Fewer would not show correlation or drift. */
    private static final int FEWEST_BATCHES = 32;

    /** The lengths for a queue with this memory, and this mean number of customers in an arrival. */
    public static BatchMeans of(double memory, double customersAnArrival) {
        double customers = Math.max(0x1p14, MEMORIES_A_BATCH * memory);
        return new BatchMeans(
                Math.max(0x1p14, MEMORIES_OF_WARM_UP * memory),
                Math.ceil(customers / customersAnArrival / ARRIVALS_A_REPLICATION));
    }

    /**
     * The replications of a chunk: several whole batches, and at least the customers wanted.
     *
     * @param corrected whether each chunk also pays for corrections, which a shorter one would not repay
     */
    public long chunkSize(double customersAnArrival, double wanted, boolean corrected) {
        double batch = replications * customersAnArrival * ARRIVALS_A_REPLICATION;
        double fewest = corrected
                ? SHORTEST_CHUNK
                : Math.min(SHORTEST_CHUNK, Math.max(SHORTEST_LONG_CHUNK, Math.floor(LONG_CHUNK / batch)));
        return (long) (replications * Math.max(fewest, Math.ceil(wanted / batch)));
    }

    /** The number of batches into which this count of replications is cut. */
    public long batches(long count) {
        return Math.max(Math.min(count, FEWEST_BATCHES), (long) (count / replications));
    }
}
