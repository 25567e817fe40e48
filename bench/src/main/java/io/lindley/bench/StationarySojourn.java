package io.lindley.bench;

import io.lindley.distribution.Exponential;
import io.lindley.engine.Report;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.study.Stationary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** {@code stationary --of sojourn --quantiles 0.99} at load 0.8. The operation is one customer. */
public class StationarySojourn extends Suite {
    /** Two whole chunks. */
    static final int CUSTOMERS = 1 << 24;

    private static final int SERVERS = 8;
    private static final int CAPACITY = 10;
    private static final double MEAN_PATIENCE = 5;

    /**
     * The mean customers of a busy cycle, from long runs. The study's own figure is from a short trial, and would miscount
     * the operations by up to 7%.
     */
    static final double CYCLE_AT_EIGHT_SERVERS = 764;

    private static final double CYCLE_WITH_CAPACITY = 4.689;
    private static final double CYCLE_WITH_PATIENCE = 3.080;

    @Param({"eight-servers", "least-work", "capacity", "patience", "lifo", "ps"})
    public String queue;

    Stationary study;
    private SteadyLoops loops;

    private QueueModel model(String law) {
        QueueModel single = QueueModel.poisson(0.8, Draws.law(law));
        return switch (queue) {
            case "eight-servers" -> single.withServers(SERVERS).withLoad(0.8);
            case "least-work" -> single.withServers(SERVERS).withLoad(0.8).with(Dispatch.LEAST_WORK);
            case "capacity" -> single.withCapacity(CAPACITY);
            case "patience" -> single.withPatience(Exponential.withMean(MEAN_PATIENCE));
            default -> single.with(Discipline.parse(queue));
        };
    }

    double cycle() {
        return switch (queue) {
            case "eight-servers", "least-work" -> CYCLE_AT_EIGHT_SERVERS;
            case "capacity" -> CYCLE_WITH_CAPACITY;
            case "patience" -> CYCLE_WITH_PATIENCE;
            default -> study.cost();
        };
    }

    @Setup
    public void prepare() {
        prepare("pareto");
    }

    final void prepare(String law) {
        study = Stationary.of(model(law)).only(Stationary.Quantity.SOJOURN).quantiles(0.99);
        loops = new SteadyLoops(Draws.commons(model(law).arrivalRate(), law));
    }

    @Benchmark
    @OperationsPerInvocation(CUSTOMERS)
    public Report lindley() {
        return run(VECTOR, study, cycle(), CUSTOMERS);
    }

    @Benchmark
    @OperationsPerInvocation(CUSTOMERS)
    @Fork(jvmArgsAppend = "-XX:UseAVX=2")
    public Report lindleyAvx2() {
        return lindley();
    }

    /** One whole chunk. */
    @Benchmark
    @OperationsPerInvocation(CUSTOMERS / 2)
    public Report lindleyScalar() {
        return run(SCALAR, study, cycle(), CUSTOMERS / 2);
    }

    @Benchmark
    @OperationsPerInvocation(Workload.FEW)
    public SteadyLoops.Sojourns baseline() {
        return switch (queue) {
            case "eight-servers", "least-work" -> loops.servers(SERVERS, Workload.FEW);
            case "capacity" -> loops.capacity(CAPACITY, Workload.FEW);
            case "patience" -> loops.patience(MEAN_PATIENCE, Workload.FEW);
            case "lifo" -> loops.lifo(Workload.FEW);
            default -> loops.sharing(Workload.FEW);
        };
    }
}
