package io.lindley.bench;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Empirical;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.randvar.ParetoGen;
import umontreal.ssj.rng.MRG32k3a;

/** The baselines' gaps and sizes. A fork uses one kind, so the JIT inlines both samplers. */
record Draws(ContinuousSampler gaps, ContinuousSampler sizes) {
    /** The laws that are benchmarked, by name, each with mean 1. */
    static Distribution law(String name) {
        return switch (name) {
            case "exp" -> Exponential.withMean(1);
            case "empirical" -> Empirical.of(observations(), "observations");
            default ->
                Laws.parse(
                        switch (name) {
                            case "det" -> "det(value=1)";
                            case "uniform" -> "uniform(min=0,max=2)";
                            case "erlang" -> "erlang(k=3,mean=1)";
                            case "gamma" -> "gamma(shape=2.5,mean=1)";
                            case "hyperexp" -> "hyperexp(mean=1,scv=4)";
                            case "bounded-pareto" -> "bounded-pareto(shape=2.5,min=0.6,max=1e6)";
                            case "mixture" -> "mixture(0.9:exp(mean=0.5),0.1:pareto(shape=2.5,mean=5.5))";
                            case "lognormal" -> "lognormal(sigma=1,mean=1)";
                            case "weibull" -> "weibull(shape=0.7,mean=1)";
                            default -> name + "(shape=2.5,mean=1)";
                        });
        };
    }

    private static double[] observations() {
        return new SplittableRandom(1).doubles(10_000, 0, 2).toArray();
    }

    /** xoshiro256++ with ziggurat samplers. The exponential of a ziggurat draw beats Commons RNG's Pareto sampler. */
    static Draws commons(double arrivalRate, String law) {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] observations = observations();
        double weibullScale = 1 / org.hipparchus.special.Gamma.gamma(1 + 1 / 0.7);
        double meanGap = 1 / arrivalRate;
        ContinuousSampler sizes = switch (law) {
            case "pareto" -> new Buffered(exponential, x -> 0.6 * Math.exp(0.4 * x));
            case "lognormal" -> new Buffered(normal, x -> Math.exp(x - 0.5));
            case "weibull" -> new Buffered(exponential, x -> weibullScale * Math.exp(Math.log(x) * (1 / 0.7)));
            case "gamma" -> AhrensDieterMarsagliaTsangGammaSampler.of(random, 2.5, 0.4);
            case "empirical" -> () -> observations[random.nextInt(observations.length)];
            default -> throw new IllegalArgumentException("no baseline sampler for " + law);
        };
        return new Draws(() -> meanGap * exponential.sample(), sizes);
    }

    /** SSJ's MRG32k3a and its generators, for the headline queue. */
    static Draws ssj() {
        MRG32k3a random = new MRG32k3a();
        return new Draws(new ExponentialGen(random, 0.8)::nextDouble, new ParetoGen(random, 2.5, 0.6)::nextDouble);
    }

    /**
     * A function of another sampler's draws, worked out 256 at a time. With the draw and {@code Math.exp} in one loop,
     * some forks run at half the speed of others, which would flatter lindley.
     */
    private static final class Buffered implements ContinuousSampler {
        private final ContinuousSampler source;
        private final DoubleUnaryOperator function;
        private final double[] values = new double[256];
        private int next = values.length;

        Buffered(ContinuousSampler source, DoubleUnaryOperator function) {
            this.source = source;
            this.function = function;
        }

        @Override
        public double sample() {
            if (next == values.length) {
                refill();
            }
            return values[next++];
        }

        private void refill() {
            for (int i = 0; i < values.length; i++) {
                values[i] = source.sample();
            }
            for (int i = 0; i < values.length; i++) {
                values[i] = function.applyAsDouble(values[i]);
            }
            next = 0;
        }
    }

    double gap() {
        return gaps.sample();
    }

    double size() {
        return sizes.sample();
    }
}
