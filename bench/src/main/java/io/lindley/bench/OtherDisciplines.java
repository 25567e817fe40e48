package io.lindley.bench;

import io.lindley.engine.Report;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.study.Transient;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The transient workload under the other disciplines. The operation is one customer. */
public class OtherDisciplines extends Suite {
    private static final int CUSTOMERS = 8_000_000;
    private static final double TIME = 1000;

    @Param({"fcfs", "lcfs", "symmetric", "three-servers"})
    public String queue;

    private DisciplineLoops loops;

    final QueueModel model() {
        return switch (queue) {
            case "symmetric" -> HEADLINE.with(Discipline.symmetricGeometric(0.5));
            case "three-servers" -> HEADLINE.withServers(3).withLoad(0.8);
            default -> HEADLINE.with(Discipline.parse(queue));
        };
    }

    @Setup
    public void prepareBaseline() {
        loops = new DisciplineLoops(Draws.commons(model().arrivalRate(), "pareto"));
    }

    @Benchmark
    @OperationsPerInvocation(CUSTOMERS)
    public Report lindley() {
        QueueModel model = model();
        return run(VECTOR, Transient.of(model).times(TIME), TIME * model.arrivalRate(), CUSTOMERS);
    }

    @Benchmark
    @OperationsPerInvocation(Workload.FEW)
    public double baseline() {
        double sum = 0;
        for (long left = Math.round(Workload.FEW / (TIME * model().arrivalRate())); left > 0; left--) {
            sum += path(TIME);
        }
        return sum;
    }

    /** One replication of the baseline. */
    final double path(double time) {
        return switch (queue) {
            case "fcfs" -> loops.fcfsQueue(time);
            case "lcfs" -> loops.lcfsQueue(time);
            case "symmetric" -> loops.halvingQueue(time);
            default -> loops.threeServerQueue(time);
        };
    }
}
