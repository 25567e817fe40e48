package io.lindley.internal.exact.horizon;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Erlang;
import io.lindley.internal.exact.service.Approximation;
import io.lindley.internal.exact.service.LawIntegrals;
import io.lindley.internal.exact.service.PoissonMixture;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The Markov chain of outstanding exponential phases, solved in time by uniformisation. It gives the transient queue
 * length with Poisson arrivals for Erlang service without preemption, and for several exponential servers.
 */
public final class PhaseChain {
    /** States less likely than this are dropped. */
    private static final double NEGLIGIBLE = 1e-40;

    /** The most state updates for one question. Later times get no value. */
    private static final double MOST_UPDATES = 1e8;

    private final double arrivalRate;
    private final double phaseRate;
    private final int phases;
    private final int servers;
    private final int initialPhases;
    private double updates;
    private @Nullable ObservationTime lastClock;
    private double[] lastLaw = {};

    private PhaseChain(QueueModel model, int phases, int initialCustomers) {
        this.arrivalRate = model.arrivalRate();
        this.phaseRate = phases / model.service().mean();
        this.phases = phases;
        this.servers = model.servers();
        this.initialPhases = phases * initialCustomers;
    }

    /** Null unless the chain describes the model. */
    public static @Nullable PhaseChain of(QueueModel model, int initialCustomers) {
        Distribution law = model.service();
        int phases = LawIntegrals.isExponential(law) ? 1 : law instanceof Erlang erlang ? erlang.k() : 0;
        boolean fits =
                phases == 1 || (model.servers() == 1 && !model.discipline().isSymmetric());
        boolean small = phases > 0 && (double) phases * (initialCustomers + 1) <= 1e5;
        return fits && small && model.isPoisson() && model.batch().mean() == 1
                ? new PhaseChain(model, phases, initialCustomers)
                : null;
    }

    public double probability(ObservationTime clock, int n) {
        return Math.min(1, mean(clock, state -> customers(state) == n ? 1 : 0));
    }

    public double queueMoment(ObservationTime clock, int k) {
        return mean(clock, state -> StrictMath.pow(customers(state), k));
    }

    /** The workload is a sum of as many exponentials as there are phases. */
    public double workloadMoment(ObservationTime clock, int k) {
        return mean(clock, state -> {
            double moment = 1;
            for (int j = 0; j < k; j++) {
                moment *= (state + j) / phaseRate;
            }
            return moment;
        });
    }

    private int customers(int state) {
        return (state + phases - 1) / phases;
    }

    private double mean(ObservationTime clock, IntToDoubleFunction ofState) {
        if (!clock.equals(lastClock)) {
            lastLaw = lawAt(clock);
            lastClock = clock;
        }
        double sum = lastLaw.length == 0 ? Double.NaN : 0;
        for (int state = 0; state < lastLaw.length; state++) {
            sum += lastLaw[state] * ofState.applyAsDouble(state);
        }
        return clock.isZero() || Double.isNaN(sum) ? sum : new Approximation(sum, 1e10 * NEGLIGIBLE).checked();
    }

    /** A mixture of the laws after each number of ticks of a Poisson clock. Empty if that is too much work. */
    private double[] lawAt(ObservationTime clock) {
        double tickRate = arrivalRate + servers * phaseRate;
        double[] law = new double[initialPhases + 1];
        law[initialPhases] = 1;
        double ticks = clock.exponential() ? tickRate / clock.parameter() : tickRate * clock.parameter();
        if (lastClock != null && !lastClock.exponential() && !clock.exponential() && lastLaw.length > 0) {
            double since = clock.parameter() - lastClock.parameter();
            law = since > 0 ? lastLaw : law;
            ticks = since > 0 ? tickRate * since : ticks;
        }
        double last = clock.exponential() ? 92 / StrictMath.log1p(1 / ticks) : ticks + 14 * Math.sqrt(ticks) + 60;
        if (updates + 100 * last > MOST_UPDATES) {
            return new double[0];
        }
        double[] mixture = {};
        for (int tick = 0; tick <= last; tick++) {
            double weight = clock.exponential()
                    ? StrictMath.exp(-tick * StrictMath.log1p(1 / ticks)) / (1 + ticks)
                    : PoissonMixture.probability(tick, ticks);
            mixture = mixture.length < law.length ? Arrays.copyOf(mixture, law.length) : mixture;
            for (int state = 0; weight > NEGLIGIBLE && state < law.length; state++) {
                mixture[state] += weight * law[state];
            }
            law = tick(law, tickRate);
            updates += 20 + law.length;
            if (updates > MOST_UPDATES) {
                return new double[0];
            }
        }
        return mixture;
    }

    private double[] tick(double[] law, double tickRate) {
        int top = law.length - 1;
        while (law[top] < NEGLIGIBLE) {
            top--;
        }
        double up = arrivalRate / tickRate;
        double down = phaseRate / tickRate;
        double[] next = new double[top + phases + 1];
        for (int state = 0; state <= top; state++) {
            if (law[state] >= NEGLIGIBLE) {
                int busy = Math.min(state, servers);
                next[state + phases] += up * law[state];
                next[state] += (servers - busy) * down * law[state];
                next[Math.max(0, state - 1)] += busy * down * law[state];
            }
        }
        return next;
    }
}
