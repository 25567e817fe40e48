package io.lindley.bench;

import io.lindley.engine.Report;
import io.lindley.model.Discipline;
import io.lindley.study.Stationary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/** {@code stationary --max-n 5} in the headline queue. The operation is one customer. */
public class StationaryQueue extends Suite {
    private static final int CUSTOMERS = 16_000_000;

    @Param({"fcfs", "ps"})
    public String discipline;

    @Benchmark
    @OperationsPerInvocation(CUSTOMERS)
    public Report lindley() {
        return run(
                VECTOR,
                Stationary.of(HEADLINE.with(Discipline.parse(discipline))).maxN(5),
                5,
                CUSTOMERS);
    }
}
