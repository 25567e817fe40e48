package io.lindley.internal.theory.steady;

import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.service.TimeLaw;
import java.util.Arrays;

/**
 * Servers that each have a queue, all with the same law. A customer meets one of them. The totals over the queues
 * have known means, and under random dispatch, where the queues are independent, known laws.
 */
final class SeparateQueues implements SteadyState {
    /** The largest count whose probability is found by convolution. */
    private static final int MOST_CONVOLVED = 300;

    private final SteadyState one;
    private final int queues;
    private final boolean independent;

    SeparateQueues(SteadyState one, int queues, boolean independent) {
        this.one = one;
        this.queues = queues;
        this.independent = independent;
    }

    @Override
    public double queuePmf(int n) {
        if (!independent || n > MOST_CONVOLVED) {
            return Double.NaN;
        }
        double[] law = new double[n + 1];
        Arrays.setAll(law, one::queuePmf);
        double probability = MomentSeries.power(law, queues)[n];
        return Double.isNaN(probability) ? probability : Approximation.unlessUnderflowed(probability);
    }

    /** Random dispatch has a formula only for Poisson arrivals, which see time averages. */
    @Override
    public double arrivalQueuePmf(int n) {
        return queuePmf(n);
    }

    @Override
    public double queueMoment(int k) {
        return momentOfTotal(TimeLaw.ofMoments(one::queueMoment), k);
    }

    @Override
    public TimeLaw workload() {
        return TimeLaw.ofMoments(k -> momentOfTotal(one.workload(), k));
    }

    private double momentOfTotal(TimeLaw part, int k) {
        double moment = part.moment(k);
        if (k == 1 || moment == Double.POSITIVE_INFINITY) {
            return queues * moment;
        }
        return independent ? MomentSeries.lastMoment(MomentSeries.power(part.series(k), queues)) : Double.NaN;
    }

    @Override
    public TimeLaw waitOf(int customerClass) {
        return one.waitOf(customerClass);
    }

    @Override
    public TimeLaw sojournOf(int customerClass) {
        return one.sojournOf(customerClass);
    }

    @Override
    public double lossProbability() {
        return one.lossProbability();
    }

    @Override
    public double abandonProbability() {
        return one.abandonProbability();
    }

    @Override
    public double throughput() {
        return queues * one.throughput();
    }
}
