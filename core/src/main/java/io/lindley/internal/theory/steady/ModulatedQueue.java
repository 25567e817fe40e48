package io.lindley.internal.theory.steady;

import io.lindley.base.numeric.Complexes;
import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.CentralQueue;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Cached;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.internal.theory.transform.Inversion;
import io.lindley.internal.theory.transform.Inversion.Target;
import io.lindley.internal.theory.transform.Inversion.Value;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * One server with MMPP arrivals of two states and any law of service (Regterschot and de Smit 1986).
 *
 * <p>State i has the arrival rate λ_i and is left at the rate r_i. Put a_i(s) = 1 - λ_i T(s) and Δ(s) = s a_1 a_2 -
 * r_1 a_2 - r_2 a_1, and let δ be the positive root of Δ. The workload in state 1 has the transform
 *
 * <pre>(1 - ρ) r_2 (s a_2(s)/(δ a_2(δ)) - 1)/Δ(s),</pre>
 *
 * <p>and likewise in state 2. Their sum is the workload's transform, and weighted by λ_i/λ it is the FCFS wait's.
 */
final class ModulatedQueue implements SteadyState {
    private final CentralQueue queue;
    private final double[] rates;
    private final double[] leaving;
    private final double idle;
    private final LawIntegrals service;
    private final Cached<double[]> idleIn = new Cached<>(this::idleProbabilities);

    private ModulatedQueue(CentralQueue queue) {
        ArrivalProcess arrivals = queue.model().arrivalProcess();
        this.queue = queue;
        this.rates = arrivals.rates();
        this.leaving = Arrays.stream(arrivals.stays()).map(stay -> 1 / stay).toArray();
        this.idle = 1 - queue.model().load();
        this.service = LawIntegrals.of(queue.service());
    }

    static Optional<SteadyState> of(CentralQueue queue) {
        QueueModel model = queue.model();
        boolean fits = model.arrivalProcess().kind() == ArrivalProcess.Kind.MMPP
                && model.arrivalProcess().rates().length == 2
                && model.batch().mean() == 1
                && queue.servers() == 1
                && model.servesEveryone();
        return fits ? Optional.of(new ModulatedQueue(queue)) : Optional.empty();
    }

    /** Entry i is the probability that the server is idle and the arrivals are in state i. */
    private double[] idleProbabilities() {
        // The root has r_1/(s a_1) + r_2/(s a_2) = 1 with both terms positive, and they are the shares of the states.
        double root = Roots.firstPositive(
                s -> {
                    double[] shares = shares(s);
                    return shares[0] > 0 && shares[1] > 0 && shares[0] + shares[1] <= 1;
                },
                leaving[0] + leaving[1],
                0);
        double[] shares = shares(root);
        // The busier state's a_i may be a small difference, so its share is what the other leaves.
        int calm = rates[0] <= rates[1] ? 0 : 1;
        double[] probabilities = new double[2];
        probabilities[1 - calm] = idle * shares[calm];
        probabilities[calm] = idle * (1 - shares[calm]);
        return probabilities;
    }

    private double[] shares(double s) {
        double tail = service.tailTransform(s);
        return new double[] {leaving[0] / (s * (1 - rates[0] * tail)), leaving[1] / (s * (1 - rates[1] * tail))};
    }

    @Override
    public TimeLaw workload() {
        return law(new double[] {1, 1});
    }

    @Override
    public TimeLaw waitOf(int customerClass) {
        if (customerClass != ALL || !queue.countsLikeFcfs()) {
            return TimeLaw.UNKNOWN;
        }
        TimeLaw firstCome = law(seenByArrivals());
        return queue.kind() == Discipline.Kind.FCFS ? firstCome : TimeLaw.ofMean(() -> firstCome.moment(1));
    }

    /** Those who do not wait are added afterwards, so that what is inverted has no jumps. */
    @Override
    public TimeLaw sojournOf(int customerClass) {
        if (queue.kind() != Discipline.Kind.FCFS) {
            return TimeLaw.UNKNOWN;
        }
        Distribution own = queue.model().serviceOfClass(customerClass + 1);
        LawIntegrals integrals = LawIntegrals.of(own, service.effort);
        double[] weights = seenByArrivals();
        Inversion<Value> inversion = new Inversion<>(service, 0, (s, near) -> {
            Complex tail = service.tailTransform(s);
            Complex waiting = transform(weights, s, tail).subtract(atZero(weights));
            return tailOf(waiting.multiply(integrals.transform(s)), 1 - atZero(weights), s, tail);
        });
        return TimeLaw.withSlowTail(k -> Double.NaN, x -> {
            Approximation direct = Approximation.rounded(atZero(weights) * own.tail(x));
            return x <= own.min()
                    ? direct.plus(Approximation.rounded(1 - atZero(weights)))
                    : inversion.at(x, new Target(direct, false), Value::log);
        });
    }

    @Override
    public double arrivalQueuePmf(int n) {
        return n == 0 ? atZero(seenByArrivals()) : Double.NaN;
    }

    private double[] seenByArrivals() {
        return Arrays.stream(rates).map(rate -> rate / queue.arrivalRate()).toArray();
    }

    private double atZero(double[] weights) {
        return weights[0] * idleIn.get()[0] + weights[1] * idleIn.get()[1];
    }

    private TimeLaw law(double[] weights) {
        Inversion<Value> inversion = new Inversion<>(service, 0, (s, near) -> {
            Complex tail = service.tailTransform(s);
            return tailOf(transform(weights, s, tail), 1, s, tail);
        });
        return TimeLaw.withSlowTail(
                k -> moment(weights, k),
                x -> x == 0
                        ? new Approximation(1 - atZero(weights), 1e-13)
                        : inversion.at(x, Target.CONTINUOUS, Value::log));
    }

    /** The transform of the tail of a measure of this mass. Both the numerator and Δ cancel near δ. */
    private Value tailOf(Complex transform, double mass, Complex s, Complex tail) {
        Complex beyond = transform.negate().add(mass);
        double terms =
                (leaving[0] + leaving[1] + Complexes.abs(s)) * (1 + Math.max(rates[0], rates[1]) * Complexes.abs(tail));
        return new Value(
                Complexes.log(beyond.divide(s)), terms / Complexes.abs(determinant(s, tail)) / Complexes.abs(beyond));
    }

    private Complex spare(int state, Complex tail) {
        return Complexes.complement(tail.multiply(rates[state]));
    }

    private Complex determinant(Complex s, Complex tail) {
        Complex first = spare(0, tail);
        Complex second = spare(1, tail);
        return s.multiply(first)
                .multiply(second)
                .subtract(second.multiply(leaving[0]))
                .subtract(first.multiply(leaving[1]));
    }

    private Complex transform(double[] weights, Complex s, Complex tail) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < 2; i++) {
            sum = sum.add(s.multiply(spare(1 - i, tail))
                    .multiply(idleIn.get()[i])
                    .subtract(idle * leaving[1 - i])
                    .multiply(weights[i]));
        }
        return sum.divide(determinant(s, tail));
    }

    /** The same quotient as a power series in z = -s. Its terms alternate, so their sizes are carried along. */
    private double moment(double[] weights, int k) {
        if (service.law.moment(k + 1) == Double.POSITIVE_INFINITY) {
            return Double.POSITIVE_INFINITY;
        }
        double[][] spare = new double[2][k + 1];
        for (int j = 0; j <= k; j++) {
            for (int i = 0; i < 2; i++) {
                spare[i][j] = (j == 0 ? 1 : 0) - rates[i] * service.law.moment(j + 1) / MomentSeries.factorial(j + 1);
            }
        }
        double[] both = MomentSeries.times(spare[0], spare[1]);
        double constant = idle * (leaving[0] + leaving[1]);
        Approximation[] series = new Approximation[k + 1];
        series[0] = new Approximation(1, 1e-14);
        for (int n = 1; n <= k; n++) {
            Approximation sum = Approximation.ZERO;
            for (int i = 0; i < 2; i++) {
                double term = weights[i] * spare[1 - i][n - 1];
                sum = sum.plus(new Approximation(idleIn.get()[i], 1e-13 * idle).times(term));
            }
            for (int j = 1; j <= n; j++) {
                double[] terms = {both[j - 1], leaving[0] * spare[1][j], leaving[1] * spare[0][j]};
                for (double term : terms) {
                    sum = sum.plus(series[n - j].times(-term));
                }
            }
            series[n] = sum.times(1 / constant);
        }
        return series[k].times(MomentSeries.factorial(k)).checked();
    }
}
