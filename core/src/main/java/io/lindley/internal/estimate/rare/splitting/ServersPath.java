package io.lindley.internal.estimate.rare.splitting;

import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.proposal.GapDraws;
import java.util.Arrays;

/**
 * Several FCFS servers at an arrival, by the Kiefer-Wolfowitz recursion. The height is the total work. A
 * wait above the level scores 1, and the workload scores the chance that this service takes it past the level.
 */
final class ServersPath extends SplitPath<ServersPath> {
    private final ClassicalEvent event;
    private final GapDraws gaps;
    private final double x;
    private final double tie;
    private final double timeValue;
    private final boolean waits;

    /** When each server will be free, ascending. The first is this customer's wait. */
    private final double[] backlogs;

    private double work;
    private double left;
    private int place;

    ServersPath(ClassicalEvent event, double level, double timeValue, GapDraws gaps) {
        this.event = event;
        this.gaps = gaps;
        this.timeValue = timeValue;
        tie = event.tie();
        x = level + tie;
        waits = event.measure() == Measure.WAIT;
        backlogs = new double[event.model().servers()];
    }

    @Override
    boolean start() {
        Arrays.fill(backlogs, 0);
        work = 0;
        place = 0;
        left = event.allowance() - event.spent(gaps.before(0));
        return left >= 0;
    }

    @Override
    void copy(ServersPath other) {
        System.arraycopy(other.backlogs, 0, backlogs, 0, backlogs.length);
        work = other.work;
        left = other.left;
        place = other.place;
    }

    @Override
    double height() {
        return work + (timeValue == 0 ? 0 : timeValue * left);
    }

    @Override
    double score() {
        return waits ? (backlogs[0] > x ? 1 : 0) : event.service().tail(x - work);
    }

    @Override
    double scoreBound(double height) {
        return waits ? Double.POSITIVE_INFINITY : event.service().tail(x - height);
    }

    @Override
    double shortWaits() {
        return backlogs[0] <= x ? 1 : 0;
    }

    @Override
    boolean advance(double size) {
        if (event.span() != Span.STATIONARY && (waits ? backlogs[0] > x : size > x - work)) {
            return false;
        }
        double free = backlogs[0] + size;
        int at = 0;
        for (; at + 1 < backlogs.length && backlogs[at + 1] < free; at++) {
            backlogs[at] = backlogs[at + 1];
        }
        backlogs[at] = free;
        place = gaps.placeAfter(place);
        double gap = gaps.before(place);
        left -= event.spent(gap);
        work = 0;
        for (int i = 0; i < backlogs.length; i++) {
            double rest = backlogs[i] - gap;
            backlogs[i] = rest > tie ? rest : 0;
            work += backlogs[i];
        }
        return left >= 0 && !(work == 0 && event.endsWhenEmpty(place));
    }
}
