package io.lindley.internal.simulate.drive;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.internal.simulate.drive.PackedLine.ARRIVAL;
import static io.lindley.internal.simulate.drive.PackedLine.CLASS;
import static io.lindley.internal.simulate.drive.PackedLine.WORK;

import io.lindley.base.vector.Step;
import io.lindley.internal.gate.RankedQueue;
import io.lindley.internal.gate.RankedQueue.Rank;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;

/**
 * A {@link RankedQueue}: several servers without preemption, or one with it. Of those in service it keeps little more
 * than the times of their departures, since without preemption a sojourn is known when its service begins. The clock
 * starts anew with each busy period.
 */
public final class LineLoop extends SteadyLoop {
    /** The departure times are a sorted array. With more servers than these, the event engine's heap takes over. */
    private static final int MOST_SERVERS = 128;

    private final Rank rank;
    private final boolean preemptive;
    private final boolean ofWorkload;
    private final boolean ofService;
    private final boolean keepsServing;
    private final PackedLine line;

    /** When the busy servers come free, the soonest last. */
    private final double[] free;

    private int busy;
    private int waiting;
    private double clock;
    private double workload;

    /** The time at which the workload had that value. */
    private double steadySince;

    // At one server, the customer in service: its arrival, its class, and the work that it had left when it resumed.
    private double servingArrival;
    private int servingClass;
    private double servingWork;
    private double servingStart;

    public LineLoop(RankedQueue queue, SteadyTotals totals, Regeneration regeneration, RandomStream stream) {
        super(totals, regeneration, stream);
        rank = queue.rank();
        preemptive = queue.preemptive();
        ofWorkload = totals.request.workloadMoments() > 0;
        ofService = totals.request.service();
        keepsServing = preemptive || ofService;
        line = PackedLine.of(queue, totals.request.model());
        free = new double[queue.servers()];
    }

    /** Whether this loop suits the queue, and measures all that is asked. */
    public static boolean fits(RankedQueue queue, SteadyRequest request) {
        QueueModel model = request.model();
        // Preempted jobs of equal sizes give sojourns that tie with a level, which only the engine's clock can tell.
        boolean ties = queue.preemptive() && !model.service().isContinuous() && request.levels().length > 0;
        return queue.servers() <= (queue.preemptive() ? 1 : MOST_SERVERS)
                && !ties
                && !(queue.preemptive() && request.service())
                && PackedLine.suits(queue, model)
                && measures(request);
    }

    @Override
    void empty() {
        line.clear();
        busy = 0;
        waiting = 0;
        clock = 0;
        workload = 0;
    }

    @Override
    int present() {
        return busy + waiting;
    }

    /** The clock and the counts are kept in locals, where the next event need not wait for memory. */
    @Override
    int take(int from, int to) {
        line.reserve(waiting + BLOCK);
        // The workload is followed through a warm-up too, whose sums are then cleared.
        boolean overTime = totals.request.averagesOverTime();
        int servers = free.length;
        int held = busy;
        int inLine = waiting;
        double now = clock;
        double soonest = held == 0 ? Double.POSITIVE_INFINITY : free[held - 1];
        int i = from;
        while (i < to) {
            double size = sizeOf(i);
            int classIndex = block.classes[i];
            if (overTime) {
                totals.occupancy.arrived(held + inLine);
                workload += size;
                steadySince = now;
            }
            if (held < servers) {
                soonest = begin(held++, now, size, now, classIndex);
            } else {
                inLine++;
                soonest = join(now, soonest, size, classIndex);
            }
            double next = now + block.gaps[i++];
            while (soonest <= next) {
                double done = soonest;
                if (overTime) {
                    measure(held + inLine, now, done);
                }
                now = done;
                if (preemptive) {
                    totals.departures.add(servingClass, 0, servingStart - servingArrival + servingWork);
                }
                if (inLine == 0) {
                    followWorkload(held--, now);
                    soonest = held == 0 ? Double.POSITIVE_INFINITY : free[held - 1];
                } else {
                    inLine--;
                    int place = line.take();
                    soonest = begin(held - 1, now, line.fields[place + WORK], line.fields[place + ARRIVAL], (int)
                            line.fields[place + CLASS]);
                }
            }
            if (overTime) {
                measure(held + inLine, now, next);
            }
            if (held > 0) {
                followWorkload(held, next);
                now = next;
            } else {
                now = 0;
                workload = 0;
                if (--cyclesLeft == 0) {
                    break;
                }
            }
        }
        busy = held;
        waiting = inLine;
        clock = now;
        return i;
    }

    /** Lines up a newcomer who finds every server busy, or else the customer whom it preempts. Returns the next departure. */
    private double join(double now, double soonest, double size, int classIndex) {
        boolean latestFirst = rank == Rank.LATEST_ARRIVAL;
        if (preemptive
                && (rank == Rank.REMAINING_WORK ? size < soonest - now : latestFirst || classIndex < servingClass)) {
            line.addInFront(soonest - now, servingArrival, servingClass);
            return begin(0, now, size, now, classIndex);
        }
        if (latestFirst) {
            line.addInFront(size, now, classIndex);
        } else {
            line.add(size, now, classIndex);
        }
        return soonest;
    }

    /** Starts a service beside this many others, and returns the time of the next departure. */
    private double begin(int others, double now, double work, double arrival, int classIndex) {
        if (keepsServing) {
            servingArrival = arrival;
            servingClass = classIndex;
            servingWork = work;
            servingStart = now;
        }
        if (!preemptive) {
            totals.departures.add(classIndex, now - arrival, now - arrival + work);
        }
        if (free.length == 1) {
            free[0] = now + work;
            return now + work;
        }
        int place = others;
        for (; place > 0 && free[place - 1] < now + work; place--) {
            free[place] = free[place - 1];
        }
        free[place] = now + work;
        return free[others];
    }

    private void measure(int present, double from, double to) {
        totals.occupancy.pass(to - from, present);
        if (ofService && present > 0) {
            totals.service.add(present, to - from, servingWork, Step.positivePart(free[0] - from));
        }
    }

    /** Brings the workload up to a time, until which this many servers have been busy. */
    private void followWorkload(int held, double time) {
        if (ofWorkload) {
            totals.workload.fall(workload, held, time - steadySince);
            workload -= (time - steadySince) * held;
            steadySince = time;
        }
    }
}
