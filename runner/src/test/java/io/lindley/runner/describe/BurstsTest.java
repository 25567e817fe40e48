package io.lindley.runner.describe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lindley.distribution.Laws;
import io.lindley.model.ArrivalProcess;
import io.lindley.runner.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BurstsTest {
    @ParameterizedTest
    @CsvSource({"0.2, 0.25, 20, 0.7", "0.01, 0.5, 10, 0.5", "0.9, 0.001, 30, 0.8"})
    void theFormulasAgreeWithSimulation(double burstShare, double lullRate, double cycle, double load) {
        TwoStateProcess process = TwoStateProcess.withUnitRate(burstShare, lullRate, cycle);
        SplittableRandom random = new SplittableRandom(1);
        double[] gaps = gaps(process.text(1), 2_000_000, random);
        double[] sojourns = sojourns(gaps, load, random);
        assertThat(process.sojourn(load).mean())
                .isCloseTo(Arrays.stream(sojourns).average().orElseThrow(), withinPercentage(4));
        assertThat(process.sojourn(load).quantile(0.99)).isCloseTo(p99(sojourns), withinPercentage(5));
        for (Dispersion each : Dispersion.atScales(gaps).subList(0, 3)) {
            assertThat(each.index()).isCloseTo(process.dispersion(each.window()), withinPercentage(4));
        }
    }

    /** The pasted text is simulated afresh, so the check shares nothing with the fit. Poisson is off 4 times or more. */
    @ParameterizedTest
    @ValueSource(strings = {"three states", "daily wave", "batches", "heavy lulls"})
    void aQueueFedByTheFitHasNearlyTheTracesP99(String kind) {
        SplittableRandom random = new SplittableRandom(2);
        double[] gaps = trace(kind, random);
        double meanGap = Arrays.stream(gaps).average().orElseThrow();
        Bursts bursts = Bursts.of(gaps, null, Dispersion.atScales(gaps)).orElseThrow();
        // One draw of the sizes moves a short trace's p99 by a quarter, so twenty are pooled.
        double replayed = p99(IntStream.range(0, 20)
                .mapToObj(draw -> sojourns(gaps, 0.8 * meanGap, random))
                .flatMapToDouble(Arrays::stream)
                .toArray());
        double fitted = p99(sojourns(gaps(bursts.law(), 2_000_000, random), 0.8 * meanGap, random));
        assertThat(fitted).isCloseTo(replayed, withinPercentage(20));
        assertThat(replayed).isGreaterThan(4 * 18.4 * meanGap);
        assertThat(ArrivalProcess.parse(bursts.law(), Laws::parse).rate())
                .isCloseTo(1 / meanGap, withinPercentage(0.2));
    }

    /** Three windows at level 0.001 give some 0.5 false offers in 200. */
    @Test
    void poissonArrivalsGetNoOffer() {
        long offers = IntStream.range(0, 200)
                .mapToObj(seed -> gaps("mmpp(rates=1:1,stays=9:9)", 1000, new SplittableRandom(seed)))
                .filter(gaps -> Dispersion.atScales(gaps).stream().anyMatch(Dispersion::showsBursts))
                .count();
        assertThat(offers).isLessThanOrEqualTo(3);
    }

    @Test
    void theReportSetsTheFitBesideTheReplay(@TempDir Path directory) throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        double[] gaps = gaps("mmpp(rates=5:0.2,stays=10:50)", 5000, random);
        StringBuilder text = new StringBuilder("kind,host,time,size\na,x,0,1\n");
        double time = 0;
        for (double gap : gaps) {
            time += gap;
            text.append("a,x,").append(time).append(",1\nb,x,0,9\n");
        }
        Path file = Files.writeString(directory.resolve("log.csv"), text);
        String where = " --format json --where kind=a --where host=x";
        JsonNode report = Outcome.of("describe --size-column size" + where, file.toString())
                .json();
        JsonNode replay = Outcome.of(
                        "replay --quantiles 0.99 --size-scale " + 0.8 * time / gaps.length + where, file.toString())
                .json();
        JsonNode check = having(report.get("mmpp_checks"), "row", "sojourn_quantile{load=0.8,p=0.99}");
        double replayed = having(replay.get("estimates"), "quantity", "sojourn_quantile")
                .get("estimate")
                .asDouble();
        assertThat(check.get("data").asDouble()).isCloseTo(replayed, withinPercentage(0.2));
        assertThat(check.get("mmpp").asDouble()).isCloseTo(replayed, withinPercentage(15));
        assertThat(check.get("poisson").asDouble()).isLessThan(replayed / 10);
        assertThat(report.get("empirical").asText()).contains("column=time,gaps=true,where=kind=a,where=host=x");
    }

    static double[] trace(String kind, SplittableRandom random) {
        int count = 20_000;
        DoubleUnaryOperator wave = time -> 1 + 0.6 * Math.sin(time / 300);
        double[] time = {0};
        return switch (kind) {
            case "three states" -> gaps("mmpp(rates=300:20:0,stays=0.1:4:3)", count, random);
            case "batches" ->
                random.doubles(count)
                        .map(u -> u < 0.9 ? 0 : ReplayedSojourns.exponential(random))
                        .toArray();
            case "heavy lulls" ->
                random.doubles(count)
                        .map(Laws.parse("lognormal(sigma=2,mean=1e-3)")::upperQuantile)
                        .toArray();
            default ->
                IntStream.range(0, count)
                        .mapToDouble(i -> {
                            double gap = ReplayedSojourns.exponential(random) / wave.applyAsDouble(time[0]);
                            time[0] += gap;
                            return gap;
                        })
                        .toArray();
        };
    }

    /** Draws each stay, and then the arrivals within it. */
    static double[] gaps(String law, int count, SplittableRandom random) {
        ArrivalProcess process = ArrivalProcess.parse(law, Laws::parse);
        double[] rates = process.rates();
        double[] stays = process.stays();
        double[] gaps = new double[count];
        int filled = 0;
        for (int state = 0; filled < count; state = (state + 1) % rates.length) {
            for (double left = stays[state] * ReplayedSojourns.exponential(random); left > 0 && filled < count; ) {
                double next = ReplayedSojourns.exponential(random) / rates[state];
                gaps[filled] += Math.min(next, left);
                filled += next < left ? 1 : 0;
                left -= next;
            }
        }
        return gaps;
    }

    static double[] sojourns(double[] gaps, double meanSize, SplittableRandom random) {
        double[] sojourns = new double[gaps.length];
        Arrays.setAll(
                sojourns,
                i -> (i == 0 ? 0 : Math.max(0, sojourns[i - 1] - gaps[i]))
                        + meanSize * ReplayedSojourns.exponential(random));
        return sojourns;
    }

    static double p99(double[] values) {
        return new Percentile().evaluate(values, 99);
    }

    private static JsonNode having(JsonNode array, String field, String value) {
        return array.findParents(field).stream()
                .filter(node -> node.get(field).asText().equals(value))
                .findFirst()
                .orElseThrow();
    }
}
