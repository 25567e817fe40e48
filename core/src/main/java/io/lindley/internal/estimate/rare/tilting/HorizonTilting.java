package io.lindley.internal.estimate.rare.tilting;

import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.internal.estimate.rare.proposal.Exponents;
import io.lindley.internal.estimate.rare.proposal.TiltedLaw;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * Exponential tilting for the largest wait, workload, queue or deficit over a finite horizon, at any load.
 *
 * <p>The level is first passed in exactly one busy cycle, so the probability is the mean sum, over the cycles that
 * begin before any passage, of the chance that a cycle begun at that moment passes in the time left. An untilted path
 * supplies those moments. At each, with a known probability, a tilted trial cycle estimates that chance without bias,
 * as in {@link Tilting}, and is weighted by the inverse of that probability.
 *
 * <p>A queue is followed with each size drawn as its service begins. Its ratio then falls by the factor E e^(theta B)
 * for each customer present, where that of the work falls by e^theta for each unit.
 *
 * <p>A deficit has no floor and so no cycles: one tilted walk runs until it passes the level or the time is up (Asmussen
 * 1985).
 *
 * <p>The tilt minimises Chernoff's bound. It is Lundberg's if the horizon is long, and otherwise stronger, so that the
 * tilted walk arrives just in time; late cycles then matter less, and get fewer trials. In a horizon
 * that seldom holds an arrival, that tilt would aim at a fraction of one customer with an enormous job. The tilt is then
 * that of the likeliest whole number of customers.
 */
final class HorizonTilting implements Estimator {
    /** A horizon is short if it holds fewer arrivals than this on average. */
    private static final double SHORT_HORIZON = 0.1;

    /** From this number of customers on, it no longer matters that the number is whole. */
    private static final int MANY_CUSTOMERS = 32;

    private final ClassicalEvent event;
    private final Level level;
    private final Tilt tilt;
    private final TiltedLaw service;
    private final TiltedLaw arrivals;
    /** Before the first arrival no work is done, so only the want of time tilts that gap. A deficit falls from the start. */
    private final TiltedLaw firstArrival;

    /**
     * Services are tilted by theta and gaps by minus eta. The likelihood ratio of a walk at the height h is then about
     * e^(-theta h + growth s), where s is the part of the horizon that it has spent.
     */
    private record Tilt(double theta, double eta, double growth, double logBound) {
        static Tilt of(ClassicalEvent event, double x, double theta) {
            Distribution gaps = event.model().arrivals();
            double cumulant = Exponents.cumulant(event.service(), theta);
            double climb = event.measure() == Measure.QUEUE ? cumulant * Math.floor(x) : theta * x;
            if (event.span() == Span.CUSTOMERS) {
                double growth = Math.max(0, cumulant + Exponents.cumulant(gaps, -theta));
                double last = event.measure() == Measure.WORKLOAD ? cumulant : 0;
                return new Tilt(theta, theta, growth, growth * (event.horizon() - 1) + last - climb);
            }
            double scale = gaps.upperQuantile(Math.max(1e-3, gaps.tail(0) / 2));
            double eta = theta == 0
                    ? 0
                    : Roots.positiveRoot(s -> -cumulant - Exponents.cumulant(gaps, -s), 1 / scale, 1e30 / scale);
            double growth = Math.max(0, eta - theta);
            return new Tilt(theta, eta, growth, growth * event.horizon() - climb);
        }

        /** The tilts that minimise Chernoff's bound on n services passing x, with their arrivals inside the time. */
        static Tilt ofCount(ClassicalEvent event, double x, int n) {
            Distribution gaps = event.model().arrivals();
            double time = event.horizon();
            // A wait needs one more arrival, to find the work.
            int arrivals = event.measure() == Measure.WAIT ? n + 1 : n;
            DoubleUnaryOperator ofServices = theta -> n * Exponents.cumulant(event.service(), theta) - theta * x;
            DoubleUnaryOperator ofGaps = eta -> arrivals * Exponents.cumulant(gaps, -eta) + eta * time;
            double theta = argMin(ofServices, 0, 1 / (x + event.service().mean()), Exponents.limit(event.service()));
            double eta = argMin(ofGaps, theta, 1 / time, theta + 1e3 * arrivals / time);
            return new Tilt(
                    theta,
                    eta,
                    eta - theta,
                    ofServices.applyAsDouble(theta) + ofGaps.applyAsDouble(eta) - theta * time);
        }

        /** The tilts of the likeliest number of services, with this bound, which stays the unit of the samples. */
        Tilt inShortHorizon(ClassicalEvent event, double x) {
            Tilt best = ofCount(event, x, 1);
            for (int n = 2; n < MANY_CUSTOMERS; n++) {
                Tilt next = ofCount(event, x, n);
                if (next.logBound < best.logBound && (n - 1) * event.service().max() > x) {
                    return new Tilt(best.theta, best.eta, best.growth, logBound);
                }
                best = next;
            }
            return this;
        }
    }

    private HorizonTilting(ClassicalEvent event, Level level, Tilt tilt) {
        this.event = event;
        this.level = level;
        this.tilt = tilt;
        service = new TiltedLaw(event.service(), tilt.theta());
        arrivals = new TiltedLaw(event.model().arrivals(), -tilt.eta());
        firstArrival = event.measure() == Measure.DEFICIT || event.span() != Span.TIME
                ? arrivals
                : new TiltedLaw(event.model().arrivals(), -tilt.growth());
    }

    static Estimator of(ClassicalEvent event, Level level) {
        DoubleUnaryOperator bound = theta -> Tilt.of(event, level.x(), theta).logBound();
        double least = Exponents.lundberg(event.model());
        double step = 1 / (level.x() + event.service().mean());
        Tilt tilt = Tilt.of(event, level.x(), argMin(bound, least, step, Exponents.limit(event.service())));
        // The bound holds for each cycle, up to the factor of its first service.
        double logBound = tilt.logBound()
                + Exponents.cumulant(event.service(), tilt.theta())
                + StrictMath.log(100 + 100 * event.customers());
        return logBound < KnownValue.LOG_UNDERFLOW
                ? KnownValue.underflow(level, logBound)
                : new HorizonTilting(event, level, isShort(event) ? tilt.inShortHorizon(event, level.x()) : tilt);
    }

    private static boolean isShort(ClassicalEvent event) {
        return event.span() == Span.TIME && event.measure() != Measure.QUEUE && event.customers() < SHORT_HORIZON;
    }

    /** Where a convex function is least between two limits. The search begins a step above the lower one. */
    private static double argMin(DoubleUnaryOperator convex, double least, double step, double limit) {
        double most = Math.min(limit, least + step);
        while (most < limit && convex.applyAsDouble(most) < convex.applyAsDouble((least + most) / 2)) {
            most = Math.min(limit, least + 2 * (most - least));
        }
        double best = most > least ? Roots.minimum(convex, least, most, 1e-5) : least;
        return convex.applyAsDouble(best) < convex.applyAsDouble(least) ? best : least;
    }

    @Override
    public List<Level> levels() {
        return List.of(level);
    }

    @Override
    public String simulator() {
        return "Lindley's walk";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        return new Paths(stream);
    }

    @Override
    public Reading read(Level reported, Tally tally, double confidence) {
        return new WeightedMean(tilt.logBound(), 0).ofMean(level, tally, confidence);
    }

    private final class Paths implements Sampler {
        private final boolean workload = event.measure() != Measure.WAIT;
        private final boolean reflected = event.measure() != Measure.DEFICIT;
        private final boolean queue = event.measure() == Measure.QUEUE;
        private final double tie = event.tie();

        /** Whether each arrival scores the chance that its job passes the level, in place of the passage itself. */
        private final boolean scoresChances = workload && isShort(event);

        private final double x = level.x() + (queue ? 0 : tie);

        /** Over a long horizon, this share of trials costs about what the untilted path does. */
        private final double share = Math.max(1.0 / 16, Math.min(1, 1000 / event.customers()));

        private final Uniforms uniforms;
        private final Variates plainSizes;
        private final Variates plainGaps;
        private final TiltedLaw.Draws sizes;
        private final TiltedLaw.Draws gaps;
        private final TiltedLaw.Draws firstGaps;
        private final QueueCycle plainQueue;
        private final QueueCycle tiltedQueue;
        private long customers;

        Paths(RandomStream stream) {
            uniforms = new Uniforms(stream);
            plainSizes = Variates.of(event.service(), stream);
            plainGaps = Variates.of(event.model().arrivals(), stream);
            sizes = service.draws(stream, uniforms);
            gaps = arrivals.draws(stream, uniforms);
            firstGaps = firstArrival.draws(stream, uniforms);
            plainQueue = new QueueCycle(event, x, plainSizes::next, plainGaps::next);
            tiltedQueue = new QueueCycle(event, x, sizes::next, gaps::next);
        }

        @Override
        public void run(long count, Tally tally) {
            customers = 0;
            for (long i = 0; i < count; i++) {
                tally.observe(
                        level.values(), firstCycle() + (queue ? laterQueueCycles() : reflected ? laterCycles() : 0));
            }
            tally.addCustomers(customers + plainQueue.takeCustomers() + tiltedQueue.takeCustomers());
        }

        private double firstCycle() {
            firstGaps.logRatio = 0;
            double spent = event.span() == Span.TIME ? firstGaps.next() : 1;
            return trial(reflected ? 0 : -spent, event.allowance() - spent, firstGaps.logRatio);
        }

        private double laterCycles() {
            double sum = 0;
            double wait = 0;
            double left = event.allowance() - event.spent(plainGaps.next());
            while (left >= 0) {
                customers++;
                double work = wait + plainSizes.next();
                double gap = plainGaps.next();
                wait = work - gap;
                left -= event.spent(gap);
                if ((workload ? work : wait) > x) {
                    break;
                }
                if (wait <= tie) {
                    wait = 0;
                    sum += sometimesTrial(left);
                }
            }
            return sum;
        }

        private double laterQueueCycles() {
            double sum = 0;
            double left = event.allowance() - event.spent(plainGaps.next());
            while (left >= 0 && !plainQueue.passes(left)) {
                left = plainQueue.left();
                sum += left >= 0 ? sometimesTrial(left) : 0;
            }
            return sum;
        }

        private double sometimesTrial(double left) {
            double uniform = uniforms.getAsDouble();
            if (uniform >= share) {
                return 0;
            }
            // Chances fall by half the exponent of the trials' weights, so that late trials stay the lighter ones.
            double chance = share * FastMath.exp(-tilt.growth() * (event.allowance() - left) / 2);
            return uniform < chance ? trial(0, left, 0) / chance : 0;
        }

        private double weight() {
            return FastMath.exp(logWeight());
        }

        private double logWeight() {
            return sizes.logRatio + gaps.logRatio - tilt.logBound();
        }

        private double trial(double start, double allowance, double logRatio) {
            sizes.logRatio = logRatio;
            gaps.logRatio = 0;
            if (queue) {
                return tiltedQueue.passes(allowance) ? weight() : 0;
            }
            double height = start;
            double score = 0;
            for (double left = allowance; left >= 0; ) {
                customers++;
                if (scoresChances) {
                    score += FastMath.exp(
                            logWeight() + FastMath.log(event.service().tail(x - height)));
                }
                height += sizes.next();
                if (!workload || height <= x) {
                    double gap = gaps.next();
                    height -= gap;
                    left -= event.spent(gap);
                }
                if (height > x && left >= 0) {
                    return scoresChances ? score : weight();
                }
                if (reflected && height <= tie) {
                    break;
                }
            }
            return score;
        }
    }
}
