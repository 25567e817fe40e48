package io.lindley.internal.estimate.rows;

import io.lindley.engine.Findings;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import org.jspecify.annotations.Nullable;

/** Turns the evidence of one run into one row's interval, or into none and the reason. */
final class Intervals {
    /** A run whose effective sample size is below this has not seen the queue's range, and gets no interval. */
    private static final double LEAST_SIZE = 30;

    /** Below this effective sample size an interval is given, but no precision target stops on it. */
    private static final double TRUSTED_SIZE = 500;

    private static final double FEW_GROUPS = 7.5;
    private static final double FEW_PATHS = 100;
    private static final double FEW_HITS = ClusterIntervals.FEW_HITS;
    private static final double MANY_HITS = 100;
    private static final double NOTABLY_WIDER = 1.5;

    /** The skewness at which about three quarters of the variance comes from one group. */
    private static final double DOMINATED = 0.7;

    /** The relative standard error of a mean that rests on about 25 values above 0, as where few customers wait. */
    private static final double SPARSE = 0.2;

    /** Planted jobs answer for a quantile if those of twice its size alone make this share of its tail. */
    private static final double PLANTED_SHARE = 1.0 / 6;

    private static final String FEW_CARRY =
            "a few replications carry this estimate, so its interval may cover less often than stated; add replications";

    private static final String FEW_BEAR = "no interval: too few replications bear on this row; add replications";

    private static final String FEW_BEYOND =
            "no interval: too little of the run lies beyond this quantile; add replications";

    private static final String OUTLASTING =
            "no interval: some customers stay longer than the run, and this row depends on them, so its estimate may be far off";

    private static final String UNCOUNTED =
            "no estimate: some customers stay longer than the run, and those who left may give a value that is far off";

    private static final String DRIFTING =
            "no interval: this row was still drifting when each path ended, so it has not reached its steady state";

    private final RowSpec<?> spec;
    private final Tally tally;
    private final Findings findings;
    private final Sampling sampling;
    private final Sampling.Groups groups;
    private final @Nullable UnmetJobs unmet;
    private final @Nullable ControlFit fit;

    /** The customers who outlast their paths and are not accounted for, as a share of those whom the row counts. */
    private final double censored;

    private final Evidence found;
    private final double estimate;

    /** An estimate to give in place of this one's own, whose interval is then stretched to hold it; NaN for none. */
    private double given = Double.NaN;

    /** The effective sample size: about how many independent looks at the queue the run has had. */
    private final double size;

    /**
     * @param checked whether the checks and the serial sums hold every replication; an earlier release kept none
     * @param fit null where there are no controls
     */
    static void write(
            RowSpec<?> spec,
            Tally tally,
            Findings findings,
            Sampling sampling,
            boolean checked,
            @Nullable ControlFit fit) {
        if (spec.finiteness == Finiteness.INFINITE) {
            findings.add(spec.row, Interval.INFINITE);
            findings.warn(spec.row, "infinite, because " + spec.whyInfinite);
        } else if (spec.source.weight(tally) > 0) {
            Intervals chosen = new Intervals(spec, tally, findings, sampling, checked, null);
            if (fit != null && !spec.certain) {
                chosen = chosen.orControlled(new Intervals(spec, tally, findings, sampling, checked, fit));
            }
            chosen.write();
        } else {
            findings.add(spec.row, Interval.UNKNOWN);
            findings.warn(spec.row, "no estimate: " + spec.whyUnknown);
        }
    }

    /**
     * The row with controls if it rests on enough, and if they narrow it. Otherwise it keeps its plain interval. A
     * probability or a quantile still takes the controlled estimate, so that all those of one law agree with each other.
     */
    private Intervals orControlled(Intervals controlled) {
        boolean founded = ownSize() >= TRUSTED_SIZE
                && found.drift() == 0
                && (isOfShare() ? found.hits() * SPARSE * SPARSE >= 1 : found.stderr() <= SPARSE * found.estimate());
        if (founded && controlled.halfWidth() < halfWidth()) {
            return controlled;
        }
        given = isOfShare() ? controlled.estimate : Double.NaN;
        return this;
    }

    private double halfWidth() {
        return found.student(findings.confidence()).high() - found.estimate();
    }

    /**
     * The effective sample size for this row. Under an exponential tail the k-th moment is carried by heights of k times
     * the mean, which each further order makes e times as rare.
     */
    private double ownSize() {
        return size / StrictMath.exp(spec.order - 1);
    }

    private Intervals(
            RowSpec<?> spec,
            Tally tally,
            Findings findings,
            Sampling sampling,
            boolean checked,
            @Nullable ControlFit fit) {
        this.spec = spec;
        this.tally = tally;
        this.findings = findings;
        this.sampling = sampling;
        this.fit = fit;
        unmet = sampling.unmet();
        groups = checked ? sampling.groups() : Sampling.Groups.INDEPENDENT;
        double outlasting = 0;
        for (Imbalance check : spec.stays) {
            outlasting = Math.max(outlasting, check.outlasting(tally, groups));
        }
        Source source =
                spec.byLittle != null && !spec.certain && (checked || outlasting > 0) ? spec.byLittle : spec.source;
        Evidence own = source.evidence(tally, groups);
        if (fit != null && spec.columns != null) {
            own = source instanceof Source.Percentile percentile
                    ? own.withEstimate(percentile.sums().law(tally, fit).level(1 - percentile.p(), 0))
                    : fit.ratio(fit.column(spec.columns.sums()), fit.column(spec.columns.sizes()), own);
        }
        if (spec.source instanceof GroupedRatio ratio
                && ((spec.surelyFrozen && checked)
                        || spec.frozen.stream().anyMatch(check -> check.outlasting(tally, groups) > 0))) {
            own = ratio.betweenPaths(tally);
        }
        if (outlasting > 0 && spec.rival != null) {
            own = own.withDrift(own.drift() + spec.rival.evidence(tally, groups).estimate() - own.estimate());
        }
        censored = spec.byLittle != null || spec.rival != null ? 0 : outlasting / spec.source.weight(tally);
        estimate = withinRange(own.estimate() + spec.offset);
        double modelled = sampling.independentEach() * (double) tally.replications();
        found = spec.source instanceof Source.Percentile percentile
                ? percentile.sums().law(tally, fit).tailEvidence(1 - percentile.p(), modelled, groups)
                : own.withEstimate(own.estimate() + spec.offset);
        size = spec.conditionalRate > 0 ? modelled : Math.min(modelled, found.effectiveSize());
    }

    private void write() {
        if (spec.certain && Double.isFinite(estimate)) {
            findings.add(spec.row, Interval.certain(estimate));
        } else if (spec.source instanceof Source.Counts counts) {
            writeCounts(tally.sum(counts.hits()), counts.weight(tally));
        } else if (spec.source instanceof Source.OrderStatistic order) {
            writeOrderStatistic(order);
        } else if (censored > 0 && spec.blankIfFarOff && isFarOff()) {
            findings.add(spec.row, Interval.UNKNOWN);
            findings.warn(spec.row, UNCOUNTED);
        } else if (spec.finiteness == Finiteness.UNKNOWN) {
            withhold("no interval: under so heavy a tail this quantity may be infinite");
        } else if (spec.finiteness == Finiteness.INFINITE_VARIANCE) {
            withhold(
                    "no interval: this estimator's variance is infinite under so heavy a tail, and its estimate is usually too low");
        } else if (censored > 0 && (spec.restsOnStays || !isOfShare() || censored > found.estimate() / 2)) {
            withhold(OUTLASTING);
        } else {
            writeAsymptotic();
        }
    }

    private boolean isFarOff() {
        double counted = estimate * spec.source.weight(tally);
        return spec.stays.stream().anyMatch(check -> check.uncounted(tally, groups, spec.order) > counted / 10);
    }

    /** Whether the evidence is of a probability, as a quantile's is of its tail. */
    private boolean isOfShare() {
        return spec.kind == RowSpec.Kind.SHARE || spec.source instanceof Source.Percentile;
    }

    /** Controls may explain every path that was met. So the interval allows for a kind of path that the run has missed. */
    private void writeCounts(double hits, double trials) {
        if (fit == null) {
            findings.addProbability(spec.row, hits, trials);
            add(Interval.binomial(hits, trials, findings.confidence()));
            return;
        }
        Interval seen = ClusterIntervals.ofSigned(found, findings.confidence());
        double missed = leastHits() / trials;
        add(new Interval(
                estimate,
                StrictMath.hypot(seen.stderr(), missed / ClusterIntervals.normal(findings.confidence())),
                estimate - StrictMath.hypot(estimate - seen.low(), missed),
                estimate + StrictMath.hypot(seen.high() - estimate, missed)));
    }

    private void writeOrderStatistic(Source.OrderStatistic order) {
        Interval interval =
                tally.histogram(order.histogram()).quantile(order.p(), order.whole(), findings.confidence());
        add(interval);
        if (!interval.isBounded()) {
            findings.warn(spec.row, FEW_BEYOND);
        }
    }

    /** Writes a row that rests on the central limit theorem, and so needs a long run. */
    private void writeAsymptotic() {
        double ownSize = ownSize();
        if (ownSize < LEAST_SIZE) {
            add(Interval.point(estimate));
        } else if (found.driftsFar(isOfShare() ? Math.min(found.estimate(), 1 - found.estimate()) : estimate)) {
            withhold(DRIFTING);
        } else if (!(found.degrees() > 1.5)) {
            withholdForNow(FEW_BEAR);
        } else if (spec.source instanceof Source.Percentile percentile) {
            writePercentile(percentile.sums().law(tally, fit));
        } else {
            writeRatio();
        }
        if (ownSize < TRUSTED_SIZE) {
            findings.doubt(
                    spec.row,
                    "too few " + sampling.unit() + " (" + tally.replications() + ") for this model, so "
                            + (ownSize < LEAST_SIZE
                                    ? "there is no interval, and the estimate may be far off"
                                    : "the interval may cover less often than stated")
                            + "; use at least " + roundedUp(TRUSTED_SIZE / ownSize * (double) tally.replications()));
        }
    }

    private void writeRatio() {
        if (!Double.isFinite(found.stderr())) {
            withhold("no interval: the values' squares are outside the range of a double; use another unit of time");
            return;
        }
        if (found.stderr() == 0 && spec.kind != RowSpec.Kind.SHARE) {
            withhold("no interval: the replications so far all gave the same value");
            return;
        }
        Interval plain = switch (spec.kind) {
            case SHARE -> ofShare();
            case MEAN -> ofMoment();
            case COVARIANCE, VARIANCE -> ClusterIntervals.ofSigned(found, findings.confidence());
        };
        if (!plain.isBounded()) {
            withholdForNow(FEW_BEAR);
            return;
        }
        plain = unsettled(plain);
        Interval widened = unmet == null ? plain : spec.allowance.apply(unmet, plain);
        if (!widened.isBounded()) {
            withhold(UnmetJobs.NO_INTERVAL);
            return;
        }
        Shortfall lack = sampling.shortfalls().of(spec.row, estimate);
        if (spec.kind != RowSpec.Kind.SHARE && !(Math.abs(lack.amount()) <= estimate) && lack.amount() != 0) {
            withhold(lack);
            return;
        }
        widened = lack.widen(widened, findings.confidence());
        add(widened);
        if (widened.high() - widened.low() > NOTABLY_WIDER * (plain.high() - plain.low())) {
            findings.warn(
                    spec.row,
                    "the interval is widened for "
                            + (lack.amount() == 0
                                    ? "jobs or gaps too rare or too big to be simulated"
                                    : lack.reason()));
        }
        if (spec.kind == RowSpec.Kind.SHARE && found.hits() < FEW_HITS && estimate < 0.5) {
            findings.warn(spec.row, "fewer than 10 independent hits, so the interval is a wide one; add replications");
        }
        if (restsOnFew()) {
            findings.doubt(spec.row, FEW_CARRY);
        }
    }

    private Interval ofMoment() {
        Interval whole = ClusterIntervals.ofMoment(found, spec.order, isSteady(), findings.confidence());
        return spec.ownPart == null || !whole.isBounded()
                ? whole
                : ClusterIntervals.withDelayApart(
                        whole, found, spec.ownPart, spec.source.weight(tally), findings.confidence());
    }

    private double leastHits() {
        return UnmetJobs.expected(findings.confidence());
    }

    private boolean isSteady() {
        return spec.source instanceof GroupedRatio ratio && ratio.serial != null;
    }

    private boolean restsOnFew() {
        double fewest =
                spec.source instanceof Source.Series ? FEW_PATHS : FEW_GROUPS * (spec.conditionalRate > 0 ? 4 : 1);
        return found.groups() < fewest
                || (spec.kind != RowSpec.Kind.SHARE && Math.abs(found.skewness()) > DOMINATED)
                || (!isOfShare() && spec.kind == RowSpec.Kind.MEAN && found.stderr() > SPARSE * found.estimate());
    }

    /**
     * A cluster that the run has not met is taken to last as long as the queue's memory. Where congestion makes the
     * hits, that guess counts as one cluster beside those that were met. Under bursts it counts in full, since the many
     * small clusters of calm times say nothing of what one long burst would add.
     */
    private Interval ofShare() {
        boolean congestion = spec.tail && found.estimate() <= 0.5;
        double unseen = 0;
        if (found.hits() == 0 || (congestion && sampling.bursts())) {
            unseen = 1 / sizeAtState();
        } else if (congestion || spec.conditionalRate > 0) {
            unseen = 1 / sizeAtState() / (1 + found.hits());
        }
        return ClusterIntervals.ofShare(found, unseen, congestion, findings.confidence());
    }

    /** The part of the effective sample that found the state which the row is about. Each group that was there had one. */
    private double sizeAtState() {
        if (spec.conditionalRate == 0) {
            return size;
        }
        if (Double.isFinite(found.effectiveSize())) {
            return found.effectiveSize();
        }
        double shareOfTime = spec.source.weight(tally) * spec.conditionalRate / (double) tally.customers();
        return Math.min(size, Math.max(found.groups(), size * shareOfTime));
    }

    /**
     * The interval of the tail at the quantile, carried back through the estimated law (Woodruff 1952). Where the true
     * tail may be higher than it seems, this run's share above the true quantile is lower, so the interval is mirrored.
     * It is mirrored on the scale of logarithms, as suits a count. But a run that lacks its long excursions also lacks
     * the high values to carry an end back through, so where chance alone brings those, the upper end is mirrored plainly.
     */
    private void writePercentile(PercentileSums.Law law) {
        double tail = found.estimate();
        UnmetJobs beyond = unmet == null ? null : unmet.at(estimate);
        // A quantile at an atom of 0 has no error of its own.
        Interval plain = unsettled(found.stderr() > 0 ? ofShare() : Interval.certain(tail));
        Shortfall lack = sampling.shortfalls().of(spec.row, estimate);
        if (lack.amount() > tail / 2) {
            withhold(lack);
            return;
        }
        Interval tails =
                lack.widen(beyond == null ? plain : spec.allowance.apply(beyond, plain), findings.confidence());
        double byCount = tail * StrictMath.exp(1 - tails.high() / tail);
        // This is asked at the upper end. At the estimate, it would hold in just the runs that are too low.
        boolean planted = unmet != null
                && tails.isBounded()
                && unmet.at(law.level(byCount, 0)).plantedTail() >= PLANTED_SHARE * tail;
        // The values count as independent if few fall within one memory, as in a rare class, and the hits come singly.
        double values = spec.source.weight(tally);
        boolean sparse = values <= FEW_HITS * sampling.independentEach() * (double) tally.replications();
        boolean single = sparse && found.hits() > tail * values / 2 && !sampling.bursts();
        boolean byChance = !planted && !single;
        double fewest = byChance ? 2 * tail - tails.high() : byCount;
        double most = tail * StrictMath.exp(1 - tails.low() / tail);
        boolean scarce = isScarce(byChance) || (found.stderr() > 0 && beyond != null && beyond.seldomTail() > tail / 2);
        double high = fewest > 0 && !scarce ? law.level(fewest, 1) : spec.most;
        if (!(tails.isBounded() && high < Double.POSITIVE_INFINITY)) {
            withholdForNow(tails.isBounded() ? FEW_BEYOND : UnmetJobs.NO_INTERVAL);
            return;
        }
        double low = most >= 1 ? 0 : law.level(most, -1);
        add(new Interval(estimate, (high - low) / (2 * ClusterIntervals.normal(findings.confidence())), low, high));
        if (restsOnFew()) {
            findings.doubt(spec.row, FEW_CARRY);
        }
    }

    /**
     * Whether the run may have missed what fills a quantile's tail. Such a run has many small excursions, and by its own
     * spread would seem the best informed of all. So the share of the time that it can miss altogether, which is the
     * binomial limit for no hits, must be less than the tail. Independent values need only that limit's count of hits.
     */
    private boolean isScarce(boolean byChance) {
        boolean missable = leastHits() / size > found.estimate();
        if (found.stderr() == 0) {
            return missable && sampling.bursts();
        }
        return byChance
                ? found.hits() < FEW_HITS || (missable && found.hits() < MANY_HITS)
                : found.hits() < leastHits();
    }

    /**
     * Allows for a bias that the run shows. If a bias decays like t^-a along a path, a fitted line rises by 6a/(2 - a)
     * times its mean, so for an a of 2/7 or more the rise bounds it. Those who outlast the run may all belong to a tail.
     */
    private Interval unsettled(Interval plain) {
        if (Math.abs(found.drift()) + censored > (NOTABLY_WIDER - 1) * (plain.high() - plain.low())) {
            findings.warn(spec.row, "the interval is widened because the run had not quite settled");
        }
        return new Interval(
                plain.estimate(),
                plain.stderr(),
                plain.low() + Math.min(0, found.drift()),
                plain.high() + Math.max(0, found.drift()) + censored);
    }

    private void add(Interval interval) {
        double value = Double.isNaN(given) ? interval.estimate() : given;
        findings.add(
                spec.row,
                new Interval(
                        withinRange(value),
                        interval.stderr(),
                        withinRange(Double.isNaN(given) ? interval.low() : Math.min(given, interval.low())),
                        withinRange(Double.isNaN(given) ? interval.high() : Math.max(given, interval.high()))));
    }

    private double withinRange(double value) {
        return switch (spec.kind) {
            case SHARE -> Math.max(0, Math.min(1, value));
            case COVARIANCE -> value;
            case MEAN, VARIANCE -> value <= spec.sameAsLeast ? spec.least : Math.min(spec.most, value);
        };
    }

    private void withhold(String reason) {
        add(Interval.point(estimate));
        findings.warn(spec.row, reason);
    }

    private void withhold(Shortfall lack) {
        String reason = "no interval: much of this quantity may come from " + lack.reason()
                + ", so the estimate may be far off";
        if (lack.lasting()) {
            withhold(reason);
        } else {
            withholdForNow(reason);
        }
    }

    /** For a row to which a longer run would give an interval, so that a precision target waits for one. */
    private void withholdForNow(String reason) {
        add(Interval.point(estimate));
        findings.doubt(spec.row, reason);
    }

    /** The next whole number with one significant digit. */
    private static long roundedUp(double count) {
        long unit = 1;
        while (count / unit > 10 && unit < 1e17) {
            unit *= 10;
        }
        return (long) (Math.ceil(count / unit) * unit);
    }
}
