package io.lindley.internal.simulate.measure;

import io.lindley.model.QueueModel;

/**
 * What a simulation of the steady state is to measure. Lists ascend, and an order of 0 asks for no moments.
 *
 * @param maxN the largest number present that gets sums of its own; -1 for none
 * @param quantiles whether the waits and sojourns that are measured get histograms
 * @param service whether to measure the service under way at one server
 * @param preempted whether to measure the residuals of those preempted under LIFO
 * @param pairs whether to measure the joint law of neighbouring residuals too
 * @param deepest the depth of the deepest such pair, where 0 is the customer in service with the latest preempted
 * @param flow whether to measure losses, abandonments, completions and busy servers
 */
public record SteadyRequest(
        QueueModel model,
        int queueMoments,
        int workloadMoments,
        int waitMoments,
        int sojournMoments,
        int maxN,
        double[] levels,
        double[] lags,
        boolean quantiles,
        boolean service,
        boolean preempted,
        boolean pairs,
        boolean flow,
        int deepest) {
    /** The deepest pair of residuals that is measured unless another is asked for. */
    public static final int USUAL_DEPTH = 1;

    /** A request whose pairs, if it has any, go down to the usual depth. */
    public SteadyRequest(
            QueueModel model,
            int queueMoments,
            int workloadMoments,
            int waitMoments,
            int sojournMoments,
            int maxN,
            double[] levels,
            double[] lags,
            boolean quantiles,
            boolean service,
            boolean preempted,
            boolean pairs,
            boolean flow) {
        this(
                model,
                queueMoments,
                workloadMoments,
                waitMoments,
                sojournMoments,
                maxN,
                levels,
                lags,
                quantiles,
                service,
                preempted,
                pairs,
                flow,
                USUAL_DEPTH);
    }

    /** Whether anything is averaged over time, and not only over customers. */
    public boolean averagesOverTime() {
        return queueMoments > 0 || workloadMoments > 0 || lags.length > 0 || service || preempted || flow;
    }

    /** A request for the lagged workload alone. */
    public static SteadyRequest ofLags(QueueModel model, double[] lags) {
        return new SteadyRequest(model, 0, 0, 0, 0, -1, new double[0], lags, false, false, false, false, false);
    }
}
