package io.lindley.internal.theory.steady;

import io.lindley.base.errors.Unreliable;
import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.theory.chain.CountLaw;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Cached;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.PoissonMixture;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import java.util.Optional;

/**
 * The M/G/1/K queue without preemption, at any load (Keilson 1966).
 *
 * <p>Let A be the number of arrivals during a service. The law w of the number that a departure leaves is
 * proportional to that of the unbounded queue: w_(n+1) P(A = 0) = w_0 P(A > n) + Σ w_j P(A > n + 1 - j) for j from 1 to
 * n. A service that begins with i present loses E(A - K + i)^+ arrivals, L on average. So the loss is L/(1 + L), and
 * over time P(Q = n) = w_n/(1 + L). The textbook's 1 - 1/(w_0 + ρ) is the same loss, but cancels.
 */
final class FiniteRoom implements SteadyState {
    private final CentralQueue queue;
    private final int capacity;
    private final Cached<CountLaw> present = new Cached<>(this::solve);

    private FiniteRoom(CentralQueue queue) {
        this.queue = queue;
        this.capacity = queue.capacity();
    }

    static Optional<SteadyState> of(CentralQueue queue) {
        boolean fits = queue.isPoisson()
                && queue.servers() == 1
                && queue.capacity() > 1
                && queue.capacity() < QueueModel.UNLIMITED
                && queue.countsLikeFcfs()
                && queue.patience().isEmpty();
        return fits ? Optional.of(new FiniteRoom(queue)) : Optional.empty();
    }

    private CountLaw solve() {
        LawIntegrals service = LawIntegrals.of(queue.service());
        service.effort.spend(0.7 * capacity * capacity);
        PoissonMixture counts = service.eventsDuring(queue.arrivalRate(), 0, Double.POSITIVE_INFINITY, capacity);
        double none = service.transform(queue.arrivalRate());
        if (!(none > 1e-150)) {
            throw new Unreliable("the load is so high that its probabilities underflow");
        }
        double[] law = new double[capacity + 1];
        law[0] = 1;
        for (int n = 0; n + 1 < capacity; n++) {
            double rising = law[0] * counts.at(n);
            for (int j = 1; j <= n; j++) {
                rising += law[j] * counts.at(n + 1 - j);
            }
            law[n + 1] = rising / none < 1e-300 ? 0 : rising / none;
            if (law[n + 1] > 1e20) {
                divide(law, law[n + 1]);
            }
        }
        double[] excess = counts.above();
        for (int j = 0; j < capacity; j++) {
            law[capacity] += law[j] * excess[capacity - Math.max(j, 1) - 1];
        }
        divide(law, Arrays.stream(law).reduce(0, Double::sum));
        return new CountLaw(law, Approximation.UNDERFLOW);
    }

    private static void divide(double[] weights, double divisor) {
        Arrays.setAll(weights, n -> weights[n] < 1e-300 * divisor ? 0 : weights[n] / divisor);
    }

    @Override
    public double queuePmf(int n) {
        return n > capacity ? 0 : present.get().probability(n);
    }

    @Override
    public double arrivalQueuePmf(int n) {
        return queuePmf(n);
    }

    @Override
    public double queueMoment(int k) {
        return present.get().moment(k);
    }

    /** Little's law for the line. */
    @Override
    public TimeLaw waitOf(int customerClass) {
        return customerClass == ALL
                ? TimeLaw.ofMean(() -> present.get().mean(n -> Math.max(0, n - 1)) / throughput())
                : TimeLaw.UNKNOWN;
    }

    @Override
    public double lossProbability() {
        return queuePmf(capacity);
    }

    @Override
    public double throughput() {
        return queue.arrivalRate() * present.get().mean(n -> n < capacity ? 1 : 0);
    }
}
