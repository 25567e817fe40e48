package io.lindley.runner.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Laws;
import io.lindley.runner.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs and workbooks that were once misread or refused, through the commands. */
class LogCasesTest {
    private static final String CASES = "src/test/resources/logs/cases/";

    @TempDir
    private Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            replay   ¦ end-stamp.csv --end-column time --size-column seconds ¦ wait_mean ¦ 0 ¦
            replay   ¦ end-stamp.csv --end-column time --size-column seconds --load 0.5 ¦ sojourn_max ¦ 4.583333333333333 ¦
            describe ¦ end-stamp.csv --end-column time --size-column seconds ¦ mean ¦ 5.5 ¦
            replay   ¦ end-header.csv --time-column end --size-column seconds ¦ customers ¦ 2 ¦ --end-column end
            replay   ¦ envoy.jsonl --size-unit ms ¦ sojourn_mean ¦ 0.012 ¦
            describe ¦ total-row.xlsx ¦ mean ¦ 3.5 ¦ line 8 was left out as a total
            describe ¦ hidden-rows.xlsx --column 2 ¦ count ¦ 6 ¦ 2 hidden rows
            describe ¦ uncomputed.xlsx --column 2 ¦ mean ¦ 3.5 ¦
            describe ¦ running-max.xlsx --column 2 ¦ count ¦ 6 ¦
            describe ¦ running-max.xlsx --column 3 ¦ count ¦ 6 ¦
            describe ¦ shared-formula.xlsx --column 3 ¦ mean ¦ 7 ¦
            replay   ¦ merged.xlsx --time-column 1 --size-column 2 --class-column 3 ¦ customers ¦ 6 ¦
            describe ¦ two-arrays.json --column latency --rows calls ¦ count ¦ 6 ¦
            replay   ¦ mysql-slow.log --pattern Time:.(?<end>\\S+)\\n#.Query_time:.(?<size>\\S+) --end-column end --size-column size ¦ wait_mean ¦ 1.5 ¦
            replay   ¦ compact-clock.csv --date-order dmy ¦ wait_mean ¦ 300 ¦
            replay   ¦ compact-clock.csv --date-order dmy --time-column day+in --end-column out ¦ last_departure ¦ 1039200 ¦
            replay   ¦ colour.log --time-column 1 --size-column 2 ¦ last_departure ¦ 1.5 ¦
            replay   ¦ colour.log --time-column 3 --size-column 2 ¦ last_departure ¦ 1.5 ¦
            describe ¦ sparse.csv --column 3 --skip-missing ¦ mean ¦ 4 ¦ 26 rows
            """)
    void isRead(String command, String arguments, String quantity, double value, String warning) throws IOException {
        Outcome outcome = Outcome.of(command + " --format json " + CASES + arguments);
        assertThat(figure(outcome, quantity)).isCloseTo(value, within(1e-9));
        assertThat(outcome.err()).contains(warning == null ? "" : warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            replay   ¦ envoy.jsonl ¦ --size-unit
            describe ¦ uncomputed.xlsx --column 3 ¦ never computed
            replay   ¦ uncomputed.xlsx --time-column 1 --size-column 3 --skip-missing ¦ never computed
            describe ¦ two-arrays.json --column latency ¦ --rows PATH chooses among the arrays 'summary', 'calls'
            replay   ¦ cri.log --time-column start --size-column duration ¦ a prefix before their JSON
            replay   ¦ cri.log ¦ a prefix before their JSON
            describe ¦ sparse.csv --column 3 ¦ line 2, column 3 ('score'): the cell is empty; --skip-missing
            replay   ¦ end-header.csv ¦ --end-column end with --size-column seconds
            replay   ¦ end-header.csv --end-column end ¦ --end-column end with --size-column seconds
            """)
    void isRefused(String command, String arguments, String cause) {
        Outcome outcome = Outcome.of(command + " " + CASES + arguments);
        assertThat(outcome.status()).isNotZero();
        assertThat(outcome.err()).contains(cause);
    }

    /** A hundred requests of 5 ms in each of three seconds. */
    @Test
    void wholeSecondsAreNoBursts() throws IOException {
        String log = save(IntStream.range(0, 300)
                        .mapToObj(i -> "192.0.2.1 - - [01/Mar/2025:10:00:0" + i / 100
                                + " +0000] \"GET / HTTP/1.1\" 200 5 rt=0.005\n")
                        .collect(Collectors.joining()))
                + " --time-column 4 --size-column rt";
        assertThat(Outcome.of("replay " + log).err()).contains("ticks of 1,", "--spread");
        assertThat(Outcome.of("replay " + log + " --size-scale 1e4").err()).doesNotContain("--spread");
        Outcome solved = Outcome.of(
                "replay " + log + " --spread --format json --solve servers --target sojourn_quantile{p=0.99}<=0.02");
        assertThat(solved.json().at("/solution/value").asInt()).isEqualTo(1);

        Outcome coarse = Outcome.of("describe --format json " + log);
        assertThat(coarse.err()).contains("--spread");
        assertThat(coarse.json().has("mmpp")).isFalse();
        Outcome spread = Outcome.of("describe --format json --spread --seed 5 " + log);
        assertThat(figure(spread, "scv")).isCloseTo(1, within(0.3));
        assertThat(law(spread.json().get("empirical").asText()).mean())
                .isCloseTo(figure(spread, "mean"), within(1e-15));
        assertThat(figure(Outcome.of("describe --format json --spread " + log), "mean"))
                .isNotEqualTo(figure(spread, "mean"));
    }

    /** Poisson arrivals are stamped by a clock with this tick. Spread, their gaps are exponential again. */
    @ParameterizedTest
    @ValueSource(doubles = {0.001, 1, 60, 300, 0.015625, 1.0 / 86_400})
    void spreadingUndoesTheClock(double tick) {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("t,s");
        double ticks = 0;
        for (int i = 0; i < 5000; i++) {
            ticks -= Math.log(1 - random.nextDouble()) / 2;
            text.append(" / ").append(Math.floor(ticks) * tick).append(",1");
        }
        Trace trace = new Fixture(directory).trace(text.toString(), "time=t size=s spread");
        assertThat(trace.rows()).isSorted();
        // Each share has a standard error of 0.007 at most.
        for (double x : new double[] {0.05, 0.25, 0.5, 1}) {
            double share =
                    Arrays.stream(trace.gaps()).filter(gap -> gap > x * tick).count() / 5000.0;
            assertThat(share).isCloseTo(Math.exp(-2 * x), within(0.025));
        }
    }

    @Test
    void stampsThatNobodySharesAreNotSpread() {
        assertThat(new Fixture(directory)
                        .trace("t,s / 0,1 / 2,1 / 3,1", "spread")
                        .arrivals())
                .containsExactly(0, 2, 3);
    }

    @Test
    void aLawTakesEndStampsAndWeights() throws IOException {
        String gaps = "empirical(file=" + CASES + "end-stamp.csv,end-column=time,size-column=seconds,gaps=true)";
        assertThat(law(gaps).kinks()).containsExactly(1, 10);
        String file = save("ms,count\n10,3\n20,0\n50,1\nTotal,4\n");
        Distribution histogram = law("empirical(file=" + file + ",weights=count,size-unit=ms)");
        assertThat(histogram.mean()).isCloseTo(0.02, within(1e-15));
        assertThat(histogram.tail(0.01)).isEqualTo(0.25);
        assertThat(law(histogram.toString())).isEqualTo(histogram);
        assertThatThrownBy(() -> law("empirical(file=" + save("x,n\n1,2\n3,-1\n") + ",column=x,weights=n)"))
                .hasMessageContainingAll("line 3", "negative");
    }

    @Test
    void aRequestThatIsOnlyNamedLikeASubResultIsKept() {
        String log = "timeStamp,elapsed,label / 0,5,Step / 5,4,Step-1";
        assertThat(new Fixture(directory).trace(log, "time=1 size=2").sizes()).containsExactly(5, 4);
    }

    @Test
    void gatlingsBinaryLogIsNamed() {
        assertThatThrownBy(
                        () -> new Fixture(directory).trace("\0\0\0\0\0063.13.1\0\0\0\0\4Shop".getBytes(ISO_8859_1), ""))
                .hasMessageContaining("Gatling's binary log");
    }

    @Test
    void aNameCannotReverseTheTable() throws IOException {
        Outcome outcome = Outcome.of("describe " + save("a\u202Eb\n1\n2\n"));
        assertThat(outcome.out()).contains("a?b").doesNotContain("\u202E");
    }

    private String save(String text) throws IOException {
        return Files.writeString(directory.resolve("log"), text).toString();
    }

    private static Distribution law(String text) {
        return Laws.parse(text, new EmpiricalFiles(Path.of(""), warning -> {}));
    }

    private static double figure(Outcome outcome, String quantity) throws IOException {
        for (JsonNode row : outcome.json().get("estimates")) {
            if (row.get("quantity").asText().equals(quantity)) {
                return row.get("estimate").asDouble();
            }
        }
        throw new AssertionError("no row " + quantity);
    }
}
