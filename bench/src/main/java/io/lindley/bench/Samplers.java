package io.lindley.bench;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.distribution.Variates;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Each law's variates of 52 bits in blocks, their uniforms included. The operation is one variate. */
public class Samplers extends Suite {
    @Param({
        "exp",
        "det",
        "uniform",
        "erlang",
        "gamma",
        "hyperexp",
        "pareto",
        "lomax",
        "bounded-pareto",
        "lognormal",
        "weibull",
        "empirical",
        "mixture"
    })
    public String law;

    private Variates variates;

    @Setup
    public void open() {
        variates = Variates.of(Draws.law(law), RandomStream.of(Generator.SPLITMIX, 1, Kernels.VECTOR));
    }

    @Benchmark
    @OperationsPerInvocation(Stage.BLOCK)
    public double[] lindley() {
        variates.refill();
        return variates.block();
    }
}
