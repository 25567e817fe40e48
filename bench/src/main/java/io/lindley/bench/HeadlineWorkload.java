package io.lindley.bench;

import io.lindley.engine.Report;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.study.Maxima;
import io.lindley.study.Transient;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A workload that is also measured in each setting in which users meet it. */
public abstract class HeadlineWorkload extends Workload {
    private final PlainLoops ssj = new PlainLoops(Draws.ssj());

    /** A JVM that has run other laws, disciplines and questions before, as in a job file. */
    @State(Scope.Thread)
    public static class UsedJvm {
        @Setup
        public void runOthers() {
            for (String law : List.of("exp", "lognormal", "weibull", "gamma", "empirical", "hyperexp", "lomax")) {
                QueueModel model = QueueModel.poisson(0.7, Draws.law(law));
                run(VECTOR, Maxima.ofWorkload(model).cycles(1).levels(5), 3, FEW / 2);
                run(VECTOR, Maxima.ofWait(model).time(100), 70, FEW / 2);
                for (Discipline discipline :
                        List.of(Discipline.FCFS, Discipline.LIFO, Discipline.PS, Discipline.LCFS)) {
                    run(VECTOR, Transient.of(model.with(discipline)).times(10, 100), 70, FEW / 4);
                }
            }
        }
    }

    @Benchmark
    @OperationsPerInvocation(MANY)
    public Report lindleyInUsedJvm(UsedJvm used) {
        return lindley();
    }

    @Benchmark
    @OperationsPerInvocation(MANY)
    @Fork(jvmArgsAppend = "-XX:UseAVX=2")
    public Report lindleyAvx2() {
        return lindley();
    }

    @Benchmark
    @OperationsPerInvocation(MANY / 4)
    public Report lindleyScalar() {
        return run(SCALAR, study(), customersEach(), MANY / 4);
    }

    @Benchmark
    @OperationsPerInvocation(FEW / 4)
    public double ssj() {
        return paths(ssj, FEW / 4);
    }
}
