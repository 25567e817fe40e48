package io.lindley.bench;

import io.lindley.engine.Report;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.study.Stationary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/**
 * The default {@code stationary} in random order at eight servers and load 0.8, which only the event engine can run. The
 * operation is one customer.
 */
public class GeneralStation extends Suite {
    private static final int CUSTOMERS = 2_000_000;

    static final QueueModel MODEL = ServerMaxima.MODEL.with(Discipline.RANDOM);

    private final Stationary study = Stationary.of(MODEL);
    private final EventLoops loops = new EventLoops(Draws.commons(MODEL.arrivalRate(), "pareto"));

    @Benchmark
    @OperationsPerInvocation(CUSTOMERS)
    public Report lindley() {
        // The order of service does not change a cycle's law, since it does not read the sizes.
        return run(VECTOR, study, StationarySojourn.CYCLE_AT_EIGHT_SERVERS, CUSTOMERS);
    }

    @Benchmark
    @OperationsPerInvocation(CUSTOMERS)
    public EventLoops.Moments baseline() {
        return loops.randomOrder(MODEL.servers(), CUSTOMERS);
    }
}
