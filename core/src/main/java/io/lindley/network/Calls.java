package io.lindley.network;

import io.lindley.base.Internal;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Laws;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a request or a visit does, as an expression. Running it takes some time, and succeeds or fails. Expressions are
 * immutable and equal by value, and {@code toString} gives the form that a network file takes.
 *
 * <p>When {@link #all}, {@link #any}, {@link #spread} or a try ends, its unfinished parts take no further step. A visit
 * that has already arrived runs on through its own calls and its next, unless the expression is {@code cancelling()}.
 */
public sealed interface Calls extends Serializable permits Expression {
    /** Succeeds at once. */
    Calls NOTHING = new InTurn(List.of(), true);

    /** Fails at once. */
    Calls FAIL = new InTurn(List.of(), false);

    /** Reads an expression, nested at most 128 deep, whose laws read no files. */
    static Calls parse(String text) {
        return parse(text, Laws::parse);
    }

    /** Reads an expression, with each law made from its text by this function. */
    static Calls parse(String text, Function<String, Distribution> laws) {
        return new CallsParser(laws).expression(text, 1);
    }

    /** Visits a station. It succeeds if it is admitted and served, and the station's calls and next succeed. */
    static Visit visit(String station) {
        return new Visit(station, null, null);
    }

    /** Waits for a time of this law. */
    static Calls delay(Distribution law) {
        return new Delay(law);
    }

    /** Waits for this long. */
    static Calls delay(double time) {
        return delay(Deterministic.of(time));
    }

    /** Runs the parts one after another, up to the first failure. */
    static Calls seq(Calls... parts) {
        return new InTurn(List.of(parts), true);
    }

    /** Runs the parts one after another, up to the first success. */
    static Calls first(Calls... parts) {
        return new InTurn(List.of(parts), false);
    }

    /** Runs this part with this probability, and otherwise succeeds at once. {@link Choice#or} adds further parts. */
    static Choice choice(double probability, Calls part) {
        return new Choice(List.of(probability), List.of(part));
    }

    /** Runs the parts at once, until all have succeeded or one has failed. */
    static AtOnce all(Calls... parts) {
        return new AtOnce(List.of(parts), parts.length, false);
    }

    /** Runs the parts at once, until one has succeeded or all have failed. */
    static AtOnce any(Calls... parts) {
        return new AtOnce(List.of(parts), 1, false);
    }

    /** Makes this visit to every replica of its station at once, until all have succeeded or one has failed. */
    static Spread spread(Visit visit) {
        return new Spread(visit, 0, 0, false);
    }

    /** The {@code try} of a network file: one try of this part, with no timeout yet. */
    static Try attempt(Calls part) {
        return new Try(part, null, 1, null, 1, null, false);
    }

    /** The expressions directly inside this one. */
    @Internal
    List<Calls> parts();

    /** This expression and all those inside it, in written order. */
    @Internal
    List<Calls> withAllInside();

    /** Whether it removes the visits of its unfinished parts when it ends. */
    @Internal
    boolean cancels();

    private static String join(List<Calls> parts) {
        return parts.stream().map(Calls::toString).collect(Collectors.joining(", "));
    }

    private static String option(String key, @Nullable Object value) {
        return value == null ? "" : ", " + key + "=" + value;
    }

    private static @Nullable String text(@Nullable Distribution law) {
        return law == null ? null : law instanceof Deterministic fixed ? Numbers.text(fixed.value()) : law.toString();
    }

    /** A visit, with a law and calls of its own in place of the station's where they are not null. */
    record Visit(
            @Internal String station,
            @Internal @Nullable Distribution ownService,
            @Internal @Nullable Calls ownCalls) implements Expression {
        /** Refuses a name that no station can have. */
        @Internal
        public Visit {
            Names.checked("station", station);
        }

        /** This visit with its own law of service. */
        public Visit service(Distribution law) {
            return new Visit(station, law, ownCalls);
        }

        /** This visit with its own calls. */
        public Visit calls(Calls calls) {
            return new Visit(station, ownService, calls);
        }

        @Override
        @Internal
        public List<Calls> parts() {
            return ownCalls == null ? List.of() : List.of(ownCalls);
        }

        @Override
        public String toString() {
            String options = option("service", text(ownService)) + option("calls", ownCalls);
            return options.isEmpty() ? station : station + "(" + options.substring(2) + ")";
        }
    }

    /** A wait. */
    @Internal
    record Delay(Distribution law) implements Expression {
        @Override
        public List<Calls> parts() {
            return List.of();
        }

        @Override
        public String toString() {
            return "delay(" + text(law) + ")";
        }
    }

    /** Parts that run one after another for as long as each has this outcome, which is that of the whole if all do. */
    @Internal
    record InTurn(List<Calls> parts, boolean whileSucceeding) implements Expression {
        @Override
        public String toString() {
            return parts.isEmpty() && !whileSucceeding
                    ? "fail"
                    : (whileSucceeding ? "seq(" : "first(") + join(parts) + ")";
        }
    }

    /** One of some parts at random. With the probability that is left over, it succeeds at once. */
    record Choice(
            @Internal List<Double> probabilities, @Internal List<Calls> parts) implements Expression {
        /** Probabilities that were written with ten digits may sum to this much above 1. */
        private static final double ROUNDING = 1e-9;

        /** Refuses probabilities that are negative or sum to more than 1. */
        @Internal
        public Choice {
            probabilities = List.copyOf(probabilities);
            parts = List.copyOf(parts);
            if (probabilities.size() != parts.size() || !probabilities.stream().allMatch(p -> p >= 0)) {
                throw new IllegalArgumentException("each part of a choice needs a probability that is not negative");
            }
            double sum = probabilities.stream().reduce(0.0, Double::sum);
            if (!(sum <= 1 + ROUNDING)) {
                throw new IllegalArgumentException(
                        "the weights of a choice sum to " + Numbers.text(sum, 9) + ", which is above 1");
            }
        }

        /** This choice with one more part. */
        public Choice or(double probability, Calls part) {
            return new Choice(
                    Stream.concat(probabilities.stream(), Stream.of(probability))
                            .toList(),
                    Stream.concat(parts.stream(), Stream.of(part)).toList());
        }

        /** The probability that no part runs. What rounding leaves over is none. */
        @Internal
        public double leftOver() {
            double rest = 1 - probabilities.stream().reduce(0.0, Double::sum);
            return rest > 1e-14 ? rest : 0;
        }

        @Override
        public String toString() {
            return IntStream.range(0, parts.size())
                    .mapToObj(i -> Numbers.text(probabilities.get(i)) + ":" + parts.get(i))
                    .collect(Collectors.joining(", ", "choice(", ")"));
        }
    }

    /** Parts that run at once, until {@code needed} have succeeded or too many have failed. */
    record AtOnce(
            @Internal List<Calls> parts,
            @Internal int needed,
            @Internal boolean cancels) implements Expression {
        /** Refuses a need that the parts cannot meet. */
        @Internal
        public AtOnce {
            parts = List.copyOf(parts);
            if (needed < 1 || needed > parts.size()) {
                throw new IllegalArgumentException(
                        parts.isEmpty()
                                ? "all and any need at least one part"
                                : "need must be from 1 to the " + parts.size() + " parts, not " + needed);
            }
        }

        /** This expression, ending when this many have succeeded. */
        public AtOnce need(int count) {
            return new AtOnce(parts, count, cancels);
        }

        /** This expression, removing the visits of its unfinished parts when it ends. */
        public AtOnce cancelling() {
            return new AtOnce(parts, needed, true);
        }

        @Override
        public String toString() {
            boolean all = needed == parts.size();
            return (all ? "all(" : "any(") + join(parts) + option("need", all || needed == 1 ? null : needed)
                    + option("cancel", cancels ? true : null) + ")";
        }
    }

    /** Visits to different replicas at once. A {@code width} of 0 stands for all of them, and so does a need of 0. */
    record Spread(
            @Internal Visit visit,
            @Internal int width,
            @Internal int needed,
            @Internal boolean cancels) implements Expression {
        /** Refuses a negative count. */
        @Internal
        public Spread {
            if (width < 0 || needed < 0) {
                throw new IllegalArgumentException("the counts of a spread cannot be negative");
            }
        }

        /** This expression over this many replicas, taken at random. */
        public Spread to(int replicas) {
            return new Spread(visit, atLeastOne("to", replicas), needed, cancels);
        }

        /** This expression, ending when this many have succeeded. */
        public Spread need(int count) {
            return new Spread(visit, width, atLeastOne("need", count), cancels);
        }

        /** This expression, removing the visits that are unfinished when it ends. */
        public Spread cancelling() {
            return new Spread(visit, width, needed, true);
        }

        @Override
        @Internal
        public List<Calls> parts() {
            return List.of(visit);
        }

        @Override
        public String toString() {
            return "spread(" + visit + option("to", width == 0 ? null : width)
                    + option("need", needed == 0 ? null : needed) + option("cancel", cancels ? true : null) + ")";
        }
    }

    /** The arguments of {@link Try#budget}. */
    @Internal
    record RetryBudget(double share, double burst) implements Serializable {
        /** Refuses a bucket that can hold no token. */
        public RetryBudget {
            if (!(share >= 0 && Double.isFinite(share))) {
                throw new IllegalArgumentException(
                        "budget must be finite and not negative, unlike " + Numbers.text(share));
            }
            if (!(burst >= 1 && Double.isFinite(burst))) {
                throw new IllegalArgumentException("burst must be at least 1, not " + Numbers.text(burst));
            }
        }
    }

    /** Runs a part until it succeeds within a timeout drawn for that try. A null law or budget stands for none. */
    record Try(
            @Internal Calls part,
            @Internal @Nullable Distribution timeoutLaw,
            @Internal int mostTries,
            @Internal @Nullable Distribution backoffLaw,
            @Internal double backoffGrowth,
            @Internal @Nullable RetryBudget retryBudget,
            @Internal boolean cancels)
            implements Expression {
        /** Refuses a number of tries or a growth that has no meaning. */
        @Internal
        public Try {
            atLeastOne("tries", mostTries);
            if (!(backoffGrowth > 0 && Double.isFinite(backoffGrowth))) {
                throw new IllegalArgumentException(
                        "growth must be above 0 and finite, not " + Numbers.text(backoffGrowth));
            }
        }

        /** This expression with a timeout of this law for each try. */
        public Try timeout(Distribution law) {
            return new Try(part, law, mostTries, backoffLaw, backoffGrowth, retryBudget, cancels);
        }

        /** This expression with a fixed timeout for each try. */
        public Try timeout(double time) {
            return timeout(Deterministic.of(time));
        }

        /** This expression with at most this many tries. */
        public Try tries(int most) {
            return new Try(part, timeoutLaw, most, backoffLaw, backoffGrowth, retryBudget, cancels);
        }

        /** This expression with a wait of this law before each retry. */
        public Try backoff(Distribution law) {
            return new Try(part, timeoutLaw, mostTries, law, backoffGrowth, retryBudget, cancels);
        }

        /** This expression with the backoff after failed try i multiplied by {@code factor} to the power i - 1. */
        public Try growth(double factor) {
            return new Try(part, timeoutLaw, mostTries, backoffLaw, factor, retryBudget, cancels);
        }

        /**
         * This expression with a bucket of {@code burst} tokens, full at first. Each first try adds {@code share}, and each
         * retry takes one. All who run it at this place in the network share the bucket.
         */
        public Try budget(double share, double burst) {
            return new Try(
                    part, timeoutLaw, mostTries, backoffLaw, backoffGrowth, new RetryBudget(share, burst), cancels);
        }

        /** This expression, removing the visits of a try that has timed out. */
        public Try cancelling() {
            return new Try(part, timeoutLaw, mostTries, backoffLaw, backoffGrowth, retryBudget, true);
        }

        @Override
        @Internal
        public List<Calls> parts() {
            return List.of(part);
        }

        @Override
        public String toString() {
            return "try(" + part + option("timeout", text(timeoutLaw))
                    + option("tries", mostTries == 1 ? null : mostTries)
                    + option("backoff", text(backoffLaw))
                    + option("growth", backoffGrowth == 1 ? null : Numbers.text(backoffGrowth))
                    + (retryBudget == null
                            ? ""
                            : option("budget", Numbers.text(retryBudget.share()))
                                    + option("burst", Numbers.text(retryBudget.burst())))
                    + option("cancel", cancels ? true : null) + ")";
        }
    }

    private static int atLeastOne(String key, int count) {
        if (count < 1) {
            throw new IllegalArgumentException(key + " must be at least 1, not " + count);
        }
        return count;
    }
}
