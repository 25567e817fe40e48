package io.lindley.internal.theory.maxima;

import io.lindley.base.errors.Unreliable;
import io.lindley.base.numeric.Quadrature;
import io.lindley.distribution.Distribution;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Piecewise;
import io.lindley.internal.theory.service.Piecewise.Panel;
import io.lindley.internal.theory.steady.NonPreemptiveQueue;
import io.lindley.internal.theory.transform.LaplaceExponent;
import io.lindley.internal.theory.transform.RenewalEquation;
import io.lindley.internal.theory.transform.TailMix;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** The maximum over some number of busy cycles of the M/G/1 queue with ρ < 1 (Cohen 1972). */
public abstract class CycleMaximum implements MaximumLaw {
    public final LaplaceExponent exponent;
    private final double cycles;

    private CycleMaximum(LaplaceExponent exponent, double cycles) {
        this.exponent = exponent;
        this.cycles = cycles;
    }

    /** His (15): one cycle's tail is S'/(λS), where S has transform 1/φ. And S'/λ solves u = F + λF * u. */
    public static MaximumLaw ofWorkload(LaplaceExponent exponent, double cycles) {
        return new OfWork(exponent, cycles, TailMix.ofTail(1));
    }

    /** His (18), for FCFS. It has the form of the workload's, with P(B - A > x) in place of F; A is a gap. */
    public static MaximumLaw ofWait(LaplaceExponent exponent, double cycles) {
        return new OfWork(exponent, cycles, new TailMix(0, 0, exponent.rate, exponent.rate));
    }

    public static MaximumLaw ofQueueWithoutPreemption(LaplaceExponent exponent, double cycles) {
        NonPreemptiveQueue queue = new NonPreemptiveQueue(exponent.service, exponent.rate);
        return new OfQueue(exponent, cycles, queue::cycleMaximumTail, true);
    }

    /** Under preemptive LIFO the maximum is the height of a branching tree: e_0 = 1 and e_(n+1) = 1 - β(λe_n). */
    public static MaximumLaw ofStack(LaplaceExponent exponent, double cycles) {
        DoubleArrayList tails = DoubleArrayList.of(1);
        IntToDoubleFunction tail = n -> {
            while (tails.size() <= n && tails.topDouble() > 1e-290) {
                tails.add(tails.topDouble() * exponent.ratio(exponent.rate * tails.topDouble()));
            }
            return n < tails.size() ? tails.getDouble(n) : 0;
        };
        return new OfQueue(exponent, cycles, tail, false);
    }

    final double overAllCycles(double oneCycle) {
        return -StrictMath.expm1(cycles * StrictMath.log1p(-Math.min(1, oneCycle)));
    }

    /**
     * What the tail beyond some level adds to the mean, or NaN while that is still unknown. A heavy tail ends up as
     * that of the largest service.
     *
     * @param perWork how many units of the maximum a unit of work makes; 0 if no one service makes it large
     */
    final double remainder(double level, double tail, double perWork, double allowed) {
        if (tail * level <= 0.01 * allowed) {
            return 0;
        }
        Distribution law = exponent.service.law;
        if (exponent.service.isLightTailed() || perWork == 0) {
            return Double.NaN;
        }
        double customers = cycles / (1 - exponent.load);
        double mismatch = Math.abs(tail / (customers * law.tail(level / perWork)) - 1);
        double limit = customers * perWork * law.integratedTail(level / perWork);
        return mismatch < 0.5 && tail < 0.01 && (mismatch + tail) * limit <= allowed ? limit : Double.NaN;
    }

    private static final class OfWork extends CycleMaximum {
        private final RenewalEquation density;

        OfWork(LaplaceExponent exponent, double cycles, TailMix forcing) {
            super(exponent, cycles);
            density =
                    RenewalEquation.solve(exponent.service, forcing, TailMix.ofTail(exponent.rate), 1 - exponent.load);
        }

        @Override
        public double tail(double x) {
            return overAllCycles(density.at(x).orZeroIfUnderflowed() / (1 + exponent.rate * density.massTo(x)));
        }

        @Override
        public double mean() {
            if (!(density instanceof RenewalEquation.Collocated collocated)) {
                return Double.NaN;
            }
            Piecewise solution = collocated.solution;
            double sum = 0;
            double previous = Double.NaN;
            for (int i = 0; solution.has(i); i++) {
                Panel panel = solution.panel(i);
                DoubleUnaryOperator tail = x -> {
                    exponent.service.effort.spend(300);
                    return overAllCycles(panel.at(x) / (1 + exponent.rate * panel.massTo(x)));
                };
                sum += Quadrature.integrate(tail, panel.low, panel.high, sum);
                double total = sum + remainder(panel.high, tail.applyAsDouble(panel.high), 1, 1e-9 * sum);
                if (Math.abs(total - previous) <= 1e-8 * total) {
                    return new Approximation(total, total * 1e-11 / (1 - exponent.load)).checked();
                }
                previous = total;
            }
            throw new Unreliable("its tail falls too slowly to integrate");
        }
    }

    private static final class OfQueue extends CycleMaximum {
        private final IntToDoubleFunction oneCycle;
        private final boolean growsDuringOneService;

        OfQueue(LaplaceExponent exponent, double cycles, IntToDoubleFunction oneCycle, boolean growsDuringOneService) {
            super(exponent, cycles);
            this.oneCycle = oneCycle;
            this.growsDuringOneService = growsDuringOneService;
        }

        @Override
        public double tail(double x) {
            return x < 1 ? 1 : overAllCycles(oneCycle.applyAsDouble((int) Math.min(x, 1e9)));
        }

        @Override
        public double mean() {
            double perWork = growsDuringOneService ? exponent.rate : 0;
            double sum = 0;
            double previous = Double.NaN;
            for (int n = 0, stop = 16; stop <= (growsDuringOneService ? 1 << 14 : 1 << 20); stop *= 2) {
                tail(stop);
                for (; n < stop; n++) {
                    sum += tail(n);
                }
                double total = sum + tail(stop) / 2 + remainder(stop, tail(stop), perWork, 2e-6 * sum);
                if (Math.abs(total - previous) <= 3e-7 * total) {
                    return total;
                }
                previous = total;
            }
            throw new Unreliable("its tail falls too slowly to sum");
        }
    }
}
