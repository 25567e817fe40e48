package io.lindley.runner.network;

import static io.lindley.runner.jobs.Ran.lindley;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lindley.runner.jobs.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkCommandsTest {
    /** M/M/∞ and then M/M/1 at a load of 0.5. The mean sojourn is 1 + 1. */
    private static final String TANDEM = """
            [source.in]
            rate = 1
            calls = "web"
            [station.web]
            servers = "inf"
            service = "exp(mean=1)"
            next = "+db"
            [station."+db"]
            service = "exp(mean=0.5)"
            """;

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeTheNetwork() throws IOException {
        file = Files.writeString(folder.resolve("net.toml"), TANDEM);
    }

    private Ran stationary(String flags) {
        return lindley("stationary --replications 2000 --network", file, flags);
    }

    @Test
    void namesAreTextInEveryFormat() throws IOException {
        JsonNode json = stationary("--format json").json();
        assertThat(json.at("/estimates/0/estimate").asDouble()).isCloseTo(2, within(0.1));
        assertThat(json.findValuesAsText("station")).contains("web", "+db");
        assertThat(json.at("/model/stations/1/name").asText()).isEqualTo("+db");
        assertThat(json.at("/model/network").asText()).contains("[station.web]");
        assertThat(stationary("--format csv").out())
                .startsWith("quantity,station,k,")
                .contains("\nutilisation,'+db,,0.");
        assertThat(stationary("--max-n 0").out())
                .containsSubsequence("sojourn_moment", "\nweb ", "\n+db ", "queue_pmf", "The bottleneck is +db");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            stationary --discipline fcfs                          | --set NAME.discipline=VALUE
            stationary --load 0.5                                 | --traffic
            stationary --lags 1                                   | no meaning with --network
            transient --times 1 --initial-customers 2             | no meaning with --network
            maxima --of wait --customers 5                        | sojourn or queue
            maxima --of queue --time 5 --station wbe              | did you mean 'web'?
            rare --event wait --levels 5                          | cycle-queue
            rare --levels 5 --method plain                        | no meaning with --network
            rare --levels 5 --station web                         | whole request
            rare --event max-queue --levels 5                     | needs the time
            stationary --set web.servers=2 --set web.servers=3    | given twice
            stationary --solve servers --target throughput>=1     | NAME.servers
            stationary --solve in.users --target throughput<=1    | open source
            stationary --solve web.servers --set web.servers=2,3 --target throughput>=1 | cannot be swept too
            stationary --solve traffic --target utilisation{station=wbe}<=0.5           | did you mean 'web'?
            """)
    void whatHasNoMeaningIsRefused(String command, String message) {
        lindley(command, "--network", file).assertRefused(message);
    }

    @Test
    void theFlagsOfANetworkNeedOne() {
        lindley("stationary --load 0.5 --service exp(mean=1) --traffic 2").assertRefused("needs --network");
    }

    @Test
    void aJobFileSweepsAsTheCommandLineDoes() throws IOException {
        Ran typed = stationary("--set web.servers=2,3 --traffic 0.5,1 --set web.service=500ms --format json");
        assertThat(typed.json().at("/jobs/2/sweep")).hasToString("{\"web.servers\":3,\"traffic\":0.5}");
        assertThat(typed.json().at("/jobs/2/model/stations/0/servers").asInt()).isEqualTo(3);
        Path jobs = Files.writeString(folder.resolve("jobs.toml"), """
                network = "net.toml"
                replications = 2000
                set = ["web.service=500ms"]
                [[job]]
                command = "stationary"
                [job.sweep]
                web.servers = [2, 3]
                traffic = [0.5, 1]
                """);
        assertThat(lindley("run --format json", jobs).bits()).isEqualTo(typed.bits());
        lindley("run", jobs, "--output", file).assertRefused("would be lost");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--output", "--report", "--checkpoint"})
    void neitherTheFileNorItsDataIsWrittenOver(String flag) throws IOException {
        Path data = Files.writeString(folder.resolve("times.csv"), "0.25\n0.75\n");
        String text = TANDEM.replace("exp(mean=0.5)", "empirical(file=times.csv)");
        Files.writeString(file, text);
        lindley("stationary --network", file, flag, file).assertRefused("would be lost");
        lindley("stationary --network", file, flag, data).assertRefused("would be lost");
        assertThat(file).hasContent(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"stationary --quantiles 0.9", "transient --times 1,3 --of queue,sojourn", "maxima --customers 5"
            })
    void aRunThatStopsResumesToTheSameBits(String question) throws IOException {
        Path saved = folder.resolve("run.ckpt");
        lindley(question, "--format json --replications 9001 --threads 1 --network", file, "--checkpoint", saved)
                .json();
        Ran resumed = lindley(question, "--format json --replications 40000 --network", file, "--checkpoint", saved);
        assertThat(resumed.err()).contains("resuming from");
        assertThat(resumed.bits())
                .isEqualTo(lindley(question, "--format json --replications 40000 --network", file)
                        .bits());
    }

    /** Each value is from M/M/c, M/M/1/K or the machine repair model. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --solve +db.servers --traffic 5 --target sojourn_mean<=1.8               | 4     | 0
            --solve +db.replicas --traffic 5 --target utilisation{station=+db}<=0.55 | 5     | 0
            --solve +db.capacity --target failure_probability<=0.05                  | 4     | 0
            --solve traffic --target utilisation{station=+db}<=0.6                   | 1.2   | 0.03
            """)
    void aSolveFindsTheKnownAnswer(String flags, double answer, double tolerance) throws IOException {
        assertThat(stationary(flags + " --format json")
                        .json()
                        .at("/solution/value")
                        .asDouble())
                .isCloseTo(answer, within(tolerance));
    }

    /** With no thinking, n users at one server of mean 1 have a sojourn of n. */
    @Test
    void aSolveFindsTheMostUsers() throws IOException {
        Files.writeString(file, "source.clerks = {users = 1, calls = 'db'}\nstation.db.service = 1");
        assertThat(stationary("--solve clerks.users --target sojourn_mean<=6.5 --format json")
                        .json()
                        .at("/solution/value")
                        .asInt())
                .isEqualTo(6);
    }

    /** Each of three users holds a thread and asks for another, so a fourth must be left. */
    @Test
    void aDeadlockFailsItsJobAndMissesItsTargets() throws IOException {
        Files.writeString(file, """
                source.clerks = {users = 3, think = 'exp(mean=1)', calls = 'web(calls=web)'}
                station.web = {servers = 2, service = 'exp(mean=1)'}
                """);
        Ran alone = stationary("--of flow");
        assertThat(alone.status()).isEqualTo(3);
        assertThat(alone.err()).contains("deadlock", "web");
        Ran sweep = stationary("--of flow --set web.servers=2,4");
        assertThat(sweep.status()).isEqualTo(3);
        assertThat(sweep.out()).contains("utilisation", "deadlock");
        assertThat(stationary("--solve web.servers --target throughput>=0.1 --format json")
                        .json()
                        .at("/solution/value")
                        .asInt())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --solve +db.servers --target loss_probability{station=+db}<=1%    | +db has no capacity
            --solve +db.servers --target abandon_probability{station=+db}<=1% | +db has no patience
            --solve +db.servers --target failure_probability<=1%              | no request can fail
            --solve +db.capacity --target sojourn_moment{k=1}<=3              | "failure_probability<=1%"
            """)
    void aTargetThatDecidesNothingIsRefused(String flags, String reason) {
        Ran ran = stationary(flags);
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(reason);
    }

    @Test
    void aTargetAtAnotherStationGetsAWarning() {
        assertThat(stationary("--solve web.servers --target utilisation{station=+db}<=0.9")
                        .err())
                .contains("fewer may shield it");
    }

    @Test
    void exactValuesAloneCanSolve() throws IOException {
        JsonNode json = lindley(
                        "stationary --network",
                        file,
                        "--exact-only --solve +db.servers --target sojourn_mean<=1.6s --format json")
                .json();
        assertThat(json.at("/solution/value").asInt()).isEqualTo(2);
    }

    @Test
    void aSweepOfWindowsHasDifferences() throws IOException {
        JsonNode json = lindley(
                        "transient --network",
                        file,
                        "--windows 0,20 --of sojourn --set +db.servers=1,2 --differences --replications 200 --format json")
                .json();
        assertThat(json.at("/jobs/1/estimates/0/difference/ci/1").asDouble()).isNegative();
    }

    @Test
    void aThousandStationsFitOnAPage() throws IOException {
        Files.writeString(
                file,
                IntStream.range(0, 1000)
                        .mapToObj(i -> "station.s" + i + " = {service = " + (i == 700 ? 0.8 : 0.1)
                                + (i < 999 ? ", next = 's" + (i + 1) + "'}" : "}"))
                        .collect(Collectors.joining("\n", "source.in = {rate = 1, calls = 's0'}\n", "\n")));
        String out = lindley("stationary --replications 30 --no-exact --network", file)
                .out();
        assertThat(out).contains("The bottleneck is s700", "50 busiest of 1000");
        assertThat(out.lines()).hasSizeLessThan(80);
    }
}
