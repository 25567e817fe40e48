package io.lindley.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.stats.Interval;
import java.util.List;
import java.util.stream.LongStream;
import org.assertj.core.api.SoftAssertions;

/**
 * Counts how often 95% intervals cover the exact value over seeds 1 to 1,000, and prints the count as a Markdown table.
 * It takes minutes, so the classes that use it have names that the ordinary test run passes over:
 *
 * <pre>mvn -q -Dquick -pl core test -Dtest='*Coverage'</pre>
 *
 * <p>For an interval that covers exactly 95% of the time, the count falls outside 930 to 970 with probability 0.003.
 */
final class Coverage {
    private static final int SEEDS = 1000;

    /** One row of one question, at so many replications a seed. The title says in words what it is. */
    record Case(String title, Study study, Row row, long replications) {}

    private Coverage() {}

    /** Prints the table, and fails if a case covers less than 93% or more than 97% of the time. */
    static void tabulate(Case... cases) {
        SoftAssertions softly = new SoftAssertions();
        System.out.println("| case | replications a seed | exact value | covered | too low | too high |");
        System.out.println("|---|---|---|---|---|---|");
        for (Case each : cases) {
            double exact = exact(each);
            List<Interval> intervals = LongStream.rangeClosed(1, SEEDS)
                    .parallel()
                    .mapToObj(seed -> interval(each, seed))
                    .toList();
            long covered = intervals.stream().filter(i -> i.covers(exact)).count();
            System.out.println(String.join(
                    " | ",
                    "| " + each.title(),
                    Long.toString(each.replications()),
                    Numbers.text(exact, 6),
                    Numbers.text(100.0 * covered / SEEDS, 3) + "%",
                    Long.toString(
                            intervals.stream().filter(i -> i.high() < exact).count()),
                    intervals.stream().filter(i -> i.low() > exact).count() + " |"));
            softly.assertThat(covered).as(each.title()).isBetween(930L, 970L);
        }
        softly.assertAll();
    }

    private static double exact(Case each) {
        double exact = Engine.local()
                .run(each.study(), Budget.replications(each.replications()))
                .estimate(each.row())
                .exact();
        assertThat(exact).as("the exact value of %s", each.title()).isFinite();
        return exact;
    }

    private static Interval interval(Case each, long seed) {
        return Engine.local()
                .threads(1)
                .exactValues(false)
                .seed(seed)
                .run(each.study(), Budget.replications(each.replications()))
                .estimate(each.row())
                .interval();
    }
}
