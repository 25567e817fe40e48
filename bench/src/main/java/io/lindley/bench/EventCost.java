package io.lindley.bench;

import io.lindley.base.vector.Kernels;
import io.lindley.distribution.Variates;
import io.lindley.internal.simulate.event.Station;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * How an event's cost at the event engine grows with the queue, and with the servers. The operation is a departure
 * and the arrival that replaces it, so the number present stays the same.
 */
public class EventCost extends Suite {
    private static final int CUSTOMERS = 10_000;

    /** What the size counts: customers who share one server, or servers with two customers each under {@code shortest}. */
    @Param({"queue", "servers"})
    public String growing;

    @Param({"10", "1000"})
    public int size;

    private Station station;
    private Variates sizes;

    @Setup
    public void fill() {
        boolean ofServers = growing.equals("servers");
        QueueModel model =
                ofServers ? HEADLINE.withServers(size).with(Dispatch.SHORTEST) : HEADLINE.with(Discipline.PS);
        station = Station.alone(model.facility(), new SplittableRandom(1)::nextDouble);
        sizes = Variates.of(HEADLINE.service(), RandomStream.of(Generator.SPLITMIX, 1, Kernels.VECTOR));
        for (int left = ofServers ? 2 * size : size; left > 0; left--) {
            station.admit(sizes.next());
        }
    }

    @Benchmark
    @OperationsPerInvocation(CUSTOMERS)
    public int lindley() {
        int present = station.present();
        for (int admitted = 0; admitted < CUSTOMERS; admitted++) {
            if (station.present() == present) {
                station.elapse(station.untilEvent());
            }
            station.admit(sizes.next());
        }
        return station.present();
    }
}
