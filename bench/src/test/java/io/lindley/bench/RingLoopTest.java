package io.lindley.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RingLoopTest {
    /** Jackson's theorem gives 4 at each of five stations. */
    @Test
    void theLoopSimulatesTheBenchmarksNetwork() {
        RingLoop.Means means = new RingLoop(FeedbackNetwork.STATIONS, FeedbackNetwork.AGAIN).run(3_000_000);
        assertThat(means.sojourn()).isCloseTo(20, within(1.0));
        assertThat(Arrays.stream(means.queues()).average().orElseThrow()).isCloseTo(4, within(0.2));
    }
}
