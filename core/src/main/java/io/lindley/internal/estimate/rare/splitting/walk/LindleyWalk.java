package io.lindley.internal.estimate.rare.splitting.walk;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.proposal.GapDraws;

/**
 * One server's wait, sojourn, workload or deficit, just before a service time is drawn.
 *
 * <p>A maximum scores the chance that this service passes the level, and the path ends if it does. The stationary wait
 * needs the number of a cycle's customers who wait longer than x, which a long excursion would make slow and erratic to
 * count. But (W - x)^+ is 0 at both ends of a cycle, so its mean steps add up to 0, and above x each falls short of the
 * drift b - a only by what the floor at x cuts off. With d = x + A - W, a - b times that number therefore has the same
 * mean as the sum of I(d) over waits up to x and of E(d - B)^+ over longer ones.
 */
final class LindleyWalk implements Walk<LindleyWalk> {
    private final ClassicalEvent event;
    private final Distribution service;
    private final GapDraws gaps;
    private final double x;
    private final double tie;
    private final boolean ahead;
    private final boolean sojourn;
    private final boolean reflected;
    private final boolean stationary;
    private final boolean fixedBatches;
    private final double meanService;
    private final double meanGap;
    private final double timeValue;
    private final double certainGap;

    private double wait;
    private double nextGap;
    private double left;

    /** The place in its batch of the last customer whose gap has been drawn. */
    private int place;

    /** The timeValue is the height that each unit of the horizon still to come is worth. */
    LindleyWalk(ClassicalEvent event, double level, double timeValue, GapDraws gaps) {
        this.event = event;
        this.gaps = gaps;
        this.timeValue = timeValue;
        service = event.service();
        tie = event.tie();
        x = level + tie;
        ahead = drawsAhead(event);
        sojourn = event.measure() == Measure.SOJOURN;
        reflected = event.measure() != Measure.DEFICIT;
        stationary = event.span() == Span.STATIONARY;
        fixedBatches = !event.model().batch().isGeometric();
        meanService = service.mean();
        meanGap = event.capacity();
        certainGap = certainGap(event);
    }

    /** Whether the path draws each gap before the service that precedes it. */
    static boolean drawsAhead(ClassicalEvent event) {
        return event.measure() == Measure.WAIT || event.measure() == Measure.SOJOURN;
    }

    /** The part of the gap drawn in advance that is always there. It counts as part of the level. */
    static double certainGap(ClassicalEvent event) {
        return drawsAhead(event) && event.isSimple() ? event.model().arrivals().min() : 0;
    }

    @Override
    public boolean start() {
        double first = gaps.before(0);
        wait = reflected ? 0 : -first;
        place = 0;
        left = event.allowance() - event.spent(first);
        nextGap = ahead ? drawGap() : 0;
        return left >= 0;
    }

    private double drawGap() {
        place = gaps.placeAfter(place);
        double gap = gaps.before(place);
        left -= event.spent(gap);
        return gap;
    }

    @Override
    public void copy(LindleyWalk other) {
        wait = other.wait;
        nextGap = other.nextGap;
        left = other.left;
        place = other.place;
    }

    @Override
    public double height() {
        // A long wait scores the more, the longer its gap, so that gap must not lower it into a region of heavier
        // weights.
        return wait + certainGap - (wait > x ? 0 : nextGap) + (timeValue == 0 ? 0 : timeValue * left);
    }

    @Override
    public double score() {
        double distance = x + nextGap - wait;
        if (!stationary) {
            return service.tail(distance);
        }
        if (wait > x) {
            return distance <= 0
                    ? 0
                    : (distance - meanService + service.integratedTail(distance)) / (meanGap - meanService);
        }
        // A run of long waits that starts within a fixed batch has the whole batch's gap after fewer customers.
        double surplus = fixedBatches && place > 0 ? place * meanGap * service.tail(distance) : 0;
        return (service.integratedTail(distance) - surplus) / (meanGap - meanService) + ownService();
    }

    /** The chance that a short wait is made a long sojourn by the customer's own service. */
    private double ownService() {
        return sojourn ? service.tail(x - wait) : 0;
    }

    @Override
    public double scoreBound(double height) {
        double distance = x + certainGap - height;
        double ofWaits = stationary ? service.integratedTail(distance) / (meanGap - meanService) : 0;
        return stationary && !sojourn ? ofWaits : ofWaits + service.tail(distance);
    }

    @Override
    public double shortWaits() {
        return wait <= x ? 1 - ownService() : 0;
    }

    @Override
    public boolean advance(double size) {
        if (!stationary && size > x + nextGap - wait) {
            return false;
        }
        wait += size - (ahead ? nextGap : drawGap());
        if (reflected && wait <= tie) {
            if (event.endsWhenEmpty(place)) {
                return false;
            }
            wait = 0;
        }
        if (ahead) {
            nextGap = drawGap();
        }
        return left >= 0;
    }
}
