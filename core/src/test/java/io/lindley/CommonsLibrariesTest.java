package io.lindley;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.CustomLaw;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Findings;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.Discipline;
import io.lindley.model.Policy;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import io.lindley.study.Stationary;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.NakagamiDistribution;
import org.junit.jupiter.api.Test;

/** A law of Commons Statistics and a sampler of Commons RNG serve in lindley's questions and engine. */
class CommonsLibrariesTest {
    @Test
    void aLawAndADisciplineOfOnesOwnRunInAQuestion() {
        var nakagami = NakagamiDistribution.of(2, 1);
        Distribution law =
                CustomLaw.of("nakagami(2,1)", nakagami::survivalProbability, nakagami::inverseSurvivalProbability);
        Discipline srpt = Discipline.preemptive("least remaining", Policy.Customer::remaining);
        Discipline earliestDue = Discipline.nonPreemptive("earliest due", job -> job.arrivalTime() + 3 * job.size());

        // Every order of service leaves the mean workload of Pollaczek and Khinchine. Here E B^2 is 1.
        double workload = 0.5 / (2 * (1 - 0.5 * nakagami.getMean()));
        for (Discipline discipline : List.of(srpt, earliestDue)) {
            Report report = Engine.local()
                    .run(
                            Stationary.of(QueueModel.poisson(0.5, law).with(discipline))
                                    .moments(1),
                            Budget.replications(100_000));
            Interval found =
                    report.estimate(Row.of("workload_moment").at("k", 1)).interval();
            assertThat(found.estimate()).isCloseTo(workload, within(4 * found.stderr()));
            assertThat(report.estimate(Row.of("sojourn_moment").at("k", 1)).exact())
                    .isNaN();
        }
    }

    /** The chance that the sum of ten claims passes a reserve. */
    record TotalClaims(double reserve) implements Study {
        @Override
        public String name() {
            return "total claims";
        }

        @Override
        public double cost() {
            return 10;
        }

        @Override
        public Worker worker(RandomStream stream) {
            ContinuousSampler claims = ZigguratSampler.Exponential.of(stream);
            return replications -> {
                Tally tally = new Tally(0, 1);
                for (long i = 0; i < replications; i++) {
                    tally.add(0, claims.samples(10).sum() > reserve ? 1 : 0);
                }
                return tally;
            };
        }

        @Override
        public void estimate(Tally tally, Findings findings) {
            findings.addProbability(Row.of("excess"), tally.sum(0), (double) tally.replications());
        }
    }

    @Test
    void aStudyOfOnesOwnRunsOnTheEngine() {
        Report report = Engine.local().seed(7).run(new TotalClaims(15), Budget.replications(200_000));

        Interval excess = report.estimate(Row.of("excess")).interval();

        assertThat(excess.estimate())
                .isCloseTo(Laws.parse("erlang(k=10,mean=10)").tail(15), within(4 * excess.stderr()));
        assertThat(Engine.local()
                        .seed(7)
                        .threads(3)
                        .run(new TotalClaims(15), Budget.replications(200_000))
                        .estimates())
                .isEqualTo(report.estimates());
    }
}
