package io.lindley.internal.estimate.rare;

import io.lindley.base.text.Numbers;
import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.stats.Interval;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * Three levels around the one whose tail is p. Their estimated tails give that level by interpolation, with
 * log(level + scale) taken as a function of the logarithm of the tail. The ends of their intervals give the ends of its
 * interval, which is widened by what the curve's bend may add.
 *
 * @param unit the spacing of the values that the measure can take, or 0
 * @param least the lowest level there is
 */
record Bracket(double p, double scale, double unit, double least, double low, double middle, double high) {
    /** Counts are whole, and so is a busy period or a total of equal jobs when measured in jobs. */
    static double latticeOf(RareEvent event) {
        Distribution service = event.model().service();
        boolean wholeJobs = service.min() == service.max()
                && (event.measure() == Measure.TOTAL
                        || event.classical()
                                .filter(classical -> classical.measure() == Measure.BUSY_PERIOD
                                        && classical.queue().servers() == 1)
                                .isPresent());
        return event.measure().isCount() ? 1 : wholeJobs ? service.min() : 0;
    }

    /** Two levels very near each other, between which the tail jumps across p. */
    static Bracket acrossJump(double p, double scale, double low, double high) {
        return new Bracket(p, scale, 0, 0, low, high, high);
    }

    DoubleStream levels() {
        return DoubleStream.of(low, middle, high);
    }

    /** The level, from the readings of the three tails. */
    Reading read(Reading atLow, Reading atMiddle, Reading atHigh, double confidence) {
        Interval[] tails = {atLow.interval(), atMiddle.interval(), atHigh.interval()};
        if (low == least && tails[0].high() <= p) {
            return Reading.of(Interval.certain(least));
        }
        if (middle == high) {
            return atJump(tails[0], tails[2]);
        }
        double estimate = crossing(tails, Interval::estimate);
        double bend = unit > 0 && high - low <= 2 * unit ? 0 : bend(tails, estimate);
        double from = rounded(Math.max(least, crossing(tails, Interval::low) - bend));
        double to = rounded(crossing(tails, Interval::high) + bend);
        double level = rounded(estimate);
        double critical = Interval.student(0, 1, 1e9, confidence).high();
        double stderr = Math.max(to - level, level - from) / critical;
        Reading reading = new Reading(
                new Interval(level, stderr, Math.min(from, level), Math.max(to, level)),
                atMiddle.remark(),
                atMiddle.doubted());
        if (!atMiddle.interval().isBounded()) {
            return new Reading(Interval.point(level), atMiddle.remark(), true);
        }
        if (!Double.isFinite(stderr)) {
            return reading.withoutInterval(
                    "the tails near this level are not yet known well enough to tell them apart; add replications");
        }
        return estimate >= low && estimate <= high
                ? reading
                : reading.doubted(
                        "the level lies outside those that were simulated, so it may be further off than its interval says");
    }

    /** The level is an atom between the ends. The roundest number there is the likeliest, such as the width of a layer. */
    private Reading atJump(Interval atLow, Interval atHigh) {
        double atom = IntStream.rangeClosed(1, 17)
                .mapToDouble(digits -> Numbers.parse(Numbers.text((low + high) / 2, digits)))
                .filter(round -> round > low && round <= high)
                .findFirst()
                .orElse(high);
        Reading reading = Reading.of(new Interval(atom, (high - low) / 4, low, high));
        return atLow.low() > p && atHigh.high() <= p
                ? reading
                : reading.withoutInterval(
                        "the tail jumps near this level, and is not yet known to jump across the probability; add replications");
    }

    /** The least value that the measure can take, at or above this level. */
    private double rounded(double level) {
        return unit == 0 ? level : unit * Math.ceil(level / unit - 1e-9);
    }

    /** Where the line through the middle and the end on the side of p reaches p. */
    private double crossing(Interval[] tails, ToDoubleFunction<Interval> value) {
        double atMiddle = value.applyAsDouble(tails[1]);
        boolean above = atMiddle > p;
        return Math.max(least, line(above ? high : low, value.applyAsDouble(tails[above ? 2 : 0]), atMiddle));
    }

    private double line(double end, double atEnd, double atMiddle) {
        if ((end - middle) * (atMiddle - atEnd) <= 0) {
            return Double.NaN;
        }
        double share = atEnd > 0 && atMiddle > 0
                ? FastMath.log(atMiddle / p) / FastMath.log(atMiddle / atEnd)
                : (atMiddle - p) / (atMiddle - atEnd);
        return middle + (middle + scale) * FastMath.expm1(share * FastMath.log1p((end - middle) / (middle + scale)));
    }

    /**
     * The lines through either end would agree on a straight curve. A parabola lies half way between them, and a curve
     * with a corner follows one of them.
     */
    private double bend(Interval[] tails, double estimate) {
        boolean above = tails[1].estimate() > p;
        double other = line(above ? low : high, tails[above ? 0 : 2].estimate(), tails[1].estimate());
        return Double.isNaN(other)
                ? Math.abs(estimate - middle)
                : Math.min(Math.abs(estimate - middle), Math.abs(other - estimate));
    }
}
