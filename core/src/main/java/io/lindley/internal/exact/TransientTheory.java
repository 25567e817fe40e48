package io.lindley.internal.exact;

import io.lindley.distribution.Distribution;
import io.lindley.internal.exact.horizon.InitialState;
import io.lindley.internal.exact.horizon.ObservationTime;
import io.lindley.internal.exact.horizon.PhaseChain;
import io.lindley.internal.exact.horizon.TransientQueue;
import io.lindley.internal.exact.horizon.TransientWorkload;
import io.lindley.internal.exact.service.Effort;
import io.lindley.internal.exact.service.LawIntegrals;
import io.lindley.internal.exact.transform.LaplaceExponent;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import org.jspecify.annotations.Nullable;

/**
 * Exact values of the M/G/1 queue at a fixed or an exponential time, at any load.
 *
 * <p>At time 0 a customer with the initial work is admitted first, if there is any, and then the fresh customers.
 */
public final class TransientTheory {
    private final QueueModel model;
    private final Distribution law;
    private final double initialWork;
    private final int initialCustomers;
    private final @Nullable PhaseChain chain;
    private @Nullable InitialState start;

    public TransientTheory(QueueModel model, double initialWork, int initialCustomers) {
        this.model = model;
        this.law = model.service();
        this.initialWork = initialWork;
        this.initialCustomers = initialCustomers;
        this.chain = initialWork == 0 ? PhaseChain.of(model, initialCustomers) : null;
    }

    public Epoch at(double t) {
        return new Epoch(new ObservationTime(t, false));
    }

    /** The state at an independent exponential time of rate q. */
    public Epoch atExponentialTime(double q) {
        return new Epoch(new ObservationTime(q, true));
    }

    private InitialState start() {
        if (start == null) {
            LaplaceExponent exponent = new LaplaceExponent(LawIntegrals.of(law, new Effort()), model.arrivalRate());
            start = new InitialState(exponent, initialWork, initialCustomers);
        }
        return start;
    }

    private boolean isSolvable() {
        return model.isMG1() && law.mean() > 0;
    }

    /** Whether the queue length has the law that it has under preemptive LIFO. */
    private boolean queuesLikeLifo() {
        Discipline discipline = model.discipline();
        return discipline.equals(Discipline.LIFO)
                || (initialWork == 0
                        && (LawIntegrals.isExponential(law) || (initialCustomers == 0 && discipline.isSymmetric())));
    }

    /** The rows of one time. */
    public final class Epoch {
        private final ObservationTime clock;
        private @Nullable TransientWorkload workload;

        private Epoch(ObservationTime clock) {
            this.clock = clock;
        }

        private TransientWorkload workload() {
            if (workload == null) {
                workload = new TransientWorkload(start(), clock);
            }
            return workload;
        }

        public double workloadMoment(int k) {
            boolean anyFresh =
                    initialCustomers > 0 || clock.mayExceed(model.arrivals().min());
            if (anyFresh && law.moment(k) == Double.POSITIVE_INFINITY) {
                return Double.POSITIVE_INFINITY;
            }
            if (!anyFresh && clock.isZero()) {
                return StrictMath.pow(initialWork, k);
            }
            if (isSolvable()) {
                return workload().moment(k);
            }
            return chain == null ? Double.NaN : chain.workloadMoment(clock, k);
        }

        public double workloadTail(double x) {
            return x < 0 ? 1 : isSolvable() ? workload().tail(x) : Double.NaN;
        }

        public double idleProbability() {
            return queuePmf(0);
        }

        public double queueMoment(int k) {
            if (isSolvable() && queuesLikeLifo()) {
                return new TransientQueue(start(), clock).moment(k);
            }
            return chain == null ? Double.NaN : chain.queueMoment(clock, k);
        }

        public double queuePmf(int n) {
            if (isSolvable() && (n == 0 || queuesLikeLifo())) {
                return new TransientQueue(start(), clock).probability(n);
            }
            return chain == null ? Double.NaN : chain.probability(clock, n);
        }
    }
}
