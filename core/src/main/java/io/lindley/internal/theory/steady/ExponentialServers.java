package io.lindley.internal.theory.steady;

import io.lindley.base.errors.Unreliable;
import io.lindley.base.numeric.Roots;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Effort;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.service.PoissonMixture;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The stationary GI/M/c queue, with single arrivals or geometric batches (Núñez-Queija 2001, Remark 5.1 and section 6).
 * A batch mate is an arrival after a gap of 0. The number present does not depend on the discipline.
 *
 * <p>What an arrival sees is geometric from c - 1 on, with the ratio γ = a(cμ(1 - γ)); a is the gap's transform. Below
 * that, the textbook sum alternates. Here each level is balanced instead: the arrivals that see n equal the departures
 * that leave n. The departures during a gap are counted on a Poisson clock of rate cμ, and every term is positive.
 */
public final class ExponentialServers {
    /** e to the minus this is a little below the least probability that is reported. */
    private static final double UNDERFLOW = 630;

    private final LawIntegrals gaps;
    private final int servers;
    private final double serviceRate;
    private final double batch;
    private final double offered;
    private final double ratio;
    private final double complement;
    private double @Nullable [] seen;

    /** The mean number of ticks in a gap that come after the last departure. It gives P(Q = 0) without subtraction. */
    private Approximation idleTicks = Approximation.ZERO;

    ExponentialServers(ClassicalQueue model, Effort effort) {
        gaps = LawIntegrals.of(model.arrivals(), effort);
        servers = model.servers();
        serviceRate = 1 / model.service().mean();
        batch = model.batch().mean();
        offered = model.load() * servers;
        double capacity = servers * serviceRate;
        complement = Roots.first(u -> capacity * gaps.tailTransform(capacity * u) <= batch, 0, 1, 0);
        ratio = gapTransform(capacity * complement);
    }

    private double gapTransform(double s) {
        return 1 - 1 / batch + gaps.transform(s) / batch;
    }

    /** The chance that an arrival finds n present. */
    public double seen(int n) {
        if (seen == null) {
            seen = balance();
        }
        return n < servers ? seen[n] : seen[servers - 1] * StrictMath.pow(ratio, n - servers + 1);
    }

    /** P(Q = n) over time. */
    public double probability(int n) {
        if (n > 0) {
            return offered * seen(n - 1) / Math.min(n, servers);
        }
        double busy = offered * (seen(servers - 1) / complement) / servers;
        for (int i = 1; i < servers; i++) {
            busy += probability(i);
        }
        return busy < 0.999 || servers == 1
                ? 1 - busy
                : idleTicks.times(offered / servers).checked();
    }

    /** The moment series of the number present. */
    public double[] queueSeries(int order) {
        double[] beyond = MomentSeries.times(
                MomentSeries.ofConstant(servers, order),
                MomentSeries.geometricSum(ratio / complement, MomentSeries.ofConstant(1, order)));
        double[] series = MomentSeries.one(order);
        for (int j = 1; j <= order; j++) {
            series[j] = beyond[j] * probability(servers) / complement;
        }
        for (int n = 1; n < servers; n++) {
            double[] point = MomentSeries.ofConstant(n, order);
            for (int j = 1; j <= order; j++) {
                series[j] += point[j] * probability(n);
            }
        }
        return series;
    }

    /** The moment series of the workload, which is the sum of one exponential for each customer present. */
    double[] workloadSeries(int order) {
        double[] logService = new double[order + 1];
        for (int j = 1; j <= order; j++) {
            logService[j] = StrictMath.pow(serviceRate, -j) / j;
        }
        return MomentSeries.compose(queueSeries(order), logService);
    }

    /** P(W > 0). */
    double delayed() {
        return seen(servers) / complement;
    }

    /** The rate of the FCFS wait of those who wait, which is exponential. */
    double waitRate() {
        return servers * serviceRate * complement;
    }

    double[] waitSeries(int order) {
        double[] series = MomentSeries.one(order);
        for (int j = 1; j <= order; j++) {
            series[j] = delayed() * StrictMath.pow(waitRate(), -j);
        }
        return series;
    }

    double waitTail(double x) {
        return delayed() * StrictMath.exp(-waitRate() * x);
    }

    /** P(W + B > x) under FCFS. */
    public double sojournTail(double x) {
        double slow = Math.min(serviceRate, waitRate());
        double gap = Math.abs(serviceRate - waitRate());
        double overlap = gap * x < 1e-100 ? x : -StrictMath.expm1(-gap * x) / gap;
        return StrictMath.exp(-serviceRate * x) + delayed() * serviceRate * overlap * StrictMath.exp(-slow * x);
    }

    private double[] balance() {
        if (servers == 1) {
            return new double[] {complement};
        }
        for (int ticks = 128; ; ticks *= 4) {
            gaps.effort.spend(4.0 * ticks * servers);
            double[] balanced = balance(gaps.eventsDuring(servers * serviceRate, 0, Double.POSITIVE_INFINITY, ticks));
            if (balanced != null) {
                return balanced;
            }
        }
    }

    /**
     * From the top down. {@code inflow[k]} is the weight that steps down into the current level at tick k + 1 of a gap
     * that lasts for those ticks. Null if ticks beyond the last could matter.
     */
    private double @Nullable [] balance(PoissonMixture reached) {
        int ticks = reached.size();
        double[] inflow = new double[ticks];
        inflow[0] = 1;
        for (int k = 1; k < ticks; k++) {
            inflow[k] = inflow[k - 1] * ratio;
        }
        double[] logSeen = new double[servers];
        double logScale = 0;
        double late = inflow[ticks - 1] * ratio / complement;
        double logTotal = -StrictMath.log(complement);
        for (int level = servers - 1; level >= 1; level--) {
            if (logScale < logTotal - UNDERFLOW) {
                // With very many servers the low levels are too unlikely to count, and the inflow would overflow.
                Arrays.fill(logSeen, 0, level, Double.NEGATIVE_INFINITY);
                return normalised(logSeen, logTotal);
            }
            double leaves = (double) level / servers;
            double present = 0;
            double departures = 0;
            for (int k = 0; k < ticks; k++) {
                double entering = inflow[k];
                inflow[k] = present * leaves;
                departures += inflow[k] * reached.at(k);
                present += entering - inflow[k];
            }
            late += present;
            if (late * reached.at(ticks - 1) > 1e-10 * departures) {
                return null;
            }
            double arrivals = departures / batch / gapTransform(level * serviceRate);
            if (!(arrivals > 0 && arrivals < 1e290)) {
                throw new Unreliable("the queue is so lightly loaded that its probabilities underflow");
            }
            double fresh = 1;
            for (int k = 0; k < ticks; k++, fresh *= 1 - leaves) {
                inflow[k] = inflow[k] / arrivals + (fresh > 1e-290 ? fresh * leaves : 0);
            }
            late = late / arrivals + fresh;
            logScale += StrictMath.log(arrivals);
            logSeen[level - 1] = logScale;
            double larger = Math.max(logTotal, logScale);
            logTotal = larger + StrictMath.log1p(StrictMath.exp(-Math.abs(logTotal - logScale)));
        }
        double[] after = reached.above();
        double idle = 0;
        for (int k = 0; k < ticks; k++) {
            idle += inflow[k] * after[k];
        }
        idleTicks = new Approximation(idle, late * after[ticks - 1]).times(StrictMath.exp(logScale - logTotal) / batch);
        if (!idleTicks.isReliable() && ticks < 30_000) {
            return null;
        }
        return normalised(logSeen, logTotal);
    }

    private static double[] normalised(double[] logs, double logTotal) {
        return Arrays.stream(logs).map(log -> StrictMath.exp(log - logTotal)).toArray();
    }
}
