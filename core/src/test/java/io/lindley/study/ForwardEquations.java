package io.lindley.study;

import io.lindley.distribution.Exponential;
import io.lindley.engine.Row;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Kolmogorov's forward equations for FCFS with exponential service of mean 1 and exponential patience, where each window
 * has its own arrival rate and count of servers. The state is the numbers in service and waiting. Whoever is in service
 * when the count drops is finished. An arrival is followed by the same equations without those who come later.
 */
public final class ForwardEquations {
    private static final double TICK = 0.01;

    /** The time after the last window by which all but e^-25 of the waits have ended. */
    private static final double AFTERMATH = 25;

    private final double[] rates;
    private final int[] counts;
    private final double width;
    private final double impatience;
    private final int capacity;
    private final int ticksAWindow;
    private final int mostServers;

    public ForwardEquations(double[] rates, int[] counts, double width, double impatience, int capacity) {
        this.rates = rates;
        this.counts = counts;
        this.width = width;
        this.impatience = impatience;
        this.capacity = capacity;
        ticksAWindow = (int) Math.round(width / TICK);
        mostServers = Arrays.stream(counts).max().orElseThrow();
    }

    public double[] edges() {
        return IntStream.rangeClosed(0, rates.length)
                .mapToDouble(i -> i * width)
                .toArray();
    }

    public QueueModel model() {
        double[] from = Arrays.copyOf(edges(), rates.length);
        return QueueModel.of(ArrivalProcess.profile(rates, from), Exponential.withRate(1))
                .withServers(Schedule.of(counts, from))
                .withPatience(Exponential.withRate(impatience))
                .withCapacity(capacity);
    }

    /** The rows of every window, with x as the level, by the midpoint rule over pairs of ticks. */
    public Map<Row, Double> rows(double x) {
        Map<Row, Double> rows = new LinkedHashMap<>();
        double[][] law = empty();
        law[0][0] = 1;
        for (int window = 0; window < rates.length; window++) {
            double[] sums = new double[6];
            double[][] followed = empty();
            int tick = window * ticksAWindow;
            for (int end = tick + ticksAWindow; tick < end; tick += 2) {
                law = step(law, tick, false);
                followed = step(followed, tick, true);

                double weight = 2.0 / ticksAWindow;
                double[][] joined = empty();
                for (int busy = 0; busy <= mostServers; busy++) {
                    for (int waiting = 0; busy + waiting <= capacity; waiting++) {
                        double mass = weight * law[busy][waiting];
                        sums[0] += mass * (busy + waiting);
                        sums[1] += mass * (busy + waiting) * (busy + waiting);
                        sums[2] += mass * busy;
                        sums[3] += busy + waiting == 1 ? mass : 0;
                        if (busy + waiting == capacity) {
                            sums[4] += mass;
                        } else {
                            joined[busy][waiting + 1] += mass;
                            followed[busy][waiting + 1] += mass;
                        }
                    }
                }
                sums[5] += started(joined, tick + 1, x);

                law = step(law, tick + 1, false);
                followed = step(followed, tick + 1, true);
            }

            double served = started(followed, tick, AFTERMATH / impatience);
            Map<Row, Double> values = Map.of(
                    Row.of("queue_moment").at("k", 1), sums[0],
                    Row.of("queue_moment").at("k", 2), sums[1],
                    Row.of("workload_moment").at("k", 1), sums[0],
                    Row.of("throughput"), sums[2],
                    Row.of("utilisation"), sums[2] / counts[window],
                    Row.of("arrival_queue_pmf").at("n", 1), sums[3],
                    Row.of("loss_probability"), sums[4],
                    Row.of("abandon_probability"), 1 - sums[4] - served,
                    Row.of("service_level").at("x", x), sums[5],
                    Row.of("wait_tail").at("x", x), 1 - sums[5] / served);
            double from = window * width;
            double to = (window + 1) * width;
            values.forEach((row, value) -> rows.put(row.at("from", from).at("to", to), value));
        }
        return rows;
    }

    private double[][] empty() {
        return new double[mostServers + 1][capacity + 1];
    }

    /** The mass of the followed customers, each last in its line, whose service has begun after this further time. */
    private double started(double[][] followed, int tick, double time) {
        double[][] law = followed;
        for (int passed = 0; passed < Math.round(time / TICK); passed++) {
            law = step(law, tick + passed, true);
        }
        return Arrays.stream(law).mapToDouble(byWaiting -> byWaiting[0]).sum();
    }

    /** The law a tick later, by Taylor's series. Free servers first take those who wait. */
    private double[][] step(double[][] law, int tick, boolean followed) {
        int window = Math.min(tick / ticksAWindow, rates.length - 1);
        double[][] term = empty();
        for (int busy = 0; busy <= mostServers; busy++) {
            for (int waiting = 0; busy + waiting <= capacity; waiting++) {
                int taken = Math.max(0, Math.min(waiting, counts[window] - busy));
                term[busy + taken][waiting - taken] += law[busy][waiting];
            }
        }

        double[][] sum = Arrays.stream(term).map(double[]::clone).toArray(double[][]::new);
        for (int order = 1; order <= 4; order++) {
            term = change(term, TICK / order, window, followed);
            for (int busy = 0; busy <= mostServers; busy++) {
                for (int waiting = 0; waiting <= capacity; waiting++) {
                    sum[busy][waiting] += term[busy][waiting];
                }
            }
        }
        return sum;
    }

    private double[][] change(double[][] law, double time, int window, boolean followed) {
        double[][] change = empty();
        for (int busy = 0; busy <= mostServers; busy++) {
            for (int waiting = 0; busy + waiting <= capacity; waiting++) {
                double mass = time * law[busy][waiting];
                double arriving = followed || busy + waiting == capacity ? 0 : rates[window];
                change[busy][waiting] -= mass * (arriving + busy + waiting * impatience);
                if (arriving > 0) {
                    boolean free = busy < counts[window];
                    change[free ? busy + 1 : busy][free ? waiting : waiting + 1] += mass * arriving;
                }
                if (busy > 0) {
                    boolean replaced = waiting > 0 && busy <= counts[window];
                    change[replaced ? busy : busy - 1][replaced ? waiting - 1 : waiting] += mass * busy;
                }
                if (waiting > 0) {
                    // The mass of a followed customer who gives up is dropped.
                    change[busy][waiting - 1] += mass * (followed ? waiting - 1 : waiting) * impatience;
                }
            }
        }
        return change;
    }
}
