package io.lindley.runner.html;

import static io.lindley.runner.tracking.JmhEntry.steady;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.runner.cli.Outcome;
import io.lindley.runner.tracking.JmhEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command's {@code --report}, from its flags to the drawn page. */
class CommandPagesTest {
    private static final String QUEUE = " --load 0.8 --service pareto(shape=2.5,mean=1) --replications 2000";

    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @TempDir
    Path folder;

    /** Opens the command's page in the dark on a phone, and then in the light on a desktop. */
    private void show(int status, String line, Path... files) {
        Path page = folder.resolve("page.html");
        Outcome outcome = Outcome.of(
                line,
                Stream.concat(Stream.of(files).map(Path::toString), Stream.of("--report", page.toString()))
                        .toArray(String[]::new));
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);

        BROWSER.open(page, 390, "dark");
        BROWSER.assertSound();
        BROWSER.open(page, 1200, "light");
        BROWSER.assertSound();
        assertThat(BROWSER.texts(".command").get(0).replace("'", "")).startsWith("lindley " + line);
        assertThat(BROWSER.all("tbody tr")).isNotEmpty();
    }

    private static JsonNode plot(String title) throws IOException {
        List<String> titles = BROWSER.texts("figcaption");
        assertThat(titles).contains(title);
        return new ObjectMapper()
                .readTree(BROWSER.all("figure").get(titles.indexOf(title)).getDomAttribute("data-plot"));
    }

    @Test
    void momentsHaveTheirBandAndTheExactCurveAndTailsTheirLevels() throws IOException {
        show(0, "transient --discipline ps --times 1..5:5 --levels 1,3,10" + QUEUE);

        JsonNode mean = plot("Mean queue length");
        assertThat(mean.at("/x/label").asText()).isEqualTo("time t");
        assertThat(mean.findValuesAsText("name")).containsExactly("estimate", "exact");
        assertThat(mean.at("/curves/0/low")).hasSize(5);
        assertThat(plot("Tail of the workload").at("/x/label").asText()).isEqualTo("level x");
        assertThat(BROWSER.hover()).contains("time t = 3", "estimate: ", "exact: ");
    }

    @Test
    void aTailIsOnLogarithmicAxesWithItsAsymptoteBelowOne() throws IOException {
        show(0, "busy-period --levels 1,10,100,1e4" + QUEUE);

        JsonNode tail = plot("Tail of the busy period");
        assertThat(tail.findValuesAsText("log")).containsExactly("true", "true");
        assertThat(tail.findValuesAsText("name")).containsExactly("estimate", "exact", "asymptote");
        assertThat(tail.at("/curves/2/y")).isNotEmpty().allMatch(value -> value.asDouble() <= 1);
    }

    @Test
    void maximaStandAgainstTheirLimit() throws IOException {
        show(0, "maxima --customers 100 --levels 5,50,500 --quantiles 0.5,0.999" + QUEUE);

        for (String title : List.of(
                "Tail of the largest wait within 100 customers",
                "Percentiles of the largest wait within 100 customers")) {
            assertThat(plot(title).findValuesAsText("name")).contains("estimate", "extreme-value limit");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stationary --max-n 2 --levels 1,10", "first-departure", "maxima --cycles 1"})
    void otherQuestionsHavePlots(String question) {
        show(0, question + QUEUE);
    }

    @Test
    void aRareEventsPlotSaysWhatPassesTheLevel() throws IOException {
        show(0, "rare --event cycle-workload --levels 1e2..1e9:3log" + QUEUE);

        assertThat(plot("Probability that the largest workload of a busy cycle passes x")
                        .at("/y/label")
                        .asText())
                .isEqualTo("P(largest workload > x)");
    }

    @Test
    void ruinIsDrawnAgainstTheCapitalAndTheCapitalAgainstItsProbability() throws IOException {
        String ruin = "ruin --claims exp(mean=1) --claim-rate 1 --loading 0.2 --replications 2000";
        show(0, ruin + " --time 10 --capital 0,5,10");
        assertThat(plot("Probability of ruin by time 10").findValuesAsText("label"))
                .containsExactly("initial capital u", "P(ruin)");

        show(0, ruin + " --probabilities 0.05,0.005,1e-4");
        assertThat(plot("Capital for a given probability of ruin").at("/x/log").asBoolean())
                .isTrue();
    }

    @Test
    void aSolveShowsItsTargetAndAnswerFirst() {
        // In M/M/c with an offered load of 2, the mean wait is 4/9 on three servers and 2/23 on four.
        show(
                0,
                "stationary --arrivals exp(rate=2) --service exp(mean=1) --solve servers --target wait_moment{k=1}<=0.2");

        assertThat(BROWSER.drawnText(BROWSER.all("figure").get(0))).contains("target 0.2", "answer: servers 4");
    }

    @Test
    void aReplayOverLoadsAndDisciplinesHasAPanelOfPercentilesForEachLoad() throws IOException {
        var random = new SplittableRandom(1);
        Path trace = Files.write(
                folder.resolve("trace.csv"),
                IntStream.range(0, 500)
                        .mapToObj(i -> i + "," + random.nextExponential())
                        .toList());

        show(0, "replay --load 0.5,0.7,0.8 --discipline fcfs,ps,srpt", trace);

        JsonNode panel = plot("Percentiles of the sojourn time: load=0.7");
        assertThat(panel.at("/x/percentile").asBoolean()).isTrue();
        assertThat(panel.findValuesAsText("family"))
                .containsExactly("discipline=fcfs", "discipline=ps", "discipline=srpt");
    }

    @Test
    void aSweepIsACurveASettingAndAJobsNameStaysText() throws IOException {
        Path jobs = Files.writeString(folder.resolve("jobs.toml"), """
                [[job]]
                name = "<script>"
                command = "transient"
                service = "exp(mean=1)"
                times = [1, 2, 4]
                replications = 1000
                [job.sweep]
                load = [0.5, 0.8]
                """);

        show(0, "run", jobs);

        assertThat(BROWSER.texts("h2")).containsExactly("<script>");
        assertThat(BROWSER.all("script")).hasSize(1);
        assertThat(BROWSER.texts("dl div"))
                .anyMatch(fact -> fact.contains("1000 replications") && fact.contains("seed 1"));
        assertThat(plot("Mean workload").findValuesAsText("family")).containsOnly("load=0.5", "load=0.8");
    }

    @Test
    void verifyPlotsItsChecksBetweenTheirLimits() {
        show(0, "verify kzb/fcfs-differs");

        assertThat(BROWSER.texts(".legend button")).hasSize(1);
        assertThat(BROWSER.texts("h2")).singleElement().asString().contains("kzb/fcfs-differs");
    }

    @Test
    void aFailedComparisonStillGetsItsPage() throws IOException {
        show(
                1,
                "compare",
                JmhEntry.write(folder.resolve("base.json"), steady("<script>", 1, "ns/op")),
                JmhEntry.write(folder.resolve("new.json"), steady("<script>", 2, "ns/op")));

        assertThat(BROWSER.hover()).contains("<script>", "regression: 0.5 [");
        assertThat(BROWSER.drawnText(BROWSER.all("figure").get(0))).contains("<script>");
    }

    @Test
    void historyMarksItsChangePoints() throws IOException {
        Path runs = Files.createDirectory(folder.resolve("runs"));
        for (int run = 1; run <= 8; run++) {
            JmhEntry.write(runs.resolve(run + ".json"), steady("a.B.c", run < 5 ? 1 : 2, "ns/op"));
        }

        show(0, "history", runs);

        assertThat(BROWSER.all("figure, table").get(0).getTagName()).isEqualTo("figure");
        assertThat(BROWSER.drawnText(BROWSER.all("figure").get(0))).contains("1.json", "8.json");
        assertThat(plot("B.c").get("marks")).hasToString("[{\"x\":5.0,\"label\":\"5.json\"}]");
    }
}
