package io.lindley.bench;

import static io.lindley.network.Network.source;
import static io.lindley.network.Network.station;

import io.lindley.distribution.Exponential;
import io.lindley.engine.Budget;
import io.lindley.engine.Report;
import io.lindley.model.Discipline;
import io.lindley.network.Network;
import io.lindley.study.NetworkRare;
import io.lindley.study.NetworkRare.Event;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;

/** One run of a network's rare event until its 95% interval is within 10%, with the pilot runs that learn its method. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class RareInNetworks extends Suite {
    @Param({"tandem@1e-15", "storm@1e6"})
    public String question;

    @Benchmark
    public Report lindley() {
        return VECTOR.run(question.startsWith("tandem") ? tandem() : storm(), Budget.relativeError(0.1));
    }

    /** The tandem of Glasserman and Kou (1995), which overflows in 4e-15 of its cycles. */
    private static NetworkRare tandem() {
        Network network = Network.of(
                        source("requests").arrivals(Exponential.withRate(0.1)).calls("a"))
                .with(station("a").service(Exponential.withRate(0.45)).next("b"))
                .with(station("b").service(Exponential.withRate(0.45)));
        return NetworkRare.of(network, Event.CYCLE_QUEUE).levels(24);
    }

    /** A shared server behind a timeout and a retry, which overflows after 2.4e6 mean services. */
    private static NetworkRare storm() {
        Network network = Network.of(source("requests")
                        .arrivals(Exponential.withRate(0.6))
                        .calls("try(db, timeout=exp(mean=80), tries=2)"))
                .with(station("db").discipline(Discipline.PS).service(Exponential.withMean(1)));
        return NetworkRare.of(network, Event.OVERFLOW).levels(40);
    }
}
