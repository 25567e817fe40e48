package io.lindley.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.engine.Engine;
import io.lindley.engine.Report;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The whole survey, which takes a quarter of an hour. {@code -Dlindley.survey=N} draws other configurations. {@code
 * lindley.survey.size}, {@code lindley.survey.customers} and {@code lindley.survey.hard} set how many are drawn, the
 * most customers of one run, and the number of hard questions.
 *
 * <pre>mvn -q -Dquick -pl core test -Dtest=SurveyCoverage</pre>
 */
class SurveyCoverage {
    private static final long SEED = Long.getLong("lindley.survey", 1);

    /** Prints the configuration's worst row, so that a long survey shows its progress. */
    private static List<Survey.Count> settleAndShow(List<Survey.Count> counts) {
        System.out.println(
                Collections.min(Survey.settle(counts, 0.9), Comparator.comparingDouble(Survey.Count::coverage)));
        return counts;
    }

    @Test
    void rowsAreCoveredWithoutBeingWidenedOrWithheld() {
        int size = Integer.getInteger("lindley.survey.size", 160);
        Verdict verdict =
                new Verdict(Survey.draw(SEED, size, Long.getLong("lindley.survey.customers", 2_000_000)).stream()
                        .flatMap(counts -> settleAndShow(counts).stream())
                        .toList());
        System.out.println(size + " configurations, " + verdict);

        assertThat(verdict.underCovered()).isEmpty();
        assertThat(verdict.shareTooWide()).isLessThanOrEqualTo(0.03);
        assertThat(verdict.shareWithheld()).isLessThanOrEqualTo(0.15);
    }

    @Test
    void networksAreJudgedAlike() {
        int size = Integer.getInteger("lindley.survey.networks", 12);
        Verdict verdict = new Verdict(Survey.draw(new Configurations(SEED)::nextNetwork, size, 2e6).stream()
                .flatMap(counts -> settleAndShow(counts).stream())
                .toList());
        System.out.println(size + " networks, " + verdict);

        assertThat(verdict.underCovered()).isEmpty();
        assertThat(verdict.shareTooWide()).isLessThanOrEqualTo(0.03);
        assertThat(verdict.shareWithheld()).isLessThanOrEqualTo(0.15);
    }

    private static boolean losesRow(Configurations.Configuration question) {
        Report report = Engine.local().exactValues(false).run(question.study(), question.budget());
        boolean loses = report.estimates().stream()
                .anyMatch(row ->
                        !Double.isInfinite(row.value()) && !row.interval().isBounded());
        if (loses) {
            System.out.println(question + ": " + report.warnings());
        }
        return loses;
    }

    @Test
    void atMostOneHardQuestionInTenLosesARowAtTheDefaultBudget() {
        Configurations source = new Configurations(SEED);
        int size = Integer.getInteger("lindley.survey.hard", 60);
        long losing = Stream.generate(() -> Configurations.meaningful(source::nextHard))
                .limit(size)
                .filter(SurveyCoverage::losesRow)
                .count();
        System.out.println(losing + " of " + size + " hard questions lose a row");

        assertThat(10 * losing).isLessThanOrEqualTo(size);
    }
}
