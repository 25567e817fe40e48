package io.lindley.internal.theory.transform;

import io.lindley.base.numeric.Complexes;
import io.lindley.internal.theory.service.LawIntegrals;
import org.hipparchus.complex.Complex;

/**
 * The function tail × F + integrated × I + discounted × J, where J(x) = ∫ e^(-rate u) F(x + u) du. Every forcing term
 * and kernel of the queue's renewal equations has this form.
 */
public record TailMix(double tail, double integrated, double discounted, double rate) {
    public static TailMix ofTail(double factor) {
        return new TailMix(factor, 0, 0, 0);
    }

    public double at(LawIntegrals service, double x) {
        return (tail == 0 ? 0 : tail * service.law.tail(x))
                + (integrated == 0 ? 0 : integrated * service.law.integratedTail(x))
                + (discounted == 0 ? 0 : discounted * service.discountedTail(rate, x));
    }

    public Complex transform(LawIntegrals service, Complex s) {
        Complex[] remainders = service.remainders(s, integrated == 0 ? 0 : 1);
        Complex sum = remainders[0].multiply(tail);
        if (integrated != 0) {
            sum = sum.add(remainders[1].multiply(integrated));
        }
        if (discounted != 0) {
            Complex gap = s.subtract(rate);
            Complex slope = Complexes.abs(gap) < 1e-5 * rate
                    ? service.tailTransformSlope(s.add(rate).multiply(0.5))
                    : remainders[0].subtract(service.tailTransform(rate)).divide(gap);
            sum = sum.subtract(slope.multiply(discounted));
        }
        return sum;
    }
}
