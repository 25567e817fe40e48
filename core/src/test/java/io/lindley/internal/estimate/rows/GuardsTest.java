package io.lindley.internal.estimate.rows;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Findings;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The guards on rows that have no queue behind them: each batch is one value of a series whose mean tends to 100. */
class GuardsTest {
    private static final Row MEAN = Row.of("mean");
    private static final int BATCHES = 64;
    private static final int SEEDS = 300;

    /**
     * @param correlation that of neighbouring batches
     * @param frozen the range of a shift that each path keeps for its whole length
     * @param bias that of the first batch, which decays as one over the root of the time
     * @param growth how many more come than leave in a batch
     */
    private record Series(double correlation, double frozen, double bias, double growth, double exact)
            implements Study {
        private Rows<Double> rows(double[] value) {
            Rows<Double> rows = Rows.ofSteadyState(false);
            rows.mean(MEAN, () -> value[0], () -> 1).exact(known -> known);
            rows.flowBalance("the stock", () -> value[0] + growth, () -> value[0], () -> 1);
            return rows;
        }

        @Override
        public String name() {
            return "series";
        }

        @Override
        public double cost() {
            return 1;
        }

        @Override
        public long chunkSize() {
            return BATCHES;
        }

        @Override
        public Worker worker(RandomStream stream) {
            double[] value = new double[1];
            Uniforms uniforms = new Uniforms(stream);
            return rows(value).worker((replications, cap, groupEnd) -> {
                double shift = frozen * (uniforms.getAsDouble() - 0.5);
                double state = 0;
                for (int batch = -BATCHES; batch < replications; batch++) {
                    state = correlation * state + uniforms.getAsDouble() - 0.5;
                    if (batch >= 0) {
                        value[0] = 100 + shift + state + bias / Math.sqrt(batch + 1);
                        groupEnd.run();
                    }
                }
                return replications;
            });
        }

        @Override
        public void estimate(Tally tally, Findings findings) {
            rows(new double[1]).estimate(tally, findings, Sampling.BATCHES.withIndependentEach(32));
        }

        @Override
        public void theory(Theory theory) {
            rows(new double[1]).theory(theory, exact);
        }
    }

    private static Report run(Series series, int paths, int seed) {
        return Engine.local().threads(1).seed(seed).run(series, Budget.replications((long) paths * BATCHES));
    }

    private static List<Interval> intervals(Series series, int paths) {
        return IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> run(series, paths, seed).estimate(MEAN).interval())
                .toList();
    }

    /** An interval that covers 95% of the time covers under 90% of 300 seeds once in 8,000 tries. */
    private static void assertCovers(List<Interval> intervals) {
        assertThat(intervals).filteredOn(each -> each.covers(100)).hasSizeGreaterThanOrEqualTo(SEEDS * 9 / 10);
    }

    @Test
    void independentBatchesLoseNoIntervalAndLittleWidth() {
        List<Interval> intervals = intervals(new Series(0, 0, 0, 0, 100), 1);
        double ideal = 2 * 1.96 * Math.sqrt(1.0 / 12 / BATCHES);

        assertCovers(intervals);
        assertThat(intervals).allMatch(Interval::isBounded);
        assertThat(intervals.stream()
                                .mapToDouble(each -> each.high() - each.low())
                                .sum()
                        / SEEDS)
                .isLessThan(1.2 * ideal);
    }

    /** Taken for independent, these batches would cover 68% of the time. */
    @Test
    void correlatedBatchesAreCovered() {
        assertCovers(intervals(new Series(0.6, 0, 0, 0, 100), 2));
    }

    /** The shift hardly shows between neighbours, and is four fifths of the variance of a path's mean. */
    @Test
    void aStateThatLastsAWholePathIsCovered() {
        assertCovers(intervals(new Series(0, 0.25, 0, 0, 100), 16));
    }

    /** The bias is about 25 standard errors. */
    @Test
    void aSlightDriftIsCovered() {
        assertCovers(intervals(new Series(0, 0, -2, 0, 100), 4));
    }

    @Test
    void aLargeDriftGetsNoInterval() {
        Report report = run(new Series(0, 0, -60, 0, 100), 4, 1);

        assertThat(report.estimate(MEAN).interval().isBounded()).isFalse();
        assertThat(report.warnings()).singleElement().asString().contains("still drifting");
    }

    @Test
    void aStockThatKeepsGrowingGetsNoEstimate() {
        Report report = run(new Series(0, 0, 0, 5, 100), 1, 1);

        assertThat(report.estimate(MEAN).value()).isNaN();
        assertThat(report.warnings()).singleElement().asString().contains("the stock kept growing");
    }

    @Test
    void anExactValueFarOutsideTheIntervalIsNamed() {
        assertThat(run(new Series(0, 0, 0, 0, 100), 1, 1).warnings()).isEmpty();
        assertThat(run(new Series(0, 0, 0, 0, 101), 1, 1).warnings())
                .singleElement()
                .asString()
                .contains("exact value lies far outside");
    }
}
