package io.lindley.bench;

import io.lindley.engine.Report;
import io.lindley.study.Stationary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** The default {@code stationary} in the headline queue: two moments of four variables. The operation is one customer. */
public class StationaryDefault extends Suite {
    private final Stationary study = Stationary.of(HEADLINE);
    private final SteadyLoops loops = new SteadyLoops(Draws.commons(HEADLINE.arrivalRate(), "pareto"));

    @Benchmark
    @OperationsPerInvocation(StationarySojourn.CUSTOMERS)
    public Report lindley() {
        return run(VECTOR, study, study.cost(), StationarySojourn.CUSTOMERS);
    }

    @Benchmark
    @OperationsPerInvocation(StationarySojourn.CUSTOMERS)
    @Fork(jvmArgsAppend = "-XX:UseAVX=2")
    public Report lindleyAvx2() {
        return lindley();
    }

    @Benchmark
    @OperationsPerInvocation(Workload.FEW)
    public SteadyLoops.Rows baseline() {
        return loops.defaultRows(Workload.FEW);
    }
}
