package io.lindley.bench;

import io.lindley.engine.Budget;
import io.lindley.study.Rare;
import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;

/** P(W > 1e6) = 7.436e-10 in the headline queue. The operation is one whole run to a relative error. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class RareWait extends Suite {
    private static final double LEVEL = 1e6;
    private static final double LOAD = 0.8;

    /** Ladder heights are uniform up to the least service time, with this probability, and Pareto(1.5) beyond. */
    private static final double LEAST = 0.6;

    /** The half-width of the 95% interval. */
    @Param({"0.01", "0.001", "0.0005"})
    public double relativeError;

    private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    private final ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);

    /** The study is made anew, so that the time includes choosing its method. */
    @Benchmark
    public double lindley() {
        return VECTOR.run(Rare.of(HEADLINE, Rare.Event.WAIT).levels(LEVEL), Budget.relativeError(relativeError))
                .estimates()
                .get(0)
                .value();
    }

    /** The estimator of Asmussen and Kroese (2006) as it stands, given that the wait is positive. */
    @Benchmark
    public double baseline() {
        double sum = 0;
        double squares = 0;
        long samples = 0;
        double halfWidth;
        do {
            for (int i = 0; i < 10_000; i++) {
                double value = sample();
                sum += value;
                squares += value * value;
            }
            samples += 10_000;
            halfWidth = 1.96 * Math.sqrt(squares - sum * sum / samples);
        } while (halfWidth > relativeError * sum);
        return LOAD * sum / samples;
    }

    private double sample() {
        int others = (int) (exponential.sample() / -Math.log(LOAD));
        double sum = 0;
        double largest = 0;
        for (int i = 0; i < others; i++) {
            double uniform = random.nextDouble();
            double height = uniform < LEAST ? uniform : LEAST * Math.exp(exponential.sample() / 1.5);
            sum += height;
            largest = Math.max(largest, height);
        }
        double ratio = LEAST / Math.max(largest, LEVEL - sum);
        return (others + 1) * (1 - LEAST) * ratio * Math.sqrt(ratio);
    }
}
