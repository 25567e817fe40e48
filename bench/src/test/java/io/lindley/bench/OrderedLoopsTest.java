package io.lindley.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

/** A million requests give these means within about 1%, and the bound is 4%. */
class OrderedLoopsTest {
    @Test
    void aTandemHasJacksonsMean() {
        assertThat(new OrderedLoops(5).run(true, 1_000_000).sojourn()).isCloseTo(20, withinPercentage(4));
    }

    /** Nelson and Tantawi (1988): (12 - load) / 8 times the mean stay at one queue. */
    @Test
    void aFanOutToTwoHasItsExactMean() {
        assertThat(new OrderedLoops(2).run(false, 1_000_000).sojourn()).isCloseTo(5.6, withinPercentage(4));
    }
}
