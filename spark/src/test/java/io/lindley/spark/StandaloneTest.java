package io.lindley.spark;

import static io.lindley.spark.Commands.bits;
import static io.lindley.spark.Commands.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.runner.checkpoint.CheckpointFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has no SIGTERM")
class StandaloneTest {
    private static long saved(Path checkpoint) throws IOException {
        return CheckpointFormat.read(checkpoint).runs().get(0).replications();
    }

    /** The run has no end of its own, so the kill falls inside it on a machine of any speed. */
    @Test
    void aRunThatLosesOneOfTwoWorkersHasTheLocalBits(@TempDir Path folder) throws Exception {
        Path sizes = Files.write(
                folder.resolve("sizes.csv"),
                new SplittableRandom(1).doubles(5000).mapToObj(Double::toString).toList());
        String question = "transient --load 0.8 --service empirical(file=" + sizes + ",column=1) --discipline ps"
                + " --times 10,100 --no-exact --format json";
        Path checkpoint = folder.resolve("run.ckpt");
        JsonNode report;
        try (Cluster cluster = new Cluster(folder)) {
            String master = cluster.startMaster();
            cluster.startWorker("kept", master);
            cluster.startWorker("lost", master);
            Process driver =
                    cluster.startDriver(question, "--time-limit 1h --spark", master, "--checkpoint", checkpoint);
            cluster.await(() -> cluster.tasksDone("kept") > 5 && cluster.tasksDone("lost") > 5);
            assertThat(cluster.executorLog("kept")).contains("--add-modules=jdk.incubator.vector");

            cluster.kill("lost");
            cluster.await(() -> cluster.log("driver").contains("Lost executor"));
            // Only an unbroken prefix of chunks is saved, so it cannot keep growing unless the lost task is run again.
            for (int save = 0; save < 3; save++) {
                long before = saved(checkpoint);
                cluster.await(() -> saved(checkpoint) > before);
            }

            driver.destroy();
            assertThat(driver.waitFor()).isEqualTo(143);
            assertThat(cluster.output("driver")).startsWith("{").endsWith("}\n");
            report = new ObjectMapper().readTree(cluster.output("driver"));
        }
        long replications = report.at("/run/replications").asLong();
        assertThat(saved(checkpoint)).isEqualTo(replications);
        assertThat(bits(report)).isEqualTo(bits(json(question, "--replications " + replications)));
    }
}
