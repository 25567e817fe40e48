package io.lindley.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScheduleCommandTest {
    private static final String DAY = "transient --arrivals profile(rates=30/h:120/h:60/h,from=0:30m:1h)"
            + " --service exp(mean=4m) --patience exp(mean=1m) --windows 0,30m,1h,90m --replications 500";
    private static final String STAFFING = DAY + " --solve schedule --target service_level{x=20}>=80%";

    @TempDir
    Path folder;

    @Test
    void thePastedScheduleGivesTheSameRows() throws IOException {
        JsonNode json = Outcome.of(STAFFING + " --format json").json();
        assertThat(json.at("/solution/for").asText()).isEqualTo("schedule");
        assertThat(json.at("/solution/value")).hasSize(3);

        String schedule = json.at("/solution/schedule").asText();
        assertThat(Outcome.of(STAFFING).out()).endsWith("--servers \"" + schedule + "\"\n");
        JsonNode pasted = Outcome.of(DAY + " --of flow --levels 20 --format json --servers " + schedule)
                .json();
        assertThat(pasted.at("/estimates").findValues("estimate"))
                .isNotEmpty()
                .isEqualTo(json.at("/estimates").findValues("estimate"));
    }

    @Test
    void aStationOfANetworkGetsAScheduleToPaste() throws IOException {
        Path file = Files.writeString(folder.resolve("centre.toml"), """
                [source.callers]
                arrivals = "profile(rates=30/h:120/h:60/h,from=0:30m:1h)"
                calls = "seq(delay(20s),desk)"
                [station.desk]
                service = "exp(mean=4m)"
                patience = "exp(mean=1m)"
                """);
        String day = "transient --network " + file + " --windows 0,30m,1h,90m --replications 300";
        String staffing = day + " --solve desk.schedule --target service_level{station=desk,x=20}>=80%";
        JsonNode json = Outcome.of(
                        staffing + " --format json",
                        "--report",
                        folder.resolve("day.html").toString())
                .json();
        assertThat(json.at("/solution/for").asText()).isEqualTo("desk.schedule");
        assertThat(json.at("/solution/value/1").asInt())
                .isGreaterThan(json.at("/solution/value/0").asInt());

        String change = "desk.servers=" + json.at("/solution/schedule").asText();
        assertThat(Outcome.of(staffing).out()).endsWith("--set \"" + change + "\"\n");
        JsonNode pasted = Outcome.of(day + " --of flow --levels 20 --format json --set " + change)
                .json();
        assertThat(pasted.at("/estimates").findValues("estimate"))
                .isEqualTo(json.at("/estimates").findValues("estimate"));
        assertThat(Outcome.of(day + " --set " + change).out()).contains("station  from  to", "The bottleneck is desk");
    }

    @Test
    void thePageShowsDemandStaffAndServiceLevel() throws IOException {
        Path page = folder.resolve("day.html");
        assertThat(Outcome.of(STAFFING, "--report", page.toString()).status()).isZero();
        assertThat(Files.readString(page))
                .contains(
                        "Demand", "Staff", "Target: service_level{x=20}", "can spare a server", "arrivals in a window");
    }

    @Test
    void thePageHasAClockOnlyIfTheWindowsHaveUnits() throws IOException {
        Path page = folder.resolve("day.html");
        String clock = "clock&#34;:true";
        Outcome.of(DAY, "--report", page.toString());
        assertThat(Files.readString(page)).contains(clock);
        Outcome.of(DAY.replace("0,30m,1h,90m", "0,1800,3600"), "--report", page.toString());
        assertThat(Files.readString(page)).doesNotContain(clock);

        Path jobs = Files.writeString(folder.resolve("day.toml"), """
                [[job]]
                command = "transient"
                rate = "1/m"
                service = "exp(mean=30s)"
                windows = "0..1h:4"
                replications = 100
                """);
        Outcome.of("run", jobs.toString(), "--report", page.toString());
        assertThat(Files.readString(page)).contains(clock);
    }

    @Test
    void theHeadingShortensALongProfile() {
        String values = IntStream.range(0, 48).mapToObj(Integer::toString).collect(Collectors.joining(":"));
        assertThat(Outcome.of(
                                "transient --service exp(mean=1) --windows 0,2 --replications 100 --arrivals profile(rates="
                                        + values + ",from=" + values + ")")
                        .out())
                .contains("profile(rates=0:1:2:...:47,from=0:1:2:...:47)");
    }

    @Test
    void aTargetOutOfReachIsSaidOnce() {
        Outcome outcome = Outcome.of(DAY + " --solve schedule --target service_level{x=20}>=100%");
        assertThat(outcome.status()).isOne();
        assertThat(outcome.out() + outcome.err())
                .startsWith("No schedule meets")
                .containsOnlyOnce("schedule meets");
    }

    @Test
    void speedsWithCommasAreShownTheirForm() {
        assertThat(Outcome.of(DAY + " --speed 1,0.9").err()).contains("--speed", "1:0.9:0.7");
    }

    @Test
    void aTimeInPlaceOfALawGetsBothReadings() {
        assertThat(Outcome.of(DAY.replace("exp(mean=1m)", "1m")).err())
                .contains("--patience", "det(value=1m)", "exp(mean=1m)");
    }

    @Test
    void aSweepAndAJobFileShowEachSchedule() throws IOException {
        assertThat(Outcome.of(STAFFING + " --discipline fcfs,lcfs").out())
                .containsPattern("\nfcfs +schedule.*\nlcfs +schedule");

        Path jobs = Files.writeString(folder.resolve("day.toml"), """
                [[job]]
                command = "transient"
                rate = 2
                service = "exp(mean=1)"
                windows = [0, 5, 10]
                solve = "schedule"
                target = "wait_mean<=0.1"
                replications = 200
                """);
        assertThat(Outcome.of("run", jobs.toString()).out()).contains("schedule(counts=");
    }

    @Test
    void aScheduleNeedsWindowsAndWindowsReplaceTimes() {
        assertThat(Outcome.of("stationary --rate 1 --service exp(mean=1) --solve schedule --target wait_mean<=1")
                        .err())
                .contains("--windows");
        assertThat(Outcome.of(DAY + " --times 5").err()).contains("not both");
    }
}
