package io.lindley.runner.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PageTest {
    private static JsonNode firstCurve(Plot plot) throws IOException {
        return new ObjectMapper().readTree(plot.json()).at("/curves/0");
    }

    @Test
    void leavesOutPointsThatAreNotFinite() throws IOException {
        double[] x = {0, 1, 2, 3, 4};
        double[] y = {1, 0, Double.NaN, Double.POSITIVE_INFINITY, 5};

        assertThat(firstCurve(new Plot("", "", "").add(Curve.line("a", x, y))).get("x"))
                .hasToString("[0.0,1.0,4.0]");
    }

    @Test
    void leavesOutAPlotWithNothingToShow() {
        var plot = new Plot("", "", "").logY().add(Curve.line("a", new double[] {1}, new double[] {0}));

        assertThat(new Page("").plot(plot).blocks()).isEmpty();
    }

    @Test
    void thinningALongCurveKeepsItsPeaks() throws IOException {
        double[] x = IntStream.range(0, 300_000).asDoubleStream().toArray();
        double[] y = IntStream.range(0, x.length).mapToDouble(i -> i % 7).toArray();
        y[123_457] = 99;
        y[200_003] = -99;

        JsonNode shown =
                firstCurve(new Plot("", "", "").add(Curve.line("a", x, y))).get("y");

        assertThat(shown)
                .hasSizeLessThanOrEqualTo(Curve.MAX_POINTS)
                .extracting(JsonNode::asInt)
                .contains(99, -99);
    }

    @Test
    void warningsGoBelowTheResultsThatTheyConcern() {
        Page page = new Page("")
                .warnings(List.of("of the page"))
                .text("summary")
                .heading("first")
                .warnings(List.of("of the first"))
                .text("results")
                .heading("second")
                .text("more");

        assertThat(page.blocks().get(3)).isEqualTo(new Block.Warnings(List.of("of the first")));
        assertThat(page.blocks()).hasSize(7).endsWith(new Block.Warnings(List.of("of the page")));
    }

    @Test
    void onlyALongWordMayBeBrokenAndOnlyAfterPunctuation() {
        assertThat(Block.pieces("wait_moment of bounded-pareto(shape=1.1,max=1e6) here"))
                .containsExactly("wait_moment of bounded-pareto(", "shape=", "1.1,", "max=", "1e6) here");
    }

    @Test
    void quotesTheCommandForAShell() {
        assertThat(ReportOption.commandLine("run", List.of("--times", "1..9:3", "exp(rate=1)", "it's $(date).csv", "")))
                .isEqualTo("lindley run --times 1..9:3 'exp(rate=1)' 'it'\\''s $(date).csv' ''");
    }
}
