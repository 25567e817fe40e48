package io.lindley.bench;

import io.lindley.engine.Report;
import io.lindley.study.NetworkStationary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** How the cost of a visit grows with the stations of a network, warm-up included. The operation is one visit. */
public class NetworkSize extends Suite {
    private static final int VISITS = 8_000_000;

    @Param({"10", "1000"})
    public int stations;

    private NetworkStationary study;

    @Setup
    public void build() {
        study = Networks.question(Networks.mesh(stations));
    }

    @Benchmark
    @OperationsPerInvocation(VISITS)
    public Report lindley() {
        return run(VECTOR, study, 16 * 2, VISITS);
    }
}
