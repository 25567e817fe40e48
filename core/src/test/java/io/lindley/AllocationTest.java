package io.lindley;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.math.Exp2;
import io.lindley.base.vector.math.Log2;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.distribution.Pareto;
import io.lindley.engine.Job;
import io.lindley.engine.KernelChoice;
import io.lindley.engine.LocalSlot;
import io.lindley.engine.Study;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.random.Generator;
import io.lindley.stats.Tally;
import io.lindley.study.BusyPeriod;
import io.lindley.study.FirstDeparture;
import io.lindley.study.Maxima;
import io.lindley.study.NetworkStationary;
import io.lindley.study.Rare;
import io.lindley.study.Stationary;
import io.lindley.study.Transient;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The JIT silently allocates the vectors of a loop that it cannot compile whole, so this is measured in a new JVM. */
class AllocationTest {
    private static final double MOST_BYTES_A_CUSTOMER = 0.01;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @Test
    void nothingIsAllocatedOnceWarmInAFreshJvmOrAUsedOne() throws Exception {
        assertNothingAllocated(62, AllocationTest.class);
    }

    /**
     * The JIT does not inline a method that it has already compiled into much code, so what it inlines depends on the order
     * of its work. Lifting that limit gives the worst order every time. A plain call of each stage then fails this test.
     */
    @Test
    void nothingIsAllocatedWhenTheJitInlinesAllThatItCan() throws Exception {
        assertNothingAllocated(1, TwoStages.class, "-XX:InlineSmallCode=1000000", "-Xbatch");
    }

    private static void assertNothingAllocated(int measurements, Class<?> main, String... flags) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Xmx96m",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(flags));
        command.add(main.getName());
        Process probe = new ProcessBuilder(command).redirectErrorStream(true).start();
        List<String> lines = new String(probe.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
        assertThat(probe.waitFor()).as("%s", lines).isZero();
        assertThat(lines.stream().filter(line -> line.startsWith("bytes ")))
                .hasSize(measurements)
                .allMatch(line -> Double.parseDouble(line.split(" ", -1)[1]) < MOST_BYTES_A_CUSTOMER);
    }

    private static long allocated() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    /** A JVM that has seen only two classes of stage, run until their caller is compiled as well. */
    static final class TwoStages {
        private static final int BLOCKS = 20_000;
        private final double[] block = new double[Stage.BLOCK];
        private final Stage logarithm = Kernels.VECTOR.of(new Log2(block, 1));
        private final Stage power = Kernels.VECTOR.of(new Exp2(block, 1));

        private void run() {
            Arrays.fill(block, 3);
            Stage.call(logarithm, 0, Stage.BLOCK);
            Stage.call(power, 0, Stage.BLOCK);
        }

        public static void main(String[] args) {
            TwoStages stages = new TwoStages();
            long before = 0;
            for (int block = -BLOCKS; block < BLOCKS; block++) {
                before = block == 0 ? allocated() : before;
                stages.run();
            }
            System.out.println("bytes " + (double) (allocated() - before) / BLOCKS / Stage.BLOCK + " in two stages");
        }
    }

    public static void main(String[] args) {
        for (String law : List.of(
                "pareto(shape=2.5,mean=1)",
                "gamma(shape=2,mean=1)",
                "lomax(shape=3.5,mean=1)",
                "hyperexp(mean=1,scv=3)")) {
            QueueModel model = QueueModel.poisson(0.8, Laws.parse(law));
            measure(Maxima.ofWait(model).customers(10_000));
            measure(Maxima.ofWorkload(model).cycles(1));
            measure(Stationary.of(model).moments(1).levels(5));
            measure(BusyPeriod.of(model));
            measure(FirstDeparture.of(model.with(Discipline.PS)));
            for (Discipline discipline : List.of(Discipline.LIFO, Discipline.PS, Discipline.FCFS)) {
                measure(Transient.of(model.with(discipline)).times(1000));
            }
        }
        measure(Rare.of(QueueModel.poisson(0.8, Pareto.withMean(2.5, 1)), Rare.Event.WAIT)
                .levels(1e6));
        QueueModel heavy = QueueModel.poisson(0.8, Pareto.withMean(2.5, 1));
        QueueModel limited = heavy.withServers(2).withCapacity(6).withPatience(Exponential.withMean(1));
        measure(Stationary.of(limited).moments(3).maxN(1).levels(5));
        measure(Stationary.of(heavy.with(Discipline.LIFO)));
        measure(Stationary.of(heavy.with(Discipline.PS)));
        measure(Stationary.of(QueueModel.poisson(1.6, Exponential.withMean(1))
                        .withServers(2)
                        .with(Discipline.RANDOM))
                .moments(1));
        // Each chunk's tally has a histogram of its own, so these waits and sojourns have one value each.
        measure(Stationary.of(QueueModel.poisson(80, Laws.parse("det(value=1)"))
                        .withServers(16)
                        .withCapacity(16))
                .quantiles(0.99));
        measure(NetworkStationary.of(Network.of(Network.source("s")
                                .arrivals(Laws.parse("exp(rate=1)"))
                                .calls("seq(a, spread(b))"))
                        .with(Network.station("a").service(Laws.parse("exp(mean=0.5)")))
                        .with(Network.station("b").replicas(2).servers(2).service(Laws.parse("exp(mean=1)"))))
                .moments(1));
        // A long path fits the small heap too.
        measure(Transient.of(QueueModel.poisson(0.8, Pareto.withMean(2.5, 1)).with(Discipline.LIFO))
                .times(1e6));
    }

    /** With controls, each chunk's tally holds a table of its groups. Beside that table the bound is the same. */
    private static void measure(Stationary study) {
        measure(study.withoutControls(), false);
        measure(study, true);
    }

    private static void measure(Transient study) {
        measure(study.withoutControls(), false);
        measure(study, true);
    }

    private static void measure(Study study) {
        measure(study, false);
    }

    /** Prints the bytes a customer of the first chunk to be under the bound, or of the last before giving up. */
    private static void measure(Study study, boolean besideTally) {
        LocalSlot slot =
                new LocalSlot(new Job(study, 1, Generator.SPLITMIX, Long.MAX_VALUE), KernelChoice.VECTOR, () -> false);
        double bytes = Double.POSITIVE_INFINITY;
        long customers = 0;
        for (int chunk = 0; customers < 2e8 && !(bytes < MOST_BYTES_A_CUSTOMER); chunk++) {
            long before = allocated();
            Tally tally = slot.run(chunk, 1);
            long after = allocated();
            long served = (besideTally ? tally.copy() : tally).customers();
            long ofCopy = allocated() - after;
            bytes = (double) (after - before - (besideTally ? ofCopy : 0)) / served;
            customers += served;
        }
        System.out.println("bytes " + bytes + " " + study.identity());
    }
}
