package io.lindley.study;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.Distribution;
import io.lindley.model.QueueModel;
import org.jspecify.annotations.Nullable;

/**
 * The work and the memory of a queue whose mean gap comes from rare, long gaps. Between those, customers come far faster
 * than the arrival rate says, and a load of 0.8 may be an overload for longer than any run.
 *
 * <p>With m(t) = E min(G, t) for a gap G, the expected arrivals by time t, with one at time 0, lie between t / m(t) and
 * twice that. So over a span t the queue sees a mean gap of about m(t).
 */
final class LongGaps {
    /** The most arrivals that may be expected between two of the gaps that drain the queue. */
    private static final double LONGEST_OVERLOAD = 1e7;

    /** Spans shorter than 2 to minus this of a horizon add nothing that matters. */
    private static final int HALVINGS = 64;

    private LongGaps() {}

    /** The customers up to this time beyond those that the arrival rate accounts for. */
    static double extraCustomers(QueueModel model, double time) {
        Distribution gaps = burstyGaps(model);
        return gaps == null || !(time > 0)
                ? 0
                : Math.max(0, model.batch().mean() * (time / meanUpTo(gaps, time) - 1) - model.arrivalRate() * time);
    }

    /** About the longest line that these customers build up to this time, if all of them stay. */
    static double backlog(QueueModel model, double time) {
        if (extraCustomers(model, time) == 0) {
            return 0;
        }
        double spare = model.servers() / model.service().mean() - model.arrivalRate();
        double most = 0;
        for (int halvings = 0; halvings < HALVINGS; halvings++) {
            double span = Math.scalb(time, -halvings);
            double line = extraCustomers(model, span) - spare * span;
            most = line > most ? line : most;
        }
        return most;
    }

    /** Refuses a stable queue that is drained only by gaps too rare for a run to meet many of them. */
    static void requireDrained(QueueModel model, String instead) {
        Distribution gaps = burstyGaps(model);
        if (gaps == null || !model.servesEveryone() || !(model.load() > 0 && model.load() < 1)) {
            return;
        }
        // The queue is overloaded over every span whose mean gap is below the work that an arrival brings each server.
        double work = model.load() * gaps.mean();
        double rareGap = gaps.upperQuantile(1 / LONGEST_OVERLOAD);
        double seen = meanUpTo(gaps, rareGap);
        if (seen < work) {
            throw new BadArgument(
                    "arrivals",
                    "much of the mean gap of " + Numbers.text(gaps.mean(), 3) + " comes from gaps rarer than 1 in 1e7."
                            + " Between them the load is " + Numbers.text(work / seen, 3) + ", not "
                            + Numbers.text(model.load(), 3) + ", so the queue grows for longer than a run can follow; "
                            + instead);
        }
    }

    /** The law of the gaps, if they vary more than those of a Poisson stream. */
    private static @Nullable Distribution burstyGaps(QueueModel model) {
        return model.arrivalProcess()
                .gaps()
                .filter(gaps -> !(Math.sqrt(gaps.variance()) < 1.01 * gaps.mean()))
                .orElse(null);
    }

    /** E min(G, time), the integral of the tail up to the time. Without a mean it is a midpoint sum, good to a few per cent. */
    private static double meanUpTo(Distribution gaps, double time) {
        if (Double.isFinite(gaps.mean())) {
            return Math.max(gaps.mean() - gaps.integratedTail(time), time * gaps.tail(time));
        }
        double sum = Math.scalb(time, -HALVINGS);
        for (int halvings = 1; halvings <= HALVINGS; halvings++) {
            double from = Math.scalb(time, -halvings);
            sum += from * gaps.tail(1.5 * from);
        }
        return sum;
    }
}
