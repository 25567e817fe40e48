package io.lindley.runner;

import static io.lindley.runner.jobs.Ran.lindley;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.random.RandomStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What a seed gives is stored, in a file named for {@code RandomStream.VERSION}. {@code .ci/store-bits} adds the lines
 * that the file lacks and changes none, so other bits need a new version.
 */
class StoredBitsTest {
    private static final Path RUNS = Path.of("src", "test", "resources", "bits", "runs.toml");
    private static final Path STORED = RUNS.resolveSibling("streams-" + RandomStream.VERSION + ".txt");

    @Test
    void theScalarKernelsGiveTheStoredBits() throws IOException {
        Map<String, String> bits =
                bits(lindley("run", RUNS, "--kernels scalar --format json").json());
        if (Boolean.getBoolean("lindley.storeBits")) {
            Map<String, String> kept = stored();
            Files.write(
                    STORED,
                    bits.keySet().stream()
                            .map(run -> run + "\t" + kept.getOrDefault(run, bits.get(run)))
                            .toList());
        }
        assertStored(bits);
    }

    /** The JDKs, each with vectors of 16 bytes, of 32, and of all that the processor has. */
    static Stream<Arguments> machines() {
        return Stream.of(System.getProperty("lindley.jdks").split(",", -1))
                .flatMap(jdk -> Stream.of(16, 32, 64).map(bytes -> Arguments.of(jdk, bytes)));
    }

    @ParameterizedTest
    @MethodSource("machines")
    @EnabledIfSystemProperty(named = "lindley.jdks", matches = ".+", disabledReason = ".ci/run names the JDKs")
    void soDoTheVectorKernelsOnEachJdkAndAtEachWidth(String jdk, int bytes, @TempDir Path folder) throws Exception {
        Path output = folder.resolve("out.json");
        Path log = folder.resolve("log.txt");
        List<String> command =
                new ArrayList<>(List.of(Path.of(jdk, "bin", "java").toString(), "-XX:MaxVectorSize=" + bytes));
        command.addAll(List.of("--add-modules=jdk.incubator.vector", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(Main.class.getName(), "run", RUNS.toString(), "--kernels=vector", "--output=" + output));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        assertStored(bits(new ObjectMapper().readTree(output.toFile())));
    }

    private static void assertStored(Map<String, String> bits) throws IOException {
        Map<String, String> stored = stored();
        assertThat(bits.keySet())
                .isNotEmpty()
                .filteredOn(run -> !bits.get(run).equals(stored.get(run)))
                .as(
                        "runs whose bits are not those in %s; if that is meant, raise RandomStream.VERSION and run .ci/store-bits",
                        STORED)
                .isEmpty();
        assertThat(stored).hasSameSizeAs(bits);
    }

    private static Map<String, String> stored() throws IOException {
        Map<String, String> stored = new LinkedHashMap<>();
        for (String line : Files.exists(STORED) ? Files.readAllLines(STORED) : List.<String>of()) {
            String[] runAndBits = line.split("\t", 2);
            stored.put(runAndBits[0], runAndBits[1]);
        }
        return stored;
    }

    /** For each run its customers, its first estimate, and a checksum of the bits of all its estimates. */
    private static Map<String, String> bits(JsonNode results) {
        Map<String, String> bits = new LinkedHashMap<>();
        for (JsonNode job : results.get("jobs")) {
            CRC32C checksum = new CRC32C();
            for (JsonNode row : job.get("estimates")) {
                checksum.update(ByteBuffer.allocate(Double.BYTES)
                        .putDouble(row.get("estimate").asDouble(Double.NaN))
                        .flip());
            }
            JsonNode sweep = job.path("sweep");
            bits.put(
                    job.get("name").asText() + (sweep.isEmpty() ? "" : " " + sweep),
                    job.at("/run/customers") + "\t"
                            + Double.toHexString(job.at("/estimates/0/estimate").asDouble(Double.NaN)) + "\t"
                            + Long.toHexString(checksum.getValue()));
        }
        return bits;
    }
}
