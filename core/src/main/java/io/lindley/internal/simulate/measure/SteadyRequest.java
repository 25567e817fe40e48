package io.lindley.internal.simulate.measure;

import io.lindley.model.QueueModel;

/**
 * What a simulation of the steady state is to measure. Lists ascend, and an order of 0 asks for no moments.
 *
 * @param maxN the largest number present that gets sums of its own; -1 for none
 * @param quantiles whether the waits and sojourns that are measured get histograms
 * @param service whether to measure the service under way at one server
 * @param preempted whether to measure the residuals of those preempted under LIFO
 * @param pairs how many pairs of neighbouring residuals get their joint law measured, from the customer in service down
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
        int pairs,
        boolean flow) {

    /** Whether anything is averaged over time, and not only over customers. */
    public boolean averagesOverTime() {
        return queueMoments > 0 || workloadMoments > 0 || lags.length > 0 || service || preempted || flow;
    }

    /** A request for the lagged workload alone. */
    public static SteadyRequest ofLags(QueueModel model, double[] lags) {
        return new SteadyRequest(model, 0, 0, 0, 0, -1, new double[0], lags, false, false, false, 0, false);
    }
}
