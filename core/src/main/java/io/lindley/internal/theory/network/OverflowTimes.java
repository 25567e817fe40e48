package io.lindley.internal.theory.network;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.internal.gate.CentralQueue;

/** The mean time from an empty start until the number present exceeds a level, where that is a birth-death process. */
public final class OverflowTimes {
    private OverflowTimes() {}

    /**
     * The passage from n to n + 1 takes s(n) = (1 + d(n) s(n - 1)) / λ on average, where d(n) is the rate of departures
     * with n present. It is NaN unless arrivals, services and any patience are
     * exponential, and the discipline is blind.
     */
    public static double mean(CentralQueue queue, double level) {
        Distribution patience = queue.patience().orElse(null);
        if (!queue.isPoisson()
                || !(queue.service() instanceof Exponential service)
                || !queue.isBlind()
                || (patience != null && !(patience instanceof Exponential && queue.countsLikeFcfs()))
                || level >= queue.capacity()) {
            return Double.NaN;
        }
        double step = 0;
        double sum = 0;
        for (int present = 0; present <= level; present++) {
            int served = Math.min(present, queue.servers());
            double departures = served * service.rate() + (patience == null ? 0 : (present - served) / patience.mean());
            step = (1 + departures * step) / queue.arrivalRate();
            sum += step;
        }
        return Double.isFinite(sum) ? sum : Double.NaN;
    }
}
