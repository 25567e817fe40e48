package io.lindley.internal.estimate.rows;

import io.lindley.distribution.Distribution;
import io.lindley.engine.Row;
import io.lindley.internal.simulate.measure.Percentiles;
import io.lindley.stats.Histogram;
import io.lindley.stats.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One row of a question: where its evidence stands, what may be claimed of it, and its formulas.
 *
 * @param <F> the question's formulas
 */
public final class RowSpec<F> {
    /** What sort of number it is. */
    enum Kind {
        /** One that is not negative. */
        MEAN,
        /** A probability, whose hits may be correlated. */
        SHARE,
        COVARIANCE,
        /** A covariance that is not negative. */
        VARIANCE
    }

    final Row row;
    final Kind kind;
    final Source source;

    ToDoubleFunction<F> exact = formulas -> Double.NaN;
    ToDoubleFunction<F> asymptotic = formulas -> Double.NaN;
    BiFunction<UnmetJobs, Interval, Interval> allowance = (unmet, plain) -> plain;
    Finiteness finiteness = Finiteness.FINITE_VARIANCE;
    String whyInfinite = "a tail is too heavy for this order";
    String whyUnknown = "the run never reached the state that this row is about";
    int order = 1;
    int growth = 1;
    double offset;
    boolean certain;
    boolean tail;

    /** Whether the row's hits are of a kind that control variates do not foresee. */
    boolean unforeseen;

    /** The range of a row that is not negative. A value up to {@code sameAsLeast} is given as the least. */
    double least;

    double sameAsLeast;
    double most = Double.POSITIVE_INFINITY;

    /** If the weight is the time in a state that the path may seldom be in, the rate at which customers come. */
    double conditionalRate;

    /** The law of an independent part of each value, to which congestion adds the rest; null if there is none. */
    @Nullable
    Distribution ownPart;

    /** The checks of Little's law that show whether the customers whom this row is about outlast the run. */
    final List<Imbalance> stays = new ArrayList<>();

    /** The checks that show whether a part of the row stays the same for a whole path. */
    final List<Imbalance> frozen = new ArrayList<>();

    /** Whether the model says so, whatever those checks find. */
    boolean surelyFrozen;

    /** Whether those customers may move the row by any amount, however few they are. */
    boolean restsOnStays;

    /** Whether a moment that lacks much of their time gets no estimate. */
    boolean blankIfFarOff;

    /** The same mean from the time integral of the number present, if it can be had so. */
    @Nullable
    GroupedRatio byLittle;

    /** Another ratio with the same limit, which the customers who outlast the run would bias the other way. */
    @Nullable
    GroupedRatio rival;

    /** Where its totals stand beside their control variates, if it has any. */
    Folds.@Nullable Columns columns;

    RowSpec(Row row, Kind kind, Source source) {
        this.row = row;
        this.kind = kind;
        this.source = source;
    }

    public RowSpec<F> exact(ToDoubleFunction<F> formula) {
        exact = formula;
        return this;
    }

    public RowSpec<F> asymptotic(ToDoubleFunction<F> formula) {
        asymptotic = formula;
        return this;
    }

    public RowSpec<F> finite(Finiteness finiteness) {
        this.finiteness = finiteness;
        return this;
    }

    public RowSpec<F> infiniteBecause(String reason) {
        whyInfinite = reason;
        return finite(Finiteness.INFINITE);
    }

    /** Says why the weight may be 0. */
    public RowSpec<F> unknownBecause(String reason) {
        whyUnknown = reason;
        return this;
    }

    /** Says whether the model leaves this row no randomness, so that any run gives its true value. */
    public RowSpec<F> certainIf(boolean condition) {
        certain |= condition;
        return this;
    }

    /** Says that the weight is the time in a state that the path may seldom be in. Customers come at this rate. */
    public RowSpec<F> conditional(double arrivalRate) {
        conditionalRate = arrivalRate;
        return this;
    }

    /** Says how jobs and gaps that a run has not simulated widen the interval. Several such rules apply in turn. */
    public RowSpec<F> allowing(BiFunction<UnmetJobs, Interval, Interval> rule) {
        BiFunction<UnmetJobs, Interval, Interval> earlier = allowance;
        allowance = (unmet, plain) -> rule.apply(unmet, earlier.apply(unmet, plain));
        return this;
    }

    /** Says that the row is the mean of a draw from this law plus a delay, as a sojourn is. Null says nothing. */
    public RowSpec<F> delaying(@Nullable Distribution own) {
        ownPart = own;
        return this;
    }

    /** Says that the row is a moment of this order. Higher ones are more skewed, and need longer runs. */
    public RowSpec<F> ofOrder(int k) {
        order = k;
        return this;
    }

    /** Says that a job of size x adds about x to this power to the row's first total. The others grow no faster than x. */
    public RowSpec<F> growingAs(int power) {
        growth = power;
        return this;
    }

    /**
     * Says that the row is spoilt by customers who outlast the run, as one is that counts only those who have left. If
     * this check finds some, a mean gets no interval, and a tail or a quantile allows for their number. A row may have
     * several checks, such as one for each station on a request's way.
     */
    public RowSpec<F> censoredBy(Imbalance check) {
        stays.add(check);
        return this;
    }

    /** Says that the row, a moment of stays, gets no estimate either if those customers alone would add a tenth to it. */
    public RowSpec<F> blankIfFarOff() {
        blankIfFarOff = true;
        return this;
    }

    /** Says that the row gets no interval if this check finds such customers, as one on the work that they hold. */
    public RowSpec<F> restingOn(Imbalance check) {
        restsOnStays = true;
        return censoredBy(check);
    }

    /** Says that customers whom this check finds would not bias the row, but would leave only whole paths independent. */
    public RowSpec<F> frozenBy(Imbalance check) {
        frozen.add(check);
        return this;
    }

    /** Says whether only whole paths are independent, even if no check shows it. */
    public RowSpec<F> frozenIf(boolean condition) {
        surelyFrozen = condition;
        return this;
    }

    /**
     * Says that the row's hits, such as losses, are of a kind that control variates do not foresee. Controls can explain all
     * else, and so hide that a run has met too few of them. No row of such a run uses its controls.
     */
    public RowSpec<F> unforeseen() {
        unforeseen = true;
        return this;
    }

    /** Says that the row is the probability of an upper tail, to which congestion adds. */
    public RowSpec<F> ofTail() {
        return ofTailIf(true);
    }

    public RowSpec<F> ofTailIf(boolean condition) {
        tail = condition;
        return this;
    }

    /**
     * Says that the row is a quantile of a time which is never less than a draw from this law. If the law has an atom
     * at its least value, that value stands for the whole of its histogram bucket.
     */
    public RowSpec<F> atLeast(Distribution law) {
        least = law.min();
        sameAsLeast = law.atom(least) > 0 ? bucketEnd(least) : least;
        return this;
    }

    /** The upper edge of the value's bucket, in whichever histogram this row has. */
    private double bucketEnd(double value) {
        int dropped = source instanceof Source.Percentile ? Percentiles.DROPPED_BITS : Histogram.DROPPED_BITS;
        return value == 0
                ? 0
                : Double.longBitsToDouble(((Double.doubleToRawLongBits(value) >> dropped) + 1) << dropped);
    }

    /** Says that the row cannot exceed this bound, which then ends the interval of a quantile that few values pass. */
    public RowSpec<F> atMost(double bound) {
        most = bound;
        return this;
    }

    /** Says that the totals are of values less this. */
    public RowSpec<F> plus(double origin) {
        offset = origin;
        return this;
    }
}
