package io.lindley.runner.spans;

import io.lindley.runner.spans.Visit.Call;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Reads from the times of calls whether they were waited for, and whether they ran side by side.
 *
 * <p>A client span is on its caller's clock, and is taken at its word. Without one, the callee's clock may be off by any
 * amount. The tests then use what no offset changes: the lengths of spans, and how much the lag between two events
 * varies from trace to trace. An event that sets off another is followed by it at a steady lag.
 *
 * @param skewed whether some span in the export lies outside its parent, with nothing to say that it may
 */
record Timing(boolean skewed) {
    /** Fewer visits than this say nothing of how a lag varies. */
    private static final int FEWEST = 10;

    /** Calls are parallel if they overlap in over this share of the visits that make both. */
    private static final double OVERLAPPING = 0.05;

    /** A kind of call is not waited for if it is late in over this share of visits. A few late ones are timeouts. */
    private static final double OFTEN_LATE = 0.1;

    /** An overlap below this share of the shorter call is rounding. */
    private static final double ROUNDING = 0.05;

    /** A call, and the length of the visit that made it. */
    record Made(Call call, long visitLength) {}

    /** Two calls of one visit. */
    record Pair(Call one, Call other, long visitLength) {}

    static Timing of(List<Visit.Request> requests) {
        return new Timing(requests.stream()
                .flatMap(request -> request.root().withCallees().stream())
                .anyMatch(visit -> visit.calls().stream()
                        .filter(call -> !call.ownClock())
                        .anyMatch(call -> call.start() < -ROUNDING * call.length()
                                || (!call.detached() && call.end() - visit.length() > ROUNDING * call.length()))));
    }

    /** Whether this one call went on well after its caller had ended, or had stopped listening. */
    boolean isLate(Made made) {
        Call call = made.call;
        long callee = call.callee().length();
        long overrun = call.ownClock()
                ? Math.max(call.end() - made.visitLength, callee - call.length())
                : callee - made.visitLength;
        return overrun > Visit.LATE_SHARE * Math.max(callee, call.length());
    }

    /** Whether callers do not wait for these calls, which all go to one operation. */
    boolean areDetached(List<Made> calls) {
        if (share(calls, this::isLate) > OFTEN_LATE) {
            return true;
        }
        if (calls.stream().allMatch(made -> made.call.ownClock())) {
            return false;
        }
        if (calls.size() >= FEWEST
                && isSteadier(
                        spread(calls, made -> made.visitLength - made.call.start()),
                        spread(calls, made -> made.visitLength - made.call.end()))) {
            return true;
        }
        // The callee's clock may be ahead by as much as leaves every call starting after its caller.
        long ahead = calls.stream().mapToLong(made -> made.call.start()).min().orElse(0);
        return ahead >= 0
                && share(
                                calls,
                                made -> made.call.end() - ahead - made.visitLength
                                        > Visit.LATE_SHARE * made.call.length())
                        > OFTEN_LATE;
    }

    boolean areParallel(List<Pair> pairs) {
        boolean oneClock = pairs.stream()
                .allMatch(pair -> (pair.one.ownClock() && pair.other.ownClock())
                        || (pair.one.ownClock() == pair.other.ownClock()
                                && pair.one
                                        .callee()
                                        .service()
                                        .equals(pair.other.callee().service())));
        double overlapping = share(pairs, Timing::overlap);
        if (oneClock || (pairs.size() < FEWEST && !skewed)) {
            return overlapping > OVERLAPPING;
        }
        if (pairs.size() >= FEWEST) {
            double together = spread(pairs, pair -> pair.other.start() - pair.one.start());
            double inTurn = Math.min(
                    spread(pairs, pair -> pair.other.start() - pair.one.end()),
                    spread(pairs, pair -> pair.one.start() - pair.other.end()));
            if (isSteadier(together, inTurn) || isSteadier(inTurn, together)) {
                return together < inTurn;
            }
        }
        if (!skewed && overlapping > 0.5) {
            return true;
        }
        double rounding = ROUNDING
                * pairs.stream()
                        .mapToDouble(pair -> Math.min(pair.one.length(), pair.other.length()))
                        .average()
                        .orElse(0);
        boolean fixedOffsets =
                Math.min(room(pairs, Pair::one, Pair::one), room(pairs, Pair::other, Pair::other)) >= -rounding;
        return fixedOffsets
                ? !canPrecede(pairs, Pair::one, Pair::other, rounding)
                        && !canPrecede(pairs, Pair::other, Pair::one, rounding)
                : share(pairs, Timing::cannotTakeTurns) > OVERLAPPING;
    }

    /** Whether fixed offsets of the two clocks can put one call before the other, and keep both inside their visits. */
    private static boolean canPrecede(
            List<Pair> pairs, Function<Pair, Call> first, Function<Pair, Call> second, double rounding) {
        double room = room(pairs, first, second) + rounding;
        return share(pairs, pair -> first.apply(pair).end() - second.apply(pair).start() > room) <= OVERLAPPING;
    }

    /** How much earlier one call can be moved, plus how much later another can, before either leaves any visit. */
    private static double room(List<Pair> pairs, Function<Pair, Call> earlier, Function<Pair, Call> later) {
        return pairs.stream().map(earlier).mapToDouble(Call::start).min().orElse(0)
                + pairs.stream()
                        .mapToDouble(
                                pair -> pair.visitLength - later.apply(pair).end())
                        .min()
                        .orElse(0);
    }

    /** A number that grows with a call's place in a sequence. Under skew, a later call's start varies more. */
    double place(List<Call> calls) {
        return skewed && calls.size() >= FEWEST && calls.stream().noneMatch(Call::ownClock)
                ? spread(calls, Call::start)
                : calls.stream().mapToDouble(Call::start).average().orElse(0);
    }

    private static boolean overlap(Pair pair) {
        long common = Math.min(pair.one.end(), pair.other.end()) - Math.max(pair.one.start(), pair.other.start());
        return common > ROUNDING * Math.min(pair.one.length(), pair.other.length());
    }

    private static boolean cannotTakeTurns(Pair pair) {
        return pair.one.length() + pair.other.length() - pair.visitLength
                > ROUNDING * Math.min(pair.one.length(), pair.other.length());
    }

    private static boolean isSteadier(double spread, double otherSpread) {
        return 2 * spread < otherSpread;
    }

    private static <T> double share(List<T> items, Predicate<T> test) {
        return (double) items.stream().filter(test).count() / items.size();
    }

    /** The distance between the first and the ninth decile. */
    private static <T> double spread(List<T> items, ToDoubleFunction<T> lag) {
        double[] lags = items.stream().mapToDouble(lag).toArray();
        Arrays.sort(lags);
        return lags[lags.length - 1 - lags.length / 10] - lags[lags.length / 10];
    }
}
