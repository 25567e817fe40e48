package io.lindley.internal.theory.horizon;

import io.lindley.base.numeric.Complexes;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.transform.BusyPeriodRoot;
import io.lindley.internal.theory.transform.Inversion.Target;
import io.lindley.internal.theory.transform.LaplaceExponent;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/**
 * A fixed time, or an independent exponential time with the given rate. Either turns a transform in time into a value.
 */
public record ObservationTime(double parameter, boolean exponential) {
    public boolean isZero() {
        return !exponential && parameter == 0;
    }

    public boolean mayExceed(double time) {
        return exponential || parameter > time;
    }

    /**
     * The target's offset plus the mean, at this time, of a function that starts after a delay.
     *
     * @param onset the function's value at its very start
     * @param decays whether its transform is regular at q = 0
     */
    public Approximation mean(
            LaplaceExponent exponent,
            double delay,
            double onset,
            boolean decays,
            Target target,
            Function<BusyPeriodRoot, Complex> logTransform) {
        if (exponential) {
            BusyPeriodRoot root = exponent.root(parameter);
            Complex log = logTransform.apply(root).subtract(parameter * delay);
            double value = parameter * Complexes.exp(log).getReal();
            return target.offset().plus(new Approximation(value, 1e-13 * root.conditioning() * Math.abs(value)));
        }
        double t = parameter - delay;
        if (t <= 0) {
            return target.offset().plus(Approximation.rounded(t == 0 ? onset : 0));
        }
        return decays ? exponent.invertDecaying(t, target, logTransform) : exponent.invert(t, target, logTransform);
    }
}
