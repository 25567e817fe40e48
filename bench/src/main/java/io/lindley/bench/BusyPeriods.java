package io.lindley.bench;

import io.lindley.engine.Study;
import io.lindley.study.BusyPeriod;

/** {@code busy-period} in the headline queue. A period has five customers on average. */
public class BusyPeriods extends Workload {

    @Override
    Study study() {
        return BusyPeriod.of(HEADLINE);
    }

    @Override
    double customersEach() {
        return 5;
    }

    @Override
    double path(PlainLoops loops) {
        Draws draws = loops.draws;
        double work = 0;
        double length = 0;
        do {
            double size = draws.size();
            length += size;
            work += size - draws.gap();
        } while (work > 0);
        return length;
    }
}
