package io.lindley.model;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Call;
import io.lindley.base.text.Numbers;
import io.lindley.base.text.Spelling;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number of servers that changes at fixed times. Schedules are immutable and equal by value.
 *
 * <p>Without preemption a service under way is finished, and none starts while as many are under way as the count.
 * With preemption or sharing, a new count holds at once.
 */
public final class Schedule implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int MOST_SERVERS = 1_000_000_000;

    private final StepFunction counts;

    private Schedule(StepFunction counts) {
        for (double count : counts.values()) {
            if (count != Math.rint(count) || count > MOST_SERVERS) {
                throw new BadArgument(
                        "servers", "each count is a whole number from 0 to 1e9, unlike " + Numbers.text(count));
            }
        }
        if (counts.largest() == 0) {
            throw new BadArgument("servers", "every count is 0, so nobody is served");
        }
        this.counts = counts;
    }

    /** There are {@code counts[i]} servers from the time {@code from[i]} on. The times ascend from 0. */
    public static Schedule of(int[] counts, double[] from) {
        return of(counts, from, Double.POSITIVE_INFINITY);
    }

    /** The same, repeated for ever with this period, which is above the last time. */
    public static Schedule of(int[] counts, double[] from, double period) {
        return new Schedule(new StepFunction(
                "servers", "counts", Arrays.stream(counts).asDoubleStream().toArray(), from, period));
    }

    /** Reads the form that {@link #toString} writes, such as {@code schedule(counts=2:5:3,from=0:8:17,period=24)}. */
    public static Schedule parse(String text) {
        Call call = Call.parse(text);
        if (!call.name().equals("schedule")) {
            throw new BadArgument(
                    "servers",
                    "give a number, inf or schedule(counts=2:5:3,from=0:8:17), not '" + call.name() + "'"
                            + Spelling.hint(call.name(), List.of("schedule")));
        }
        call.allow("schedule(counts=2:5:3,from=0:8:17,period=24)", "counts", "from", "period");
        return new Schedule(StepFunction.parse("servers", "counts", ColonList.parse(call, "counts"), call));
    }

    /** The count as a function of time. */
    @Internal
    public StepFunction counts() {
        return counts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schedule && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** The form that the command line takes. */
    @Override
    public String toString() {
        return "schedule(" + counts + ")";
    }
}
