package io.lindley.model;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Call;
import io.lindley.base.text.Spelling;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How arrivals are sent to servers that each have a queue of their own. Rules are immutable and equal by value.
 */
public final class Dispatch implements Serializable {
    private static final long serialVersionUID = 1;

    /** Which rule it is. */
    @Internal
    public enum Kind {
        NONE,
        RANDOM,
        ROUND_ROBIN,
        SHORTEST,
        LEAST_WORK
    }

    /** No dispatch: the servers share one queue. */
    public static final Dispatch NONE = new Dispatch(Kind.NONE, 0);

    /** To each queue with the same probability. */
    public static final Dispatch RANDOM = new Dispatch(Kind.RANDOM, 0);

    /** To the queues in turn. A customer that is lost takes no turn. */
    public static final Dispatch ROUND_ROBIN = new Dispatch(Kind.ROUND_ROBIN, 0);

    /** To the queue with the fewest customers, ties being broken at random. */
    public static final Dispatch SHORTEST = new Dispatch(Kind.SHORTEST, 0);

    /** To the queue with the least work left. */
    public static final Dispatch LEAST_WORK = new Dispatch(Kind.LEAST_WORK, 0);

    private static final List<Dispatch> NAMED = List.of(NONE, RANDOM, ROUND_ROBIN, SHORTEST, LEAST_WORK);

    private final Kind kind;
    private final int choices;

    private Dispatch(Kind kind, int choices) {
        this.kind = kind;
        this.choices = choices;
    }

    /** To the shortest of {@code choices} queues, which are sampled without replacement. */
    public static Dispatch shortestOf(int choices) {
        if (choices < 1) {
            throw new BadArgument("dispatch", "d must be at least 1, not " + choices);
        }
        return new Dispatch(Kind.SHORTEST, choices);
    }

    /**
     * Reads the form that {@link #toString} writes: {@code none}, {@code random}, {@code round-robin}, {@code
     * shortest}, {@code shortest(d=2)} or {@code least-work}.
     */
    public static Dispatch parse(String text) {
        Call call = Call.parse(text);
        String name = call.name();
        if (name.equals("shortest")
                && call.allow("shortest or shortest(d=2)", "d").has("d")) {
            return shortestOf(call.whole("d"));
        }
        Dispatch named = named(name)
                .orElseThrow(() -> new BadArgument(
                        "dispatch", "there is no dispatch rule '" + name + "'" + Spelling.hintOrList(name, names())));
        call.allow(name);
        return named;
    }

    private static Optional<Dispatch> named(String name) {
        return NAMED.stream().filter(known -> known.toString().equals(name)).findFirst();
    }

    /** The names that {@link #parse} knows. */
    @Internal
    public static List<String> names() {
        return NAMED.stream().map(Dispatch::toString).toList();
    }

    /** Which rule this is. */
    @Internal
    public Kind kind() {
        return kind;
    }

    /** How many queues are sampled; 0 if the rule samples none. */
    @Internal
    public int choices() {
        return choices;
    }

    /** Whether the rule draws random numbers. */
    @Internal
    public boolean isRandom() {
        return kind == Kind.RANDOM || kind == Kind.SHORTEST;
    }

    /** Whether the rule looks at every queue, so that no arrival waits while a server is idle. */
    @Internal
    public boolean findsIdleServers() {
        return kind == Kind.NONE || kind == Kind.LEAST_WORK || equals(SHORTEST);
    }

    /** Whether the rule takes no notice of the queues. */
    @Internal
    public boolean isBlind() {
        return kind == Kind.RANDOM || kind == Kind.ROUND_ROBIN || choices == 1;
    }

    /** Whether the rule counts the customers at the queues, and so may send one to wait behind a big job. */
    @Internal
    public boolean countsCustomers() {
        return kind == Kind.SHORTEST;
    }

    private Object readResolve() {
        return named(toString()).orElse(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Dispatch dispatch && kind == dispatch.kind && choices == dispatch.choices;
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** The form that the command line takes, such as {@code shortest(d=2)}. */
    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-') + (choices > 0 ? "(d=" + choices + ")" : "");
    }
}
