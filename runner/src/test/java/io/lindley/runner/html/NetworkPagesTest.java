package io.lindley.runner.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.StationModel;
import io.lindley.runner.html.EstimatePlots.Datum;
import io.lindley.stats.Interval;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The drawing of a network, and the plots of rows whose keys are names. */
class NetworkPagesTest {
    private static final Row STAY = Row.of("sojourn_moment").at("k", 1);
    private static final Row QUEUE = Row.of("queue_moment").at("k", 1);

    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @TempDir
    Path folder;

    private final List<Datum> data = new ArrayList<>();

    private void add(Network network, Map<String, String> sweep, Row row, double value) {
        var estimate = new Estimate(row, Interval.student(value, value / 100, 30, 0.95), Double.NaN, Double.NaN);
        data.add(new Datum(sweep, estimate, new Topic("", "", List.of(), network)));
    }

    /** Each station is busier than the one before it. */
    private void addSteadyRows(Network network, Map<String, String> sweep, double highest) {
        int count = network.stations().size();
        for (int i = 0; i < count; i++) {
            String name = network.stations().get(i).name();
            double load = highest * (i + 1) / count;
            add(network, sweep, Row.of("utilisation").at("station", name), load);
            add(network, sweep, STAY.at("station", name), 1 / (1 - load));
            add(network, sweep, STAY.at("station", name).at("source", "users"), 99);
            add(network, sweep, Row.of("loss_probability").at("station", name), 0);
            for (int n = 0; n < 3; n++) {
                add(network, sweep, Row.of("queue_pmf").at("station", name).at("n", n), (1 - load) * Math.pow(load, n));
            }
        }
        add(network, sweep, STAY, 10 * highest);
    }

    private static Network network(String calls, List<StationModel> stations) {
        return Network.of(List.of(Network.source("users").users(5).calls(calls)), stations);
    }

    /** Its stations are called 1, 2, ..., which are names and not numbers. */
    private static Network tandem(int count) {
        return network(
                "1",
                IntStream.rangeClosed(1, count)
                        .mapToObj(i ->
                                Network.station("" + i).next(i < count ? Calls.visit("" + (i + 1)) : Calls.NOTHING))
                        .toList());
    }

    private static JsonNode parsed(String json) throws IOException {
        return new ObjectMapper().readTree(json);
    }

    private void open(int width, String colourScheme) throws IOException {
        var page = new Page("title").diagram(NetworkDiagram.of(data).orElseThrow());
        EstimatePlots.of(data).forEach(page::plot);
        BROWSER.open(Files.writeString(folder.resolve("page.html"), page.html("lindley")), width, colourScheme);
    }

    @Test
    void anEdgeStartsWhereItsCallIsMade() throws IOException {
        addSteadyRows(
                network(
                        "try(seq(a(calls=c), a), tries=2)",
                        List.of(
                                Network.station("a").calls("users", Calls.visit("b")),
                                Network.station("b").next("choice(0.1:b, 0.2:c)"),
                                Network.station("c"))),
                Map.of(),
                0.9);

        JsonNode json = parsed(NetworkDiagram.of(data).orElseThrow().json());

        assertThat(json.get("edges").toString().replace("\"", ""))
                .isEqualTo("[[0,1,calls],[1,3,calls],[1,2,calls],[2,2,next],[2,3,next]]");
        assertThat(json.get("bottleneck").asInt()).isEqualTo(3);
        assertThat(json.findValuesAsText("stay")).containsExactly("1.43", "2.5", "10");
    }

    @Test
    void requestsComeFirstAndOnlyTheHighestOfManyStationsArePlotted() throws IOException {
        addSteadyRows(tandem(1000), Map.of(), 0.9);

        List<Plot> plots = EstimatePlots.of(data);

        assertThat(plots)
                .extracting(Plot::title)
                .containsExactly(
                        "Mean sojourn time",
                        "Utilisation at the 12 highest of 1,000 stations",
                        "Mean sojourn time at the 12 highest of 1,000 stations",
                        "Distribution of the queue length at the 8 least often empty of 1,000 stations");
        assertThat(parsed(plots.get(1).json()).get("xNames"))
                .extracting(JsonNode::asText)
                .hasSize(12)
                .startsWith("1000", "999");
        assertThat(parsed(plots.get(3).json()).findValuesAsText("family"))
                .hasSize(8)
                .contains("station=993", "station=1000");
    }

    @Test
    void overTimeEachStationAndEachSourceIsACurve() throws IOException {
        Network network = tandem(4);
        for (int t = 1; t <= 2; t++) {
            add(network, Map.of(), STAY.at("t", t), t);
            add(network, Map.of(), STAY.at("t", t).at("source", "all"), t);
            for (StationModel station : network.stations()) {
                add(network, Map.of(), QUEUE.at("t", t).at("station", station.name()), t);
            }
        }

        List<Plot> plots = EstimatePlots.of(data);

        assertThat(plots).extracting(Plot::title).containsExactly("Mean sojourn time", "Mean queue length by station");
        assertThat(parsed(plots.get(0).json()).findValuesAsText("family"))
                .containsExactly("source=(all)", "source=all");
        assertThat(parsed(plots.get(1).json()).findValuesAsText("family"))
                .containsExactly("station=1", "station=2", "station=3", "station=4");
    }

    @Test
    void aSweepDrawsItsBusiestSetting() throws IOException {
        addSteadyRows(tandem(2), Map.of("traffic", "1"), 0.3);
        addSteadyRows(tandem(2), Map.of("traffic", "3"), 0.9);
        addSteadyRows(tandem(2), Map.of("traffic", "2"), 0.6);

        NetworkDiagram diagram = NetworkDiagram.of(data).orElseThrow();

        assertThat(diagram.title()).isEqualTo("The network at the busiest setting: traffic=3");
        assertThat(parsed(diagram.json()).findValuesAsText("utilisation")).containsExactly("0.45", "0.9");
        assertThat(parsed(EstimatePlots.of(data).get(1).json()).at("/curves/0/x"))
                .hasToString("[1.0,2.0,3.0]");
    }

    @Test
    void namesStayTextAndAnyOfAThousandStationsCanBeFound() throws IOException {
        String markup = "</script><script>x</script><img src> &amp; <!-- é";
        addSteadyRows(
                network(
                        "__proto__",
                        List.of(
                                Network.station("__proto__").calls(Calls.visit(markup)),
                                Network.station(markup).next("choice(0.5:__proto__)"))),
                Map.of(),
                0.9);
        open(390, "dark");
        BROWSER.all(".bottleneck").get(0).click();

        assertThat(BROWSER.texts(".node title")).containsExactly("users", "__proto__", markup);
        assertThat(BROWSER.texts(".bottleneck text")).contains("bottleneck", "utilisation 90%", "mean stay 10");
        assertThat(BROWSER.texts(".verdict").get(0)).startsWith("The bottleneck is " + markup);
        assertThat(BROWSER.texts(".definition").get(0)).contains(markup);
        assertThat(BROWSER.all(".view .calls")).hasSize(2);
        assertThat(BROWSER.all(".view .next")).hasSize(1);
        assertThat(BROWSER.all("script, img")).hasSize(1);
        BROWSER.assertSound();

        data.clear();
        addSteadyRows(tandem(1000), Map.of(), 0.9);
        open(1200, "light");
        assertThat(BROWSER.texts(".bottleneck title")).containsExactly("1000");
        BROWSER.all(".network input").get(0).sendKeys("500", Keys.TAB);

        assertThat(BROWSER.texts(".node title")).containsExactly("497", "498", "499", "500", "501", "502", "503");
        assertThat(BROWSER.texts("p.note").get(0)).contains("around 500: 7 of 1,000 stations");
        BROWSER.assertSound();
    }
}
