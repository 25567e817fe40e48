package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Report;
import io.lindley.stats.Interval;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuinTest {
    private static Ruin of(String gaps, String claims) {
        return Ruin.of(Laws.parse(gaps), Laws.parse(claims));
    }

    @Test
    void exponentialClaimsFollowLundbergsFormula() {
        Ruin study = Ruin.poisson(3, Exponential.withMean(2)).loading(0.25).capital(0, 20, 400);
        Runs.assertUnbiased(study, 0.8, 0.8 * StrictMath.exp(-2), 0.8 * StrictMath.exp(-40));
    }

    /** The values come from Seal's formula, Sparre Andersen's root, and inversions with 60 digits. */
    @Test
    void findsKnownValues() {
        Runs.assertUnbiased(
                of("exp(rate=4)", "gamma(shape=2,mean=5)").loading(0.1).time(10).capital(50, 400),
                0.1037839,
                3.433089e-16);
        Runs.assertUnbiased(
                of("exp(rate=20)", "lomax(shape=1.8,mean=1)")
                        .loading(0.25)
                        .time(1)
                        .capital(9000),
                1.020857e-6);
        Runs.assertUnbiased(
                of("erlang(k=3,mean=0.5)", "exp(mean=2)").loading(0.25).capital(235), 1.261622e-15);
        Runs.assertUnbiased(
                of("erlang(k=2,mean=2)", "pareto(shape=3.5,mean=1)")
                        .premium(0.7)
                        .capital(7000),
                7.515642e-11);
        Runs.assertUnbiased(
                of("exp(rate=10)", "lognormal(sigma=1,mean=1)").loading(0.2).probabilities(0.005, 1e-6),
                47.92301,
                201.2761);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "erlang(k=2,mean=0.5) | uniform(min=0,max=4) | 4.4",
                "hyperexp(mean=0.5,scv=3) | pareto(shape=1.5,mean=2) | 5",
                "det(value=0.5) | exp(mean=2) | 3"
            })
    void agreesWithThePlainSurplusProcess(String gaps, String claims, double premium) {
        double capital = 5;
        double horizon = 5;
        int paths = 50_000;
        Distribution between = Laws.parse(gaps);
        Distribution size = Laws.parse(claims);
        SplittableRandom random = new SplittableRandom(1);
        double ruined = 0;
        for (int path = 0; path < paths; path++) {
            double paid = 0;
            double time = between.upperQuantile(random.nextDouble());
            for (; time <= horizon; time += between.upperQuantile(random.nextDouble())) {
                paid += size.upperQuantile(random.nextDouble());
                if (capital + premium * time - paid < 0) {
                    ruined++;
                    break;
                }
            }
        }
        Interval plain = Interval.binomial(ruined, paths, 0.95);
        Interval found = Runs.precisely(
                        Runs.PLAIN,
                        of(gaps, claims).premium(premium).time(horizon).capital(capital))
                .get(0)
                .interval();
        assertThat(found.estimate())
                .isCloseTo(plain.estimate(), within(4.5 * Math.hypot(found.stderr(), plain.stderr())));
    }

    @Test
    void withoutAPositiveLoadingRuinIsCertainInTheEnd() {
        Ruin study = of("exp(rate=1)", "exp(mean=1)").loading(0);
        assertThat(Runs.run(study.capital(1e6), 10).estimates().get(0).interval())
                .isEqualTo(Interval.certain(1));
        Runs.assertRefused(study.probabilities(0.005), "ruin is certain");
    }

    @Test
    void refusesAndSaysWhy() {
        Ruin study = of("exp(rate=1)", "exp(mean=1)");
        Runs.assertRefused(study.capital(1), "give a loading");
        Runs.assertRefused(study.loading(0.1), "give either capitals");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> of("exp(rate=1)", "pareto(shape=0.9,scale=1)").loading(0.1))
                .withMessageContaining("give the premium itself");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> study.time(1e8))
                .withMessageContaining("the limit is 1e7");
    }

    /** To first order in the time, ruin is one claim above the capital: T (1 + 2u) e^(-2u). */
    @Test
    void aVeryShortHorizonNeedsFewSamples() {
        Report report = Runs.run(
                of("exp(rate=1)", "erlang(k=2,mean=1)").loading(0.1).time(1e-6).capital(5), 300);
        assertThat(report.estimates().get(0).value()).isCloseTo(4.994e-10, within(0.75e-10));
        assertThat(report.warnings()).isEmpty();
        // Two uniform claims exceed 1.5 with the probability 1/8.
        Runs.assertUnbiased(
                of("exp(rate=1)", "uniform(min=0,max=1)")
                        .loading(0.1)
                        .time(1e-6)
                        .capital(1.5),
                1e-12 / 16);
    }

    @Test
    void aRetentionIsTheSameAsALayerAndAsAMixture() {
        for (String claims : List.of(
                "layer(pareto(shape=1.5,scale=1),to=10)",
                "mixture(0.968377:bounded-pareto(shape=1.5,min=1,max=10),0.031623:det(value=10))")) {
            Report report =
                    Runs.run(of("exp(rate=100)", claims).loading(0.1).time(1).probabilities(0.005), 4000);
            assertThat(report.estimates().get(0).value()).isCloseTo(73.6, within(1.0));
        }
    }

    /** The excess of an exponential claim is exponential, so Lundberg's formula holds above any deductible. */
    @Test
    void claimsBelowADeductibleCostNothing() {
        Ruin study =
                of("exp(rate=3)", "layer(exp(mean=2),from=40)").loading(0.25).capital(20, 400);
        Runs.assertUnbiased(study, 0.8 * StrictMath.exp(-2), 0.8 * StrictMath.exp(-40));
    }

    /** The values come from sums of Poisson and gamma tails, and for the heavy tail from Panjer's recursion. */
    @Test
    void withoutAPremiumTheRowsAreThoseOfTheTotalClaims() {
        Runs.assertUnbiased(
                of("exp(rate=10)", "exp(mean=2)").premium(0).time(1).capital(20, 200), 0.45511, 1.12626e-22);
        Runs.assertUnbiased(
                of("erlang(k=2,mean=0.2)", "exp(mean=2)").premium(0).time(1).capital(60), 9.79111e-08);
        Runs.assertUnbiased(
                of("exp(rate=10)", "lomax(shape=1.5,mean=1)").premium(0).time(1).capital(30, 300),
                0.0345416,
                0.000713734);
        Runs.assertRefused(of("exp(rate=10)", "exp(mean=2)").premium(0).capital(1), "give that time");
    }

    /** One total loss of the layer has a probability of 0.008, and more than one limit is far rarer. */
    @Test
    void aQuantileOfTheTotalMayBeTheWidthOfTheLayer() {
        Ruin study = of("exp(rate=100)", "layer(pareto(shape=1.5,scale=1),from=100,to=500)")
                .premium(0)
                .time(1);
        Interval found =
                Runs.run(study.probabilities(0.005), 20_000).estimates().get(0).interval();
        assertThat(found.estimate()).isEqualTo(400);
        assertThat(found.isBounded()).isTrue();
    }
}
