package io.lindley.runner.describe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Laws;
import io.lindley.runner.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DescribeTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(mean=3)",
                "det(value=2)",
                "uniform(min=1,max=2)",
                "gamma(shape=4,mean=1)",
                "hyperexp(mean=1,scv=6)",
                "lognormal(sigma=1.2,mean=1e-3)",
                "weibull(shape=0.5,mean=1e6)",
                "pareto(shape=2.5,mean=1)",
                "lomax(shape=2.5,mean=1)",
                "bounded-pareto(shape=0.8,min=1,max=100)"
            })
    void theLawThatMadeTheDataFitsBest(String text) {
        Distribution law = Laws.parse(text);
        Fit best = Fit.ranked(new SortedValues(draw(law, 20_000, 1))).get(0);
        assertThat(best.law()).hasSameClassAs(law);
        assertThat(best.distance()).isLessThan(0.02);
        for (double u : new double[] {0.5, 0.01}) {
            assertThat(best.law().upperQuantile(u)).isCloseTo(law.upperQuantile(u), withinPercentage(10));
        }
    }

    /** A 95% interval misses 300 times 15 ± 3.8 times; more than 27 has a chance of 0.001. */
    @ParameterizedTest
    @ValueSource(strings = {"pareto(shape=1.5,mean=1)", "lomax(shape=2.5,mean=1)", "exp(mean=1)"})
    void theTailIndexIntervalCovers(String text) {
        Distribution law = Laws.parse(text);
        long misses = IntStream.range(0, 300)
                .mapToObj(seed ->
                        TailIndex.of(new SortedValues(draw(law, 2000, seed))).orElseThrow())
                .filter(tail -> !tail.index().covers(law.tailIndex()))
                .count();
        assertThat(misses).isBetween(1L, 27L);
    }

    @Test
    void correlatedArrivalsAreWarnedOfAndIndependentOnesAreNot() throws IOException {
        double[] gaps = draw(Laws.parse("exp(mean=1)"), 3000, 3);
        assertThat(describeArrivals(gaps).err()).doesNotContain("correlated").contains("largest value");
        IntStream.range(0, gaps.length).forEach(i -> gaps[i] *= i / 100 % 2 == 0 ? 1 : 3);
        Outcome bursty = describeArrivals(gaps);
        assertThat(bursty.err()).contains("arrivals are correlated");
        assertThat(bursty.out()).contains("--arrivals \"", "gaps=true");
    }

    @Test
    void aFitThatWouldChangeTheLoadIsWarnedOf() {
        double[] values = draw(Laws.parse("lognormal(sigma=1,mean=1)"), 3000, 3);
        assertThat(new Description(values, false, false, null).warnings)
                .noneMatch(warning -> warning.contains("another load"));
        values[0] = 3000;
        assertThat(new Description(values, false, false, null).warnings)
                .anyMatch(warning -> warning.contains("another load"));
    }

    @Test
    void theFiguresAreThoseOfTheColumnAndItsLawReadsThemAgain() throws IOException {
        Path file = Files.writeString(directory.resolve("a, b's.csv"), "id;<b>size, ms\n1;1.000\n2;3.000\n3;8.000\n");
        Path page = directory.resolve("page.html");
        JsonNode report = Outcome.of(
                        "describe --decimal comma --scale 0.001 --format json --report " + page,
                        "--column=<b>size, ms",
                        file.toString())
                .json();
        assertThat(report.at("/estimates/0/estimate").asInt()).isEqualTo(3);
        assertThat(report.at("/estimates/1/estimate").asDouble()).isEqualTo(4);
        assertThat(report.at("/estimates/2/estimate").asDouble()).isEqualTo(26.0 / 3 / 16);
        assertThat(report.at("/estimates/4/estimate").asDouble()).isEqualTo(3);
        assertThat(page).content(UTF_8).contains("&lt;b&gt;size").doesNotContain("<b>size");
        JsonNode again = Outcome.of(
                        "transient --load 0.5 --times 1 --replications 100 --no-exact --format json --service",
                        report.get("empirical").asText())
                .json();
        assertThat(again.at("/model/service_mean").asDouble()).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0\n", "0\n0\n5\n", "1\n2\n", "1e-90\n1e90\n1\n", "1\n1.0000000000000002\n"})
    void degenerateDataIsDescribed(String rows) throws IOException {
        Path file = Files.writeString(directory.resolve("odd.txt"), rows.repeat(200));
        Outcome outcome = Outcome.of("describe --report " + directory.resolve("page.html"), file.toString());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out()).contains("--service").doesNotContain("NaN");
    }

    private Outcome describeArrivals(double[] gaps) throws IOException {
        StringBuilder text = new StringBuilder("when\n");
        Instant time = Instant.parse("2024-05-01T00:00:00Z");
        for (double gap : gaps) {
            time = time.plusNanos((long) (gap * 1e9));
            text.append(time).append('\n');
        }
        return Outcome.of(
                "describe",
                Files.writeString(directory.resolve("log.csv"), text).toString());
    }

    private static double[] draw(Distribution law, int count, long seed) {
        return new SplittableRandom(seed).doubles(count).map(law::upperQuantile).toArray();
    }
}
