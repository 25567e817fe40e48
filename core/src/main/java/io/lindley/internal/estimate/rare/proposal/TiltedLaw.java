package io.lindley.internal.estimate.rare.proposal;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Erlang;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Gamma;
import io.lindley.distribution.Hyperexponential;
import io.lindley.distribution.Variates;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.DoubleSupplier;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A law whose density is multiplied by e^(theta x). Gamma laws, mixtures of exponentials and constants stay in their
 * families. Any other law is tilted in steps, over cells so narrow that the steps add about 1% to the variance.
 */
public final class TiltedLaw {
    private final Distribution law;
    private final double theta;
    private final double cumulant;
    private final @Nullable Distribution closed;
    private final @Nullable ReweightedLaw cells;

    /** A reader of tilted variates that keeps their likelihood ratio. */
    public abstract static class Draws {
        /** The logarithm of the true density over the tilted one, summed over the draws since it was last cleared. */
        public double logRatio;

        public abstract double next();
    }

    public TiltedLaw(Distribution law, double theta) {
        this.law = law;
        this.theta = theta;
        cumulant = Exponents.cumulant(law, theta);
        closed = inFamily(law, theta);
        cells = closed != null || law instanceof Hyperexponential ? null : inSteps();
    }

    private static @Nullable Distribution inFamily(Distribution law, double theta) {
        if (theta == 0 || law.min() == law.max()) {
            return law;
        }
        boolean gamma = law instanceof Exponential || law instanceof Gamma || law instanceof Erlang;
        return gamma ? law.scaled(1 / (1 - theta / law.transformAbscissa())) : null;
    }

    private ReweightedLaw inSteps() {
        double widest = 0.1 / Math.abs(theta);
        double narrowest = Math.min(Math.sqrt(law.variance()), law.mean()) / 32;
        DoubleArrayList edges = new DoubleArrayList();
        DoubleArrayList logFactors = new DoubleArrayList();
        double left = law.min();
        // One cell takes the lowest values, as long as they have no mass to speak of under either law.
        double body = law.upperQuantile(1 - 1e-9);
        body = theta * (body - left) > -10 ? body : left;
        while (matters(left)) {
            double width = Math.min(widest, Math.max(narrowest, (left - body) / 32));
            double right = Math.min(law.max(), Math.max(Math.max(body, Math.nextUp(left)), left + width));
            logFactors.add(theta * (right - Math.min(width, right - left) / 2));
            edges.add(right);
            left = right;
        }
        logFactors.add(theta * left);
        return new ReweightedLaw(law, edges.toDoubleArray(), logFactors.toDoubleArray());
    }

    /** Whether the tilted law has mass beyond this point. A bounded law may have it all at the far end. */
    private boolean matters(double x) {
        double tail = law.tail(x);
        boolean rising = theta > 0 && Double.isFinite(law.max());
        return tail > 1e-300 && (rising || FastMath.log(tail) + theta * x > Math.max(cumulant, -700) - 40);
    }

    public Draws draws(RandomStream stream, Uniforms uniforms) {
        if (closed != null) {
            return exactly(Variates.of(closed, stream)::next);
        }
        if (cells != null) {
            ReweightedLaw steps = cells;
            return new Draws() {
                @Override
                public double next() {
                    int cell = steps.cell(uniforms);
                    logRatio += steps.logRatio(cell);
                    return steps.draw(cell, uniforms);
                }
            };
        }
        Hyperexponential mixture = (Hyperexponential) law;
        double fast = mixture.fastRate() - theta;
        double slow = mixture.slowRate() - theta;
        double slowChance = mixture.slowProbability() * mixture.slowRate() / slow / StrictMath.exp(cumulant);
        Variates standard = Variates.of(Exponential.withMean(1), stream);
        return exactly(() -> standard.next() / (uniforms.getAsDouble() < slowChance ? slow : fast));
    }

    private Draws exactly(DoubleSupplier tilted) {
        return new Draws() {
            @Override
            public double next() {
                double x = tilted.getAsDouble();
                logRatio += cumulant - theta * x;
                return x;
            }
        };
    }
}
