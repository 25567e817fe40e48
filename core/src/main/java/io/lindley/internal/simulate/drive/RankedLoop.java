package io.lindley.internal.simulate.drive;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.internal.simulate.drive.PackedLine.ARRIVAL;
import static io.lindley.internal.simulate.drive.PackedLine.CLASS;
import static io.lindley.internal.simulate.drive.PackedLine.WORK;

import io.lindley.base.vector.Step;
import io.lindley.internal.gate.RankedQueue;
import io.lindley.internal.gate.RankedQueue.Rank;
import io.lindley.internal.simulate.measure.QueueLength;
import io.lindley.internal.simulate.measure.ServiceTotals;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.internal.simulate.measure.WorkloadIntegrals;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import org.jspecify.annotations.Nullable;

/** A {@link RankedQueue} of one server. The clock starts anew with each busy period. */
public final class RankedLoop extends SteadyLoop {
    private final Rank rank;
    private final boolean preemptive;
    private final PackedLine line;
    private final QueueLength lengths;
    private final @Nullable WorkloadIntegrals integrals;
    private final @Nullable ServiceTotals service;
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
        lengths = totals.queueLength;
        integrals = totals.request.workloadMoments() > 0 ? totals.workload : null;
        service = totals.request.service() ? totals.service : null;
        line = PackedLine.of(queue, totals.request.model());
    }

    /** Whether this loop suits the queue, and measures all that is asked. */
    public static boolean fits(RankedQueue queue, SteadyRequest request) {
        QueueModel model = request.model();
        // Preempted jobs of equal sizes give sojourns that tie with a level, which only the station's clock can tell.
        boolean ties = queue.preemptive() && !model.service().isContinuous() && request.levels().length > 0;
        return queue.servers() == 1
                && !ties
                && !(queue.preemptive() && request.service())
                && PackedLine.suits(queue, model)
                && measures(request);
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
        return end;
    }

    private int serve(int from, int to) {
        boolean overTime = measuresTime();
        int count = present;
        double now = clock;
        double start = servingStart;
        double work = servingWork;
        int i = from;
        while (i < to) {
            double size = sizeOf(i);
            int classIndex = block.classes[i];
            double gap = block.gaps[i++];
            if (overTime) {
                lengths.arrived(count);
            }
            if (count++ == 0 || join(size, now, classIndex, work - (now - start))) {
                start = now;
                work = size;
                servingArrival = now;
                servingClass = classIndex;
            }
            if (integrals != null) {
                followWorkload(integrals, size, gap);
            }
            double next = now + gap;
            for (double done = start + work; done <= next; done = start + work) {
                if (overTime) {
                    double left = Step.positivePart(work - (now - start));
                    stretch(count, left, work, left);
                }
                now = done;
                double wait = start - servingArrival;
                departures.add(servingClass, wait, wait + work);
                if (--count == 0) {
                    break;
                }
                int place = line.take();
                start = now;
                work = line.fields[place + WORK];
                servingArrival = line.fields[place + ARRIVAL];
                servingClass = (int) line.fields[place + CLASS];
            }
            if (overTime) {
                stretch(count, next - now, work, work - (now - start));
            }
            now = count == 0 ? 0 : next;
            if (count == 0 && --cyclesLeft == 0) {
                break;
            }
        }
        present = count;
        clock = now;
        servingStart = start;
        servingWork = work;
        return i;
    }

    /** Measures some time without an event, at whose start the service under way had so much left. */
    private void stretch(int count, double duration, double size, double left) {
        lengths.stretch(count, duration);
        if (service != null && count > 0) {
            service.add(count, duration, size, left);
        }
    }

    /** Lines up a newcomer who finds the server busy, or else the customer whom it preempts, and then returns true. */
    private boolean join(double size, double now, int classIndex, double servingLeft) {
        boolean latestFirst = rank == Rank.LATEST_ARRIVAL;
        if (preemptive
                && (rank == Rank.REMAINING_WORK ? size < servingLeft : latestFirst || classIndex < servingClass)) {
            line.addInFront(servingLeft, servingArrival, servingClass);
            return true;
        }
        if (latestFirst) {
            line.addInFront(size, now, classIndex);
        } else {
            line.add(size, now, classIndex);
        }
        return false;
    }

    /** The workload is the same under every discipline, and follows Lindley's recursion. */
    private void followWorkload(WorkloadIntegrals measured, double size, double gap) {
        double before = workload + size;
        workload = Step.positivePart(before - gap);
        if (measuring) {
            measured.fall(before, 1, before - workload);
        }
    }
}
