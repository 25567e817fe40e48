package io.lindley.internal.estimate.rare.splitting.walk;

import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.proposal.GapDraws;
import io.lindley.internal.estimate.rare.splitting.Backlogs;

/**
 * Several FCFS servers at an arrival, by the Kiefer-Wolfowitz recursion. The height is the total work. A
 * wait above the level scores 1, and the workload scores the chance that this service takes it past the level.
 */
final class ServersWalk implements Walk<ServersWalk> {
    private final ClassicalEvent event;
    private final GapDraws gaps;
    private final double x;
    private final double timeValue;
    private final boolean waits;

    private final Backlogs backlogs;

    private double left;
    private int place;

    ServersWalk(ClassicalEvent event, double level, double timeValue, GapDraws gaps) {
        this.event = event;
        this.gaps = gaps;
        this.timeValue = timeValue;
        x = level + event.tie();
        waits = event.measure() == Measure.WAIT;
        backlogs = new Backlogs(event.model().servers(), event.tie());
    }

    @Override
    public boolean start() {
        backlogs.clear();
        place = 0;
        left = event.allowance() - event.spent(gaps.before(0));
        return left >= 0;
    }

    @Override
    public void copy(ServersWalk other) {
        backlogs.copy(other.backlogs);
        left = other.left;
        place = other.place;
    }

    @Override
    public double height() {
        return backlogs.work() + (timeValue == 0 ? 0 : timeValue * left);
    }

    @Override
    public double score() {
        return waits ? (backlogs.at(0) > x ? 1 : 0) : event.service().tail(x - backlogs.work());
    }

    @Override
    public double scoreBound(double height) {
        return waits ? Double.POSITIVE_INFINITY : event.service().tail(x - height);
    }

    @Override
    public double shortWaits() {
        return backlogs.at(0) <= x ? 1 : 0;
    }

    @Override
    public boolean advance(double size) {
        if (event.span() != Span.STATIONARY && (waits ? backlogs.at(0) > x : size > x - backlogs.work())) {
            return false;
        }
        backlogs.admit(size);
        place = gaps.placeAfter(place);
        double gap = gaps.before(place);
        left -= event.spent(gap);
        backlogs.serve(gap);
        return left >= 0 && !(backlogs.work() == 0 && event.endsWhenEmpty(place));
    }
}
