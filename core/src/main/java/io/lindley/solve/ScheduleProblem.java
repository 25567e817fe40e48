package io.lindley.solve;

import io.lindley.base.errors.BadArgument;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.study.TransientWindows;
import java.util.Arrays;

/** The schedules that can be tried for a question about windows: one count of servers for each window. */
final class ScheduleProblem {
    final QueueModel queue;
    final double[] edges;
    private final TransientWindows question;

    ScheduleProblem(TransientWindows question) {
        this.question = question;
        queue = question.model().orElseThrow();
        edges = question.edgeTimes();
        if (edges.length < 2) {
            throw new BadArgument("windows", "give at least two different edges, as in 0,30,60");
        }
    }

    int windows() {
        return edges.length - 1;
    }

    /** Whether the windows span whole periods of the arrivals, so that the schedule repeats with them. */
    boolean repeats() {
        double span = edges[windows()] - edges[0];
        return queue.arrivalProcess().repeats()
                && isWhole(span / queue.arrivalProcess().period())
                && isWhole(edges[0] / span);
    }

    private static boolean isWhole(double ratio) {
        return Math.abs(ratio - Math.rint(ratio)) <= 1e-12 * ratio;
    }

    /** Unless the schedule repeats, the first count also holds before the windows, and the last after them. */
    Schedule schedule(int[] counts) {
        double[] from = Arrays.copyOf(edges, windows());
        if (repeats()) {
            Arrays.setAll(from, window -> edges[window] - edges[0]);
            return Schedule.of(counts, from, edges[windows()] - edges[0]);
        }
        from[0] = 0;
        return Schedule.of(counts, from);
    }

    TransientWindows study(int[] counts) {
        return question.about(queue.withServers(schedule(counts)));
    }

    TransientWindows study(QueueModel other) {
        return question.about(other);
    }

    /** The customers a unit of time who are expected in a window. */
    double arrivalRate(int window) {
        return rateBetween(edges[window], edges[window + 1]);
    }

    private double rateBetween(double from, double to) {
        ArrivalProcess arrivals = queue.arrivalProcess();
        return queue.batch().mean() * (arrivals.arrivalsBy(to) - arrivals.arrivalsBy(from)) / (to - from);
    }

    /** A window needs a server if anyone arrives in it, or if its count holds for ever. */
    int least(int window) {
        return arrivalRate(window) > 0 || (window == windows() - 1 && !repeats()) ? 1 : 0;
    }

    /**
     * Where the search starts: the mean number that would be in service in each window if nobody had to wait, taking the
     * service to be exponential. It lags behind the arrivals by about a service time.
     */
    int[] start() {
        double service = queue.service().mean() / queue.facility().pace();
        double scale = service / Math.max(1, queue.facility().replicas());
        double busy = edges[0] == 0 ? 0 : -StrictMath.expm1(-edges[0] / service) * scale * rateBetween(0, edges[0]);

        int[] counts = new int[windows()];
        for (int window = 0; window < counts.length; window++) {
            double limit = scale * arrivalRate(window);
            double services = (edges[window + 1] - edges[window]) / service;
            double approach = -StrictMath.expm1(-services);
            counts[window] = within(window, limit + (busy - limit) * approach / services);
            busy += (limit - busy) * approach;
        }
        return isValid(counts) ? counts : atLeast(counts, Math.floor(scale * queue.arrivalRate()) + 1);
    }

    /** A discipline that lets arrivals overtake needs enough servers in the long run for every stay to end. */
    private int[] atLeast(int[] counts, double stable) {
        int[] raised = new int[counts.length];
        Arrays.setAll(raised, window -> within(window, Math.max(counts[window], stable)));
        return raised;
    }

    private int within(int window, double count) {
        return Double.isFinite(count)
                ? (int) Math.max(least(window), Math.min(Range.MOST_SERVERS, Math.ceil(count)))
                : 1;
    }

    /** Whether the question takes these counts. It refuses, for one, a schedule under which a stay need not end. */
    boolean isValid(int[] counts) {
        try {
            study(counts).validate();
            return true;
        } catch (BadArgument refused) {
            return false;
        }
    }
}
