package io.lindley.runner.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.solve.Target;
import io.lindley.stats.Interval;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class PageBrowserTest {
    private static final double[] X = {1, 2, 3};

    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @TempDir
    Path folder;

    private void open(Page page, int width, String colourScheme) throws IOException {
        BROWSER.open(Files.writeString(folder.resolve("page.html"), page.html("lindley")), width, colourScheme);
    }

    private static Page pageOf(Curve curve) {
        return new Page("title").plot(new Plot("plot", "time", "height").add(curve));
    }

    @Test
    void markupStaysTextWhereverItIsPut() throws IOException {
        String name = "</script><script>document.title='x'</script><img src=x> \"' &amp; é";
        var plot = new Plot(name, name, name)
                .add(Curve.line(name, X, X))
                .mark(2, name)
                .xNames(List.of(name, name, name));
        var page = new Page(name)
                .heading(name)
                .text(name)
                .facts(Map.of(name, name))
                .warnings(List.of(name))
                .plot(plot)
                .table(List.of(name), List.of(List.of(name)));
        open(page, 390, "light");

        assertThat(BROWSER.texts("title, h1, h2, p, dt, dd, li, figcaption, .legend button, th, td"))
                .hasSize(11)
                .containsOnly(name);
        assertThat(BROWSER.hover()).contains(name + ": 2");
        assertThat(BROWSER.all("script")).hasSize(1);
        assertThat(BROWSER.all("img")).isEmpty();
        BROWSER.assertSound();
    }

    @Test
    void timesInSecondsAreReadOnAClock() throws IOException {
        Page page = new Page("title")
                .plot(new Plot("plot", "time", "height")
                        .timeX()
                        .add(Curve.line("mean", new double[] {0, 30_600, 61_200}, X)));
        page.useClock();
        open(page, 1200, "light");

        assertThat(BROWSER.hover()).contains("time = 8h30m");
        BROWSER.assertSound();
    }

    @Test
    void hoveringShowsTheValueAndItsInterval() throws IOException {
        double[] y = {10, 20.5, 30};
        open(
                pageOf(Curve.line("mean", X, y).withInterval(new double[] {9, 19, 29}, new double[] {11, 22, 31})),
                1200,
                "light");

        assertThat(BROWSER.hover()).contains("time = 2", "mean: 20.5 [19, 22]");
    }

    @Test
    void theLegendHidesACurve() throws IOException {
        open(pageOf(Curve.line("mean", X, X)), 1200, "light");
        BROWSER.assertSound();

        BROWSER.all(".legend button").get(0).click();

        assertThat(BROWSER.colouredPixels(BROWSER.all("figure").get(0))).isZero();
    }

    @Test
    void theSwitchMakesAnAxisLinearAndBringsBackItsZeros() throws IOException {
        var plot =
                new Plot("plot", "time", "height").logY().add(Curve.points("mean", X, new double[] {1000, 0, 0.001}));
        open(new Page("title").plot(plot), 1200, "light");
        assertThat(BROWSER.drawnText(BROWSER.all("figure").get(0))).contains("0.001");

        BROWSER.all(".log-y").get(0).click();

        assertThat(BROWSER.drawnText(BROWSER.all("figure").get(0)))
                .contains("0", "800")
                .doesNotContain("0.001");
        assertThat(BROWSER.hover()).contains("time = 2", "mean: 0");
        BROWSER.assertSound();
    }

    @Test
    @Timeout(60)
    void aFigureIsDownloadedAsAPictureWithItsCurve() throws IOException, InterruptedException {
        open(
                new Page("title").plot(new Plot("Mean wait: load=0.5", "x", "y").add(Curve.line("mean", X, X))),
                1200,
                "light");

        BufferedImage image =
                ImageIO.read(BROWSER.download(BROWSER.all(".download").get(0), folder.resolve("mean-wait-load-0.5.png"))
                        .toFile());

        int blue = 0xff0b6bcb;
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        assertThat(IntStream.of(pixels).filter(pixel -> pixel == blue).count()).isGreaterThan(300);
    }

    @Test
    void noTwoOfManyCurvesShareAColour() throws IOException {
        var plot = new Plot("plot", "x", "y");
        IntStream.range(0, 16).forEach(i -> plot.add(Curve.line("curve " + i, X, new double[] {i, i, i})));
        open(new Page("title").plot(plot), 390, "light");

        assertThat(BROWSER.all(".legend .swatch"))
                .hasSize(16)
                .extracting(swatch -> swatch.getCssValue("color"))
                .doesNotHaveDuplicates();
        BROWSER.assertSound();
    }

    @Test
    void percentilesAndTheTargetAndAnswerOfASolveAreNamedOnThePlot() throws IOException {
        var percentiles = new Plot("wait", "percentile", "wait")
                .percentileX()
                .add(Curve.line("fcfs", new double[] {0.5, 0.99, 0.999}, X));
        Map<Double, Estimate> tried = new HashMap<>();
        for (double servers = 12; servers < 16; servers++) {
            tried.put(
                    servers, new Estimate(Row.of("wait_mean"), Interval.point(14.5 - servers), Double.NaN, Double.NaN));
        }
        open(
                new Page("title")
                        .plot(percentiles)
                        .plot(SolvePlot.of("servers", Target.parse("wait_mean<=1"), 14, tried)),
                390,
                "light");

        assertThat(BROWSER.drawnText(BROWSER.all("figure").get(0))).contains("50%", "90%", "99%", "99.9%");
        assertThat(BROWSER.drawnText(BROWSER.all("figure").get(1))).contains("target 1", "answer: servers 14");
        BROWSER.assertSound();
    }

    @Test
    void warningsAreFoldedAndLongNamesBreakOnlyAtPunctuation() throws IOException {
        String law = "mixture(0.9:exponential(mean=1),0.1:bounded-pareto(shape=2.5,minimum=10,maximum=1000000))";
        open(
                pageOf(Curve.line("mean", X, X))
                        .warnings(List.of(law))
                        .facts(Map.of("service", law))
                        .table(List.of("name"), List.of(List.of(law))),
                390,
                "light");
        assertThat(BROWSER.all("li").get(0).isDisplayed()).isFalse();

        BROWSER.all("summary").get(0).click();

        assertThat(BROWSER.all("li").get(0).isDisplayed()).isTrue();
        BROWSER.assertSound();
    }

    @Test
    void followsTheColourScheme() throws IOException {
        String background = "return getComputedStyle(document.body).backgroundColor";
        open(pageOf(Curve.line("mean", X, X)), 1200, "light");
        assertThat(BROWSER.script(background)).isEqualTo("rgb(255, 255, 255)");
        open(pageOf(Curve.line("mean", X, X)), 1200, "dark");
        assertThat(BROWSER.script(background)).isEqualTo("rgb(18, 22, 28)");
        BROWSER.assertSound();
    }

    @Test
    void drawsAwkwardCurves() throws IOException {
        double[] one = {1};
        double[] tiny = {1e-5, 1e-150, 1e-300};
        var page = new Page("title")
                .plot(new Plot("one point", "x", "y").add(Curve.line("a", one, one)))
                .plot(new Plot("one point, logarithmic", "x", "y").logX().logY().add(Curve.line("a", one, one)))
                .plot(new Plot("zeros", "x", "y").add(Curve.line("a", X, new double[3])))
                .plot(new Plot("jumps", "x", "y").add(Curve.steps("a", new double[] {0, 0, 1}, X)))
                .plot(new Plot("huge", "x", "y").add(Curve.line("a", X, new double[] {1, 1e100, 1e200})))
                .plot(new Plot("tiny", "x", "y").add(Curve.line("a", X, new double[] {1e-40, 2e-40, 3e-40})))
                .plot(new Plot("tiny, logarithmic", "x", "y")
                        .logY()
                        .add(Curve.line("a", X, tiny).withInterval(new double[3], tiny)));
        open(page, 1200, "light");

        assertThat(BROWSER.all("figure")).hasSize(7);
        BROWSER.assertSound();
    }
}
