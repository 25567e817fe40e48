package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.distribution.Distribution;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.model.QueueModel;
import io.lindley.study.Rare;
import io.lindley.study.Transient;
import org.junit.jupiter.api.Test;

/** The true values are from mpmath: the tail's transform is a Struve function, inverted by de Hoog's and Stehfest's methods. */
class BurrTest {
    private static final double[] LEVELS = {10, 1e3, 1e6};
    private static final double[] WAIT_TAILS = {0.0907414209488126, 4.15422010918112e-5, 1.29832359102285e-9};

    private final Distribution burr = Burr.of(2, 1.25);
    private final QueueModel queue = QueueModel.poisson(0.7 / burr.mean(), burr);
    private final Rare longWait = Rare.of(queue, Rare.Event.WAIT).levels(LEVELS);

    @Test
    void itsMomentsAndTailIndexAreFound() {
        assertThat(burr.tailIndex()).isEqualTo(2.5);
        assertThat(burr.mean()).isCloseTo(1.19814023473559, withinPercentage(1e-10));
        assertThat(burr.moment(2)).isCloseTo(4, withinPercentage(1e-10));
        assertThat(burr.moment(3)).isInfinite();
    }

    @Test
    void itsRareWaitIsRight() {
        Report report = Engine.local().run(longWait, Budget.replications(20_000));
        for (int i = 0; i < LEVELS.length; i++) {
            Estimate tail = report.estimate(Row.of("probability").at("x", LEVELS[i]));
            assertThat(tail.value())
                    .isCloseTo(WAIT_TAILS[i], within(4 * tail.interval().stderr()));
            assertThat(tail.interval().relativeError()).isLessThan(0.01);
            assertThat(tail.exact()).isCloseTo(WAIT_TAILS[i], withinPercentage(1e-4));
        }
    }

    @Test
    void aMethodMadeForOtherLawsIsRefused() {
        Rare forced = longWait.method(Rare.Method.ASMUSSEN_KROESE);
        assertThatIllegalArgumentException().isThrownBy(forced::validate).withMessageContaining("does not serve");
        assertThatIllegalArgumentException().isThrownBy(longWait.method(Rare.Method.TILTING)::validate);
    }

    @Test
    void itsPathsAgreeWithTheExactValues() {
        Report report =
                Engine.local().run(Transient.of(queue).times(10).moments(1).levels(5), Budget.replications(200_000));
        assertThat(report.estimates())
                .filteredOn(row -> !Double.isNaN(row.exact()))
                .hasSizeGreaterThan(1)
                .allSatisfy(row -> assertThat(row.value())
                        .isCloseTo(row.exact(), within(4 * row.interval().stderr())));
    }
}
