package io.lindley.internal.rare.splitting;

import io.lindley.distribution.Distribution;
import io.lindley.internal.rare.estimate.Exceedance;
import io.lindley.internal.rare.proposal.Gaps;

/**
 * One server's wait or workload, just before a service time is drawn. For waits, the next gap is drawn in advance.
 *
 * <p>A maximum scores the chance that this service passes the level, and the path ends if it does. The stationary wait
 * needs the number of a cycle's customers who wait longer than x, which a long excursion would make slow and erratic to
 * count. But (W - x)^+ is 0 at both ends of a cycle, so its mean steps add up to 0, and above x each falls short of the
 * drift b - a only by what the floor at x cuts off. With d = x + A - W, a - b times that number therefore has the same
 * mean as the sum of I(d) over waits up to x and of E(d - B)^+ over longer ones.
 */
final class LindleyPath extends SplitPath<LindleyPath> {
    private final Exceedance question;
    private final Distribution service;
    private final Gaps gaps;
    private final double x;
    private final double tie;
    private final boolean ahead;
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
    LindleyPath(Exceedance question, double level, double timeValue, Gaps gaps) {
        this.question = question;
        this.gaps = gaps;
        this.timeValue = timeValue;
        service = question.service();
        tie = question.tie();
        x = level + tie;
        ahead = question.measure() == Exceedance.Measure.WAIT;
        stationary = question.span() == Exceedance.Span.STATIONARY;
        fixedBatches = !question.model().batch().isGeometric();
        meanService = service.mean();
        meanGap = question.capacity();
        certainGap = certainGap(question);
    }

    /** The part of the gap drawn in advance that is always there. It counts as part of the level. */
    static double certainGap(Exceedance question) {
        return question.measure() == Exceedance.Measure.WAIT && question.isSimple()
                ? question.model().arrivals().min()
                : 0;
    }

    @Override
    boolean start() {
        wait = 0;
        place = 0;
        left = question.allowance() - question.spent(gaps.before(0));
        nextGap = ahead ? drawGap() : 0;
        return left >= 0;
    }

    private double drawGap() {
        place = gaps.placeAfter(place);
        double gap = gaps.before(place);
        left -= question.spent(gap);
        return gap;
    }

    @Override
    void copy(LindleyPath other) {
        wait = other.wait;
        nextGap = other.nextGap;
        left = other.left;
        place = other.place;
    }

    @Override
    double height() {
        // A long wait scores the more, the longer its gap, so that gap must not lower it into a region of heavier
        // weights.
        return wait + certainGap - (wait > x ? 0 : nextGap) + (timeValue == 0 ? 0 : timeValue * left);
    }

    @Override
    double score() {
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
        return (service.integratedTail(distance) - surplus) / (meanGap - meanService);
    }

    @Override
    double scoreBound(double height) {
        double distance = x + certainGap - height;
        return stationary ? service.integratedTail(distance) / (meanGap - meanService) : service.tail(distance);
    }

    @Override
    double shortWaits() {
        return wait <= x ? 1 : 0;
    }

    @Override
    boolean advance(double size) {
        if (!stationary && size > x + nextGap - wait) {
            return false;
        }
        wait += size - (ahead ? nextGap : drawGap());
        if (wait <= tie) {
            if (question.endsWhenEmpty(place)) {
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
