package io.lindley.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LawsTest {
    private static final Laws.DataSource DATA = (file, options) -> new double[] {3, 1, 2};

    @Test
    void parametersMeanWhatTheManualSays() {
        assertThat(Laws.parse("pareto(shape=3,scale=1)").mean()).isEqualTo(1.5);
        assertThat(Laws.parse("lomax(shape=3,scale=1)").mean()).isEqualTo(0.5);
        assertThat(Laws.parse("lognormal(mu=1,sigma=1)").mean()).isCloseTo(4.4817, within(5e-5));
        assertThat(Laws.parse("gamma(shape=2,scale=3)").variance()).isEqualTo(18);
        assertThat(Laws.parse("weibull(shape=0.5,scale=3)").mean()).isCloseTo(6, within(1e-14));
        assertThat(Laws.parse("pareto(shape=0.01,scale=1)").mean()).isInfinite();
        assertThat(Laws.parse(" Exp( Mean = 2 ) ")).isEqualTo(Exponential.withRate(0.5));
    }

    @Test
    void everyClassOfLawIsRegistered() {
        assertThat(Laws.examples().stream()
                        .<Class<?>>map(text -> Laws.parse(text, DATA).getClass()))
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(Distribution.class.getPermittedSubclasses())
                        .filter(type -> type != CustomLaw.class)
                        .toList());
        for (String example : Laws.examples()) {
            assertThat(Laws.parse(example, DATA)).hasToString(example);
        }
    }

    @ParameterizedTest
    @MethodSource("io.lindley.distribution.Examples#continuous")
    void textReadsBackToTheSameLaw(Distribution law) {
        Distribution awkward = law.scaled(1 / 0.7);
        assertThat(Laws.parse(awkward.toString())).isEqualTo(awkward);
    }

    @Test
    void empiricalPassesItsArgumentsOnAndScales() {
        String text = "empirical(file=\"a,b.csv\",column=2,gaps=true,scale=0.5)";
        Distribution law = Laws.parse(text, (file, options) -> {
            assertThat(file + "|" + options).isEqualTo("a,b.csv|{column=2, gaps=true, scale=0.5}");
            return new double[] {2, 6};
        });
        assertThat(law.mean()).isEqualTo(2);
        assertThat(law).hasToString(text);
        assertThat(Laws.parse("empirical(file=a,scale=1ms)", (file, options) -> new double[] {250})
                        .mean())
                .isEqualTo(0.25);
    }

    @Test
    void empiricalTakesSeveralFiltersAndAPattern() {
        String pattern = "\\[(?<time>[^]]+)\\] \\((?<size>\\d+)";
        Laws.parse("empirical(file=a.log,where=type=Point,pattern=" + pattern + ",where=metric=x)", (file, options) -> {
            assertThat(options).isEqualTo(Map.of("where", "type=Point\nmetric=x", "pattern", pattern));
            return new double[] {1};
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    pareto(2.5,1)                         | pareto(shape=2.5,mean=1)
                    paretto(shape=2,mean=1)               | did you mean 'pareto'
                    exponential(rate=1)                   | did you mean 'exp'
                    cauchy(scale=1)                       | choose from exp, det
                    pareto(shap=2,mean=1)                 | did you mean 'shape'
                    pareto(shape=2,mean=1,scale=1)        | not both
                    pareto(shape=2,shape=3,mean=1)        | twice
                    pareto(mean=1)                        | needs 'shape'
                    pareto(shape=1,mean=1)                | infinite mean
                    lomax(shape=0.5,mean=1)               | give its scale
                    exp(rate=0)                           | rate must be positive
                    exp(rate=NaN)                         | rate
                    exp(mean=1e200)                       | between 1e-100 and 1e100
                    det(value=-1)                         | not -1
                    uniform(min=2,max=1)                  | below its max
                    uniform(min=-1,max=1)                 | min must lie between 0
                    erlang(k=2.5,mean=1)                  | whole number
                    erlang(k=0,mean=1)                    | k must be positive
                    hyperexp(mean=1,scv=0.5)              | scv must lie between 1
                    bounded-pareto(shape=1,min=0,max=1)   | min must be positive
                    lognormal(sigma=0,mean=1)             | sigma must be positive
                    empirical(a.csv)                      | parameters are named
                    empirical(file=a,scale=0)             | scale must be positive
                    """)
    void refusesWithTheCause(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Laws.parse(text, DATA))
                .withMessageContaining(cause);
    }

    @Test
    void refusesSamplesThatAreNoSizes() {
        for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Empirical.of(new double[] {1, bad}, "sample"))
                    .withMessageContaining("value 2");
        }
        assertThatIllegalArgumentException().isThrownBy(() -> Empirical.of(new double[0], "sample"));
    }
}
