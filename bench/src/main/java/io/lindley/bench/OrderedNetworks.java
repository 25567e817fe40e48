package io.lindley.bench;

import io.lindley.engine.Report;
import io.lindley.study.NetworkStationary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The p99 and the means of five stations in series, and of a fan-out to twenty. The operation is one visit. */
public class OrderedNetworks extends Suite {
    private static final int VISITS = 64_000_000;

    @Param({"tandem", "fan-out"})
    public String network;

    private boolean inSeries;
    private int queues;
    private NetworkStationary study;
    private OrderedLoops loops;

    @Setup
    public void prepare() {
        inSeries = network.equals("tandem");
        queues = inSeries ? 5 : 20;
        study = Networks.question(inSeries ? Networks.tandem(queues) : Networks.fanOut(queues));
        loops = new OrderedLoops(queues);
    }

    @Benchmark
    @OperationsPerInvocation(VISITS)
    public Report lindley() {
        return run(VECTOR, study, 16 * queues, VISITS);
    }

    @Benchmark
    @OperationsPerInvocation(Workload.FEW)
    public OrderedLoops.Means baseline() {
        return loops.run(inSeries, Workload.FEW / queues);
    }
}
