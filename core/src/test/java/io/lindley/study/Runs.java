package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.KernelChoice;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import java.util.List;

/** Short runs of studies, and what tests claim of them. Each comparison allows 4.5 standard errors: 7e-6 false alarms. */
final class Runs {
    static final Engine PLAIN = Engine.local().exactValues(false);

    private Runs() {}

    static QueueModel queue(String arrivals, String service, String discipline) {
        return QueueModel.of(Laws.parse(arrivals), Laws.parse(service)).with(Discipline.parse(discipline));
    }

    static Report run(Study study, long replications) {
        return PLAIN.run(study, Budget.replications(replications));
    }

    static Interval interval(Report report, String quantity, String key, double value) {
        return report.estimate(Row.of(quantity).at(key, value)).interval();
    }

    static void assertNear(Interval interval, double value) {
        assertThat(interval.estimate()).isCloseTo(value, within(4.5 * interval.stderr()));
        assertThat(interval.stderr()).isLessThan(0.1 * value);
    }

    /** Holds every row that has an exact value against it, and requires so many of those. */
    static void assertAgreesWithTheory(Study study, long replications, int fewestRows) {
        Report report = Engine.local().run(study, Budget.replications(replications));
        var known = report.estimates().stream()
                .filter(row -> Double.isFinite(row.exact()))
                .toList();
        assertThat(known).hasSizeGreaterThanOrEqualTo(fewestRows);
        for (Estimate row : known) {
            assertThat(row.value())
                    .as("%s", row)
                    .isCloseTo(row.exact(), within(4.5 * row.interval().stderr() + 1e-6 * row.exact()));
            assertThat(row.interval().stderr()).as("%s", row).isLessThan(row.exact() == 0 ? 0.01 : 0.1 * row.exact());
        }
    }

    /** The rows of a run whose standard errors are about 1%, so that a bias of 6% cannot pass. */
    static List<Estimate> precisely(Engine engine, Study study) {
        List<Estimate> rows = engine.run(study, Budget.relativeError(0.02)).estimates();
        assertThat(rows).isNotEmpty().allMatch(row -> row.interval().stderr() <= 0.011 * row.value());
        return rows;
    }

    /** Holds every row against its exact value, or against these values, which have six digits. */
    static void assertUnbiased(Study study, double... values) {
        List<Estimate> rows = precisely(values.length == 0 ? Engine.local() : PLAIN, study);
        for (int i = 0; i < rows.size(); i++) {
            Estimate row = rows.get(i);
            double truth = values.length == 0 ? row.exact() : values[i];
            assertThat(row.value())
                    .as("%s", row)
                    .isCloseTo(truth, within(4.5 * row.interval().stderr() + 1e-5 * truth));
        }
    }

    /** Two chunks and a short one, on other threads and kernels. */
    static void assertSameBitsAnywhere(Study study) {
        Budget budget = Budget.replications(2 * study.chunkSize() + 1007);
        Report one = PLAIN.threads(1).kernels(KernelChoice.SCALAR).run(study, budget);
        Report three = PLAIN.threads(3).kernels(KernelChoice.VECTOR).run(study, budget);
        assertThat(three.estimates()).isNotEmpty().isEqualTo(one.estimates());
        assertThat(three.customers()).isEqualTo(one.customers());
    }

    static void assertRefused(Study study, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> run(study, 64)).withMessageContaining(cause);
    }

    static void assertWarns(Report report, String row, String reason) {
        assertThat(report.warnings()).anyMatch(warning -> warning.contains(row) && warning.contains(reason));
    }
}
