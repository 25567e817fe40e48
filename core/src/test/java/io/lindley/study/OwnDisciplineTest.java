package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;

import example.Srpt;
import io.lindley.distribution.Exponential;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A discipline from a user's policy. */
class OwnDisciplineTest {
    private static final QueueModel QUEUE = QueueModel.poisson(0.7, Exponential.withMean(1));

    private static List<Estimate> rows(Study study) {
        return Engine.local().run(study, Budget.replications(50_000)).estimates();
    }

    @Test
    void srptOfOnesOwnHasSchragesMeanAndNoOtherDisciplinesFormula() {
        Row mean = Row.of("sojourn_moment").at("k", 1);
        double schrage = Engine.local()
                .run(Stationary.of(QUEUE.with(Discipline.SRPT)), Budget.replications(1))
                .estimate(mean)
                .exact();
        QueueModel own = QUEUE.with(Srpt.DISCIPLINE);
        List<Estimate> steady = rows(Stationary.of(own).maxN(2).levels(3).quantiles(0.9));
        Runs.assertNear(
                steady.stream()
                        .filter(row -> row.row().equals(mean))
                        .findFirst()
                        .orElseThrow()
                        .interval(),
                schrage);

        // Only what is the same under every discipline may have a value: the workload, and whether anyone is present.
        Stream.of(
                        steady,
                        rows(Transient.of(own).times(5).maxN(2)),
                        rows(FirstDeparture.of(own)),
                        rows(Maxima.ofQueue(own).cycles(2)))
                .flatMap(List::stream)
                .filter(row -> !row.row().quantity().matches("workload.*|idle.*")
                        && !row.row().toString().contains("n=0"))
                .forEach(row -> assertThat(new double[] {row.exact(), row.asymptotic()})
                        .as("%s", row)
                        .containsOnly(Double.NaN));
    }

    @Test
    void aRankThatIsNoNumberIsNamed() {
        Runs.assertRefused(
                Stationary.of(QUEUE.with(Discipline.nonPreemptive("broken", job -> Double.NaN))), "rank NaN");
    }
}
