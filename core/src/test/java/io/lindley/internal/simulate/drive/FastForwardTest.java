package io.lindley.internal.simulate.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.base.vector.Kernels;
import io.lindley.distribution.Empirical;
import io.lindley.distribution.Pareto;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastForwardTest {
    /** The burst's busy period is far longer than the room for unseen customers, and spans several observations. */
    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lifo", "ps", "srpt", "las", "priority-pr"})
    void everyObservationFindsWhatTheStationAloneFinds(String discipline) {
        QueueModel model = QueueModel.of(
                        ArrivalProcess.profile(new double[] {0.7, 3, 0.4}, new double[] {0, 500, 1200}),
                        List.of(
                                new CustomerClass("a", 0.3, Empirical.of(new double[] {0, 1, 2}, "sizes")),
                                new CustomerClass("b", 0.7, Pareto.withMean(2.5, 1))))
                .with(Discipline.parse(discipline));
        assertThat(FastForward.fits(model)).isTrue();
        Traffic plain = start(model);
        Traffic skipping = start(model);
        double[] idle = new double[2];

        var forward = new FastForward(skipping, (duration, idlePart) -> idle[1] += idlePart);
        for (int step = 0; step < 400; step++) {
            double time = step == 50 ? 600 : step % 9 * 3.0;
            double left = time;
            while (plain.untilArrival() <= left) {
                double gap = plain.untilArrival();
                left -= gap;
                idle[0] += gap - plain.awaitArrival();
                plain.admitBatch();
            }
            idle[0] += left - plain.await(left);
            forward.runFor(time);
            assertThat(skipping.station.arrived()).isEqualTo(plain.station.arrived());
            assertThat(skipping.station.present()).isEqualTo(plain.station.present());
            assertThat(skipping.station.workload()).isCloseTo(plain.station.workload(), within(1e-9));
            assertThat(skipping.station.untilEvent()).isCloseTo(plain.station.untilEvent(), within(1e-7));
            assertThat(idle[1]).isCloseTo(idle[0], within(1e-9));
        }
    }

    private static Traffic start(QueueModel model) {
        Traffic traffic = Traffic.of(model, RandomStream.of(Generator.SPLITMIX, 5, Kernels.SCALAR));
        traffic.restart();
        traffic.station.admit(20);
        return traffic;
    }
}
