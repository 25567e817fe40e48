package io.lindley.bench;

import io.lindley.engine.Report;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.study.Stationary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/**
 * The default {@code stationary} in random order at eight servers and load 0.8, which only the general station can run. The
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
        return run(VECTOR, study, study.cost(), CUSTOMERS);
    }

    @Benchmark
    @OperationsPerInvocation(CUSTOMERS)
    public EventLoops.Moments baseline() {
        return loops.randomOrder(MODEL.servers(), CUSTOMERS);
    }
}
