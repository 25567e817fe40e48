package io.lindley.runner.jobs;

import static io.lindley.runner.jobs.Ran.lindley;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class RunCommandTest {
    private static final String SHARING = """
            seed = 7
            replications = 2e3
            [[job]]
            name = "sharing"
            command = "transient"
            service = "pareto(shape=2.5,mean=1)"
            times = [1, 10]
            [job.sweep]
            load = [0.5, 0.8]
            discipline = ["lifo", "ps"]
            """;

    private static final String SMALL = """
            command = "transient"
            service = "exp(mean=1)"
            load = 0.5
            times = 2
            replications = 500
            """;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("jobs.toml"), text);
    }

    private JsonNode jobs(String text) throws IOException {
        return lindley("run", file(text), "--format json").json().get("jobs");
    }

    @Test
    void eachCombinationHasTheBitsOfItsOwnCommand() throws IOException {
        JsonNode jobs = jobs(SHARING);
        assertThat(jobs.findValues("sweep"))
                .map(JsonNode::toString)
                .containsExactly(
                        "{\"load\":0.5,\"discipline\":\"lifo\"}",
                        "{\"load\":0.5,\"discipline\":\"ps\"}",
                        "{\"load\":0.8,\"discipline\":\"lifo\"}",
                        "{\"load\":0.8,\"discipline\":\"ps\"}");
        for (JsonNode job : jobs) {
            assertThat(job.get("name").asText()).isEqualTo("sharing");
            Ran alone = lindley(
                    "transient --service pareto(shape=2.5,mean=1) --times 1,10 --seed 7 --replications 2000",
                    "--format json --load " + job.at("/sweep/load") + " --discipline",
                    job.at("/sweep/discipline").asText());
            assertThat(Ran.bits(job)).isEqualTo(alone.bits());
        }
    }

    @Test
    void noKeyOfOneJobReachesTheNext() throws IOException {
        JsonNode jobs = jobs(SMALL + """
                [[job]]
                [[job]]
                levels = [1]
                moments = 3
                seed = 9
                servers = 2
                no-exact = true
                [[job]]
                """);
        assertThat(Ran.bits(jobs.get(2))).isEqualTo(Ran.bits(jobs.get(0))).isNotEqualTo(Ran.bits(jobs.get(1)));
        assertThat(jobs.findValuesAsText("name")).containsExactly("job-1", "job-2", "job-3");
    }

    @Test
    void aDefaultGoesOnlyToTheCommandsThatHaveIt() throws IOException {
        Ran ran = lindley("run", file(SMALL + """
                quantiles = [0.5]
                [[job]]
                command = "maxima"
                customers = 10
                """), "--format json");
        assertThat(ran.json().findValuesAsText("quantity")).containsExactly("max_mean", "max_quantile");
        assertThat(ran.err()).contains("line 4: times: no job's command has this key");
    }

    @Test
    void seedsRangesListsAndCommandsCanBeSwept() throws IOException {
        assertThat(jobs(SMALL + "[[job]]\nsweep.seed = '3..1'").findValues("run"))
                .map(run -> run.get("seed").asLong())
                .containsExactly(3L, 2L, 1L);
        assertThat(jobs(SMALL + "[[job]]\nsweep.load = '0.1..0.3:3'").findValues("sweep"))
                .map(sweep -> sweep.get("load").asDouble())
                .containsExactly(0.1, 0.2, 0.3);
        assertThat(jobs(SMALL + "[[job]]\nsweep.times = [[1, 2], [3]]").findValues("sweep"))
                .map(JsonNode::toString)
                .containsExactly("{\"times\":[1,2]}", "{\"times\":[3]}");
        assertThat(jobs(SMALL + "[[job]]\ncustomers = 5\nsweep.command = ['transient', 'maxima']"))
                .map(job -> job.get("command").asText())
                .containsExactly("transient", "maxima");
    }

    @Test
    void aSweepAtTheTopServesEveryJobThatDoesNotSetItsKey() throws IOException {
        assertThat(jobs(SMALL + "[sweep]\nseed = [4, 9007199254740993]\n[[job]]\n[[job]]\nseed = 5")
                        .findValues("run"))
                .map(run -> run.get("seed").asLong())
                .containsExactly(4L, 9007199254740993L, 5L);
    }

    @Test
    void aFlagReplacesItsKeyUnlessTheKeyIsSwept() throws IOException {
        JsonNode json = lindley("run", file(SHARING), "--replications 100 --threads 3 --no-exact --format json")
                .json();
        assertThat(json.findValues("replications")).map(JsonNode::asInt).containsOnly(100);
        assertThat(json.findValues("threads")).map(JsonNode::asInt).containsOnly(3);
        assertThat(json.findValues("exact")).allMatch(JsonNode::isNull);
        lindley("run", file(SMALL + "sweep.seed = [1, 2]"), "--seed 3")
                .assertRefused("line 6", "--seed cannot replace");
        lindley("run", file(SMALL), "--threads 0").assertRefused("lindley: --threads");
    }

    @Test
    void csvIsOneTidyRowAnEstimateAndKeepsNamesAsText() throws IOException {
        Path file = file(SHARING + """
                [[job]]
                name = "=1+1, \\"so\\""
                command = "maxima"
                service = "exp(mean=1)"
                load = 0.3
                customers = 10
                """);
        List<CSVRecord> rows = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(lindley("run", file, "--format csv").out()))
                .getRecords();
        List<JsonNode> estimates = lindley("run", file, "--format json").json().findValues("estimate");
        assertThat(rows).allMatch(CSVRecord::isConsistent);
        assertThat(rows)
                .map(row -> Double.parseDouble(row.get("estimate")))
                .isEqualTo(estimates.stream().map(JsonNode::asDouble).toList());
        assertThat(rows.get(0).toList()).startsWith("sharing", "0.5", "lifo", "workload_moment", "1", "1");
        assertThat(rows.get(rows.size() - 1).toList()).startsWith("'=1+1, \"so\"", "0.3", "", "max_mean", "", "");
    }

    @Test
    void pathsStartFromTheFilesFolder() throws IOException {
        Files.writeString(folder.resolve("sizes.csv"), "size\n1\n2\n6\n");
        Ran ran = lindley(
                "run",
                file("output = 'out.json'\ncheckpoint = 'run.ckpt'\n"
                        + SMALL.replace("exp(mean=1)", "empirical(file=sizes.csv,column=size)")));
        assertThat(ran.out()).isEmpty();
        JsonNode json = new Ran(ran.status(), Files.readString(folder.resolve("out.json")), ran.err()).json();
        assertThat(json.at("/jobs/0/model/service_mean").asDouble()).isEqualTo(3);
        assertThat(folder.resolve("run.ckpt")).exists();
    }

    @Test
    void whatADataFileLeftOutIsInTheReportOfEachJobThatUsesIt() throws IOException {
        Path sizes = Files.writeString(folder.resolve("sizes.csv"), "id,size\na,1\nid,size\nc,6\n");
        String law = "empirical(file=" + sizes + ",column=size)";
        Ran ran = lindley(
                "run",
                file(SMALL + "[[job]]\nsweep.seed = [1, 2]\nsweep.service = ['" + law + "', 'exp(mean=1)']"),
                "--format json");
        assertThat(ran.json().findValues("warnings"))
                .map(warnings -> warnings.toString().contains("repeat of the header"))
                .containsExactly(true, false, true, false);
        assertThat(ran.err()).containsOnlyOnce("repeat of the header");
        Ran alone = lindley("transient --load 0.5 --times 2 --replications 500 --format json --service", law);
        assertThat(alone.json().at("/warnings/0").asText()).contains("repeat of the header");
        assertThat(alone.err()).containsOnlyOnce("repeat of the header");
    }

    @Test
    void theReportHasASectionForEachJobAndKeepsNamesAsText() throws IOException {
        Path page = folder.resolve("jobs.html");
        Path file = file(SHARING + "[[job]]\nname = '<b>bold</b>'\n" + SMALL);
        assertThat(lindley("run", file, "--report", page).status()).isZero();
        assertThat(Files.readString(page))
                .contains(">sharing<", "&lt;b&gt;bold", "lifo")
                .doesNotContain("<b>bold");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAFileAsWindowsSavesIt(String encoding) throws IOException {
        String text = SMALL + "name = 'größe'\n";
        Path saved = Files.writeString(
                folder.resolve("saved.toml"), "\ufeff" + text.replace("\n", "\r\n"), Charset.forName(encoding));
        JsonNode job = lindley("run", saved, "--format json").json().at("/jobs/0");
        assertThat(job.get("name").asText()).isEqualTo("größe");
        assertThat(Ran.bits(job)).isEqualTo(Ran.bits(jobs(text).get(0)));
    }

    /** The first job would run for years, so each refusal also shows that the whole file is checked first. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            dicipline = 'ps'                  | line 10: job 'bad': there is no key 'dicipline'; did you mean 'discipline'?
            max_n = 3                         | did you mean 'max-n'?
            sweep.lod = [0.5]                 | line 10: job 'bad': there is no key 'lod'; did you mean 'load'?
            [job.swep];load = [1]             | line 10: job 'bad': swep: the only tables are [[job]] and [job.sweep]; did you mean 'sweep'?
            [[jobs]]                          | did you mean 'job'?
            customers = 5                     | line 10: job 'bad': transient has no key 'customers'
            command = 'transeint'             | line 10: job 'bad': command: 'transeint' is no question that a job can ask; did you mean 'transient'?
            command = 'run'                   | 'run' is no question
            command = 'maxima'                | line 8: job 'bad': give exactly one horizon
            service = 'pareto(2.5,1)'         | line 10: job 'bad': service:
            service = {law = 'exp'}           | a law is text
            service = 'empirical(file=no.csv)'| no.csv: no such file
            [job.sweep];load = [0.5, -1]      | line 11: job 'bad' (load=-1): load:
            seed = [1, 2]                     | put the key under [job.sweep]
            load = nan                        | line 10: job 'bad': load: 'NaN' is not a finite number
            times = [[1], [2]]                | a list of lists belongs under [job.sweep]
            no-exact = 'maybe'                | no-exact: must be true or false
            time-limit = 00:05:00             | a duration is text
            time-limit = 30s                  | goes in "quotes"
            seed =\u00a07                     | it has a no-break space
            seed = 1;seed = 2                 | line 11: not valid TOML
            output = 'x.csv'                  | it goes above the first [[job]]
            spark = 'local'                   | give --spark to
            sweep.load = []                   | a swept key takes a list
            sweep.load = 0.5                  | a swept key takes a list
            sweep.name = ['a']                | name: it cannot be swept
            [[job]];name = 'bad'              | line 10: job 'bad': name: the job on line 8 has it too
            sweep.seed = '1..99999999999'     | the limit is 100000
            [job.sweep];seed = '1..9999';servers = '1..9999';moments = '1..9999';max-n = '1..9999';load = '1..9999' | the limit is 100000
            """)
    void aFaultIsNamedBeforeAnythingRuns(String lines, String message) throws IOException {
        String text = SMALL + "[[job]]\nreplications = 1e14\n[[job]]\nname = 'bad'\n" + lines.replace(';', '\n');
        lindley("run", file(text)).assertRefused("jobs.toml", message);
    }

    @Test
    void aFileWithNothingToRunIsRefused() throws IOException {
        lindley("run", file("")).assertRefused("there is no job");
        lindley("run", file("[[job]]\nload = 1")).assertRefused("line 1: job 'job-1': command: it is missing");
        lindley("run", file("a = " + "[".repeat(100_000))).assertRefused("not valid TOML");
        lindley("run", folder.resolve("absent.toml")).assertRefused("no such file");
    }

    @Test
    void aBadOutputIsFoundFirstAndTheJobFileIsNeverReplaced() throws IOException {
        Path file = file("output = 'no/such/folder.csv'\n" + SMALL.replace("500", "1e14"));
        lindley("run", file).assertRefused("line 1: output:", "its folder does not exist");
        lindley("run", file, "--output", file).assertRefused("--output", "would be lost");
    }

    @Test
    void aThousandSmallJobsKeepTheirOrder() throws IOException {
        JsonNode jobs = jobs(SMALL.replace("500", "64") + "no-exact = true\nsweep.seed = '1..1000'");
        assertThat(jobs)
                .map(job -> job.at("/run/seed").asInt())
                .isEqualTo(IntStream.rangeClosed(1, 1000).boxed().toList());
        assertThat(jobs).map(job -> job.get("estimates").toString()).doesNotHaveDuplicates();
    }
}
