package io.lindley.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.base.text.Numbers;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Study;
import io.lindley.stats.Interval;
import io.lindley.study.RareCase;
import io.lindley.study.Ruin;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * How often the 95% intervals of rare events cover over seeds 1 to 1,000, for each event under a light and a heavy tail.
 * The runs are short, which is the harder test. A run with no interval counts as a miss.
 *
 * <p>The truth is the exact value. Where there is none, it is the mean of all the runs: that tests the width only, and
 * the tests against plain simulation and known values test the bias.
 */
class RareCoverage {
    private static final int SEEDS = 1000;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "wait poisson 0.5 exp(mean=1) 60 | 500",
                "wait poisson 0.8 pareto(shape=2.5,mean=1) 2000 | 20000",
                "wait erlang2 0.5 weibull(shape=0.5,mean=1) 100 method=steering | 300",
                "sojourn poisson 0.7 erlang2 34 | 300",
                "sojourn poisson 0.7 lognormal(sigma=1,mean=1) 100 | 1000",
                "sojourn poisson 0.3 exp(mean=1) 50 discipline=lifo | 1000",
                "sojourn poisson 0.6 lomax(shape=4.2,mean=1) 350 discipline=lifo | 500",
                "sojourn poisson 0.5 exp(mean=1) 60 discipline=ps | 500",
                "sojourn poisson 0.5 pareto(shape=3.5,mean=1) 200 discipline=ps | 500",
                "sojourn poisson 0.7 exp(mean=1) 15 servers=8 | 1000",
                "sojourn poisson 0.6 erlang2 12 servers=2 | 1200",
                "busy-period poisson 0.4 det(value=1) 30 | 1000",
                "busy-period poisson 0.7 pareto(shape=2.2,mean=1) 1700 | 500",
                "wait poisson 0.6 erlang(k=3,mean=1) 100 discipline=lcfs | 500",
                "wait poisson 0.6 pareto(shape=2.5,mean=1) 1e4 discipline=lcfs | 500",
                "workload poisson 0.9 erlang2 43 time=50 | 500",
                "workload poisson 0.8 lomax(shape=2.5,mean=1) 1500 time=30 | 500",
                "max-queue poisson 0.7 exp(mean=1) 25 time=30 | 500",
                "max-queue poisson 0.5 pareto(shape=3.5,mean=1) 20 customers=40 | 500",
                "loss poisson 0.8 det(value=1) 30 | 300",
                "loss poisson 0.7 pareto(shape=4.5,mean=1) 250 | 500",
                "loss poisson 0.6 exp(mean=1) 35 servers=10 | 1000",
                "loss mmpp(rates=2:0.5,stays=1:2) 0.4 exp(mean=1) 25 | 1500",
                "sojourn poisson 0.7 erlang2 p:1e-6 | 300",
                "wait poisson 0.4 lognormal(sigma=1,mean=1) p:1e-6 | 300",
                "wait poisson 0.4 two-classes 30 discipline=priority | 2000",
                "wait poisson 0.5 heavy-classes 100 discipline=priority | 200",
                "wait poisson 0.6 pareto(shape=2.2,mean=1) 100 discipline=lcfs method=splitting | 200",
                "wait poisson 0.7 pareto(shape=2.5,mean=1) 25 servers=4 | 100",
                "busy-period poisson 0.7 exp(mean=1) 163 servers=2 | 100"
            })
    void ofQueues(String question, long replications) {
        assertCovers(question, RareCase.parse(question), replications);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"gamma(shape=2,mean=1) | 1e-6 | 300", "lognormal(sigma=1,mean=1) | 0.005 | 500"})
    void ofTheCapitalForAYear(String claims, double probability, long replications) {
        Ruin study = Ruin.poisson(10, Laws.parse(claims)).loading(0.2).time(1).probabilities(probability);
        assertCovers("capital for " + claims, study, replications);
    }

    private static void assertCovers(String title, Study study, long replications) {
        Budget budget = Budget.replications(replications);
        Engine engine = Engine.local().threads(1);
        double exact = engine.run(study, budget).estimates().get(0).exact();
        List<Interval> intervals = LongStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> engine.exactValues(false)
                        .seed(seed)
                        .run(study, budget)
                        .estimates()
                        .get(0)
                        .interval())
                .toList();
        double truth = Double.isNaN(exact)
                ? intervals.stream().mapToDouble(Interval::estimate).average().orElseThrow()
                : exact;
        long covered = intervals.stream()
                .filter(interval -> interval.isBounded() && interval.covers(truth))
                .count();
        System.out.println(String.join(
                " | ",
                title,
                study.details().get("method"),
                (Double.isNaN(exact) ? "mean " : "exact ") + Numbers.text(truth, 4),
                Numbers.text(100.0 * covered / SEEDS, 3) + "%"));
        assertThat(covered).as(title).isGreaterThanOrEqualTo(930);
    }
}
