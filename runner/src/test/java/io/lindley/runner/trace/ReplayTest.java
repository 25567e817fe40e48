package io.lindley.runner.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import io.lindley.runner.cli.Outcome;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    @TempDir
    Path directory;

    @Test
    void smallTracesLeaveWhenTheyShould() throws IOException {
        assertThat(departures("0,1\n".repeat(1000), "ps")).hasSize(1000).containsOnly(1000);
        assertThat(departures("0,3\n1,1", "ps")).containsExactly(4, 3);
        assertThat(departures("0,10\n1,10", "lifo")).containsExactly(20, 11);
        assertThat(departures("0,5\n2,20\n3,1", "lifo")).containsExactly(26, 23, 4);
        assertThat(departures("0,5\n2,20\n3,1", "fcfs --servers 2")).containsExactly(5, 22, 6);
    }

    @ParameterizedTest
    @CsvSource({
        "sjf, 5, 9, 6",
        "srpt, 9, 5, 3",
        "las, 9, 7, 3",
        "ps(limit=2), 9, 7, 9",
        "ps --servers 2, 5.5, 4.5, 3.5",
        "fcfs --servers inf, 5, 4, 3",
        "fcfs --servers 2 --dispatch round-robin, 5, 4, 6",
        "fcfs --servers 2 --dispatch least-work, 5, 4, 5",
        "fcfs --load 9, 10, 16, 18",
    })
    void threeJobsLeaveWhenTheQueueSays(String queue, double first, double second, double third) throws IOException {
        assertThat(departures("0,5\n1,3\n2,1", queue))
                .containsExactly(new double[] {first, second, third}, within(1e-12));
    }

    @Test
    void theServiceLevelIsAShareOfAllArrivals() throws IOException {
        // Of four, one starts at once, one gives up, one waits for 3 and one is lost.
        String queue = "fcfs --capacity 3 --patience det(value=3.5) --levels ";
        assertThat(figures("0,5\n1,3\n2,1\n3,1", queue + "2").entrySet())
                .anyMatch(row -> row.getKey().startsWith("service_level") && row.getValue() == 0.25);
        assertThat(figures("0,5\n1,3\n2,1\n3,1", queue + "3").entrySet())
                .anyMatch(row -> row.getKey().startsWith("service_level") && row.getValue() == 0.5);
        assertThat(figures("0,5\n1,3\n2,1", "ps(limit=2)")).containsEntry("wait_max", 5.0);
    }

    @Test
    void thoseWhoAreLostOrGiveUpAreCountedAndHaveNoSojourn() throws IOException {
        Path out = directory.resolve("out.csv");
        assertThat(figures("0,5\n1,3\n2,1\n3,1", "fcfs --capacity 3 --patience det(value=3.5) --departures " + out))
                .containsEntry("customers", 4.0)
                .containsEntry("lost", 1.0)
                .containsEntry("abandoned", 1.0)
                .containsEntry("sojourn_mean", 4.5)
                .containsEntry("wait_mean", 1.5)
                .containsEntry("queue_max", 3.0);
        assertThat(out).hasContent("""
                row,arrival,size,departure,outcome
                1,0,5,5,served
                2,1,3,4.5,abandoned
                3,2,1,6,served
                4,3,1,3,lost
                """);
    }

    @Test
    void classesRankByNameAndHaveRowsOfTheirOwn() throws IOException {
        Path trace = Files.writeString(directory.resolve("classes.csv"), "t,s,kind\n0,5,web\n1,3,web\n2,1,api\n");
        String replay = "replay --time-column t --size-column s --discipline priority,priority-pr --format csv";
        assertThat(Outcome.of(replay + " --class-column kind", trace.toString()).out())
                .startsWith("discipline,quantity,p,class,estimate")
                .contains("priority,sojourn_mean,,1,4,", "priority,sojourn_mean,,2,6.5,", "priority,wait_max,,2,5,")
                .contains("priority-pr,sojourn_mean,,1,1,", "priority-pr,sojourn_mean,,2,7,")
                .doesNotContain("priority-pr,wait");
        assertThat(Outcome.of(replay, trace.toString()).err()).contains("--class-column");
    }

    @Test
    void aTailIsTheShareAboveALevel() throws IOException {
        assertThat(figures("0,1\n".repeat(100), "fcfs --levels 90"))
                .containsEntry("sojourn_tail", 0.1)
                .containsEntry("wait_tail", 0.09);
    }

    @Test
    void aTraceWithNoLoadCannotBeScaledToOne() throws IOException {
        assertThat(replay("1,1\n1,2", "--load 0.5").err()).contains("--load: all the jobs arrive at once");
        assertThat(replay("1,0\n2,0", "--load 0.5").err()).contains("--load: every size is 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lcfs", "lifo", "ps", "symmetric(geometric=0.5)", "sjf", "srpt", "las"})
    void edgesHoldUnderEveryDiscipline(String discipline) throws IOException {
        assertThat(figures("0,5\n2,20\n3,1", discipline)).containsEntry("last_departure", 26.0);
        assertThat(figures("0,1\n1,1\n2,1\n3,1", discipline))
                .containsEntry("queue_max", 1.0)
                .containsEntry("sojourn_max", 1.0);
        assertThat(figures("5,1\n5,2\n5,3", discipline)).containsEntry("queue_max", 3.0);
        assertThat(figures("0,0\n0,0\n1,0", discipline))
                .containsEntry("queue_max", 0.0)
                .containsEntry("last_departure", 1.0);
        assertThat(figures("0,0.1\n0,0.2\n0.3,1", discipline)).containsEntry("queue_max", 2.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lifo", "ps"})
    void tenthsDoNotDriftOnALateClock(String discipline) throws IOException {
        StringBuilder rows = new StringBuilder();
        IntStream.range(0, 50_000).forEach(i -> rows.append(1_700_000_000 + i / 10 + "." + i % 10 + ",0.1\n"));
        assertThat(figures(rows.toString(), discipline))
                .containsEntry("queue_max", 1.0)
                .containsEntry("sojourn_max", 0.1)
                .containsEntry("sojourn_mean", 0.1)
                .containsEntry("last_departure", 5000.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lifo", "ps"})
    void aTraceMatchesTheDefinitionOfItsDiscipline(String discipline) throws IOException {
        SplittableRandom random = new SplittableRandom(7);
        double[] arrivals = new double[1500];
        double[] sizes = random.doubles(arrivals.length)
                .map(u -> 0.35 / Math.pow(1 - u, 0.6))
                .toArray();
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < arrivals.length; i++) {
            arrivals[i] = i == 0 ? 0 : arrivals[i - 1] + random.nextExponential();
            rows.append(arrivals[i]).append(',').append(sizes[i]).append('\n');
        }
        assertThat(departures(rows.toString(), discipline))
                .containsExactly(slowDepartures(arrivals, sizes, discipline), within(1e-9));
    }

    /** Sharing by a pass over all jobs at each event would take 1e11 steps here. */
    @Test
    void aBurstOfHalfAMillionIsShared() {
        int count = 500_000;
        double[] sizes = IntStream.rangeClosed(1, count).asDoubleStream().toArray();
        Replay replay = Replay.run(
                new GivenJobs(new double[count], new double[count], sizes, null, 1),
                new Replay.Setup(Facility.of(Discipline.PS, 1), Optional.empty(), 1));
        assertThat(replay.longestQueue()).isEqualTo(count);
        assertThat(replay.departure(0)).isEqualTo(count);
        assertThat(replay.departure(count - 1)).isEqualTo(count * (count + 1.0) / 2);
    }

    @Test
    void rowsAreSortedScaledAndNumbered() throws IOException {
        Path out = directory.resolve("out.csv");
        Outcome outcome = replay("14,1\n10,3\n14,2", "--time-scale 0.5 --size-scale 2 --departures " + out);
        assertThat(out).hasContent("row,arrival,size,departure\n2,0,6,6\n1,2,2,8\n3,2,4,12\n");
        assertThat(outcome.err()).contains("sorted");
    }

    @Test
    void aQuantileIsAnOrderStatistic() throws IOException {
        assertThat(figures("0,1\n".repeat(100), "fcfs --quantiles 0.07"))
                .containsEntry("sojourn_quantile", 7.0)
                .containsEntry("wait_mean", 49.5)
                .containsEntry("customers", 100.0);
    }

    @Test
    void disciplinesStandSideBySide() throws IOException {
        String rows = "0,3\n1,1";
        assertThat(replay(rows, "--discipline fcfs,ps").out())
                .containsPattern("quantity +fcfs +ps")
                .containsPattern("sojourn_max +3 +4");
        assertThat(replay(rows, "--discipline fcfs,ps --format csv").out()).contains("\nps,sojourn_max,,4,");
        JsonNode jobs =
                replay(rows, "--discipline fcfs,ps --format json").json().get("jobs");
        assertThat(jobs.at("/1/sweep/discipline").asText()).isEqualTo("ps");
        assertThat(jobs.at("/1/estimates"))
                .isEqualTo(replay(rows, "--discipline ps --format json").json().get("estimates"));
        Path page = directory.resolve("page.html");
        Path out = directory.resolve("out.csv");
        replay(rows, "--discipline fcfs,ps --report " + page + " --departures " + out);
        assertThat(page).content(UTF_8).contains("Sojourn times", "Queue length");
        assertThat(out).content().contains("departure,discipline\n", "2,1,1,4,fcfs\n", "2,1,1,3,ps\n");
    }

    @Test
    void standardInputIsAFile() throws IOException {
        InputStream original = System.in;
        System.setIn(new ByteArrayInputStream("time,size\n0,3\n1,1".getBytes(UTF_8)));
        try {
            assertThat(Outcome.of("replay - --format json").json().get("estimates"))
                    .isEqualTo(replay("0,3\n1,1", "--format json").json().get("estimates"));
        } finally {
            System.setIn(original);
        }
    }

    @Test
    void badInputEndsWithOneMessageAndHarmsNoFile() throws IOException {
        Path trace = directory.resolve("trace.csv");
        Map<String, String> causes = Map.of(
                "--departures " + trace,
                "would be lost",
                "--output " + trace,
                "would be lost",
                "--output " + directory.resolve("a") + " --report " + directory.resolve("./a"),
                "is also the file of",
                "--size-scale 0",
                "above 0",
                "--discipline symmetric(geometric=0.5) --servers 2",
                "server",
                "--discipline fcfs,sp",
                "--discipline",
                "--quantiles 99",
                "from 0 to 1",
                "--decimal dot",
                "point, comma");
        for (Map.Entry<String, String> cause : causes.entrySet()) {
            Outcome outcome = replay("0,3\n1,1", cause.getKey());
            assertThat(outcome.status()).isEqualTo(2);
            assertThat(outcome.err()).hasLineCount(1).contains(cause.getValue());
            assertThat(trace).hasContent("time,size\n0,3\n1,1");
        }
        assertThat(Outcome.of("replay").err()).contains("replay needs FILE", "lindley replay --help");
        assertThat(Outcome.of("replay a.csv --servers").err()).contains("--servers needs a value");
        for (String size : new String[] {"Inf", "NaN", "-1"}) {
            assertThat(replay("0,3\n1," + size, "--seed 1").err()).contains("line 3, column 2 ('size')");
        }
    }

    /** Steps from event to event, giving each job present the rate that the discipline defines. */
    private static double[] slowDepartures(double[] arrivals, double[] sizes, String discipline) {
        double[] left = sizes.clone();
        double[] departures = new double[sizes.length];
        int admitted = 0;
        double now = 0;
        while (true) {
            int[] present =
                    IntStream.range(0, admitted).filter(i -> left[i] > 0).toArray();
            if (present.length == 0 && admitted == sizes.length) {
                return departures;
            }
            int[] served = present.length == 0 || discipline.equals("ps")
                    ? present
                    : new int[] {present[discipline.equals("fcfs") ? 0 : present.length - 1]};
            double least = Arrays.stream(served).mapToDouble(i -> left[i]).min().orElse(Double.POSITIVE_INFINITY);
            boolean arrives = admitted < sizes.length && !(now + least * served.length <= arrivals[admitted]);
            double each = arrives ? (arrivals[admitted] - now) / served.length : least;
            now = arrives ? arrivals[admitted++] : now + least * served.length;
            for (int job : served) {
                left[job] -= each;
                departures[job] = now;
            }
        }
    }

    private double[] departures(String rows, String discipline) throws IOException {
        Path out = directory.resolve("out.csv");
        assertThat(replay(rows, "--departures " + out + " --discipline " + discipline)
                        .err())
                .isEmpty();
        return Files.readAllLines(out).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    private Map<String, Double> figures(String rows, String discipline) throws IOException {
        Map<String, Double> figures = new HashMap<>();
        for (JsonNode row :
                replay(rows, "--format json --discipline " + discipline).json().get("estimates")) {
            figures.put(row.get("quantity").asText(), row.get("estimate").asDouble());
        }
        return figures;
    }

    private Outcome replay(String rows, String flags) throws IOException {
        Path trace = Files.writeString(directory.resolve("trace.csv"), "time,size\n" + rows);
        return Outcome.of("replay --time-column time --size-column size " + flags, trace.toString());
    }
}
