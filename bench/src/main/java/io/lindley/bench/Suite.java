package io.lindley.bench;

import io.lindley.distribution.Pareto;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.KernelChoice;
import io.lindley.engine.Report;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The settings that every benchmark shares. A class is one workload: {@code lindley} runs it through the engine, as the
 * command line does, and {@code baseline} is what a careful user would write over Commons RNG.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 3,
        jvmArgsPrepend = {"--add-modules=jdk.incubator.vector", "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseParallelGC"
        })
public abstract class Suite {
    /** One thread and no exact values. */
    static final Engine VECTOR = Engine.local().threads(1).exactValues(false).kernels(KernelChoice.VECTOR);

    static final Engine SCALAR = VECTOR.kernels(KernelChoice.SCALAR);

    /** The queue of the headline workloads: Poisson arrivals, and Pareto service with shape 2.5 and mean 1. */
    static final QueueModel HEADLINE = QueueModel.poisson(0.8, Pareto.withMean(2.5, 1));

    /** Runs the replications that hold about {@code customers} in all. */
    static Report run(Engine engine, Study study, double customersEach, int customers) {
        return engine.run(study, Budget.replications(Math.round(customers / customersEach)));
    }
}
