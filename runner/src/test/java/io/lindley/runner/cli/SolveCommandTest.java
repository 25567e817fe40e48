package io.lindley.runner.cli;

import static io.lindley.runner.jobs.Ran.lindley;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.base.text.Numbers;
import io.lindley.runner.jobs.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class SolveCommandTest {

    private static final String CALLS = "stationary --arrivals exp(mean=0.3) --service exp(mean=3) --replications 2000";
    private static final String STAFFING = CALLS + " --solve servers --target wait_quantile{p=0.95}<=1";

    @TempDir
    Path folder;

    private Path trace() throws IOException {
        return Files.writeString(folder.resolve("t.csv"), "time,size\n0,4\n1,4\n2,4\n3,4\n20,4\n");
    }

    @Test
    void theReportIsThatOfTheAnswer() throws IOException {
        JsonNode json = lindley(STAFFING, "--format json").json();
        assertThat(json.get("solution").toString()).startsWith("{\"for\":\"servers\",\"value\":14,\"sure\":true");
        assertThat(json.at("/solution/neighbour").asInt()).isEqualTo(13);
        assertThat(Ran.bits(json))
                .isEqualTo(lindley(CALLS, "--servers 14 --quantiles 0.95 --format json")
                        .bits());
        assertThat(lindley(STAFFING).out())
                .containsPattern("13 .*missed\n14 .*0.935843 +met\n")
                .contains("The answer is 14 servers");
        assertThat(lindley(STAFFING, "--format csv").out())
                .startsWith("servers,quantity")
                .contains("\n14,wait_quantile");
    }

    /**
     * The loss in M/M/1/K is (1 - r) r^K / (1 - r^(K+1)), and P(wait > x) in M/M/1 is r exp(-(1 - r) x), at load r.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stationary --load 0.5 --solve capacity --target loss_probability{}<=0.1%        | 9
            stationary --arrivals exp(rate=2) --solve servers --target utilisation<=0.45    | 5
            stationary --arrivals exp(rate=0.1) --dispatch shortest(d=3) --solve servers --target wait_moment{k=1}<=1 | 3
            stationary --of queue --solve load --target wait_moment{k=3}<=6                 | 0.3176
            stationary --arrivals exp(rate=2) --solve servers --target wait_mean<=0.1       | 4
            rare --event loss --load 0.5 --solve capacity --target probability<=1e-9        | 29
            rare --event loss --load 0.5 --solve capacity --target loss_probability<=1e-9   | 29
            rare --solve load --target probability{x=40}<=1.0306e-9                         | 0.5
            transient --arrivals exp(rate=4) --solve servers --target wait_tail{t=3,x=0}<=0.3 | 6
            """)
    void theRowsOfATargetNeedNotBeAskedFor(String command, double answer) throws IOException {
        JsonNode json = lindley(command, "--service exp(mean=1) --replications 4000 --format json")
                .json();
        assertThat(json.at("/solution/value").asDouble()).isEqualTo(answer);
    }

    @Test
    void aTraceHasFiguresAndNoExactValues() throws IOException {
        assertThat(lindley("replay --solve servers --target wait_moment{k=1}<=0.25", trace())
                        .out())
                .containsPattern("2 +wait_mean<=0.25 +0.8 +missed\n3 +wait_mean<=0.25 +0.2 +met\n")
                .doesNotContain("exact");
    }

    @Test
    void aTableSaysOnceThatNothingMeetsTheTarget() throws IOException {
        String command = "replay --solve servers --target sojourn_max<=1";
        Ran table = lindley(command, trace());
        assertThat(table.out() + table.err()).containsOnlyOnce("Nothing meets sojourn_max<=1, not even 10000 servers.");
        assertThat(lindley(command, trace(), "--format csv").err()).contains("Nothing meets");
    }

    @Test
    void aCommandWithNothingToSolveForDoesNotOfferIt() {
        assertThat(lindley("ruin --help").out()).doesNotContain("--solve", "--servers");
        assertThat(lindley("rare --help").out()).contains("--solve", "--load, --rate, --servers");
    }

    @Test
    void anAnswerThatTheBudgetCannotConfirmSaysSo() throws IOException {
        JsonNode json = lindley(
                        "stationary --service exp(mean=1) --solve load --target wait_moment{k=1}<=1 --no-exact",
                        "--replications 5000 --format json")
                .json();
        assertThat(json.at("/solution/sure").asBoolean()).isFalse();
        assertThat(json.get("warnings").toString()).contains("unsure", "cannot tell");
    }

    @Test
    void aTraceIsSolvedForEachUnknown() throws IOException {
        Map<String, Double> answers = Map.of(
                "servers --target wait_max<=1", 3.0,
                "capacity --target lost{}<=1", 3.0,
                "load --target sojourn_quantile{p=1}<=1", 0.25);
        for (Map.Entry<String, Double> solve : answers.entrySet()) {
            JsonNode json = lindley("replay", trace(), "--format json --solve", solve.getKey())
                    .json();
            assertThat(json.at("/solution/value").asDouble()).as(solve.getKey()).isEqualTo(solve.getValue());
        }
    }

    @Test
    void aTargetThatNothingMeetsEndsWithStatusOne() throws IOException {
        Ran ran = lindley("replay", trace(), "--solve servers --target sojourn_max<=3 --format json");
        assertThat(ran.status()).isEqualTo(1);
        assertThat(ran.err()).contains("Nothing meets sojourn_max<=3");
        assertThat(new ObjectMapper().readTree(ran.out()).at("/solution/value").isNull())
                .isTrue();
        assertThat(lindley(CALLS, "--solve servers --target sojourn_moment{k=1}<=2")
                        .status())
                .isEqualTo(1);
    }

    @Test
    void eachPointOfASweepIsSolved() throws IOException {
        Path jobs = Files.writeString(folder.resolve("jobs.toml"), """
                command = "stationary"
                service = "exp(mean=1)"
                replications = 1000
                solve = "capacity"
                target = ["loss_probability<=0.01", "sojourn_moment{k=1}<=10"]
                load = [0.5, 0.8]
                """);
        Path page = folder.resolve("page.html");
        assertThat(lindley("run", jobs, "--format json --report", page).json().findValues("solution"))
                .map(solution -> solution.get("value").asInt())
                .containsExactly(6, 14);
        assertThat(lindley("run", jobs).out()).containsPattern("load +answer +capacity +target");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --solve servers                                    | --solve: give what must hold
            --target wait_moment{k=1}<=1                       | --target: say what to find
            --solve server --target wait_moment{k=1}<=1        | did you mean 'servers'
            --solve servers --target wait_moment{k=1}>=1       | can only hinder wait_moment{k=1}>=1
            --solve servers --target wait_moment{k=1}<1        | not of the form ROW<=VALUE
            --solve capacity --servers 12 --target wait_moment{k=1}<=1 | Add a target on the loss
            --solve load --target throughput>=1                | can only hinder
            --solve servers --target loss_probability<=1%      | --servers inf --solve capacity
            --solve servers --target abandon_probability<=1%   | Give --patience
            --solve servers --target wait_tail{x=1}<=5         | a percentage is written 5%
            --solve servers --patience det(value=20s) --target wait_quantile{p99}<=1m | they all give up by 20
            --solve servers --target wait_median<=1              | this question has no row wait_median
            --solve servers --target wait_quantile{p=95}<=1    | quantiles
            --solve servers --servers 11,12 --target a<=1      | cannot be swept too
            --solve servers --target a<=1 --checkpoint unused  | are not saved
            """)
    void aSolveWithNoMeaningIsRefused(String flags, String message) {
        lindley(CALLS, flags).assertRefused(message);
    }

    /** Erlang's B formula at 146.91 erlangs. */
    @Test
    void bedsAreTheCapacityOfALossSystem() throws IOException {
        JsonNode json = lindley(
                        "stationary --rate 5.9 --service lognormal(sigma=1,mean=24.9)",
                        "--servers inf --solve capacity --target loss_probability<=0.01 --format json")
                .json();
        assertThat(json.get("solution").toString())
                .contains("\"value\":166,\"sure\":true")
                .doesNotContain("simulated");
    }

    @Test
    void aSolveSaysWhomItsRowLeavesOut() throws IOException {
        JsonNode json = lindley(
                        "stationary --rate 600/h --service exp(mean=4m) --patience exp(mean=1m) --replications 1000",
                        "--solve servers --target wait_tail{x=20s}<=20% --format json")
                .json();
        assertThat(json.at("/solution/value").asInt()).isEqualTo(35);
        assertThat(json.get("warnings").toString())
                .contains("counts only the customers who are served", "service_level{x=20}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stationary --rate 9 --solve servers --target sojourn_quantile{p=0.99}<=4 | service time alone gives 4.60517
            stationary --rate 9 --speed 2:1 --solve servers --target sojourn_quantile{p=0.99}<=2 | gives 2.30259 at the highest speed
            stationary --solve load --target sojourn_tail{x=1}<=0.3                  | service time alone gives 0.367879
            rare --event sojourn --rate 9 --solve servers --target probability{x=5}<=1e-6 | service time alone
            stationary --rate 9 --capacity 20 --solve servers --target throughput>=10 | a rate of only 9
            stationary --rate 2 --solve capacity --target loss_probability<=0.4      | loses a share of 0.5
            """)
    void aTargetThatNoValueCanMeetNeedsNoSearch(String command, String reason) throws IOException {
        Ran ran = lindley(command, "--service exp(mean=1) --format json");
        assertThat(ran.status()).isEqualTo(1);
        assertThat(ran.err()).contains("Nothing meets", reason);
        assertThat(new ObjectMapper().readTree(ran.out()).at("/solution/tried")).isEmpty();
    }

    @Test
    void aTargetWithoutATimeHoldsAtEach() throws IOException {
        String rush =
                "transient --arrivals profile(rates=1:6:1,from=0:10:20) --service exp(mean=1) --times 5,19,40 --replications 4000 --format json --solve servers --target";
        JsonNode each = lindley(rush, "wait_tail{x=0}<=0.3").json().get("solution");
        assertThat(each.get("value").asInt())
                .isEqualTo(9)
                .isEqualTo(lindley(rush, "wait_tail{t=19,x=0}<=0.3")
                        .json()
                        .at("/solution/value")
                        .asInt());
    }

    /**
     * The shorter limit is spent before the search begins. On a busy machine either may end while the question is being
     * prepared, which has a message of its own, and is then doubled.
     */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.2})
    void aSearchThatRunsOutOfTimeNamesTheLimitAndTheValuesTried(double limit) {
        String command = "stationary --service lognormal(sigma=1,mean=1) --servers 3 --no-exact --solve load"
                + " --target wait_moment{k=1}<=1e6 --time-limit";
        double seconds = limit / 2;
        Ran ran;
        do {
            seconds *= 2;
            ran = lindley(command, seconds + "s");
        } while (ran.err().contains("while the question was being prepared") && seconds < 10);
        assertThat(ran.out() + ran.err()).contains("by the time limit of " + Numbers.text(seconds, 3) + " s");
    }

    @Test
    void aFasterServerMayBeatTheServiceLaw() throws IOException {
        String command = "stationary --rate 1 --service exp(mean=1) --speed 4 --replications 4000 --format json";
        assertThat(lindley(command, "--solve servers --target sojourn_moment{k=1}<=0.5")
                        .json()
                        .at("/solution/value")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void roundingDoesNotMeetAPerfectServiceLevel() {
        Outcome outcome = Outcome.of(
                "stationary --rate 5 --service exp(mean=4) --solve servers --target service_level{x=1}>=100%");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).contains("some always miss it");
    }
}
