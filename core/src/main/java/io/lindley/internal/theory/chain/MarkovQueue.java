package io.lindley.internal.theory.chain;

import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.theory.service.LawIntegrals;
import java.util.List;
import java.util.Optional;

/**
 * A queue whose number present is a Markov chain, together with the phase of its arrivals. Its level counts the
 * exponential stages of service that are outstanding, and there is one for each customer unless service is Erlang.
 *
 * @param arrivals one process, or the parts of a profile
 * @param stages of each service; above 1 only at one server that serves everyone and never preempts
 * @param abandonRate at which each waiting customer gives up
 */
public record MarkovQueue(
        List<MarkovArrivals> arrivals, int stages, double stageRate, int servers, int capacity, double abandonRate) {

    /** The chain of a queue with exponential or Erlang service, under a discipline that is blind to sizes. */
    public static Optional<MarkovQueue> of(CentralQueue queue) {
        int stages = LawIntegrals.phases(queue.service());
        boolean erlang = stages > 1 && queue.servers() == 1 && queue.model().servesEveryone() && queue.countsLikeFcfs();
        // A customer who has been preempted no longer gives up, so the count of those who may would be unknown.
        boolean waitsOnce = queue.patience().isEmpty() || queue.countsLikeFcfs();
        return queue.isBlind() && waitsOnce && (stages == 1 || erlang) ? of(queue, stages) : Optional.empty();
    }

    /** A chain with the stationary law of the number present of an insensitive queue. It shares no other law. */
    public static Optional<MarkovQueue> ofInsensitive(CentralQueue queue) {
        return queue.isInsensitive() ? of(queue, 1) : Optional.empty();
    }

    private static Optional<MarkovQueue> of(CentralQueue queue, int stages) {
        List<MarkovArrivals> arrivals = MarkovArrivals.of(queue.model().arrivalProcess());
        Distribution patience = queue.patience().orElse(null);
        if (arrivals.isEmpty()
                || queue.model().batch().mean() > 1
                || (patience != null && !LawIntegrals.isExponential(patience))) {
            return Optional.empty();
        }
        double abandonRate = patience == null ? 0 : 1 / patience.mean();
        return Optional.of(new MarkovQueue(
                arrivals, stages, stages / queue.service().mean(), queue.servers(), queue.capacity(), abandonRate));
    }

    /** The rate at which stages of service end at a level. */
    public double servingRate(int level) {
        return stageRate * Math.min(level, servers);
    }

    /** The rate at which a level falls by one. */
    public double leavingRate(int level) {
        return servingRate(level) + abandonRate * Math.max(0, level - servers);
    }
}
