package io.lindley.bench;

import io.lindley.engine.Study;
import io.lindley.model.Discipline;
import io.lindley.study.FirstDeparture;

/** {@code first-departure --discipline ps} in the headline queue. */
public class SharedFirstDeparture extends Workload {

    @Override
    Study study() {
        return FirstDeparture.of(HEADLINE.with(Discipline.PS));
    }

    /** The arrival rate times the mean time to the departure, which is 1 / E exp(-0.8 B). */
    @Override
    double customersEach() {
        return 2.05;
    }

    /** Until somebody leaves, only the least work left matters. */
    @Override
    double path(PlainLoops loops) {
        Draws draws = loops.draws;
        double time = draws.gap();
        double least = draws.size();
        for (int present = 1; ; present++) {
            double gap = draws.gap();
            if (least * present <= gap) {
                return time + least * present;
            }
            time += gap;
            least = Math.min(least - gap / present, draws.size());
        }
    }
}
