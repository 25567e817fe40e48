package io.lindley.internal.estimate.rows;

import io.lindley.engine.Findings;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import org.jspecify.annotations.Nullable;

/** Turns the evidence of one run into each row's interval, or into none and the reason. */
final class Intervals {
    /** A run with fewer independent looks than this has not seen the queue's range, and gets no interval. */
    private static final double HOPELESS_LOOKS = 30;

    /** With fewer than this, the skew of a queue's averages may still spoil their intervals. */
    private static final double FEWEST_LOOKS = 500;

    /** Each further order of a moment needs so many times as many. */
    private static final double LOOKS_AN_ORDER = 4;

    private static final double FEW_GROUPS = 7.5;
    private static final double FEW_PATHS = 100;
    private static final double FEW_HITS = 10;
    private static final double MANY_HITS = 100;
    private static final double NOTABLY_WIDER = 1.5;

    /** The skewness at which about three quarters of the variance comes from one group. */
    private static final double DOMINATED = 0.7;

    /** The relative standard error of a mean that rests on about 25 values above 0, as where few customers wait. */
    private static final double SPARSE = 0.2;

    /** With this many looks, the upper arm of a mean's interval is doubled. */
    private static final double LOOKS_TO_DOUBLE = 25;

    /** It grows by as much again up to this relative standard error. */
    private static final double ERROR_TO_DOUBLE = 0.23;

    /** At that error, the arm of a k-th moment from independent paths grows by (k - 1)^2 over this. */
    private static final double PATHS_DAMPING = 2.5;

    /** A steady-state mean with this relative standard error rests on four excursions, and its arm doubles again. */
    private static final double ERROR_OF_HANDFUL = 0.5;

    /** With this many excursions beyond a quantile, the upper arm of its interval is doubled. */
    private static final double EXCURSIONS_TO_DOUBLE = 7;

    /** The excursions that a run with few hits lacks are the long ones, which last about so many looks each. */
    private static final double LONG_EXCURSION = 1.5;

    /** Planted jobs answer for a quantile if those of twice its size alone make this share of its tail. */
    private static final double PLANTED_SHARE = 1.0 / 6;

    private static final String FEW_CARRY =
            "a few replications carry this estimate, so its interval may cover less often than stated; add replications";

    private static final String FEW_BEYOND =
            "no interval: too little of the run lies beyond this quantile; add replications";

    private static final String OUTLASTING =
            "no interval: some customers stay longer than the run, and this row depends on them, so its estimate may be far too low";

    private static final String DRIFTING =
            "no interval: this row was still drifting when each path ended, so it has not reached its steady state";

    private final Tally tally;
    private final Findings findings;
    private final @Nullable UnmetJobs unmet;
    private final double looksEach;
    private final double looks;
    private final String unit;
    private final Sampling.Groups groups;

    /** Whether the checks and the serial sums hold every replication, which they do not after an earlier release. */
    private final boolean checked;

    Intervals(Tally tally, Findings findings, Sampling sampling, boolean checked) {
        this.checked = checked;
        groups = checked ? sampling.groups() : Sampling.Groups.INDEPENDENT;
        this.tally = tally;
        this.findings = findings;
        unmet = sampling.unmet();
        looksEach = sampling.independentEach();
        unit = sampling.unit();
        looks = looksEach * (double) tally.replications();
    }

    void write(RowSpec<?> spec) {
        if (spec.finiteness == Finiteness.INFINITE) {
            without(spec, Double.POSITIVE_INFINITY, "infinite, because " + spec.whyInfinite);
            return;
        }
        if (!(spec.source.weight(tally) > 0)) {
            without(spec, Double.NaN, "no estimate: " + spec.whyUnknown);
            return;
        }
        double outlasting = spec.stays.stream()
                .mapToDouble(check -> check.outlasting(tally, groups))
                .reduce(0, Math::max);
        boolean byLittle = spec.byLittle != null && !spec.certain && (checked || outlasting > 0);
        Evidence found = (byLittle ? spec.byLittle : spec.source).evidence(tally, groups);
        found = found.withEstimate(found.estimate() + spec.offset);
        if (outlasting > 0 && spec.rival != null) {
            found = found.withDrift(
                    found.drift() + spec.rival.evidence(tally, groups).estimate() - found.estimate());
        }
        double censored = byLittle || spec.rival != null ? 0 : outlasting / spec.source.weight(tally);
        double estimate = withinRange(spec, found.estimate());
        if (spec.certain && Double.isFinite(estimate)) {
            findings.add(spec.row, Interval.certain(estimate));
        } else if (spec.source instanceof Source.Counts counts) {
            findings.addProbability(spec.row, tally.sum(counts.hits()), counts.weight(tally));
        } else if (spec.source instanceof Source.OrderStatistic order) {
            writeOrderStatistic(spec, order);
        } else if (spec.finiteness == Finiteness.UNKNOWN) {
            without(spec, estimate, "no interval: under so heavy a tail this quantity may be infinite");
        } else if (spec.finiteness == Finiteness.INFINITE_VARIANCE) {
            without(
                    spec,
                    estimate,
                    "no interval: this estimator's variance is infinite under so heavy a tail, and its estimate is usually too low");
        } else if (censored > 0
                && (spec.restsOnStays
                        || (spec.kind != RowSpec.Kind.SHARE && !(spec.source instanceof Source.Percentile)))) {
            without(spec, estimate, OUTLASTING);
        } else {
            writeAsymptotic(spec, found, estimate, censored);
        }
    }

    private void writeOrderStatistic(RowSpec<?> spec, Source.OrderStatistic order) {
        Interval interval =
                tally.histogram(order.histogram()).quantile(order.p(), order.whole(), findings.confidence());
        findings.add(spec.row, interval);
        if (!interval.isBounded()) {
            findings.warn(spec.row, FEW_BEYOND);
        }
    }

    /** Writes a row that rests on the central limit theorem, and so needs a long run. */
    private void writeAsymptotic(RowSpec<?> spec, Evidence found, double estimate, double censored) {
        double harder = StrictMath.pow(LOOKS_AN_ORDER, spec.order - 1);
        boolean hopeless = looks < HOPELESS_LOOKS * harder;
        if (hopeless) {
            findings.add(spec.row, Interval.point(estimate));
        } else if (spec.source instanceof Source.Percentile percentile) {
            writePercentile(spec, percentile, censored);
        } else {
            writeMean(spec, found, estimate, looks / harder, censored);
        }
        if (looks < FEWEST_LOOKS * harder) {
            findings.doubt(
                    spec.row,
                    "too few " + unit + " (" + tally.replications() + ") for this model, so "
                            + (hopeless
                                    ? "there is no interval, and the estimate may be far off"
                                    : "the interval may cover less often than stated")
                            + "; use at least " + roundedUp(FEWEST_LOOKS * harder / looksEach));
        }
    }

    private void writeMean(RowSpec<?> spec, Evidence found, double estimate, double ownLooks, double censored) {
        Interval plain = found.interval(findings.confidence());
        if (!plain.isBounded()) {
            without(
                    spec,
                    estimate,
                    found.groups() < 2
                            ? "no interval: too few replications bear on this row"
                            : "no interval: the values' squares are outside the range of a double; use another unit of time");
            return;
        }
        if (spec.kind == RowSpec.Kind.SHARE) {
            plain = share(spec, found, plain);
        } else if (plain.stderr() == 0) {
            without(spec, estimate, "no interval: the replications so far all gave the same value");
            return;
        } else if (spec.kind == RowSpec.Kind.MEAN) {
            plain = stretched(plain, shareForShortRun(spec, found, ownLooks));
        }
        if (found.driftsFar(spec.kind == RowSpec.Kind.SHARE ? Math.min(estimate, 1 - estimate) : estimate)) {
            without(spec, estimate, DRIFTING);
            return;
        }
        plain = unsettled(spec, plain, found, censored);
        Interval widened = unmet == null ? plain : spec.allowance.apply(unmet, plain);
        if (!widened.isBounded()) {
            without(spec, estimate, UnmetJobs.NO_INTERVAL);
            return;
        }
        findings.add(
                spec.row,
                new Interval(
                        estimate,
                        widened.stderr(),
                        withinRange(spec, widened.low()),
                        withinRange(spec, widened.high())));
        if (widened.high() - widened.low() > NOTABLY_WIDER * (plain.high() - plain.low())) {
            findings.warn(spec.row, "the interval is widened for jobs or gaps too rare or too big to be simulated");
        }
        if (restsOnFew(spec, found)) {
            findings.doubt(spec.row, FEW_CARRY);
        }
    }

    /**
     * Lengthens the upper arm by a share of itself. A short run that lacks its long excursions shows neither their mean,
     * nor their variance, nor their skew, so what the sample says of its own error is not enough. The shares were fitted
     * to the misses of many such runs, and they vanish as a run grows.
     */
    private static Interval stretched(Interval plain, double share) {
        return new Interval(
                plain.estimate(),
                plain.stderr(),
                plain.low(),
                plain.high() + share * (plain.high() - plain.estimate()));
    }

    /** Independent paths need the longer arm only for higher moments, and only until those are roughly known. */
    private static double shareForShortRun(RowSpec<?> spec, Evidence found, double ownLooks) {
        double relative = found.stderr() / Math.abs(found.estimate());
        double error = Math.min(1, relative / ERROR_TO_DOUBLE);
        if (spec.source instanceof GroupedRatio) {
            double handful = spec.order * StrictMath.pow(Math.min(1, relative) / ERROR_OF_HANDFUL, 4);
            return (1 + LOOKS_TO_DOUBLE / ownLooks + error * error) * (1 + handful) - 1;
        }
        double root = (spec.order - 1) * error * error;
        return root * root / PATHS_DAMPING;
    }

    private static boolean restsOnFew(RowSpec<?> spec, Evidence found) {
        double fewest =
                spec.source instanceof Source.Series ? FEW_PATHS : FEW_GROUPS * (spec.conditionalRate > 0 ? 4 : 1);
        return found.groups() < fewest
                || (spec.kind != RowSpec.Kind.SHARE && Math.abs(found.skewness()) > DOMINATED)
                || (spec.kind == RowSpec.Kind.MEAN && found.stderr() > SPARSE * found.estimate());
    }

    private Interval share(RowSpec<?> spec, Evidence found, Interval plain) {
        if (found.hits() < FEW_HITS && found.estimate() < 0.5) {
            findings.warn(
                    spec.row,
                    "fewer than 10 independent hits, so the interval is a wide binomial one; add replications");
        }
        double ownLooks = looksAtState(spec, found);
        Interval seen = found.hits() >= MANY_HITS ? plain : found.binomial(ownLooks, findings.confidence());
        boolean fewClusters = found.hits() < MANY_HITS && spec.source instanceof GroupedRatio;
        if (!fewClusters && !hasBursts()) {
            return seen;
        }
        double estimate = seen.estimate();
        double unseen = estimate + (estimate < 0.5 ? 1 : -1) * unseenShare(found, ownLooks);
        return new Interval(estimate, seen.stderr(), Math.min(seen.low(), unseen), Math.max(seen.high(), unseen));
    }

    /** The part of the looks that found the state which the row is about. Each group that was there had one. */
    private double looksAtState(RowSpec<?> spec, Evidence found) {
        if (spec.conditionalRate == 0) {
            return looks;
        }
        double shareOfTime = spec.source.weight(tally) * spec.conditionalRate / (double) tally.customers();
        return Math.min(looks, Math.max(found.groups(), looks * shareOfTime));
    }

    private void writePercentile(RowSpec<?> spec, Source.Percentile percentile, double censored) {
        PercentileSums.Law law = percentile.sums().law(tally);
        double tail = 1 - percentile.p();
        double estimate = law.level(tail, 0);
        Evidence found = law.tailEvidence(tail, looks, groups);
        UnmetJobs beyond = unmet == null ? null : unmet.at(estimate);
        if (found.driftsFar(tail) || censored > tail / 2) {
            without(spec, estimate, censored > tail / 2 ? OUTLASTING : DRIFTING);
            return;
        }
        Interval plain = unsettled(spec, found.interval(findings.confidence()), found, censored);
        Interval tails = beyond == null ? plain : spec.allowance.apply(beyond, plain);
        // The error of a share may have its own skew, so the tails that are consistent with the run are mirrored.
        double fewest = 2 * tail - tails.high();
        boolean byChance = found.stderr() > 0 && (beyond == null || beyond.plantedTail() < PLANTED_SHARE * tail);
        if (hasBursts() || (found.hits() < MANY_HITS && byChance)) {
            fewest = Math.min(fewest, tail - unseenShare(found, looks));
        }
        double most = 2 * tail - tails.low();
        double high = law.level(fewest, 1);
        // A run that lacks its few big jobs has many small excursions, and would seem the best informed of all.
        boolean scarce =
                found.stderr() > 0 && (found.hits() < FEW_HITS || (beyond != null && beyond.seldomTail() > tail / 2));
        if (!(fewest > 0 && high < Double.POSITIVE_INFINITY) || scarce) {
            findings.add(spec.row, Interval.point(estimate));
            findings.doubt(spec.row, tails.isBounded() ? FEW_BEYOND : UnmetJobs.NO_INTERVAL);
            return;
        }
        double low = most >= 1 ? 0 : law.level(most, -1);
        double critical = Interval.student(0, 1, found.groups() - 1, findings.confidence())
                .high();
        // The run's own count of excursions is too high just when it lacks the long ones, so it is discounted.
        double excursions = found.stderr() > 0 ? Math.max(looks * tail, found.hits() / 3) : Double.POSITIVE_INFINITY;
        double scarcity = EXCURSIONS_TO_DOUBLE / excursions;
        findings.add(
                spec.row,
                stretched(new Interval(estimate, (high - low) / (2 * critical), low, high), scarcity * scarcity));
        if (found.groups() < FEW_GROUPS || Math.abs(found.skewness()) > DOMINATED) {
            findings.doubt(spec.row, FEW_CARRY);
        }
    }

    /**
     * The share of the time that may lie in congestion of a kind that none of so many looks has met. The spread between
     * groups cannot show it: where a sojourn is mostly service, that spread is small until a long burst comes.
     */
    private double unseenShare(Evidence found, double count) {
        double length = found.hits() < MANY_HITS ? LONG_EXCURSION : 1;
        return count < Double.POSITIVE_INFINITY
                ? length * Interval.binomial(0, count, findings.confidence()).high()
                : 0;
    }

    /**
     * Allows for a bias that the run shows. If a bias decays like t^-a along a path, a fitted line rises by 6a/(2 - a)
     * times its mean, so for a of 2/7 or more the rise bounds it. Those who outlast the run may all belong to a tail.
     */
    private Interval unsettled(RowSpec<?> spec, Interval plain, Evidence found, double censored) {
        if (found.drift() != 0) {
            findings.warn(spec.row, "the interval is widened because the run had not quite settled");
        }
        return new Interval(
                plain.estimate(),
                plain.stderr(),
                plain.low() + Math.min(0, found.drift()),
                plain.high() + Math.max(0, found.drift()) + censored);
    }

    private boolean hasBursts() {
        return unmet != null && unmet.hasBursts();
    }

    private static double withinRange(RowSpec<?> spec, double value) {
        return switch (spec.kind) {
            case SHARE -> Math.max(0, Math.min(1, value));
            case COVARIANCE -> value;
            case MEAN, VARIANCE -> Math.max(0, value);
        };
    }

    private void without(RowSpec<?> spec, double estimate, String reason) {
        findings.add(spec.row, Interval.point(estimate));
        findings.warn(spec.row, reason);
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
