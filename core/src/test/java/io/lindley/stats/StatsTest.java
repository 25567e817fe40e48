package io.lindley.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.SplittableRandom;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;

class StatsTest {
    @Test
    void aTinyVarianceSurvivesMergingAndStorage() throws IOException {
        Tally tally = new Tally(1, 1);
        tally.observe(0, new double[] {1e9 + 1, 1e9 + 2, 1e9 + 3, 77}, 3);
        Tally later = new Tally(1, 1);
        later.observe(0, 1e9 + 4);
        later.observe(0, 1e9 + 5);
        later.add(0, 2.5);
        later.histogram().add(7);
        tally.histogram(2).add(7.0, 0.25);
        later.histogram(2).add(Histogram.bucketOf(7), 0.5);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        tally.merge(later).write(new DataOutputStream(bytes));
        Tally read = Tally.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), 2);
        assertThat(read.mean(0)).isEqualTo(1e9 + 3);
        assertThat(read.variance(0)).isCloseTo(2.5, withinPercentage(1e-10));
        assertThat(read.largest(0)).isEqualTo(1e9 + 5);
        assertThat(read.sum(0)).isEqualTo(2.5);
        assertThat(read.histogram().quantile(0.5, true, 0.95).estimate()).isEqualTo(7);
        assertThat(read.histogram(1).buckets()).isEmpty();
        assertThat(read.histogram(2).weight(Histogram.bucketOf(7))).isEqualTo(0.75);
    }

    @Test
    void studentsExpansionAgreesWithTheDistribution() {
        assertThat(Interval.student(0, 1, 200, 0.99).high())
                .isCloseTo(new TDistribution(200).inverseCumulativeProbability(0.995), withinPercentage(1e-5));
    }

    /** With no hit in n trials, the upper end solves (1 - p)^n = 0.025. */
    @Test
    void noHitsOrNoMissesStillGiveAnInterval() {
        for (double n : new double[] {1, 10, 1e5, 1e12}) {
            double bound = -Math.expm1(Math.log(0.025) / n);
            assertThat(Interval.binomial(0, n, 0.95).high()).isCloseTo(bound, withinPercentage(1e-3));
            assertThat(1 - Interval.binomial(n, n, 0.95).low()).isCloseTo(bound, withinPercentage(1e-2));
        }
    }

    /** Of 2,000 intervals 1,900 should cover, with a standard deviation of 10. */
    @Test
    void quantileIntervalsCover() {
        SplittableRandom random = new SplittableRandom(1);
        int covered = 0;
        for (int run = 0; run < 2000; run++) {
            Histogram histogram = new Histogram();
            random.doubles(500).forEach(histogram::add);
            covered += histogram.quantile(0.9, false, 0.95).covers(0.9) ? 1 : 0;
        }
        assertThat(covered).isBetween(1870, 1965);
    }
}
