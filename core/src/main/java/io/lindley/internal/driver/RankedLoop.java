package io.lindley.internal.driver;

import static io.lindley.internal.driver.PackedLine.ARRIVAL;
import static io.lindley.internal.driver.PackedLine.CLASS;
import static io.lindley.internal.driver.PackedLine.WORK;
import static io.lindley.internal.kernel.Stage.BLOCK;

import io.lindley.internal.gate.RankedQueue;
import io.lindley.internal.gate.RankedQueue.Rank;
import io.lindley.internal.probe.QueueLength;
import io.lindley.internal.probe.SteadyRequest;
import io.lindley.internal.probe.SteadyTotals;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;

/** A {@link RankedQueue} of one server. The clock starts anew with each busy period. */
public final class RankedLoop extends SteadyLoop {
    private final Rank rank;
    private final boolean preemptive;
    private final PackedLine line;
    private final DepartureLog departures = new DepartureLog();

    private int present;
    private double clock;
    private double workload;

    // The customer in service: when it last got the server, the work that it had left then, its arrival and its class.
    private double servingStart;
    private double servingWork;
    private double servingArrival;
    private int servingClass;

    public RankedLoop(RankedQueue queue, SteadyTotals totals, Regeneration regeneration, RandomStream stream) {
        super(totals, regeneration, stream);
        rank = queue.rank();
        preemptive = queue.preemptive();
        line = PackedLine.of(queue, totals.request.model());
    }

    /** Whether this loop suits the queue, and measures all that is asked. */
    public static boolean fits(RankedQueue queue, SteadyRequest request) {
        QueueModel model = request.model();
        // Preempted jobs of equal sizes give sojourns that tie with a level, which only the station's clock can tell.
        boolean ties = queue.preemptive() && !model.service().isContinuous() && request.levels().length > 0;
        return queue.servers() == 1 && !ties && PackedLine.suits(queue, model) && measures(request);
    }

    @Override
    void empty() {
        line.clear();
        present = 0;
        clock = 0;
        workload = 0;
    }

    @Override
    int present() {
        return present;
    }

    @Override
    int take(int from, int to) {
        line.reserve(present + BLOCK);
        departures.reserve(present + BLOCK);
        int end = serve(from, to);
        if (measuring) {
            departures.addTo(totals.customers);
        }
        if (totals.request.workloadMoments() > 0) {
            followWorkload(from, end);
        }
        return end;
    }

    private int serve(int from, int to) {
        QueueLength lengths = measuresTime() ? totals.queueLength : null;
        int count = present;
        double now = clock;
        int i = from;
        while (i < to) {
            if (lengths != null) {
                lengths.arrived(count);
            }
            if (count++ == 0) {
                begin(now, sizeOf(i), now, block.classes[i]);
            } else {
                join(sizeOf(i), now, block.classes[i]);
            }
            double next = now + block.gaps[i++];
            for (double done = servingStart + servingWork; done <= next; done = servingStart + servingWork) {
                if (lengths != null) {
                    lengths.stretch(count, done - now);
                }
                now = done;
                double wait = servingStart - servingArrival;
                departures.add(servingClass, wait, wait + servingWork);
                if (--count == 0) {
                    break;
                }
                int place = line.take();
                begin(now, line.fields[place + WORK], line.fields[place + ARRIVAL], (int) line.fields[place + CLASS]);
            }
            if (lengths != null) {
                lengths.stretch(count, next - now);
            }
            now = count == 0 ? 0 : next;
            if (count == 0 && --cyclesLeft == 0) {
                break;
            }
        }
        present = count;
        clock = now;
        return i;
    }

    private void begin(double now, double work, double arrival, int classIndex) {
        servingStart = now;
        servingWork = work;
        servingArrival = arrival;
        servingClass = classIndex;
    }

    /** Places a newcomer who finds the server busy. */
    private void join(double size, double now, int classIndex) {
        double left = servingWork - (now - servingStart);
        boolean latestFirst = rank == Rank.LATEST_ARRIVAL;
        if (preemptive && (rank == Rank.REMAINING_WORK ? size < left : latestFirst || classIndex < servingClass)) {
            line.addInFront(left, servingArrival, servingClass);
            begin(now, size, now, classIndex);
        } else if (latestFirst) {
            line.addInFront(size, now, classIndex);
        } else {
            line.add(size, now, classIndex);
        }
    }

    /** The workload is the same under every discipline, and follows Lindley's recursion. */
    private void followWorkload(int from, int to) {
        double work = workload;
        for (int i = from; i < to; i++) {
            work += sizeOf(i);
            double busy = Math.min(work, block.gaps[i]);
            if (measuring) {
                totals.workload.fall(work, 1, busy);
            }
            work -= busy;
        }
        workload = work;
    }
}
