package io.lindley.spark;

import static io.lindley.spark.Commands.bits;
import static io.lindley.spark.Commands.complaint;
import static io.lindley.spark.Commands.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.lindley.distribution.Empirical;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Findings;
import io.lindley.engine.Job;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.runner.cli.Cli;
import io.lindley.runner.cli.execution.Machines;
import io.lindley.stats.Tally;
import io.lindley.study.Transient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(300)
class LocalModeTest {
    private static final String SPARK = "--spark local[2]";
    private static final String MAXIMA =
            "maxima --load 0.8 --service pareto(shape=2.5,mean=1) --customers 1000 --quantiles 0.5 --levels 30"
                    + " --no-exact --format json";

    private record Failing(String name, double cost) implements Study {
        @Override
        public Worker worker(RandomStream stream) {
            return replications -> {
                throw new IllegalStateException("the study's own complaint");
            };
        }

        @Override
        public void estimate(Tally tally, Findings findings) {}
    }

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("..", "examples"))) {
            return files.filter(file -> file.toString().endsWith(".toml"))
                    .sorted()
                    .toList();
        }
    }

    /** The runner's tests hold that every question has an example. */
    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleHasTheLocalBits(Path example) throws IOException {
        // An example's own time limit could end either run early on a busy machine.
        String budget = "--replications 3001 --time-limit 1h --no-exact --format json";
        assertThat(bits(json("run", example, budget, SPARK))).isEqualTo(bits(json("run", example, budget)));
    }

    @Test
    void aPrecisionTargetStopsAtTheSameCount() throws IOException {
        JsonNode spark = json(MAXIMA, "--rel-error 1.5%", SPARK);
        assertThat(spark.at("/run/replications").asLong()).isGreaterThan(50_000);
        assertThat(bits(spark)).isEqualTo(bits(json(MAXIMA, "--rel-error 1.5%")));
    }

    @Test
    void aCheckpointMovesToSparkAndBack(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("run.ckpt");
        json(MAXIMA, "--replications 3001 --checkpoint", file);
        assertThat(bits(json(MAXIMA, "--replications 100003 --checkpoint", file, SPARK)))
                .isEqualTo(bits(json(MAXIMA, "--replications 100003")));
        assertThat(bits(json(MAXIMA, "--replications 110000 --checkpoint", file)))
                .isEqualTo(bits(json(MAXIMA, "--replications 110000")));
    }

    @Test
    void dataTravelsOnceForAllTheJobsThatShareIt() throws Exception {
        QueueModel queue = QueueModel.poisson(
                0.5, Empirical.of(new SplittableRandom(1).doubles(100_000).toArray(), "data"));
        try (JavaSparkContext context = new JavaSparkContext(SparkConnector.settings("local[1]"))) {
            Parcels parcels = new Parcels(context);
            long before = context.broadcast(0).id();
            for (int time = 1; time <= 3; time++) {
                Job job = Engine.local().plan(Transient.of(queue).times(time), Budget.replications(1));
                Parcels.Parcel parcel = parcels.pack(job);
                assertThat(parcel.bytes().length).isLessThan(10_000);
                assertThat(parcel.open().study().identity())
                        .isEqualTo(job.study().identity());
            }
            assertThat(context.broadcast(0).id() - before - 1).isOne();
            assertThat(context.sc().uiWebUrl().isEmpty()).isTrue();
        }
    }

    @Test
    void aClustersUsualSettingsChangeNeitherTheBitsNorTheThreads() throws IOException {
        Map<String, String> settings = Map.of(
                "spark.serializer", "org.apache.spark.serializer.KryoSerializer", "spark.default.parallelism", "400");
        settings.forEach(System::setProperty);
        try {
            JsonNode spark = json(MAXIMA, "--replications 3001 --spark local[1]");
            assertThat(spark.at("/run/threads").asInt()).isOne();
            assertThat(bits(spark)).isEqualTo(bits(json(MAXIMA, "--replications 3001")));
        } finally {
            settings.keySet().forEach(System::clearProperty);
        }
    }

    @Test
    void aTasksFailureIsToldInOneLine() {
        try (Machines spark = new SparkConnector().connect("local[1]", note -> {})) {
            Engine engine = Engine.local().on(spark.backend(1));
            assertThatThrownBy(() -> engine.run(new Failing("failing", 1), Budget.replications(10)))
                    .hasMessage("on Spark: the study's own complaint");
        }
    }

    @Test
    void aMasterThatCannotServeIsRefused() throws IOException {
        assertThat(complaint(Cli.BAD_INPUT, MAXIMA, "--spark locale")).contains("'locale' is no Spark master");
        assertThat(complaint(Cli.BAD_INPUT, MAXIMA, "--spark local[0]")).contains("is no Spark master");
        assertThat(complaint(Cli.BAD_INPUT, MAXIMA, "--spark spark://127.0.0.1"))
                .contains("needs a host and a port");
        assertThat(complaint(Cli.BAD_INPUT, MAXIMA, "--spark yarn")).contains("no jars for yarn", "spark-submit");
        int closed;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closed = socket.getLocalPort();
        }
        assertThat(complaint(Cli.BAD_INPUT, MAXIMA, "--spark spark://127.0.0.1:" + closed))
                .contains("no master answers");
    }
}
