package io.lindley.internal.simulate.drive;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.internal.simulate.drive.PackedLine.ARRIVAL;
import static io.lindley.internal.simulate.drive.PackedLine.CLASS;
import static io.lindley.internal.simulate.drive.PackedLine.WORK;

import io.lindley.internal.gate.RankedQueue;
import io.lindley.internal.gate.RankedQueue.Rank;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.random.RandomStream;

/**
 * A {@link RankedQueue} of several servers, without preemption. A customer's sojourn is known when its service begins,
 * and is counted then. Of those in service only the times of their departures are kept.
 */
public final class ServersLoop extends SteadyLoop {
    /** The departure times are a sorted array. With more servers than these, the station's heap takes over. */
    private static final int MOST_SERVERS = 128;

    private final boolean latestFirst;
    private final PackedLine line;
    private final DepartureLog departures = new DepartureLog();

    /** When the busy servers come free, the soonest last. */
    private final double[] free;

    private int busy;
    private int waiting;
    private double clock;
    private double workload;

    public ServersLoop(RankedQueue queue, SteadyTotals totals, Regeneration regeneration, RandomStream stream) {
        super(totals, regeneration, stream);
        latestFirst = queue.rank() == Rank.LATEST_ARRIVAL;
        line = PackedLine.of(queue, totals.request.model());
        free = new double[queue.servers()];
    }

    /** Whether this loop suits the queue, and measures all that is asked. */
    public static boolean fits(RankedQueue queue, SteadyRequest request) {
        return !queue.preemptive()
                && queue.servers() <= MOST_SERVERS
                && PackedLine.suits(queue, request.model())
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

    @Override
    int take(int from, int to) {
        line.reserve(waiting + BLOCK);
        departures.reserve(waiting + BLOCK);
        int end = serve(from, to);
        if (measuring) {
            departures.addTo(totals.customers);
        }
        return end;
    }

    private int serve(int from, int to) {
        boolean overTime = measuresTime();
        int i = from;
        while (i < to) {
            if (overTime) {
                totals.queueLength.arrived(busy + waiting);
            }
            admit(sizeOf(i), block.classes[i]);
            double next = clock + block.gaps[i++];
            while (busy > 0 && free[busy - 1] <= next) {
                passTo(free[busy - 1], overTime);
                busy--;
                if (waiting > 0) {
                    waiting--;
                    int place = line.take();
                    begin(line.fields[place + WORK], clock - line.fields[place + ARRIVAL], (int)
                            line.fields[place + CLASS]);
                }
            }
            passTo(next, overTime);
            if (busy == 0) {
                clock = 0;
                workload = 0;
                if (--cyclesLeft == 0) {
                    break;
                }
            }
        }
        return i;
    }

    private void admit(double size, int classIndex) {
        workload += size;
        if (busy < free.length) {
            begin(size, 0, classIndex);
            return;
        }
        waiting++;
        if (latestFirst) {
            line.addInFront(size, clock, classIndex);
        } else {
            line.add(size, clock, classIndex);
        }
    }

    private void begin(double size, double wait, int classIndex) {
        departures.add(classIndex, wait, wait + size);
        double done = clock + size;
        int place = busy++;
        for (; place > 0 && free[place - 1] < done; place--) {
            free[place] = free[place - 1];
        }
        free[place] = done;
    }

    private void passTo(double time, boolean overTime) {
        double duration = time - clock;
        if (overTime) {
            totals.queueLength.stretch(busy + waiting, duration);
            if (totals.request.workloadMoments() > 0 && busy > 0) {
                totals.workload.fall(workload, busy, duration);
            }
        }
        workload -= duration * busy;
        clock = time;
    }
}
