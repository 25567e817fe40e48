package io.lindley.internal.theory.horizon;

import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.theory.chain.CountLaw;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.PoissonMixture;
import io.lindley.model.ArrivalProcess;
import java.util.Arrays;
import java.util.Optional;

/**
 * Poisson arrivals, at a fixed rate or by a profile, who all find a free server, from empty. The number present at
 * time t is then Poisson, of mean ∫ λ(t - y) F(y) dy (Eick, Massey and Whitt 1993).
 */
public final class AmpleServers {
    /** With finitely many servers, the chance that any arrival finds none free must be below this. */
    private static final double NEGLIGIBLE = 1e-20;

    private static final double MOST_PRESENT = 1e6;

    private final CentralQueue queue;
    private final double[] rates;
    private final double[] stays;
    private final LawIntegrals service;

    private AmpleServers(CentralQueue queue, double[] rates, double[] stays) {
        this.queue = queue;
        this.rates = rates;
        this.stays = stays;
        this.service = LawIntegrals.of(queue.service());
    }

    public static Optional<AmpleServers> of(CentralQueue queue) {
        ArrivalProcess process = queue.model().arrivalProcess();
        if (queue.servers() == 1
                || queue.model().batch().mean() > 1
                || queue.service().mean() == 0) {
            return Optional.empty();
        }
        if (queue.isPoisson()) {
            return Optional.of(new AmpleServers(
                    queue, new double[] {queue.arrivalRate()}, new double[] {Double.POSITIVE_INFINITY}));
        }
        return process.kind() == ArrivalProcess.Kind.PROFILE
                ? Optional.of(new AmpleServers(queue, process.rates(), process.stays()))
                : Optional.empty();
    }

    /** The law of the number present at time t. It is empty if the servers may have run out by then. */
    public Optional<CountLaw> presentAt(double t) {
        double mean = 0;
        double peakRate = 0;
        double from = 0;
        for (int i = 0; i < rates.length && from < t; from += stays[i++]) {
            double to = Math.min(t, from + stays[i]);
            mean += rates[i] * (service.truncatedMoment(1, t - from) - service.truncatedMoment(1, t - to));
            peakRate = Math.max(peakRate, rates[i]);
        }
        double most = peakRate * service.truncatedMoment(1, t);
        int room = Math.min(queue.servers(), queue.capacity());
        // The probabilities of a Poisson law fall by at least most/room from room on.
        double full = most < room ? peakRate * t * PoissonMixture.probability(room, most) / (1 - most / room) : 1;
        // The mean is a difference, and must keep its digits.
        if (full > NEGLIGIBLE || most > MOST_PRESENT || mean < 1e-4 * most) {
            return Optional.empty();
        }
        double[] law = new double[(int) (mean + 40 * Math.sqrt(mean) + 200)];
        double present = mean;
        Arrays.setAll(law, n -> PoissonMixture.probability(n, present));
        return Optional.of(new CountLaw(law, mean == 0 ? 0 : full + Approximation.UNDERFLOW));
    }
}
