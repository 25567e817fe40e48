package io.lindley.coverage;

import io.lindley.coverage.Coverage.Case;
import io.lindley.distribution.Laws;
import io.lindley.engine.Row;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.study.BusyPeriod;
import io.lindley.study.Maxima;
import io.lindley.study.Stationary;
import io.lindley.study.Transient;
import org.junit.jupiter.api.Test;

/** Intervals at ordinary budgets cover neither too seldom nor too often. */
class QuestionsCoverage {
    private static QueueModel poisson(double load, String service) {
        return QueueModel.poisson(load, Laws.parse(service));
    }

    @Test
    void intervalsCoverAsOftenAsTheyClaim() {
        Coverage.tabulate(
                new Case(
                        "mean wait; M/M/1, load 0.9",
                        Stationary.of(poisson(0.9, "exp(mean=1)")).moments(1).only(Stationary.Quantity.WAIT),
                        Row.of("wait_moment").at("k", 1),
                        100_000),
                new Case(
                        "p99 of the wait; M/M/1, load 0.9",
                        Stationary.of(poisson(0.9, "exp(mean=1)"))
                                .moments(1)
                                .quantiles(0.99)
                                .only(Stationary.Quantity.WAIT),
                        Row.of("wait_quantile").at("p", 0.99),
                        200_000),
                new Case(
                        "median sojourn; M/M/8, load 0.9",
                        Stationary.of(poisson(7.2, "exp(mean=1)").withServers(8))
                                .moments(1)
                                .quantiles(0.5)
                                .only(Stationary.Quantity.SOJOURN),
                        Row.of("sojourn_quantile").at("p", 0.5),
                        20_000),
                new Case(
                        "p99 of the sojourn; Pareto(2.5) service, load 0.8",
                        Stationary.of(poisson(0.8, "pareto(shape=2.5,mean=1)"))
                                .moments(1)
                                .quantiles(0.99)
                                .only(Stationary.Quantity.SOJOURN),
                        Row.of("sojourn_quantile").at("p", 0.99),
                        100_000),
                new Case(
                        "p90 of V(20); lognormal(1) service, load 0.9",
                        Transient.of(poisson(0.9, "lognormal(sigma=1,mean=1)"))
                                .times(20)
                                .moments(1)
                                .quantiles(0.9),
                        Row.of("workload_quantile").at("t", 20).at("p", 0.9),
                        5000),
                new Case(
                        "P(Q = 2) under PS; lognormal(1) service, load 0.7",
                        Stationary.of(poisson(0.7, "lognormal(sigma=1,mean=1)").with(Discipline.PS))
                                .maxN(2),
                        Row.of("queue_pmf").at("n", 2),
                        20_000),
                new Case(
                        "mean busy period; Lomax(4.5) service, load 0.5",
                        BusyPeriod.of(poisson(0.5, "lomax(shape=4.5,mean=1)")).moments(1),
                        Row.of("busy_period_moment").at("k", 1),
                        100_000),
                new Case(
                        "E V(100)²; Pareto(2.5) service, load 0.8",
                        Transient.of(poisson(0.8, "pareto(shape=2.5,mean=1)")).times(100),
                        Row.of("workload_moment").at("t", 100).at("k", 2),
                        10_000),
                new Case(
                        "P(a cycle's largest workload > 10); Pareto(2.5) service, load 0.8",
                        Maxima.ofWorkload(poisson(0.8, "pareto(shape=2.5,mean=1)"))
                                .cycles(1)
                                .levels(10),
                        Row.of("max_tail").at("x", 10),
                        100_000));
    }
}
