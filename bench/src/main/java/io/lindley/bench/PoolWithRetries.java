package io.lindley.bench;

import io.lindley.engine.Report;
import io.lindley.study.NetworkStationary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** A pool of threads in front of a database, behind a timeout and a retry. The operation is one request. */
public class PoolWithRetries extends Suite {
    private static final int REQUESTS = 1_000_000;

    private final NetworkStationary study = Networks.question(Networks.pool());

    @Benchmark
    @OperationsPerInvocation(REQUESTS)
    public Report lindley() {
        return run(VECTOR, study, 16, REQUESTS);
    }
}
