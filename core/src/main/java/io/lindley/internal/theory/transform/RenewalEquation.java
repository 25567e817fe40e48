package io.lindley.internal.theory.transform;

import io.lindley.base.numeric.Complexes;
import io.lindley.distribution.Distribution;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.AtomicIntegrals;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.Piecewise;
import io.lindley.internal.theory.transform.Inversion.Target;
import io.lindley.internal.theory.transform.Inversion.Value;
import java.util.TreeSet;
import org.hipparchus.complex.Complex;

/** The solution u of a defective renewal equation u = g + K * u, with its relative accuracy deep in the tail. */
public sealed interface RenewalEquation {
    Approximation at(double x);

    /** The integral of u from 0 to x. */
    double massTo(double x);

    /** Picks the method for the law. The defect is one minus the kernel's total mass. */
    static RenewalEquation solve(LawIntegrals service, TailMix forcing, TailMix kernel, double defect) {
        return isInverted(service)
                ? new Inverted(service, forcing, kernel)
                : new Collocated(service, forcing, kernel, defect);
    }

    /** The solution of u = F + λF * u, which grows if the load is above 1. */
    static Piecewise growing(LawIntegrals service, double rate) {
        return new Collocated(service, TailMix.ofTail(1), TailMix.ofTail(rate), Double.NaN).solution;
    }

    /** Whether each value takes an inversion, because the law has too many atoms to follow in time. */
    static boolean isInverted(LawIntegrals service) {
        return service instanceof AtomicIntegrals atoms
                ? !atoms.hasFewSums()
                : service.law.kinks().length > (service.isLightTailed() ? 1 : 10) * Collocated.MOST_KINKS;
    }

    /** In the time domain, which serves heavy tails too. */
    final class Collocated implements RenewalEquation {
        private static final int MOST_BREAKS = 120;
        private static final int MOST_KINKS = 12;

        public final Piecewise solution;
        private final Volterra equation;
        private final double defect;

        private Collocated(LawIntegrals service, TailMix forcing, TailMix kernel, double defect) {
            Distribution law = service.law;
            double mean = law.mean();
            // Each kink costs a panel, and each panel is integrated against all the others.
            double kinks = law.kinks().length;
            service.effort.require(1e4 * kinks * kinks);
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
        public Approximation at(double x) {
            // The first panel may hold a singularity, and is right only on average.
            double value =
                    solution.cover(x) > x && solution.indexOf(x) == 0 ? equation.refine(solution, x) : solution.at(x);
            // An error in the kernel's mass acts once for each ladder step that it takes to get this far.
            double steps = value > 0 ? (1 + Math.abs(StrictMath.log(value))) / defect : 0;
            return Approximation.positive(value, 1e-9 + 2e-13 * steps);
        }

        @Override
        public double massTo(double x) {
            return solution.massTo(x);
        }
    }

    /**
     * By inversion, for a law with too many atoms to follow in time. If its tail is light, the line of integration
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
            double decay = !service.isLightTailed()
                    ? 0
                    : service.decayRate(theta ->
                            kernel.transform(service, Complexes.real(-theta)).getReal());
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
        public Approximation at(double x) {
            Approximation first = Approximation.rounded(forcing.at(service, x));
            return x == 0 ? first : convolution.at(x, new Target(first, false), Value::log);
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
