package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.model.Discipline;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import io.lindley.stats.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Networks in which some visits stay for longer than the run. */
class NetworkStarvationTest {
    private static final Row MEAN = Row.of("sojourn_moment").at("k", 1);
    private static final Row STAY = MEAN.at("station", "buffer");

    /** At a rate of 1.3 it holds 96.67 on average, and serves at a rate of 1. */
    private static final StationModel BUFFER = Network.station("buffer")
            .service(Exponential.withMean(1))
            .capacity(100)
            .discipline(Discipline.LCFS);

    private static final double HELD = 100 - 1 / 0.3;

    private static SourceModel source(String name, double rate, String calls) {
        return Network.source(name).arrivals(Exponential.withRate(rate)).calls(calls);
    }

    private static Report run(Network network) {
        return Engine.local().confidence(0.999).run(NetworkStationary.of(network), Budget.replications(40_000));
    }

    private static void assertRight(Report report, Row row, double truth) {
        Interval found = report.estimate(row).interval();
        assertThat(found.covers(truth)).as("%s: %s", row, found).isTrue();
        assertThat(found.relativeError()).as("%s: %s", row, found).isLessThan(0.04);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            lcfs; 1.1; 1; 200; exp(mean=1);               190
            lifo; 1.3; 1; 100; exp(mean=1);               96.67
            srpt; 1.2; 1; 50;  exp(mean=1);               48.2
            sjf;  1.2; 1; 50;  lognormal(sigma=1,mean=1); 47.53
            srpt; 6;   4; 100; lognormal(sigma=1,mean=1); 24.69
            """)
    void oneBufferHasTheMeanOfOneStation(
            String discipline, double rate, int servers, int capacity, String service, double truth) {
        Report report = run(Network.of(source("in", rate, "buffer"))
                .with(BUFFER.discipline(Discipline.parse(discipline))
                        .servers(servers)
                        .capacity(capacity)
                        .service(Laws.parse(service))));

        assertRight(report, MEAN, truth);
        assertRight(report, STAY, truth);
        assertThat(report.estimate(Row.of("sojourn_moment").at("k", 2)).value()).isNaN();
    }

    @Test
    void aCallerSharesTheStayOfItsCallAndAnotherSourceDoesNot() {
        Report report =
                run(Network.of(source("in", 1.3, "seq(web,delay(5))"), source("other", 0.1, "delay(exp(mean=2))"))
                        .with(Network.station("web").servers(1000).calls("buffer"))
                        .with(BUFFER));

        assertRight(report, MEAN.at("station", "web"), HELD / 1.3);
        assertRight(report, MEAN.at("source", "in"), HELD + 5);
        assertRight(report, MEAN.at("source", "other"), 2);
        assertRight(report, MEAN, (HELD + 5 + 0.1 * 2) / 1.1);
    }

    /** The server is never idle, so each of the 200 users completes one request in a time of 200. */
    @Test
    void closedUsersKeepTheResponseTimeLaw() {
        Report report = run(Network.of(Network.source("clerks")
                        .users(200)
                        .think(Exponential.withMean(50))
                        .calls("all(buffer,delay(0.1))"))
                .with(Network.station("buffer").service(Exponential.withMean(1)).discipline(Discipline.LCFS)));

        assertRight(report, MEAN, 150);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            seq(buffer,choice(0.5:fail))
            all(buffer,choice(0.5:seq(delay(50),fail)))
            try(buffer,timeout=1e9)
            """)
    void requestsThatMayFailAfterStarvingHaveNoMean(String calls) {
        Report report = run(Network.of(source("in", 1.3, calls)).with(BUFFER));

        assertRight(report, STAY, HELD);
        assertThat(report.estimate(MEAN).value()).isNaN();
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("stay longer than the run"));
    }

    @Test
    void aShortTimeoutKeepsRequestsFromStarving() {
        Report report =
                run(Network.of(source("in", 1.3, "try(buffer,timeout=5)")).with(BUFFER));

        assertThat(report.estimate(MEAN).interval().high()).isLessThan(5);
    }

    @Test
    void prioritiesLeaveOnlyTheMeanOfAll() {
        Report report = run(Network.of(source("a", 2.6 * 0.9999, "buffer"), source("b", 2.6 * 0.0001, "buffer"))
                .with(BUFFER.servers(2).discipline(Discipline.PRIORITY)));

        assertRight(report, MEAN, 48.333);
        assertRight(report, STAY, 48.333);
        assertThat(report.estimate(MEAN.at("source", "a")).value()).isNaN();
    }
}
