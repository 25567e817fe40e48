package io.lindley.bench;

import io.lindley.engine.Report;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.study.Stationary;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** {@code stationary --of sojourn} under a scheduler or a load balancer, at load 0.8. The operation is one customer. */
public class Schedulers extends Suite {
    private static final int CUSTOMERS = 8_000_000;
    private static final double URGENT_SHARE = 0.3;
    private static final int SERVERS = 10;

    @Param({"srpt", "priority", "shortest-of-2"})
    public String queue;

    private Stationary study;
    private SchedulerLoops loops;

    @Setup
    public void prepare() {
        prepare("pareto");
    }

    final void prepare(String law) {
        QueueModel model = model(QueueModel.poisson(0.8, Draws.law(law)));
        study = Stationary.of(model).only(Stationary.Quantity.SOJOURN);
        loops = new SchedulerLoops(Draws.commons(model.arrivalRate(), law));
    }

    private QueueModel model(QueueModel plain) {
        return switch (queue) {
            case "priority" ->
                QueueModel.of(
                                plain.arrivalProcess(),
                                List.of(
                                        new CustomerClass("urgent", URGENT_SHARE, plain.service()),
                                        new CustomerClass("other", 1 - URGENT_SHARE, plain.service())))
                        .with(Discipline.PRIORITY);
            case "shortest-of-2" -> plain.withServers(SERVERS).withLoad(0.8).with(Dispatch.shortestOf(2));
            default -> plain.with(Discipline.parse(queue));
        };
    }

    @Benchmark
    @OperationsPerInvocation(CUSTOMERS)
    public Report lindley() {
        return run(VECTOR, study, study.cost(), CUSTOMERS);
    }

    @Benchmark
    @OperationsPerInvocation(Workload.FEW)
    public List<SchedulerLoops.Sums> baseline() {
        return switch (queue) {
            case "srpt" -> List.of(loops.shortestRemaining(Workload.FEW));
            case "priority" -> List.of(loops.twoPriorities(URGENT_SHARE, Workload.FEW));
            default -> List.of(loops.shorterOfTwo(SERVERS, Workload.FEW));
        };
    }
}
