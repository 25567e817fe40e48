package io.lindley.internal.exact.transform;

import io.lindley.distribution.Distribution;
import io.lindley.internal.exact.service.Approximation;
import io.lindley.internal.exact.service.AtomicIntegrals;
import io.lindley.internal.exact.service.LawIntegrals;
import io.lindley.internal.exact.service.Piecewise;
import io.lindley.internal.exact.transform.Inversion.Target;
import io.lindley.internal.exact.transform.Inversion.Value;
import io.lindley.internal.numeric.Complexes;
import java.util.TreeSet;
import org.hipparchus.complex.Complex;

/** The solution u of a defective renewal equation u = g + K * u, with its relative accuracy deep in the tail. */
public sealed interface RenewalEquation {
    /** u(x), or 0 if that is too small to find. */
    double at(double x);

    /** The integral of u from 0 to x. */
    double massTo(double x);

    /** Picks the method for the law. The defect is one minus the kernel's total mass. */
    static RenewalEquation solve(LawIntegrals service, TailMix forcing, TailMix kernel, double defect) {
        return service instanceof AtomicIntegrals atoms && !atoms.hasFewSums()
                ? new Inverted(service, forcing, kernel)
                : new Collocated(service, forcing, kernel, defect);
    }

    /** In the time domain, which serves heavy tails too. */
    final class Collocated implements RenewalEquation {
        private static final int MOST_BREAKS = 120;

        public final Piecewise solution;
        private final Volterra equation;
        private final double defect;

        private Collocated(LawIntegrals service, TailMix forcing, TailMix kernel, double defect) {
            Distribution law = service.law;
            double mean = law.mean();
            Piecewise scaledKernel = new Piecewise(
                    Piecewise.sampling(y -> mean * kernel.at(service, y)),
                    law.kinks(),
                    law.max(),
                    mean,
                    service.effort);
            this.equation = new Volterra(x -> forcing.at(service, x), scaledKernel, 1 / mean, service.effort);
            this.solution = new Piecewise(equation, sums(law.kinks()), Double.POSITIVE_INFINITY, mean, service.effort);
            this.defect = defect;
        }

        /** Sums of up to 16 kinks, where the solution has kinks of ever higher order. */
        private static double[] sums(double[] kinks) {
            TreeSet<Double> sums = new TreeSet<>();
            sums.add(0.0);
            for (int order = 0; order < 16 && sums.size() < MOST_BREAKS; order++) {
                for (double sum : new TreeSet<>(sums)) {
                    for (double kink : kinks) {
                        double next = sum + kink;
                        if (sums.subSet(next * (1 - 1e-12), true, next * (1 + 1e-12), true)
                                .isEmpty()) {
                            sums.add(next);
                        }
                    }
                }
            }
            return sums.stream().mapToDouble(Double::doubleValue).toArray();
        }

        @Override
        public double at(double x) {
            if (solution.cover(x) <= x) {
                return 0;
            }
            double value = equation.refine(solution, x);
            if (value < 1e-280) {
                return 0;
            }
            // An error in the kernel's mass acts once for each ladder step that it takes to get this far.
            double steps = (1 + Math.abs(StrictMath.log(value))) / defect;
            return new Approximation(value, value * (1e-9 + 2e-13 * steps)).checked();
        }

        @Override
        public double massTo(double x) {
            return solution.massTo(x);
        }
    }

    /**
     * By inversion, for a law with too many atoms to follow in time. Its tail is light, so the line of integration
     * moves to the pole that sets the decay. The forcing term, which is the roughest part, is added afterwards.
     */
    final class Inverted implements RenewalEquation {
        private final LawIntegrals service;
        private final TailMix forcing;
        private final Inversion<Value> convolution;
        private final Inversion<Value> integral;

        private Inverted(LawIntegrals service, TailMix forcing, TailMix kernel) {
            this.service = service;
            this.forcing = forcing;
            double decay = service.decayRate(
                    theta -> kernel.transform(service, Complexes.real(-theta)).getReal());
            convolution = new Inversion<>(service, -decay, (s, near) -> {
                Complex mass = kernel.transform(service, s);
                return resolve(s, mass, mass);
            });
            integral =
                    new Inversion<>(service, 0, (s, near) -> resolve(s, kernel.transform(service, s), s.reciprocal()));
        }

        private Value resolve(Complex s, Complex mass, Complex factor) {
            Complex defect = Complexes.complement(mass);
            return new Value(
                    Complexes.log(forcing.transform(service, s).multiply(factor).divide(defect)),
                    1 + 1 / Complexes.abs(defect));
        }

        @Override
        public double at(double x) {
            Approximation first = Approximation.rounded(forcing.at(service, x));
            return x == 0
                    ? first.value()
                    : convolution.at(x, new Target(first, false), Value::log).checked();
        }

        @Override
        public double massTo(double x) {
            // It is always used beside a term of the size of the mean, and needs no more digits than that sum.
            Approximation beside = Approximation.rounded(service.law.mean());
            return x == 0
                    ? 0
                    : integral.at(x, new Target(beside, false), Value::log).checked() - beside.value();
        }
    }
}
