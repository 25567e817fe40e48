package io.lindley.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AsymptoteTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            maxima --load 0.8 --service bounded-pareto(shape=1.1,min=1,max=1e6) --of workload --cycles 100; limit_quantile p=0.5
            maxima --load 0.8 --service bounded-pareto(shape=1.1,min=1,max=1e6) --of workload --time 1e4; limit_quantile p=0.5
            maxima --load 0.8 --service weibull(shape=0.9,mean=1) --of workload --time 1e9; limit_quantile p=0.5
            maxima --load 0.95 --service exp(mean=1) --of queue --customers 100; limit_mean
            stationary --load 0.8 --service weibull(shape=0.9,mean=1); wait_asymptote x=500
            stationary --load 0.8 --service weibull(shape=0.9,mean=1) --arrivals det(value=1); wait_asymptote x=500
            stationary --load 0.8 --service pareto(shape=2.5,mean=1); sojourn_asymptote x=0.5
            busy-period --load 0.9 --service pareto(shape=2.5,mean=1); busy_period_asymptote x=10
            first-departure --load 0.9 --service exp(mean=1) --discipline ps; first_departure_asymptote x=1
            """)
    void oneThatIsFarIsAbsent(String question, String row) {
        assertThat(new TheoryQuery(question).row(row)).isNaN();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            maxima --load 0.8 --service pareto(shape=2.5,mean=1) --customers 1e6; limit_mean
            maxima --load 0.8 --service erlang(k=2,mean=1) --of queue --time 1e6; limit_quantile p=0.9
            stationary --load 0.8 --service pareto(shape=2.5,mean=1) --arrivals det(value=1); wait_asymptote x=1e3
            stationary --load 0.8 --service erlang(k=2,mean=1); sojourn_asymptote x=10
            busy-period --load 0.7 --service pareto(shape=2.2,mean=1); busy_period_asymptote x=1e5
            """)
    void oneThatIsNearIsGiven(String question, String row) {
        assertThat(new TheoryQuery(question).row(row)).isPositive();
    }

    /** The reference is the limit with its next term, which a conditional simulation confirms. */
    @Test
    void thatOfSharedServiceIsNearItsReference() {
        TheoryQuery query = new TheoryQuery("stationary --load 0.5 --service pareto(shape=3.5,mean=1) --discipline ps");
        assertThat(query.row("sojourn_asymptote x=1200") / 5.892079e-11).isBetween(0.98, 1.0);
        assertThat(query.row("sojourn_asymptote x=20")).isNaN();
    }

    /** A time horizon has no exact value, so the neglected terms decide. As many cycles give the truth, nearly. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "pareto(shape=2.5,mean=1)",
                "lomax(shape=4,mean=1)",
                "lognormal(sigma=1.5,mean=1)",
                "weibull(shape=0.4,mean=1)"
            })
    void oneThatIsGivenWithoutAnExactValueIsNear(String law) {
        int given = 0;
        for (double load : new double[] {0.2, 0.8}) {
            String model = "maxima --of workload --service " + law + " --load " + load;
            TheoryQuery overTime = new TheoryQuery(model + " --time " + 1e5 / load);
            TheoryQuery overCycles = new TheoryQuery(model + " --cycles " + 1e5 * (1 - load));
            for (double x = 10; x < 3e3; x *= 1.3) {
                double limit = overTime.row("limit_tail x=" + x);
                if (!Double.isNaN(limit)) {
                    given++;
                    assertThat(limit / overCycles.row("max_tail x=" + x))
                            .as("%s at %s", model, x)
                            .isBetween(0.8, 1.25);
                }
            }
        }
        assertThat(given).isPositive();
    }
}
