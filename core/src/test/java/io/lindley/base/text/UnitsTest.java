package io.lindley.base.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
    @ParameterizedTest
    @CsvSource({
        "0.3,0.3",
        "20ms,0.02",
        "4m,240",
        "1.1h,3960",
        "7 us,7e-6",
        "1e3MS,1",
        "2d,172800",
        "5 min,300",
        "20 msec,0.02"
    })
    void aTimeHasTheBitsOfItsDecimalInSeconds(String text, double seconds) {
        assertThat(Units.time(text)).isEqualTo(seconds);
    }

    @ParameterizedTest
    @CsvSource({"5,5", "360/h,0.1", "120/30m,0.06666666666666667", "2 / ms,2000", "6/minute,0.1"})
    void aRateIsPerSecond(String text, double rate) {
        assertThat(Units.rate(text)).isEqualTo(rate);
    }

    @ParameterizedTest
    @CsvSource({"p50,0.5", "P99.9,0.999", "99.99%,0.9999", "0.9,0.9", "p5,0.05"})
    void aPercentileIsAProbability(String text, double p) {
        assertThat(Units.percentile(text)).isEqualTo(p);
    }

    @Test
    void refusalsNameTheCause() {
        assertThatIllegalArgumentException().isThrownBy(() -> Units.time("3/h")).withMessageContaining("is a rate");
        assertThatIllegalArgumentException().isThrownBy(() -> Units.rate("3h")).withMessageContaining("is a time");
        assertThatIllegalArgumentException().isThrownBy(() -> Units.time("5M")).withMessageContaining("no unit");
        assertThatIllegalArgumentException().isThrownBy(() -> Units.time("h")).withMessageContaining("number");
        assertThatIllegalArgumentException().isThrownBy(() -> Units.rate("1/3")).withMessageContaining("300/h");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Units.rate("1/0s"))
                .withMessageContaining("300/h");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Units.time("1e308d"))
                .withMessageContaining("large");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Units.percentile("p999"))
                .withMessageContaining("p99.9");
    }
}
