package io.lindley.internal.theory;

import io.lindley.base.numeric.Complexes;
import io.lindley.distribution.Distribution;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.transform.Inversion;
import io.lindley.internal.theory.transform.Inversion.Target;
import io.lindley.internal.theory.transform.Inversion.Value;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Gamma;

/** The compound Poisson sum S of a mean number m of claims, whose transform is e^(-m (1 - β(s))). */
public final class TotalClaimsTheory {
    private final Distribution claims;
    private final double count;
    private final Inversion<Value> inversion;

    public TotalClaimsTheory(Distribution claims, double meanCount) {
        this.claims = claims;
        this.count = meanCount;
        LawIntegrals integrals = LawIntegrals.of(claims);
        inversion = new Inversion<>(integrals, 0, (s, near) -> {
            Complex exponent = integrals.tailTransform(s).multiply(s).multiply(-count);
            return new Value(Complexes.log(Complexes.expm1(exponent).divide(s.negate())), 1);
        });
    }

    /** P(S > x). */
    public double tail(double x) {
        if (x < claims.min() || x == 0 || count * claims.tail(0) == 0) {
            return -StrictMath.expm1(-count * claims.tail(0));
        }
        if (claims.min() == claims.max()) {
            return Gamma.regularizedGammaP(Math.floor(x / claims.min() + 1e-9) + 1, count);
        }
        return inversion
                .at(x, new Target(Approximation.ZERO, !claims.isContinuous()), Value::log)
                .probability();
    }
}
