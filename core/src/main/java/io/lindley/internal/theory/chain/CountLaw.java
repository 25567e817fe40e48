package io.lindley.internal.theory.chain;

import io.lindley.distribution.Exponential;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.service.PoissonMixture;
import io.lindley.internal.theory.service.TimeLaw;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The law of a count, such as the number present, as far as its probabilities are not negligible. */
public final class CountLaw {
    private final double[] probabilities;
    private final double error;
    private double @Nullable [] above;

    /** @param error a bound on the absolute error of any probability, from the counts that were left out */
    public CountLaw(double[] probabilities, double error) {
        this.probabilities = probabilities;
        this.error = error;
    }

    /** The first count that is left out. */
    public int size() {
        return probabilities.length;
    }

    /** P(N = n), unchecked. */
    public double at(int n) {
        return n < probabilities.length ? probabilities[n] : 0;
    }

    public double error() {
        return error;
    }

    public double probability(int n) {
        return new Approximation(at(n), error).probability();
    }

    /** E f(N), for an f that is not negative. */
    public double mean(IntToDoubleFunction f) {
        double sum = 0;
        for (int n = 0; n < probabilities.length; n++) {
            sum += probabilities[n] == 0 ? 0 : probabilities[n] * f.applyAsDouble(n);
        }
        return new Approximation(sum, error * Math.max(f.applyAsDouble(0), f.applyAsDouble(size()))).checked();
    }

    public double moment(int k) {
        return mean(n -> StrictMath.pow(n, k));
    }

    /** The law of N over a divisor, rounded up: the customers, where N counts their stages of service. */
    public CountLaw inGroupsOf(int divisor) {
        double[] groups = new double[(probabilities.length + divisor - 2) / divisor + 1];
        for (int n = 0; n < probabilities.length; n++) {
            groups[(n + divisor - 1) / divisor] += probabilities[n];
        }
        return new CountLaw(groups, error);
    }

    /** The k-th moment of a sum of N independent terms, from the moment series of one term. */
    public double momentOfSum(double[] term) {
        int order = term.length - 1;
        double[] binomialMoments = new double[order + 1];
        for (int n = 0; n < probabilities.length; n++) {
            double weight = probabilities[n];
            for (int j = 0; j <= order && weight > 0; weight *= (n - j) / (j + 1.0), j++) {
                binomialMoments[j] += weight;
            }
        }
        double[] rise = term.clone();
        rise[0] = 0;
        double moment = MomentSeries.lastMoment(MomentSeries.compose(binomialMoments, rise));
        return new Approximation(moment, error * size() * MomentSeries.lastMoment(term)).checked();
    }

    /** The law of a sum of N independent exponentials of this rate. */
    public TimeLaw sumOfExponentials(double rate) {
        return TimeLaw.of(k -> momentOfSum(MomentSeries.of(Exponential.withRate(rate), k)), x -> {
            double[] tails = above();
            double tail = PoissonMixture.mean(n -> tails[n], tails.length - 1, rate * x);
            return new Approximation(tail, 1e-11 * tail + error);
        });
    }

    private double[] above() {
        if (above == null) {
            above = new double[probabilities.length];
            for (int n = probabilities.length - 2; n >= 0; n--) {
                above[n] = above[n + 1] + probabilities[n + 1];
            }
        }
        return above;
    }
}
