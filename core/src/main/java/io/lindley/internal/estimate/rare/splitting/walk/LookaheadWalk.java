package io.lindley.internal.estimate.rare.splitting.walk;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.proposal.GapDraws;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/**
 * One server's queue length over a cycle, just before a service time is drawn.
 *
 * <p>More than n are present exactly when a customer is still there at the n-th arrival after its own. With those n gaps
 * drawn in advance, that is a matter of one service passing a known distance, whose chance is the score.
 */
final class LookaheadWalk implements Walk<LookaheadWalk> {
    private final Distribution service;
    private final GapDraws gaps;
    private final double tie;
    private final int n;
    private final double meanWindow;

    /**
     * The cycle's gaps, which all copies share. A copy runs to its end before its original goes on, and writes only
     * past what the original has drawn.
     */
    private final DoubleArrayList drawn;

    private int customer;
    private int place;
    private double wait;

    /** The sum of the n gaps after this customer. */
    private double window;

    LookaheadWalk(ClassicalEvent event, int n, GapDraws gaps, DoubleArrayList drawn) {
        service = event.service();
        tie = event.tie();
        meanWindow = n * event.capacity();
        this.n = n;
        this.gaps = gaps;
        this.drawn = drawn;
    }

    @Override
    public boolean start() {
        customer = 0;
        place = 0;
        wait = 0;
        window = 0;
        drawn.clear();
        for (int i = 0; i < n; i++) {
            drawGap();
        }
        return true;
    }

    @Override
    public int stepsAtStart() {
        return n;
    }

    private void drawGap() {
        place = gaps.placeAfter(place);
        double gap = gaps.before(place);
        drawn.add(gap);
        window += gap;
    }

    @Override
    public void copy(LookaheadWalk other) {
        customer = other.customer;
        place = other.place;
        wait = other.wait;
        window = other.window;
    }

    @Override
    public double height() {
        return meanWindow - window + wait;
    }

    @Override
    public double score() {
        return service.tail(window + tie - wait);
    }

    @Override
    public double scoreBound(double height) {
        return service.tail(meanWindow - height);
    }

    @Override
    public boolean advance(double size) {
        double gap = drawn.getDouble(customer);
        if (size > window + tie - wait || wait + size - gap <= tie) {
            return false;
        }
        wait += size - gap;
        window -= gap;
        drawn.size(customer + n);
        customer++;
        drawGap();
        return true;
    }
}
