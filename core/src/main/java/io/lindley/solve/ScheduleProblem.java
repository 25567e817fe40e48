package io.lindley.solve;

import io.lindley.base.errors.BadArgument;
import io.lindley.model.Schedule;
import io.lindley.study.TransientWindows;
import java.util.Arrays;

/** The schedules that can be tried for a question about windows: one count of servers for each window. */
abstract class ScheduleProblem {
    final double[] edges;

    ScheduleProblem(TransientWindows question) {
        edges = question.edgeTimes();
    }

    /** The question with this schedule in place of the servers. */
    abstract TransientWindows study(Schedule schedule);

    /** The search for a number of servers that does not change. What it knows of a target holds for a schedule too. */
    abstract Problem steadyServers();

    /** The counts from which the search starts. */
    abstract int[] start();

    /** The customers or requests that are expected by a time. */
    abstract double arrivalsBy(double time);

    /** The time after which the arrivals repeat; infinite if they do not. */
    abstract double period();

    /** The station whose servers are sought; empty unless it is one of a network. */
    abstract String station();

    int windows() {
        return edges.length - 1;
    }

    /** Whether the windows span whole periods of the arrivals, so that the schedule repeats with them. */
    boolean repeats() {
        double span = edges[windows()] - edges[0];
        return Double.isFinite(period()) && isWhole(span / period()) && isWhole(edges[0] / span);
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
        return study(schedule(counts));
    }

    /** The customers a unit of time who are expected in a window. */
    double arrivalRate(int window) {
        return rateBetween(edges[window], edges[window + 1]);
    }

    double rateBetween(double from, double to) {
        return (arrivalsBy(to) - arrivalsBy(from)) / (to - from);
    }

    /** A window needs a server if anyone arrives in it, or if its count holds for ever. A network can bring visits in any. */
    int least(int window) {
        return arrivalRate(window) > 0 || !station().isEmpty() || (window == windows() - 1 && !repeats()) ? 1 : 0;
    }

    int within(int window, double count) {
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
