package io.lindley.bench;

import io.lindley.engine.Report;
import io.lindley.engine.Study;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** A question on one thread beside its Commons RNG baseline. The operation is one customer. */
public abstract class Workload extends Suite {
    /** Enough that starting a run, and its buffers, do not count. */
    static final int MANY = 64_000_000;

    static final int FEW = 4_000_000;

    private PlainLoops commons;

    abstract Study study();

    /** The customers of a replication, on average. */
    abstract double customersEach();

    /** One replication of the baseline. */
    abstract double path(PlainLoops loops);

    Draws draws() {
        return Draws.commons(study().model().orElseThrow().arrivalRate(), "pareto");
    }

    @Setup
    public void prepareBaseline() {
        commons = new PlainLoops(draws());
    }

    @Benchmark
    @OperationsPerInvocation(MANY)
    public Report lindley() {
        return run(VECTOR, study(), customersEach(), MANY);
    }

    @Benchmark
    @OperationsPerInvocation(FEW)
    public double baseline() {
        return paths(commons, FEW);
    }

    final double paths(PlainLoops loops, int customers) {
        double sum = 0;
        for (long left = Math.round(customers / customersEach()); left > 0; left--) {
            sum += path(loops);
        }
        return sum;
    }
}
