package io.lindley.internal.simulate.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.distribution.Pareto;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.study.Stationary;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SteadyFitTest {
    private static final QueueModel MM1 = QueueModel.poisson(0.8, Exponential.withMean(1));
    private static final QueueModel EIGHT = MM1.withServers(8).withLoad(0.8);
    private static final QueueModel MANY = MM1.withServers(64).withLoad(0.8);
    private static final Distribution ONE = Laws.parse("det(value=1)");

    @Test
    void theReportNamesTheRecursionThatRuns() {
        assertThat(Stream.of(MM1, MM1.withCapacity(10), MM1.withPatience(ONE)))
                .allMatch(model -> Stationary.of(model).simulator().equals("Lindley's recursion on lanes"));
        assertThat(Stream.of(
                        Stationary.of(EIGHT),
                        Stationary.of(EIGHT.with(Dispatch.LEAST_WORK)),
                        Stationary.of(MANY).only(Stationary.Quantity.SOJOURN).quantiles(0.99)))
                .allMatch(study -> study.simulator().equals("the Kiefer-Wolfowitz recursion on lanes"));
        assertThat(Stationary.of(MM1.with(Discipline.LIFO)).simulator()).isEqualTo("lifo paths on lanes");
        assertThat(Stationary.of(MM1.with(Discipline.PS)).simulator()).isEqualTo("ps paths on lanes");
    }

    @Test
    void lanesLeaveOutWhatTheyWouldGetWrong() {
        assertThat(Stream.of(
                        MM1.with(Discipline.PS).withCapacity(10),
                        EIGHT.with(Discipline.LIFO),
                        EIGHT.with(Dispatch.LEAST_WORK).withPatience(ONE),
                        QueueModel.poisson(0.8, ONE).with(Discipline.LIFO),
                        QueueModel.of(ONE, Exponential.withMean(1)).withPatience(ONE)))
                .noneMatch(model -> Stationary.of(model).simulator().contains("lanes"));
    }

    @Test
    void lanesLeaveOutWhatWouldTakeThemLonger() {
        assertThat(Stream.of(
                        MANY,
                        MM1.withLoad(0.99).with(Discipline.PS),
                        MM1.withLoad(0.999),
                        QueueModel.poisson(0.8, Pareto.withMean(1.5, 1))))
                .noneMatch(model -> Stationary.of(model).simulator().contains("lanes"));
    }
}
