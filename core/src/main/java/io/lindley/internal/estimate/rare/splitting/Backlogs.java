package io.lindley.internal.estimate.rare.splitting;

import io.lindley.base.vector.Step;
import java.util.Arrays;

/** The time until each of several FCFS servers is free, by the recursion of Kiefer and Wolfowitz (1955). */
public final class Backlogs {
    /** Ascending, if the servers share one queue. */
    private final double[] times;

    private final double tie;
    private double work;

    /** A backlog that is within the tie of 0 is 0. */
    public Backlogs(int servers, double tie) {
        times = new double[servers];
        this.tie = tie;
    }

    public void clear() {
        Arrays.fill(times, 0);
        work = 0;
    }

    public void copy(Backlogs other) {
        System.arraycopy(other.times, 0, times, 0, times.length);
        work = other.work;
    }

    public int servers() {
        return times.length;
    }

    /** The backlog at a place. With one queue, that at place 0 is the wait of a customer who comes now. */
    public double at(int place) {
        return times[place];
    }

    /** The sum of the backlogs. */
    public double work() {
        return work;
    }

    /** A job joins the one queue. */
    public void admit(double size) {
        double free = times[0] + size;
        int place = 0;
        for (; place + 1 < times.length && times[place + 1] < free; place++) {
            times[place] = times[place + 1];
        }
        times[place] = free;
        work += size;
    }

    /** A job joins the queue of one server, where each has its own. */
    public void admitAt(int server, double size) {
        times[server] += size;
        work += size;
    }

    public void serve(double time) {
        double sum = 0;
        for (int i = 0; i < times.length; i++) {
            double rest = times[i] - time;
            // Whether a server is busy is hard to predict, so the usual case takes no branch on it.
            times[i] = tie == 0 ? Step.positivePart(rest) : rest > tie ? rest : 0;
            sum += times[i];
        }
        work = sum;
    }
}
