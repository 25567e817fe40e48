package io.lindley.runner.cli;

import static io.lindley.runner.jobs.Ran.lindley;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lindley.runner.jobs.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class SweepTest {
    private static final String QUESTION = "transient --service exp(mean=1) --times 5 --moments 1 --no-exact";
    private static final String SMALL = QUESTION + " --replications 500";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void eachCombinationHasTheBitsOfItsOwnCommand() throws IOException {
        JsonNode jobs = lindley(SMALL, "--discipline lcfs-pr,ps(limit=2) --load 50%,0.8 --format json")
                .json()
                .get("jobs");
        assertThat(jobs.findValues("sweep"))
                .map(JsonNode::toString)
                .containsExactly(
                        "{\"discipline\":\"lifo\",\"load\":0.5}",
                        "{\"discipline\":\"lifo\",\"load\":0.8}",
                        "{\"discipline\":\"ps(limit=2)\",\"load\":0.5}",
                        "{\"discipline\":\"ps(limit=2)\",\"load\":0.8}");
        for (JsonNode job : jobs) {
            Ran alone = lindley(
                    SMALL,
                    "--format json --load " + job.at("/sweep/load"),
                    "--discipline",
                    job.at("/sweep/discipline").asText());
            assertThat(Ran.bits(job)).isEqualTo(alone.bits());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            servers  | 1..3,inf      | 1 2 3 Infinity
            capacity | 1..100:3log   | 1 10 100
            load     | 50%..90%:3    | 0.5 0.7 0.9
            dispatch | random,shortest(d=1),random | random shortest(d=1)
            """)
    void listsTakeRangesAndWords(String flag, String list, String values) throws IOException {
        JsonNode json = lindley(SMALL, "--arrivals exp(rate=0.5) --format json --" + flag, list)
                .json();
        assertThat(json.findValues("sweep"))
                .map(sweep -> sweep.get(flag).asText())
                .containsExactly(values.split(" ", -1));
    }

    @Test
    void theTableSaysOnceWhatDoesNotVary() {
        assertThat(lindley(SMALL, "--load 0.5,0.8 --discipline fcfs,ps").out())
                .containsOnlyOnce("exp(mean=1)")
                .containsOnlyOnce("500 replications")
                .containsOnlyOnce("95% interval")
                .containsPattern("quantity +at +load +discipline +estimate")
                .containsPattern("queue_moment +t=5 k=1 +0.8 +ps ");
        assertThat(lindley(SMALL, "--load 0.5,0.8 --format csv").out()).startsWith("load,quantity,t,k,estimate");
    }

    @Test
    void jobsThatShareACauseShareAWarning() {
        Ran ran = lindley(SMALL, "--load 0.1..0.5:5 --levels 100,200");
        assertThat(ran.err().lines().filter(line -> line.contains("hits")))
                .singleElement()
                .asString()
                .contains("all 5 jobs", "x=100", "x=200");
    }

    @Test
    void causesThatDifferOnlyInNumbersAreOne() throws IOException {
        Path jobs = file("jobs.toml", """
                command = "transient"
                service = "exp(mean=1)"
                load = 0.5
                times = 1
                rel-error = 1e-4
                sweep.replications = [2000, 3000, 4000]
                """);
        assertThat(lindley("run", jobs).err()).containsOnlyOnce("not reached").contains("in 2000 to 4000 replications");
    }

    @Test
    void aBadPointIsNamedBeforeAnythingRuns() {
        lindley("stationary --service exp(mean=1) --replications 1e13 --load 0.5,1.5")
                .assertRefused("(load=1.5)");
        lindley(SMALL, "--load 0.5,").assertRefused("--load: the list has an empty item");
        lindley(SMALL, "--load 0.1..0.9:1000 --servers 1..1000").assertRefused("the limit is 100000");
    }

    @Test
    void aSweepResumesFromItsCheckpoint() throws IOException {
        String sweep = SMALL + " --format json --checkpoint " + folder.resolve("sweep.ckpt") + " --load 0.5,0.8";
        List<String> first = lindley(sweep).bits();
        Ran again = lindley(sweep + ",0.9");
        assertThat(again.err()).contains("resuming from the 1000 replications");
        assertThat(again.bits()).hasSize(3).startsWith(first.toArray(String[]::new));
    }

    @Test
    void aJobFileReplaysATraceBesideAQuestion() throws IOException {
        file("t.csv", "time,size,host\n0,3,a\n1,1,a\n2,9,b\n");
        Path jobs = file("jobs.toml", """
                [[job]]
                name = "trace"
                command = "replay"
                file = "t.csv"
                time-column = "time"
                size-column = "size"
                where = ["host=a"]
                discipline = ["fcfs", "ps"]
                departures = "left.csv"
                [[job]]
                command = "replay"
                file = "t.csv"
                time-column = "time"
                size-column = "size"
                [[job]]
                command = "maxima"
                service = "exp(mean=1)"
                load = 0.5
                customers = 2
                replications = 100
                """);
        assertThat(lindley("run", jobs, "--format json").json().get("jobs"))
                .map(job -> job.get("command").asText() + " " + job.at("/run/customers"))
                .containsExactly("replay 2", "replay 2", "replay 3", "maxima 200");
        assertThat(folder.resolve("left.csv")).content().contains("departure,job,discipline\n", "2,1,1,3,trace,ps\n");
        lindley("run", jobs, "--output", folder.resolve("t.csv")).assertRefused("would be lost");
        lindley("run", jobs, "--output", folder.resolve("left.csv")).assertRefused("is also the file of");
        lindley("run", file("jobs.toml", "command = 'replay'")).assertRefused("file: it is missing");
    }

    @Test
    void theClassesOfOneJobDoNotReachTheNext() throws IOException {
        Path jobs = file("jobs.toml", """
                command = "transient"
                load = 0.5
                times = 1
                replications = 100
                [[job]]
                class = ["a(share=0.5,service=exp(mean=1))", "b(share=0.5,service=exp(mean=2))"]
                [[job]]
                service = "exp(mean=1)"
                [[job]]
                class = "c(share=1,service=exp(mean=1))"
                """);
        assertThat(lindley("run", jobs, "--format json").json().get("jobs"))
                .map(job -> String.join("", job.at("/model/classes").findValuesAsText("name")))
                .containsExactly("ab", "", "c");
    }

    /** With exponential claims of mean 1, the probability of ruin with no capital is 1 / (1 + loading). */
    @Test
    void ruinSweepsTheLoading() throws IOException {
        JsonNode jobs = lindley(
                        "ruin --claims exp(mean=1) --claim-rate 1 --loading 25%,100% --capital 0 --replications 1000 --format json")
                .json()
                .get("jobs");
        assertThat(jobs.at("/0/sweep/loading").asDouble()).isEqualTo(0.25);
        assertThat(jobs.at("/0/estimates/0/exact").asDouble()).isCloseTo(0.8, within(1e-9));
        assertThat(jobs.at("/1/estimates/0/exact").asDouble()).isCloseTo(0.5, within(1e-9));
        assertThat(lindley("ruin --claims exp(mean=1) --claim-rate 1 --premium 2,4 --capital 0 --replications 1000")
                        .out())
                .startsWith("claims    exp(mean=1)\n")
                .containsPattern("premium .* loading\n.* 2 .* 0.5 .*1\n.* 4 .* 0.25 .*3\n");
    }

    @Test
    void theTailsOfAReplayGetAPanelForEachLoad() throws IOException {
        Path trace = Files.writeString(folder.resolve("t.csv"), "time,size\n0,4\n1,2\n9,1\n");
        Path page = folder.resolve("page.html");
        assertThat(lindley("replay --discipline fcfs,ps --load 0.5,0.9", trace, "--report", page)
                        .err())
                .contains("all 4 jobs");
        assertThat(Files.readString(page).replace("<wbr>", ""))
                .contains("Sojourn times: load=0.5", "Sojourn times: load=0.9");
    }
}
