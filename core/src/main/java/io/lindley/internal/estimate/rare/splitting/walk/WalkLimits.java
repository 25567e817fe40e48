package io.lindley.internal.estimate.rare.splitting.walk;

import io.lindley.base.numeric.Roots;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.proposal.Exponents;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.model.QueueModel;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Where {@link WalkSplitting} would be unbiased on paper only, because the paths that matter would not be sampled. */
public final class WalkLimits {
    private static final double LONGEST_LOOKAHEAD = 1e6;
    private static final double LARGEST_COUNT = 1e4;
    private static final double MOST_UNREACHED = 0.005;

    private static final double LONGEST_BLOCKING = 1e5;
    private static final String SEVERAL_JOBS =
            "with several servers and a heavy tail, the event may need several big jobs at once, and those are forced only under fcfs, or for counts lcfs, up to 128 servers; a steady state also needs a service time of finite variance";

    private WalkLimits() {}

    /** Why splitting cannot be trusted with the event, or null if it can. */
    public static @Nullable String ofModel(ClassicalEvent event) {
        QueueModel model = event.model();
        Distribution service = event.service();
        boolean fcfs = event.isUnder(ClassicalQueue.Order.FCFS);
        if (event.measure() == Measure.FIRST_DEPARTURE) {
            return "the first departure is served for one server only, and under " + model.discipline()
                    + " only with single Poisson arrivals";
        }

        boolean served = switch (event.measure()) {
            case BUSY_PERIOD, LOSS -> false;
            case SOJOURN -> model.servers() == 1 || service instanceof Exponential;
            case QUEUE -> !event.hasHorizon();
            default -> true;
        };
        if (!served) {
            return "the event is not one of a random walk";
        }
        boolean oneJobMayDo =
                event.measure() == Measure.WORKLOAD || (event.measure() == Measure.WAIT && !event.hasHorizon());
        if (model.servers() > 1 && event.isHeavyTailed() && !oneJobMayDo) {
            return SEVERAL_JOBS;
        }
        if (event.measure() != Measure.QUEUE) {
            boolean anyDiscipline = model.servers() == 1 && !LindleyWalk.drawsAhead(event);
            return fcfs || anyDiscipline
                    ? null
                    : "waits, and the workload of several servers, are served under fcfs only";
        }
        if (!model.discipline().isSymmetric() || service instanceof Exponential) {
            return null;
        }
        return model.isPoisson() && !event.hasBatches() && Double.isFinite(service.variance())
                ? null
                : "under " + model.discipline()
                        + " the queue length needs exponential service, or single Poisson arrivals and a service time of finite variance";
    }

    /** Why it cannot be trusted at this level, for a model that it serves, or null if it can. */
    public static @Nullable String atLevel(ClassicalEvent event, double x) {
        boolean queue = event.measure() == Measure.QUEUE;
        if (event.measure() == Measure.SOJOURN && event.model().servers() > 1 && !ErlangWalk.fits(event, x)) {
            return "the limit is a sojourn in which 1e6 customers leave";
        }
        boolean looksAhead = queue && !WalkSplitting.countsCustomers(event);
        double limit = looksAhead ? LONGEST_LOOKAHEAD : LARGEST_COUNT;
        if (queue && x > limit) {
            return "for this model the limit is a queue of " + Numbers.text(limit);
        }
        boolean servedAtOnce =
                event.model().discipline().isSymmetric() || x < event.model().servers();
        if (queue && servedAtOnce && event.service().tail(0) < 1) {
            return "customers who bring no work and are served at once would be counted, though they stay for no time";
        }
        if (event.model().servers() > 1
                && event.measure() == Measure.WAIT
                && event.isSkewed()
                && x < event.service().max()) {
            String objection = ofBlocking(event, x);
            if (objection != null) {
                return objection;
            }
        }
        if (event.hasHorizon()) {
            return null;
        }
        WalkThresholds thresholds = WalkSplitting.thresholds(event, x);
        if (looksAhead && isRushed(event, Math.floor(x), thresholds.heights())) {
            return "a long queue would come as much from a rush of arrivals as from one long service, which is served for single Poisson arrivals only";
        }
        return thresholds.unreached() > MOST_UNREACHED
                ? "busy cycles of over 1e7 customers carry too much of the probability under so heavy a tail"
                : null;
    }

    /** A long wait at several servers is served if it comes from one big job, which leaves the others overloaded. */
    private static @Nullable String ofBlocking(ClassicalEvent event, double x) {
        Distribution service = event.service();
        int others = event.model().servers() - 1;
        double overload = event.model().load() * event.model().servers() - others;
        double ofOne = overload > 0 ? service.tail(x * (1 + others / overload)) : 0;
        double ofTwo =
                service.tail(x) * service.integratedTail(x) * event.model().arrivalRate();
        if (event.hasHorizon() || ofOne < ofTwo) {
            return SEVERAL_JOBS;
        }
        if (event.span() == Span.STATIONARY && service.tailIndex() <= 2) {
            return "the number of long waits that one big job causes at several servers has no variance";
        }
        return x > LONGEST_BLOCKING * service.mean()
                ? "with several servers and a heavy tail, the limit is a wait of 1e5 mean services"
                : null;
    }

    /**
     * The n gaps drawn in advance are not split, so a run of unusually short ones must not matter much. Chernoff's bound
     * weighs such runs against the square of what they gain.
     */
    private static boolean isRushed(ClassicalEvent event, double n, double[] heights) {
        for (int k = 0; k < heights.length; k++) {
            double window = Math.max(0, n * event.capacity() - heights[k]);
            DoubleUnaryOperator logChance = eta -> eta * window + n * Exponents.ofCapacity(event.model(), eta);
            double least = logChance.applyAsDouble(Roots.minimum(logChance, 0, 30 / event.capacity(), 1e-5));
            // The thresholds rise with the length of the cycle too, which short gaps ahead do not add to.
            double gain = Math.scalb(2.0, k) / (1 + heights[k] / event.capacity());
            if (least + 2 * StrictMath.log(gain) > StrictMath.log(1e6)) {
                return true;
            }
        }
        return false;
    }
}
