package io.lindley.internal.theory.service;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Mixture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;

/** A mixture that has a density, with or without atoms. Each integral is the weighted sum of those of its parts. */
final class MixtureIntegrals extends LawIntegrals {
    private final double[] weights;
    private final List<LawIntegrals> parts;

    /** The parts, and those without a density taken together, since their atoms may share a finer lattice. */
    private final List<LawIntegrals> rippling = new ArrayList<>();

    MixtureIntegrals(Mixture law, Effort effort) {
        super(law, effort);
        weights = law.weights();
        parts = law.parts().stream().map(part -> LawIntegrals.of(part, effort)).toList();
        rippling.addAll(parts);
        Distribution[] discrete =
                law.parts().stream().filter(Distribution::isDiscrete).toArray(Distribution[]::new);
        if (discrete.length > 1) {
            double[] equal = new double[discrete.length];
            Arrays.fill(equal, 1.0 / discrete.length);
            rippling.add(LawIntegrals.of(Mixture.of(equal, discrete), effort));
        }
    }

    private double sum(ToDoubleFunction<LawIntegrals> integral) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * integral.applyAsDouble(parts.get(i));
        }
        return sum;
    }

    private Complex complexSum(Function<LawIntegrals, Complex> integral) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < weights.length; i++) {
            sum = sum.add(integral.apply(parts.get(i)).multiply(weights[i]));
        }
        return sum;
    }

    @Override
    public Complex transform(Complex s) {
        return complexSum(part -> part.transform(s));
    }

    @Override
    public Complex tailTransform(Complex s) {
        return complexSum(part -> part.tailTransform(s));
    }

    @Override
    public Complex[] remainders(Complex s, int order) {
        Complex[] sums = new Complex[order + 1];
        Arrays.fill(sums, Complex.ZERO);
        for (int i = 0; i < weights.length; i++) {
            Complex[] remainders = parts.get(i).remainders(s, order);
            for (int r = 0; r <= order; r++) {
                sums[r] = sums[r].add(remainders[r].multiply(weights[i]));
            }
        }
        return sums;
    }

    @Override
    public double discountedTail(double rate, double x) {
        return sum(part -> part.discountedTail(rate, x));
    }

    @Override
    public double tailWithGap(double rate, double x) {
        return sum(part -> part.tailWithGap(rate, x));
    }

    @Override
    public double truncatedMoment(int k, double x) {
        return sum(part -> part.truncatedMoment(k, x));
    }

    @Override
    public PoissonMixture eventsDuring(double rate, double from, double to, int last) {
        PoissonMixture counts = new PoissonMixture(last, effort);
        for (int i = 0; i < weights.length; i++) {
            counts.add(weights[i], parts.get(i).eventsDuring(rate, from, to, last));
        }
        return counts;
    }

    @Override
    public Approximation expect(DoubleUnaryOperator g, double[] breaks, double to, double beside) {
        Approximation sum = Approximation.ZERO;
        for (int i = 0; i < weights.length; i++) {
            sum = sum.plus(
                    parts.get(i).expect(g, breaks, to, beside / weights[i]).times(weights[i]));
        }
        return sum;
    }

    @Override
    public double[] periods(double t, boolean jumps) {
        return rippling.stream()
                .flatMapToDouble(part -> Arrays.stream(part.periods(t, jumps)))
                .distinct()
                .toArray();
    }

    @Override
    double reach() {
        return parts.stream().mapToDouble(LawIntegrals::reach).max().orElseThrow();
    }
}
