package io.lindley.internal.simulate.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.base.vector.Kernels;
import io.lindley.distribution.Laws;
import io.lindley.distribution.Pareto;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.model.QueueModel;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A capacity that is never reached changes no path, but sends it through the station instead of Lindley's recursion. */
class PlainCyclesTest {
    private static final int NEVER_REACHED = 1_000_000;

    @ParameterizedTest
    @ValueSource(doubles = {0, 3})
    void busyPeriodsAreThoseOfTheStation(double initialWork) {
        QueueModel model = QueueModel.poisson(0.8, Pareto.withMean(2.5, 1));
        assertThat(periods(model, initialWork))
                .containsExactly(periods(model.withCapacity(NEVER_REACHED), initialWork), within(1e-5));
    }

    /** The customers of 1,000 periods, and the sums of their lengths and squares. */
    private static double[] periods(QueueModel model, double initialWork) {
        Sample totals = new Sample(2, new double[0]);
        var paths =
                new PassagePaths(Passage.busyPeriod(model, initialWork, Double.POSITIVE_INFINITY), totals, stream());
        long customers = LongStream.generate(paths::addPath).limit(1000).sum();
        return new double[] {(double) customers, totals.powers[1], totals.powers[2]};
    }

    /** The gaps are constant, since the station draws one more of them for each path. */
    @ParameterizedTest
    @EnumSource(names = {"WAIT", "WORKLOAD"})
    void maximaOverCyclesAreThoseOfTheStation(Extreme.Quantity quantity) {
        QueueModel model = QueueModel.of(Laws.parse("det(value=1.2)"), Pareto.withMean(2.5, 1));
        assertThat(maxima(model, quantity))
                .containsExactly(maxima(model.withCapacity(NEVER_REACHED), quantity), within(1e-9));
    }

    /** The maximum and the largest job of each path, and then the customers of all. */
    private static double[] maxima(QueueModel model, Extreme.Quantity quantity) {
        var extreme = new Extreme(model, quantity, Extreme.Extent.CYCLES, 3, Double.POSITIVE_INFINITY, true);
        DoubleStream.Builder found = DoubleStream.builder();
        long customers = new StationMaxima(extreme, null, stream()).run(500, (maxima, jobs, excess, largest, count) -> {
            for (int path = 0; path < count; path++) {
                found.add(maxima[path]).add(largest[path]);
            }
        });
        return found.add((double) customers).build().toArray();
    }

    private static RandomStream stream() {
        return RandomStream.of(Generator.SPLITMIX, 5, Kernels.SCALAR);
    }
}
