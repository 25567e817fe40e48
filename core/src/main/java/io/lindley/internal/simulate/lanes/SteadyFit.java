package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.gate.LimitedQueue;
import io.lindley.internal.simulate.drive.BatchMeans;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.internal.simulate.kernel.queue.KieferWolfowitz;
import io.lindley.internal.simulate.measure.SteadyRequest;

/** Which steady states {@link SteadyLanes} can simulate, and faster than the event engine. */
public final class SteadyFit {
    /** The unit of cost is one sorted slot in one step. A step that costs more than this is no faster than the station's. */
    private static final double HIGHEST_COST = 240;

    /** The cost of one stretch of the workload's fall, and of one customer's slot under LIFO or sharing. */
    private static final double STRETCH = 6;

    private static final double PREEMPTED_SLOT = 4;

    /** A pass goes as deep as the longest line in a vector, which is about this multiple of the mean line. */
    private static final double DEEPEST_LINE = 2.5;

    /** With a longer memory than this, most lanes would spend a chunk waiting for the last cycles to end. */
    private static final double LONGEST_MEMORY_IN_CYCLES = 0x1p15;

    /** With a longer one than this, a chunk that outweighs the warm-up of every lane would take too long. */
    private static final double LONGEST_MEMORY_IN_BATCHES = 0x1p11;

    /** A lane of a whole chunk runs for this multiple of its warm-up, or of the wait for its last cycle. */
    private static final int OVERHEADS_A_LANE = 8;

    /** The last of the lanes ends its cycle after about this multiple of the queue's memory. */
    private static final int MEMORIES_TO_FINISH = 8;

    /** A big job's correction follows two cycles on the station, which costs a lane about this number of cycles of its own. */
    private static final int CYCLES_A_CORRECTION = 32;

    private SteadyFit() {}

    public static boolean fits(LimitedQueue queue, SteadyRequest request, Regeneration regeneration) {
        ClassicalQueue input = queue.unlimited();
        boolean measurable = request.model().classes().isEmpty()
                && request.lags().length == 0
                && !request.service()
                && request.pairs() == 0;
        double longestMemory = regeneration.regenerates() ? LONGEST_MEMORY_IN_CYCLES : LONGEST_MEMORY_IN_BATCHES;
        return measurable
                && Steps.fit(input)
                && regeneration.memory() <= longestMemory
                && switch (input.order()) {
                    case FCFS -> Steps.fitFcfs(input) && fitsFcfs(queue, request);
                    case LIFO, PS -> regeneration.regenerates() && fitsSlots(input);
                    case LCFS, WEIGHTED -> false;
                };
    }

    /**
     * A sojourn in the slots is a sum of parts of gaps, and its rounding would move an atom out of its bucket. Under
     * these disciplines the line hardly depends on the law of the sizes.
     */
    private static boolean fitsSlots(ClassicalQueue input) {
        return input.servers() == 1
                && input.service().isContinuous()
                && PREEMPTED_SLOT * DEEPEST_LINE * heavyTrafficLine(input, 1) <= HIGHEST_COST;
    }

    private static boolean fitsFcfs(LimitedQueue queue, SteadyRequest request) {
        Distribution patience = queue.patience();
        // Otherwise a customer could give up at the very instant of an arrival, and rounding would order the two.
        boolean noTies = patience == null
                || patience.isContinuous()
                || queue.unlimited().arrivals().isContinuous();
        return noTies
                && (!queue.isBounded() || queue.capacity() <= KieferWolfowitz.MOST_SERVERS)
                && fcfsCost(queue, request) <= HIGHEST_COST;
    }

    /** The part of a step's cost that grows with the servers and the line. */
    private static double fcfsCost(LimitedQueue queue, SteadyRequest request) {
        int servers = queue.unlimited().servers();
        double line = Math.min(DEEPEST_LINE * roughLine(queue), Math.max(0, queue.capacity() - servers));
        double stretches = servers + (queue.patience() == null ? 0 : line);
        return servers
                + (queue.isBounded() ? queue.capacity() : 0)
                + (request.workloadMoments() > 0 ? STRETCH * stretches : 0)
                + (NumberPresent.needsLaw(request) ? servers + line : 0);
    }

    /** About the mean number waiting: that of heavy traffic, or less where customers give up. */
    private static double roughLine(LimitedQueue queue) {
        ClassicalQueue input = queue.unlimited();
        Distribution patience = queue.patience();
        double line = heavyTrafficLine(input, scv(input.service()));
        double patient = patience == null ? Double.POSITIVE_INFINITY : input.arrivalRate() * patience.mean();
        return Math.min(line, patient);
    }

    private static double heavyTrafficLine(ClassicalQueue input, double serviceScv) {
        double load = input.load();
        return load < 1 ? load * (scv(input.arrivals()) + serviceScv) / (2 * (1 - load)) : Double.POSITIVE_INFINITY;
    }

    private static double scv(Distribution law) {
        double scv = law.variance() / law.mean() / law.mean();
        return Double.isNaN(scv) ? Double.POSITIVE_INFINITY : scv;
    }

    /** The customers of a chunk beside which the lanes' warm-up, their last cycles and their corrections cost little. */
    public static double customersAChunk(Regeneration regeneration, boolean corrected) {
        double overhead = regeneration.regenerates()
                ? MEMORIES_TO_FINISH * Math.max(regeneration.memory(), regeneration.cycle())
                        + (corrected ? CYCLES_A_CORRECTION * regeneration.cycle() : 0)
                : BatchMeans.of(regeneration.memory(), 1).warmUp();
        return Math.min(0x1p25, OVERHEADS_A_LANE * LANES * overhead);
    }
}
