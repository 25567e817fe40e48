package io.lindley.bench;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Uniform variates in blocks. The operation is one variate. */
@OperationsPerInvocation(Stage.BLOCK)
public class Generators extends Suite {
    @Param({"SPLITMIX", "PHILOX"})
    public Generator generator;

    private final double[] block = new double[Stage.BLOCK];
    private RandomStream vector;
    private RandomStream scalar;
    private UniformRandomProvider commons;

    @Setup
    public void open() {
        vector = RandomStream.of(generator, 1, Kernels.VECTOR);
        scalar = RandomStream.of(generator, 1, Kernels.SCALAR);
        commons = (generator == Generator.PHILOX ? RandomSource.PHILOX_4X32 : RandomSource.SPLIT_MIX_64).create(1L);
    }

    @Benchmark
    public double[] lindley() {
        vector.uniforms(block);
        return block;
    }

    @Benchmark
    public double[] lindleyScalar() {
        scalar.uniforms(block);
        return block;
    }

    /** The same algorithm in Commons RNG. */
    @Benchmark
    public double[] baseline() {
        for (int i = 0; i < block.length; i++) {
            block[i] = commons.nextDouble();
        }
        return block;
    }
}
