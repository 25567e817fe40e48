package io.lindley.bench;

import io.lindley.engine.Report;
import io.lindley.study.NetworkStationary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Five stations in series, which half of the requests then go through again. The operation is one visit. */
public class FeedbackNetwork extends Suite {
    static final int STATIONS = 5;
    static final double AGAIN = 0.5;

    private static final int VISITS = 4_000_000;
    private static final double VISITS_A_REQUEST = STATIONS / (1 - AGAIN);

    private final NetworkStationary study = Networks.question(Networks.ring(STATIONS, AGAIN));
    private final RingLoop loop = new RingLoop(STATIONS, AGAIN);

    @Benchmark
    @OperationsPerInvocation(VISITS)
    public Report lindley() {
        return run(VECTOR, study, 16 * VISITS_A_REQUEST, VISITS);
    }

    @Benchmark
    @OperationsPerInvocation(VISITS)
    public RingLoop.Means baseline() {
        return loop.run(VISITS);
    }
}
