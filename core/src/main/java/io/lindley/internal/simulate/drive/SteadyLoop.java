package io.lindley.internal.simulate.drive;

import static io.lindley.base.vector.Stage.BLOCK;

import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.random.RandomStream;

/**
 * The steady state of a model that is simple enough for one loop over blocks of arrivals, which
 * is two to three times as fast as the event engine. It runs by cycles or batches, as {@link SteadyPaths} does.
 */
public abstract class SteadyLoop implements GroupedPaths {
    private static final long ENDLESS = Long.MAX_VALUE;

    final SteadyTotals totals;
    final ArrivalBlock block;

    /** False during a warm-up. */
    private boolean measuring = true;

    /** How many more arrivals may find the system empty. The last of them is not taken. */
    long cyclesLeft;

    private final Regeneration regeneration;
    private final Stage controlling;
    private double cap = Double.POSITIVE_INFINITY;

    SteadyLoop(SteadyTotals totals, Regeneration regeneration, RandomStream stream) {
        this.totals = totals;
        this.regeneration = regeneration;
        block = new ArrivalBlock(totals.request.model(), stream);
        controlling = totals.controls.ofPath(block.gaps, block.sizes);
    }

    /** Whether the request is for nothing that only the event engine measures. */
    static boolean measures(SteadyRequest request) {
        return request.lags().length == 0 && !request.preempted() && !request.flow();
    }

    /** The size of one of the block's jobs, cut down to the cap. */
    final double sizeOf(int index) {
        double size = block.sizes[index];
        return size > cap ? cap : size;
    }

    /** Empties the system, at the instant of an arrival. */
    abstract void empty();

    /** The number in the system, if the queue's length is measured. */
    abstract int present();

    /**
     * Takes the block's customers from one index to another, each with the gap after it, or fewer if the cycles run
     * out. Returns the index of the first who was not taken.
     */
    abstract int take(int from, int to);

    @Override
    public final long run(long replications, double largest, Runnable groupEnd) {
        cap = largest;
        block.restart();
        totals.controls.begin(cap);
        long groups = Math.min(replications, GROUPS);
        if (!regeneration.regenerates()) {
            groups = Math.min(groups, BatchMeans.of(regeneration.memory(), 1).batches(replications));
            warmUp();
        }
        long customers = 0;
        for (int group = 0; group < groups; group++) {
            long share = GroupedPaths.share(replications, groups, group);
            if (regeneration.regenerates()) {
                empty();
                customers += measure(ENDLESS, share);
            } else {
                customers += measure(BatchMeans.ARRIVALS_A_REPLICATION * share, ENDLESS);
            }
            groupEnd.run();
        }
        return customers;
    }

    private void warmUp() {
        empty();
        measuring = false;
        totals.open(0);
        advance((long) SteadyPaths.warmUp(totals.request.model(), regeneration.memory(), cap), ENDLESS);
        measuring = true;
    }

    /** Fills the totals with this many arrivals or this many cycles, whichever end first, and returns the arrivals. */
    final long measure(long arrivals, long cycles) {
        totals.open(present());
        totals.controls.open();
        long arrived = advance(arrivals, cycles);
        totals.controls.collect(0, (double) arrived);
        totals.close(arrived);
        return arrived;
    }

    private long advance(long arrivals, long cycles) {
        long arrived = 0;
        cyclesLeft = cycles;
        while (arrived < arrivals && cyclesLeft > 0) {
            if (block.next == BLOCK) {
                block.refill();
            }
            int from = block.next;
            block.next = take(from, from + (int) Math.min(BLOCK - from, arrivals - arrived));
            arrived += block.next - from;
            Stage.call(controlling, from, block.next);
            if (measuring) {
                totals.keepUp();
            } else {
                totals.departures.clear();
            }
        }
        return arrived;
    }
}
