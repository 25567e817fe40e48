package io.lindley.internal.rare.splitting;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.internal.Numbers;
import io.lindley.internal.numeric.Roots;
import io.lindley.internal.rare.estimate.Exceedance;
import io.lindley.internal.rare.proposal.Exponents;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Where {@link Splitting} would be unbiased on paper only, because the paths that matter would not be sampled. */
public final class SplittingLimits {
    private static final double LONGEST_LOOKAHEAD = 1e6;
    private static final double LARGEST_COUNT = 1e4;
    private static final double MOST_UNREACHED = 0.005;

    private static final double LONGEST_BLOCKING = 1e5;
    private static final String SEVERAL_JOBS =
            "with several servers and a heavy tail, the event may need several big jobs at once, which no method here can force";

    private SplittingLimits() {}

    /** Why splitting cannot be trusted with the question, or null if it can. */
    public static @Nullable String ofModel(Exceedance question) {
        QueueModel model = question.model();
        Distribution service = question.service();
        boolean fcfs = model.discipline().equals(Discipline.FCFS);
        if (question.measure() == Exceedance.Measure.FIRST_DEPARTURE) {
            return "the first departure is served for one server only, and under " + model.discipline()
                    + " only with single Poisson arrivals";
        }

        boolean oneJobMayDo = question.measure() == Exceedance.Measure.WORKLOAD
                || (question.measure() == Exceedance.Measure.WAIT && !question.hasHorizon());
        if (model.servers() > 1 && question.isHeavyTailed() && !oneJobMayDo) {
            return SEVERAL_JOBS;
        }
        if (question.measure() != Exceedance.Measure.QUEUE) {
            boolean served = fcfs || (model.servers() == 1 && question.measure() == Exceedance.Measure.WORKLOAD);
            return served ? null : "waits, and the workload of several servers, are served under fcfs only";
        }
        if (!model.discipline().isSymmetric() || service instanceof Exponential) {
            return null;
        }
        return model.isPoisson() && !question.hasBatches() && Double.isFinite(service.variance())
                ? null
                : "under " + model.discipline()
                        + " the queue length needs exponential service, or single Poisson arrivals and a service time of finite variance";
    }

    /** Why it cannot be trusted at this level, for a model that it serves, or null if it can. */
    public static @Nullable String atLevel(Exceedance question, double x) {
        boolean queue = question.measure() == Exceedance.Measure.QUEUE;
        boolean looksAhead = queue && !Splitting.countsCustomers(question);
        double limit = looksAhead ? LONGEST_LOOKAHEAD : LARGEST_COUNT;
        if (queue && x > limit) {
            return "for this model the limit is a queue of " + Numbers.text(limit);
        }
        boolean servedAtOnce = question.model().discipline().isSymmetric()
                || x < question.model().servers();
        if (queue && servedAtOnce && question.service().tail(0) < 1) {
            return "customers who bring no work and are served at once would be counted, though they stay for no time";
        }
        if (question.model().servers() > 1
                && question.measure() == Exceedance.Measure.WAIT
                && question.isSkewed()
                && x < question.service().max()) {
            String objection = ofBlocking(question, x);
            if (objection != null) {
                return objection;
            }
        }
        if (question.hasHorizon()) {
            return null;
        }
        Thresholds thresholds = Splitting.thresholds(question, x);
        if (looksAhead && isRushed(question, Math.floor(x), thresholds.heights())) {
            return "a long queue would come as much from a rush of arrivals as from one long service, which is served for single Poisson arrivals only";
        }
        return thresholds.unreached() > MOST_UNREACHED
                ? "busy cycles of over 1e7 customers carry too much of the probability under so heavy a tail"
                : null;
    }

    /** A long wait at several servers is served if it comes from one big job, which leaves the others overloaded. */
    private static @Nullable String ofBlocking(Exceedance question, double x) {
        Distribution service = question.service();
        int others = question.model().servers() - 1;
        double overload = question.model().load() * question.model().servers() - others;
        double ofOne = overload > 0 ? service.tail(x * (1 + others / overload)) : 0;
        double ofTwo =
                service.tail(x) * service.integratedTail(x) * question.model().arrivalRate();
        if (question.hasHorizon() || ofOne < ofTwo) {
            return SEVERAL_JOBS;
        }
        if (question.span() == Exceedance.Span.STATIONARY && service.tailIndex() <= 2) {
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
    private static boolean isRushed(Exceedance question, double n, double[] heights) {
        for (int k = 0; k < heights.length; k++) {
            double window = Math.max(0, n * question.capacity() - heights[k]);
            DoubleUnaryOperator logChance = eta -> eta * window + n * Exponents.ofCapacity(question.model(), eta);
            double least = logChance.applyAsDouble(Roots.minimum(logChance, 0, 30 / question.capacity(), 1e-5));
            // The thresholds rise with the length of the cycle too, which short gaps ahead do not add to.
            double gain = Math.scalb(2.0, k) / (1 + heights[k] / question.capacity());
            if (least + 2 * StrictMath.log(gain) > StrictMath.log(1e6)) {
                return true;
            }
        }
        return false;
    }
}
