package io.lindley.bench;

import io.lindley.engine.Report;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Benchmark;
import io.lindley.study.NetworkStationary;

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
