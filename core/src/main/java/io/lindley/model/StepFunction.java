package io.lindley.model;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Call;
import io.lindley.base.text.Numbers;
import io.lindley.base.text.Units;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A step function of time, which may repeat: the rates of a profile, or the counts of a schedule. */
@Internal
public final class StepFunction implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int MOST = 10_000;

    private final String name;
    private final double[] values;
    private final double[] from;
    private final double period;

    /**
     * Refuses times that do not ascend from 0 within the period.
     *
     * @param flag the argument that a refusal blames
     * @param name what the values are called in the text
     * @param period infinite if the last value holds for ever
     */
    StepFunction(String flag, String name, double[] values, double[] from, double period) {
        requirePairs(flag, name, values, "from", from);
        if (from[0] != 0 || IntStream.range(1, from.length).anyMatch(i -> from[i] <= from[i - 1])) {
            throw new BadArgument(
                    flag, "the times in 'from' must start at 0 and ascend, unlike " + ColonList.text(from));
        }
        double last = from[from.length - 1];
        if (!(period > last && period >= 1e-100)) {
            throw new BadArgument(
                    flag,
                    "the period must be above the last time in 'from', which is " + Numbers.text(last) + ", not "
                            + Numbers.text(period));
        }
        this.name = name;
        this.values = values.clone();
        this.from = from.clone();
        this.period = period;
    }

    /** These values, at the times and with the period that a call gives. */
    static StepFunction parse(String flag, String name, double[] values, Call call) {
        double period = call.has("period") ? Units.time(call.text("period")) : Double.POSITIVE_INFINITY;
        return new StepFunction(flag, name, values, ColonList.parse(call, "from", Units::time), period);
    }

    /** Refuses lists that differ in length, or hold a number that is negative or out of range. */
    static void requirePairs(String flag, String name, double[] values, String timesName, double[] times) {
        if (values.length != times.length || values.length == 0) {
            throw new BadArgument(
                    flag,
                    "'" + name + "' has " + values.length + " values and '" + timesName + "' has " + times.length
                            + "; give as many of each");
        }
        if (values.length > MOST) {
            throw new BadArgument(flag, "there are " + values.length + " " + name + ", and the limit is " + MOST);
        }
        for (double value :
                DoubleStream.concat(Arrays.stream(values), Arrays.stream(times)).toArray()) {
            if (!(value == 0 || (value >= 1e-100 && value <= 1e100))) {
                throw new BadArgument(
                        flag, name + " and times must be 0, or from 1e-100 to 1e100, not " + Numbers.text(value));
            }
        }
    }

    /**
     * The least common multiple of two periods, of which an infinite one stands for none. If that is over 64 times the
     * longer, it is the longer: the two then drift through all their phases.
     */
    public static double commonPeriod(double one, double other) {
        double longer = Math.max(one, other);
        double shorter = Math.min(one, other);
        for (int multiple = 1; multiple <= 64 && longer < Double.POSITIVE_INFINITY; multiple++) {
            double ratio = multiple * longer / shorter;
            if (Math.abs(ratio - Math.rint(ratio)) < 1e-12 * ratio) {
                return multiple * longer;
            }
        }
        return longer < Double.POSITIVE_INFINITY ? longer : shorter;
    }

    public int count() {
        return values.length;
    }

    public double value(int step) {
        return values[step];
    }

    public double[] values() {
        return values.clone();
    }

    /** How long a step lasts. The last is infinite unless the function repeats. */
    public double length(int step) {
        return (step + 1 < from.length ? from[step + 1] : period) - from[step];
    }

    /** Infinite if the function does not repeat. */
    public double period() {
        return period;
    }

    public boolean repeats() {
        return period < Double.POSITIVE_INFINITY;
    }

    public double largest() {
        return Arrays.stream(values).max().orElseThrow();
    }

    /** The mean in the long run, which is the last value unless the function repeats. */
    public double mean() {
        return repeats() ? integral() / period : values[values.length - 1];
    }

    /** The mean in the long run of the value, or of the cap where that is lower. */
    public double meanUpTo(double cap) {
        return new StepFunction(
                        name,
                        name,
                        Arrays.stream(values).map(value -> Math.min(value, cap)).toArray(),
                        from,
                        period)
                .mean();
    }

    /** The mean between two times, of which the first is the earlier. */
    public double meanBetween(double start, double end) {
        return (integralTo(end) - integralTo(start)) / (end - start);
    }

    private double integralTo(double time) {
        double periods = repeats() ? Math.floor(time / period) : 0;
        double rest = periods > 0 ? time - periods * period : time;
        double sum = periods > 0 ? periods * integral() : 0;
        for (int step = 0; step < values.length && from[step] < rest; step++) {
            sum += values[step] * Math.min(length(step), rest - from[step]);
        }
        return sum;
    }

    private double integral() {
        double sum = 0;
        for (int step = 0; step < values.length; step++) {
            sum += values[step] * length(step);
        }
        return sum;
    }

    StepFunction times(String flag, double factor) {
        return new StepFunction(
                flag, name, Arrays.stream(values).map(value -> value * factor).toArray(), from, period);
    }

    @Override
    public String toString() {
        return name + "=" + ColonList.text(values) + ",from=" + ColonList.text(from)
                + (repeats() ? ",period=" + Numbers.text(period) : "");
    }
}
