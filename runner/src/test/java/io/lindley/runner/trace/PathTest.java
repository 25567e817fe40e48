package io.lindley.runner.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lindley.internal.simulate.event.Station;
import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import io.lindley.runner.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathTest {
    private static final String RANDOM = "path --load 0.9 --service pareto(shape=1.5,mean=1) ";

    @Test
    void eachEventIsARow() {
        String model = "path --arrivals det(value=1) --service det(value=2) --discipline fcfs,lifo,ps --format csv";
        assertThat(Outcome.of(model + " --customers 2").out()).isEqualTo("""
                time,arriving_work,workload,queue_fcfs,queue_lifo,queue_ps
                0,0,0,0,0,0
                1,2,2,1,1,1
                2,2,3,2,2,2
                3,0,2,1,2,2
                4,0,1,1,1,1
                5,0,0,0,0,0
                """);
        assertThat(Outcome.of(model + " --time 2.5").out()).endsWith("2,2,3,2,2,2\n2.5,0,2.5,2,2,2\n");
        assertThat(Outcome.of(model + " --time 0.5").out()).endsWith("0.5,0,0,0,0,0\n");
    }

    @ParameterizedTest
    @CsvSource({
        "ps, 1, workload",
        "lifo, 1, workload",
        "lcfs, 3, workload_lcfs",
        "las, 1, workload",
        "srpt, 2, workload_srpt"
    })
    void thePathIsThatOfAStationFedTheSameWork(String discipline, int servers, String workload) throws IOException {
        JsonNode path = Outcome.of(RANDOM + "--customers 500 --format json --servers " + servers + " --discipline fcfs,"
                        + discipline)
                .json()
                .get("path");
        Station station = Station.alone(Facility.of(Discipline.parse(discipline), servers), () -> 0.5);
        JsonNode times = path.get("time");
        assertThat(times.size()).isGreaterThan(1000);
        for (int i = 0; i + 1 < times.size(); i++) {
            double half = (times.get(i + 1).asDouble() - times.get(i).asDouble()) / 2;
            if (path.get("arriving_work").get(i).asDouble() > 0) {
                station.admit(path.get("arriving_work").get(i).asDouble());
            }
            assertThat(path.get(workload).get(i).asDouble()).isCloseTo(station.workload(), within(1e-9));
            station.elapse(half);
            assertThat(path.get("queue_" + discipline).get(i).asInt()).isEqualTo(station.present());
            station.elapse(half);
        }
    }

    @Test
    void lossesAndAbandonmentsHaveColumns() {
        String model = "path --arrivals det(value=1) --service det(value=4) --capacity 2 --patience det(value=1.5)";
        assertThat(Outcome.of(model + " --customers 4 --format csv").out()).isEqualTo("""
                time,arriving_work,workload,queue_fcfs,lost_fcfs,abandoned_fcfs
                0,0,0,0,0,0
                1,4,4,1,0,0
                2,4,7,2,0,0
                3,4,6,2,1,0
                3.5,0,1.5,1,1,1
                4,4,5,2,1,1
                5,0,4,1,1,1
                9,0,0,0,1,1
                """);
    }

    @Test
    void arrivalsFollowTheirProfileAndMayEnd() throws IOException {
        JsonNode path = Outcome.of("path --arrivals profile(rates=0:50:0,from=0:10:12) --customers 1000 --format json"
                        + " --class a(share=0.5,service=det(value=1)) --class b(share=0.5,service=det(value=2))"
                        + " --discipline priority-pr")
                .json()
                .get("path");
        List<Integer> arrivals = IntStream.range(0, path.get("time").size())
                .filter(i -> path.get("arriving_work").get(i).asDouble() > 0)
                .boxed()
                .toList();
        assertThat(arrivals).hasSizeBetween(60, 140).allSatisfy(i -> {
            assertThat(path.get("time").get(i).asDouble()).isBetween(10.0, 12.0);
            assertThat(path.get("arriving_class").get(i))
                    .isEqualTo(path.get("arriving_work").get(i));
        });
    }

    @Test
    void aLongerPathExtendsAShorterAndTheSeedChangesIt() {
        String shorter = Outcome.of(RANDOM + "--format csv --time 30").out();
        String allButTheEnd = shorter.substring(0, shorter.lastIndexOf("\n30,"));
        assertThat(Outcome.of(RANDOM + "--format csv --time 3000").out()).startsWith(allButTheEnd);
        assertThat(Outcome.of(RANDOM + "--format csv --time 30 --seed 2").out()).isNotEqualTo(shorter);
    }

    @Test
    void theFileOfALawIsNotWrittenOver(@TempDir Path directory) throws IOException {
        Path sizes = Files.writeString(directory.resolve("sizes.csv"), "1\n2\n");
        Outcome outcome = Outcome.of("path --load 0.5", "--service=empirical(file=" + sizes + ")", "--output=" + sizes);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(sizes).hasContent("1\n2\n");
    }

    @ParameterizedTest
    @CsvSource({"--time 1e300", "--customers 1e6"})
    void aPathTooLongToShowIsRefused(String horizon) {
        Outcome outcome = Outcome.of(RANDOM + horizon);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("100000");
    }
}
