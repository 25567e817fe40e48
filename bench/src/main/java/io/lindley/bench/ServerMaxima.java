package io.lindley.bench;

import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.study.Maxima;

/** The maxima workload at eight FCFS servers, each at load 0.8. */
public class ServerMaxima extends Workload {
    static final QueueModel MODEL = HEADLINE.withServers(8).withLoad(0.8);

    private final DisciplineLoops loops = new DisciplineLoops(Draws.commons(MODEL.arrivalRate(), "pareto"));
    private final long[] servers = new long[MODEL.servers()];

    @Override
    Study study() {
        return Maxima.ofWait(MODEL).customers(WaitMaxima.CUSTOMERS);
    }

    @Override
    double customersEach() {
        return WaitMaxima.CUSTOMERS;
    }

    @Override
    double path(PlainLoops unused) {
        return loops.largestWait(servers, WaitMaxima.CUSTOMERS);
    }
}
