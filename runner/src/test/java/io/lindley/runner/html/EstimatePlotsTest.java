package io.lindley.runner.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.runner.html.EstimatePlots.Datum;
import io.lindley.stats.Interval;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which plots a set of rows gets, and what they are called. */
class EstimatePlotsTest {
    private final List<Datum> data = new ArrayList<>();

    private void add(Map<String, String> sweep, Row row, Topic topic) {
        data.add(new Datum(sweep, new Estimate(row, Interval.point(1 + data.size()), Double.NaN, Double.NaN), topic));
    }

    private void addForEachSetting(Row... rows) {
        for (String load : List.of("50%", "0.7", "0.9")) {
            for (String discipline : List.of("fcfs", "ps", "srpt")) {
                Stream.of(rows)
                        .forEach(row ->
                                add(new TreeMap<>(Map.of("load", load, "discipline", discipline)), row, Topic.NONE));
            }
        }
    }

    private JsonNode json(int index) throws IOException {
        return new ObjectMapper().readTree(EstimatePlots.of(data).get(index).json());
    }

    @Test
    void onePercentileIsDrawnAgainstTheLoadWithACurveForEachDiscipline() throws IOException {
        addForEachSetting(Row.of("sojourn_quantile").at("p", 0.99));

        assertThat(EstimatePlots.of(data))
                .extracting(Plot::title)
                .containsExactly("Percentiles of the sojourn time: p99");
        assertThat(json(0).at("/curves/0/x")).hasToString("[0.5,0.7,0.9]");
        assertThat(json(0).findValuesAsText("family"))
                .containsExactly("discipline=fcfs", "discipline=ps", "discipline=srpt");
    }

    @Test
    void twoSweptFlagsGivePanelsThatShareTheirAxis() throws IOException {
        addForEachSetting(DoubleStream.of(0.5, 0.9, 0.99)
                .mapToObj(p -> Row.of("wait_quantile").at("p", p))
                .toArray(Row[]::new));

        assertThat(EstimatePlots.of(data))
                .extracting(plot -> plot.title().replace("Percentiles of the wait: ", ""))
                .containsExactly("p99", "load=50%", "load=0.7", "load=0.9");
        assertThat(json(1).at("/x/percentile").asBoolean()).isTrue();
        assertThat(json(1).at("/y/inSight")).isEqualTo(json(3).at("/y/inSight")).hasToString("[1.0,1.0,27.0]");
    }

    @Test
    void classesAreNamedBesideTheRowOverAllOfThem() throws IOException {
        var topic = new Topic("", "", List.of("gold", "bronze"));
        Row mean = Row.of("wait_moment").at("k", 1);
        Stream.of(mean, mean.at("class", 1), mean.at("class", 2)).forEach(row -> add(Map.of(), row, topic));

        assertThat(json(0).get("xNames")).extracting(JsonNode::asText).containsExactly("all", "gold", "bronze");
    }

    @ParameterizedTest
    @CsvSource({
        "ruin_probability,u,'',Probability of ruin,initial capital u,P(ruin)",
        "capital,p,'',Capital for a given probability of ruin,probability p,initial capital u",
        "level,p,sojourn,Level that the sojourn time passes with probability p,probability p,sojourn time",
        "probability,x,max-queue,Probability that the largest queue length passes x,level x,P(largest queue length > x)",
        "probability,x,loss,Share of arrivals that are lost,capacity,P(lost)",
        "workload_quantile,t,'',Percentiles of the workload,time t,workload",
        "some_new_row,z,'',Some new row,z,some new row"
    })
    void eachQuantityHasATitleAndNamedAxes(String quantity, String key, String event, String title, String x, String y)
            throws IOException {
        DoubleStream.of(0.1, 0.2, 0.3)
                .forEach(value -> add(Map.of(), Row.of(quantity).at(key, value), new Topic(event, "", List.of())));

        assertThat(EstimatePlots.of(data)).extracting(Plot::title).containsExactly(title);
        assertThat(json(0).findValuesAsText("label")).containsExactly(x, y);
    }
}
