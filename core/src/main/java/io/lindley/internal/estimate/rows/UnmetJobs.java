package io.lindley.internal.estimate.rows;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.bigjobs.BigJobs;
import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * Widens intervals by what a run has not simulated.
 *
 * <p>Where big jobs are planted, totals are extrapolated beyond a size X, and the interval allows for the error of
 * that: a share of about (the queue's own scale) / X of what lies beyond.
 *
 * <p>Elsewhere, let q be the size that a run of N jobs fails to pass as often as an interval may miss on one side. The
 * sample variance answers for jobs cut off at q. What lies beyond q is known from the law, and is added to the interval.
 * Under a light tail it is of the order of 1/N, and changes nothing. Long gaps between arrivals are treated alike.
 */
public final class UnmetJobs {
    /** A moment that may lack more than this share of itself gets no interval. */
    private static final double MOST_MISSING = 0.5;

    /** The same for what several big jobs at once would add, which is known only roughly. */
    private static final double MOST_BLOCKED = 0.2;

    /** A run that expects fewer than this many times {@link #expected} of some jobs often has too few to judge by. */
    private static final double SELDOM = 4;

    /** The ratio of the sizes at the two ends of a narrow band. */
    private static final double BAND = 1.1;

    /** The warning beside such a moment. */
    static final String NO_INTERVAL =
            "no interval: much of this quantity comes from jobs too rare for a run of this length, so the estimate is usually far too low";

    private final QueueModel model;
    private final double replications;
    private final double customers;
    private final double confidence;
    private final @Nullable BigJobs planted;
    private final double level;

    /** Jobs of this size or less are left to chance, even where larger ones are planted. */
    private final double cap;

    private final double expected;
    private final double size;
    private final double gap;

    /** For the run behind this tally, with these big jobs planted, or null for none. */
    public UnmetJobs(QueueModel model, Tally tally, double confidence, @Nullable BigJobs planted) {
        this(model, (double) tally.replications(), (double) tally.customers(), confidence, planted, 0, 0);
    }

    private UnmetJobs(
            QueueModel model,
            double replications,
            double customers,
            double confidence,
            @Nullable BigJobs planted,
            double level,
            double cap) {
        this.model = model;
        this.replications = replications;
        this.customers = customers;
        this.confidence = confidence;
        this.planted = planted;
        this.level = level;
        this.cap = cap;
        expected = expected(confidence);
        size = planted != null ? planted.largest() : model.service().upperQuantile(Math.min(0.5, expected / customers));
        gap = gaps().upperQuantile(Math.min(0.5, expected * model.batch().mean() / customers));
    }

    /** How many of something a run must expect, so as to meet none no more often than an interval may miss. */
    static double expected(double confidence) {
        return -StrictMath.log((1 - confidence) / 2);
    }

    ArrivalProcess arrivals() {
        return model.arrivalProcess();
    }

    private Distribution gaps() {
        return model.arrivalProcess().gapShape();
    }

    /** The share of the time above the level that comes from planted jobs which alone are twice as large. */
    double plantedTail() {
        return planted == null ? 0 : clearing() * share(model.service(), Math.max(cap, 2 * level), 1);
    }

    /** The share of the time above the level that comes from jobs which are not planted, and which the run seldom meets. */
    double seldomTail() {
        if (!HoldUp.buildsLine(model) || HoldUp.fewestJobs(model) > 1) {
            return 0;
        }
        Distribution service = model.service();
        double from = Math.max(level, service.upperQuantile(Math.min(0.5, SELDOM * expected / customers)));
        return clearing() * (share(service, from, 1) - (planted == null ? 0 : share(service, Math.max(from, cap), 1)));
    }

    /** The same where only jobs above this cap are planted. */
    public UnmetJobs plantedAbove(double cap) {
        return new UnmetJobs(model, replications, customers, confidence, planted, level, cap);
    }

    /** The same for a row about this level. */
    public UnmetJobs at(double level) {
        return new UnmetJobs(model, replications, customers, confidence, planted, level, cap);
    }

    /** The same for a row in whose paths no job is planted. */
    public UnmetJobs unplanted() {
        return new UnmetJobs(model, replications, customers, confidence, null, level, cap);
    }

    /** The same for a row that depends on only this number of jobs in each path, none of them planted. */
    public UnmetJobs amongOrdinary(double jobs) {
        return new UnmetJobs(model, replications, replications * Math.max(1, jobs), confidence, null, level, cap);
    }

    /** E[X^p - q^p; X &gt; q]. */
    private static double excess(Distribution law, double q, int p) {
        return p == 1
                ? law.integratedTail(q)
                : Math.max(0, law.partialMoment(p, q) - StrictMath.pow(q, p) * law.tail(q));
    }

    private static double share(Distribution law, double q, int p) {
        double share = excess(law, q, p) / law.moment(p);
        return share > 0 ? share : 0;
    }

    /** The share of the time that a stable queue spends above this level, clearing the work that was missed. */
    private double timeAbove(double height) {
        return clearing() * share(model.service(), Math.max(size, height), 1);
    }

    /** The share of the time spent in clearing some of the work, over that work's share of the whole. */
    private double clearing() {
        double load = model.saturation();
        if (!model.servesEveryone()) {
            return Math.min(load, 1);
        }
        return load < 1 ? load / (1 - load) : 0;
    }

    /**
     * The share of a missed part that is in doubt. An extrapolation errs by its lower terms, and by the load that jobs
     * beyond its size would add during an aftermath.
     */
    private double doubt(int p) {
        return planted == null ? 1 : Math.min(1, p * (Math.max(planted.scale(), 2 * level) / size + timeAbove(0)));
    }

    /** Widens upwards by a missed part, or both ways by the error of its extrapolation. */
    private Interval missing(Interval plain, double part, int p) {
        return widen(plain, planted == null ? 0 : part * doubt(p), part * doubt(p));
    }

    /** For a moment to which a job of size x adds about x^p. */
    public Interval moment(Interval plain, int p) {
        return moment(plain, p, model.service());
    }

    /** The same, where only jobs of this law do so. */
    public Interval moment(Interval plain, int p, Distribution law) {
        double share = share(law, size, p);
        if (share * doubt(p) > MOST_MISSING) {
            return Interval.point(plain.estimate());
        }
        return missing(plain, plain.estimate() * (planted == null ? (1 + timeAbove(0)) / (1 - share) - 1 : share), p);
    }

    /** For the k-th moment of a time that holds one job of this law in each path, such as a tagged customer's own. */
    public Interval ownJob(Interval plain, int k, Distribution law) {
        double met = law.upperQuantile(Math.min(0.5, expected / replications));
        if (!plain.isBounded() || (planted != null && cap <= met)) {
            return plain;
        }
        double plantedPart = planted == null ? 0 : law.partialMoment(k, cap) - StrictMath.pow(met, k) * law.tail(cap);
        double missed = excess(law, met, k) - plantedPart;
        return missed > 0 ? widen(plain, 0, missed) : plain;
    }

    /**
     * For the k-th moment of one server's workload at a time, by which a path has had the given number of jobs. A job of size x is
     * seen only if it came within x/(1 - load) of that time, so a run meets far fewer big ones than it draws. What the
     * unmet sizes up to the largest would add is summed over narrow bands.
     */
    public Interval recentJobs(Interval plain, int k, double jobs, double time, double largest) {
        Distribution service = model.service();
        double drained = Math.max(0, time - jobs * service.mean());
        double missed = 0;
        for (double high = largest; high > service.mean(); high /= BAND) {
            double low = high / BAND;
            if (replications * jobs * Math.min(1, low / drained) * service.tail(low) > expected) {
                break;
            }
            double beyond = service.tail(Math.sqrt(low) * Math.sqrt(high)) - service.tail(largest);
            missed += jobs * beyond * (leftOver(high, drained, k) - leftOver(low, drained, k));
        }
        return widen(plain, 0, missed);
    }

    /** The mean k-th power of what is left of a job, once a uniform share of the work {@code drained} has gone. */
    private static double leftOver(double size, double drained, int k) {
        double least = Math.max(0, size - drained);
        double terms = 0;
        for (int j = 0; j <= k; j++) {
            terms = terms * least + StrictMath.pow(size, j);
        }
        return Math.min(1, size / drained) * terms / (k + 1);
    }

    /**
     * For the workload's covariance, which is small at a long lag however much is missed. So what is missed is worked
     * out: a job of size x keeps the workload above 0 for about x/(1 - load), and adds about x^3/3 times that factor to
     * the integral of its square. Only jobs that outlast the lag count.
     */
    public Interval covariance(Interval plain, double lag) {
        double slack = model.servesEveryone() ? 1 - model.saturation() : 1;
        double missed = excess(model.service(), Math.max(size, lag * slack), 3);
        return share(model.service(), size, 3) > MOST_MISSING
                ? Interval.point(plain.estimate())
                : widen(plain, 0, model.arrivalRate() * missed / (3 * slack));
    }

    /** For the tail of a backlog at the level, above which one big job raises it. */
    public Interval tail(Interval plain) {
        return missing(plain, timeAbove(level) * (1 - plain.estimate()), 1);
    }

    /** For the tail at the level of a time that only a job of about that size passes, when it is the path's own. */
    public Interval ownTail(Interval plain) {
        return planted != null && 2 * level > size
                ? widen(plain, 0, model.service().tail(size))
                : plain;
    }

    /** For any other probability, which the missing cycles may move either way. */
    public Interval probability(Interval plain) {
        double change = Math.min(plain.estimate(), Math.abs(1 - plain.estimate())) * timeAbove(0) * doubt(1);
        return widen(plain, change, change);
    }

    /** For an average over time, which the missing idle periods would pull towards its value in an empty system. */
    public Interval overTime(Interval plain, double whenEmpty) {
        double change = (whenEmpty - plain.estimate()) * share(gaps(), gap, 1);
        return widen(plain, Math.max(0, -change), Math.max(0, change));
    }

    /** For the mean (p = 1) or variance (p = 2) of a time that holds one gap, and perhaps one whole service. */
    public Interval sum(Interval plain, int p, boolean withService) {
        return missing(widen(plain, 0, excess(gaps(), gap, p)), withService ? excess(model.service(), size, p) : 0, p);
    }

    /**
     * For the k-th moment of a wait times a unit, or with k = 0 for its tail at the level, where a line needs m big jobs
     * at once. The number of places held for a further time x is about Poisson. While m are, the load that finds no
     * place piles up. Spells of that kind which the run can hardly have met are summed over x.
     */
    public Interval blockages(Interval plain, int k, double unit) {
        int needed = HoldUp.fewestJobs(model);
        if (needed == 1 || !HoldUp.buildsLine(model) || !model.servesEveryone() || !plain.isBounded()) {
            return plain;
        }
        Distribution service = model.service();
        boolean sampled = needed == model.dispatch().choices();
        double places = HoldUp.places(model);
        double busy = model.saturation() * places;
        double overload = sampled ? 1 : Math.min(1, (busy - places + needed) / busy);
        boolean reached = planted != null && needed <= HoldUp.MOST_PLANTED;
        double missed = 0;
        for (double x = 4 * service.mean(); x < 0x1p70 * service.mean(); x *= 2) {
            double held = service.integratedTail(x) / service.mean();
            double chance =
                    sampled ? StrictMath.pow(model.saturation() * held, needed) : poissonTail(busy * held, needed);
            boolean unmet = reached ? x > size : chance * customers / (model.arrivalRate() * x) < expected;
            if (unmet && chance > 0 && x * overload >= level) {
                missed += chance * StrictMath.pow(unit * x * overload, k) * (k == 0 ? 0.5 : 0.7 * k);
            }
        }
        return k > 0 && missed > MOST_BLOCKED * plain.estimate() && plain.estimate() > 0
                ? Interval.point(plain.estimate())
                : widen(plain, 0, missed);
    }

    static double poissonTail(double mean, int least) {
        return mean > 0 ? Gamma.regularizedGammaP(least, mean) : 0;
    }

    private Interval widen(Interval plain, double down, double up) {
        return widen(plain, down, up, confidence);
    }

    static Interval widen(Interval plain, double down, double up, double confidence) {
        double error = Math.max(down, up) / Math.sqrt(2 * expected(confidence));
        return new Interval(
                plain.estimate(),
                StrictMath.hypot(plain.stderr(), error),
                plain.low() - beyond(down, plain),
                plain.high() + beyond(up, plain));
    }

    /**
     * How far an end moves. Beside sampling noise a small allowance acts as more noise, which adds in squares; a large
     * one is a bias, and adds whole.
     */
    private static double beyond(double allowance, Interval plain) {
        return allowance == 0 ? 0 : allowance * (allowance / (allowance + plain.stderr()));
    }
}
