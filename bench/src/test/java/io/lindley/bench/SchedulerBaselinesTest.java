package io.lindley.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import io.lindley.study.Stationary;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The baselines estimate what lindley does. The tails are light here, and each bound is over 4 standard errors. */
class SchedulerBaselinesTest {
    @ParameterizedTest
    @ValueSource(strings = {"srpt", "priority", "shortest-of-2"})
    void eachLoopFindsTheMeanSojourn(String queue) {
        Schedulers benchmark = new Schedulers();
        benchmark.queue = queue;
        benchmark.prepare("gamma");
        List<SchedulerLoops.Sums> sums = benchmark.baseline();
        Report report = benchmark.lindley();
        for (int i = 0; i < sums.size(); i++) {
            Row mean = Row.of("sojourn_moment").at("k", 1);
            assertThat(sums.get(i).sum() / sums.get(i).count())
                    .isCloseTo(
                            report.estimate(sums.size() > 1 ? mean.at("class", i + 1) : mean)
                                    .value(),
                            withinPercentage(2));
        }
    }

    @Test
    void theEventLoopFindsWhatTheGeneralStationFinds() {
        assertThat(Stationary.of(GeneralStation.MODEL).simulator()).startsWith("event engine");
        QueueModel model =
                QueueModel.poisson(6, Draws.law("gamma")).withServers(8).with(Discipline.RANDOM);
        EventLoops.Moments moments = new EventLoops(Draws.commons(6, "gamma")).randomOrder(8, 1_000_000);
        Stationary study = Stationary.of(model).withoutControls();
        Report report = Suite.run(Suite.SCALAR, study, study.cost(), 1_000_000);
        Map.of(
                        "queue_moment", moments.queue(),
                        "workload_moment", moments.workload(),
                        "wait_moment", moments.waiting(),
                        "sojourn_moment", moments.sojourn())
                .forEach((quantity, found) -> {
                    for (int k = 1; k <= 2; k++) {
                        Interval ours =
                                report.estimate(Row.of(quantity).at("k", k)).interval();
                        // Both sides have the same error, so this is 4.2 standard errors of their difference.
                        assertThat(found[k - 1]).as(quantity).isCloseTo(ours.estimate(), within(6 * ours.stderr()));
                    }
                });
    }
}
