package io.lindley.model;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Call;
import io.lindley.base.text.Numbers;
import io.lindley.base.text.Spelling;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rule that says who is served. Disciplines are immutable, and equal if their texts are. Under every discipline
 * a server works whenever its queue has a customer for it.
 *
 * <p>Under a <em>symmetric</em> discipline (Kelly 1979), with n present, position i gets a share of the server
 * proportional to its weight, and the arrival that makes n takes position i with the same probability. {@link #LIFO}
 * has the weights 1, 0, 0, ... and {@link #PS} has 1, 1, 1, ...
 */
public final class Discipline implements Serializable {
    private static final long serialVersionUID = 2;

    private enum Trait {
        /** A service that has begun may be interrupted or slowed. */
        PREEMPTS,
        SYMMETRIC,
        READS_SIZES,
        READS_CLASSES,
        /** Later arrivals cannot delay a customer. */
        KEEPS_ORDER,
        /** Every customer's service begins on arrival. */
        SERVES_AT_ONCE,
        /** Small jobs get past a big one, so no line builds up behind it. */
        PASSES_BIG_JOBS,
        /** However big the other jobs are, they slow a customer only by a bounded factor. */
        ISOLATES,
        /** Only later arrivals of a higher class can delay a customer. */
        RANKS_BY_CLASS,
        /** A customer never waits for one of a lower class. */
        PREEMPTS_BY_CLASS,
        /** Those preempted resume in the reverse order, and keep the work that they had left. */
        STACKS_PREEMPTED,
        /** It draws random numbers. */
        DRAWS
    }

    /** The built-in rules and their traits. Only the station and the gates to theory may tell them apart by name. */
    @Internal
    public enum Kind {
        FCFS(Trait.KEEPS_ORDER),
        LCFS,
        RANDOM(Trait.DRAWS),
        SJF(Trait.READS_SIZES),
        PRIORITY(Trait.READS_CLASSES, Trait.RANKS_BY_CLASS),
        LIFO(Trait.PREEMPTS, Trait.PASSES_BIG_JOBS, Trait.STACKS_PREEMPTED, Trait.SYMMETRIC, Trait.SERVES_AT_ONCE),
        SRPT(Trait.PREEMPTS, Trait.PASSES_BIG_JOBS, Trait.ISOLATES, Trait.READS_SIZES),
        PRIORITY_PR(Trait.PREEMPTS, Trait.PREEMPTS_BY_CLASS, Trait.READS_CLASSES, Trait.RANKS_BY_CLASS),
        PS(Trait.PREEMPTS, Trait.PASSES_BIG_JOBS, Trait.ISOLATES, Trait.SYMMETRIC, Trait.SERVES_AT_ONCE),
        LIMITED_PS(Trait.PREEMPTS),
        LAS(Trait.PREEMPTS, Trait.PASSES_BIG_JOBS, Trait.ISOLATES, Trait.SERVES_AT_ONCE),
        WEIGHTED(Trait.PREEMPTS, Trait.PASSES_BIG_JOBS, Trait.SYMMETRIC, Trait.SERVES_AT_ONCE, Trait.DRAWS),
        POLICY(Trait.READS_SIZES, Trait.READS_CLASSES),
        PREEMPTIVE_POLICY(Trait.PREEMPTS, Trait.READS_SIZES, Trait.READS_CLASSES);

        private final int traits;

        Kind(Trait... traits) {
            this.traits = Stream.of(traits).mapToInt(Kind::bit).sum();
        }

        @SuppressWarnings("EnumOrdinal") // The bits are never stored.
        private static int bit(Trait trait) {
            return 1 << trait.ordinal();
        }
    }

    /** First come, first served. */
    public static final Discipline FCFS = new Discipline("fcfs", Kind.FCFS);

    /** Last come, first served, without preemption. */
    public static final Discipline LCFS = new Discipline("lcfs", Kind.LCFS);

    /** Last in, first out, preemptive-resume. With c servers the c latest arrivals are served. */
    public static final Discipline LIFO = new Discipline("lifo", Kind.LIFO, PositionWeights.listed(1, 0), 0, null);

    /** Processor sharing: with c servers, each of n customers is served at the rate min(1, c/n). */
    public static final Discipline PS = new Discipline("ps", Kind.PS, PositionWeights.listed(1), 0, null);

    /** A waiting customer at random, without preemption. */
    public static final Discipline RANDOM = new Discipline("random", Kind.RANDOM);

    /** Shortest job first, without preemption. */
    public static final Discipline SJF = new Discipline("sjf", Kind.SJF);

    /** Shortest remaining processing time, with preemption. */
    public static final Discipline SRPT = new Discipline("srpt", Kind.SRPT);

    /** Least attained service, with preemption. Those who have had equal service share. */
    public static final Discipline LAS = new Discipline("las", Kind.LAS);

    /** By class, the first being highest, and FCFS within a class, without preemption. */
    public static final Discipline PRIORITY = new Discipline("priority", Kind.PRIORITY);

    /** As {@link #PRIORITY}, but preemptive-resume. */
    public static final Discipline PREEMPTIVE_PRIORITY = new Discipline("priority-pr", Kind.PRIORITY_PR);

    private static final List<Discipline> NAMED =
            List.of(FCFS, LCFS, LIFO, PS, RANDOM, SJF, SRPT, LAS, PRIORITY, PREEMPTIVE_PRIORITY);

    private static final Map<String, String> OTHER_NAMES = Map.of("fifo", "fcfs", "lcfs-pr", "lifo", "siro", "random");

    private final String text;
    private final Kind kind;
    private final @Nullable PositionWeights weights;
    private final int limit;
    private final @Nullable Policy policy;

    private Discipline(String text, Kind kind) {
        this(text, kind, null, 0, null);
    }

    private Discipline(String text, Kind kind, @Nullable PositionWeights weights, int limit, @Nullable Policy policy) {
        this.text = text;
        this.kind = kind;
        this.weights = weights;
        this.limit = limit;
        this.policy = policy;
    }

    /** Processor sharing among the earliest {@code limit} customers, while the others wait in order. */
    public static Discipline limitedSharing(int limit) {
        if (limit < 1) {
            throw new BadArgument("discipline", "the limit must be at least 1, not " + limit);
        }
        return new Discipline("ps(limit=" + limit + ")", Kind.LIMITED_PS, null, limit, null);
    }

    /** The symmetric discipline in which position i has the weight ratio^(i-1), for a ratio of 0 or more. */
    public static Discipline symmetricGeometric(double ratio) {
        PositionWeights weights = PositionWeights.geometric(ratio);
        return new Discipline("symmetric(geometric=" + Numbers.text(ratio) + ")", Kind.WEIGHTED, weights, 0, null);
    }

    /**
     * The symmetric discipline with these weights, the last of which repeats. The first is positive, none is negative,
     * and the positive ones lie within a factor of 1e15 of each other.
     */
    public static Discipline symmetricWeights(double... weights) {
        String text = "symmetric(weights=" + ColonList.text(weights) + ")";
        return new Discipline(text, Kind.WEIGHTED, PositionWeights.listed(weights), 0, null);
    }

    /**
     * A discipline of your own, under which a free server takes the waiting customer of least rank and serves it to
     * its end. Reports and checkpoints know it by its name, so give each policy another.
     */
    public static Discipline nonPreemptive(String name, Policy policy) {
        return new Discipline("non-preemptive(" + name + ")", Kind.POLICY, null, 0, Objects.requireNonNull(policy));
    }

    /**
     * As {@link #nonPreemptive}, but a newcomer takes the server of the customer of highest rank, if its own is lower.
     * That customer later resumes where it stopped.
     */
    public static Discipline preemptive(String name, Policy policy) {
        return new Discipline(
                "preemptive(" + name + ")", Kind.PREEMPTIVE_POLICY, null, 0, Objects.requireNonNull(policy));
    }

    /**
     * Reads a built-in discipline as {@link #toString} writes it: {@code fcfs}, {@code lcfs}, {@code lifo} (or {@code
     * lcfs-pr}), {@code ps}, {@code ps(limit=K)}, {@code random}, {@code sjf}, {@code srpt}, {@code las}, {@code
     * priority}, {@code priority-pr}, {@code symmetric(geometric=R)} or {@code symmetric(weights=1:1:0)}.
     */
    public static Discipline parse(String text) {
        Call call = Call.parse(text);
        String name = OTHER_NAMES.getOrDefault(call.name(), call.name());
        if (name.equals("symmetric")) {
            call.allow("symmetric(geometric=0.5) or symmetric(weights=1:1:0)", "geometric", "weights");
            return call.either("geometric", "weights").equals("geometric")
                    ? symmetricGeometric(call.number("geometric"))
                    : symmetricWeights(ColonList.parse(call, "weights"));
        }
        if (name.equals("ps") && call.allow("ps or ps(limit=4)", "limit").has("limit")) {
            return limitedSharing(call.whole("limit"));
        }
        Discipline named = named(name)
                .orElseThrow(() -> new BadArgument(
                        "discipline", "there is no discipline '" + name + "'" + Spelling.hintOrList(name, names())));
        call.allow(name);
        return named;
    }

    private static Optional<Discipline> named(String name) {
        return NAMED.stream().filter(known -> known.text.equals(name)).findFirst();
    }

    /** The names that {@link #parse} knows. */
    @Internal
    public static List<String> names() {
        return Stream.concat(NAMED.stream().map(Discipline::toString), Stream.of("symmetric"))
                .toList();
    }

    private boolean has(Trait trait) {
        return (kind.traits & Kind.bit(trait)) != 0;
    }

    /** Whether this is LIFO, PS or another symmetric discipline. */
    public boolean isSymmetric() {
        return has(Trait.SYMMETRIC);
    }

    /** Whether a service, once begun, runs to its end at full speed. Only then has a customer a single wait. */
    public boolean hasWait() {
        return !has(Trait.PREEMPTS);
    }

    /** Whether the wait has rows. Under limited processor sharing it is the time until a customer is among those who share. */
    @Internal
    public boolean reportsWait() {
        return hasWait() || limit > 0;
    }

    /** Whether who is served may depend on the sizes of the jobs. */
    @Internal
    public boolean readsSizes() {
        return has(Trait.READS_SIZES);
    }

    /** Whether who is served may depend on the customers' classes. */
    @Internal
    public boolean readsClasses() {
        return has(Trait.READS_CLASSES);
    }

    /** Whether later arrivals can delay a customer. */
    @Internal
    public boolean overtakes() {
        return !has(Trait.KEEPS_ORDER);
    }

    /** Whether every customer's service begins on arrival, so that nobody's patience is tried. */
    @Internal
    public boolean servesAtOnce() {
        return has(Trait.SERVES_AT_ONCE);
    }

    /** Whether small jobs get past a big one, so that no line builds up behind it. */
    @Internal
    public boolean passesBigJobs() {
        return has(Trait.PASSES_BIG_JOBS);
    }

    /** Whether the other jobs, however big, slow a customer only by a bounded factor. */
    @Internal
    public boolean isolates() {
        return has(Trait.ISOLATES);
    }

    /** Whether only later arrivals of a higher class can delay a customer. */
    @Internal
    public boolean ranksByClass() {
        return has(Trait.RANKS_BY_CLASS);
    }

    /** Whether a customer never waits for one of a lower class. */
    @Internal
    public boolean preemptsByClass() {
        return has(Trait.PREEMPTS_BY_CLASS);
    }

    /** Whether those preempted resume in the reverse order. */
    @Internal
    public boolean stacksPreempted() {
        return has(Trait.STACKS_PREEMPTED);
    }

    /** Whether the rule itself draws random numbers. */
    @Internal
    public boolean isRandom() {
        return has(Trait.DRAWS);
    }

    /** Which rule this is. */
    @Internal
    public Kind kind() {
        return kind;
    }

    /** Under limited processor sharing, the most that share. */
    @Internal
    public int limit() {
        return limit;
    }

    /** Of a user's discipline, its policy. */
    @Internal
    public Policy policy() {
        return Objects.requireNonNull(policy, text);
    }

    /** Refuses a number of servers at one queue for which this discipline has no meaning. */
    @Internal
    public void requireServers(int servers) {
        if (servers < 1) {
            throw new BadArgument("servers", "there must be at least 1 server, not " + servers);
        }
        if (servers > 1 && kind == Kind.WEIGHTED) {
            throw new BadArgument(
                    "servers",
                    text + " shares out one server; for several, ask for ps or lifo, or give each server a queue of "
                            + "its own with a dispatch rule");
        }
        if (kind == Kind.LIMITED_PS && servers > limit) {
            throw new BadArgument(
                    "servers",
                    text + " would leave servers idle while customers wait; raise the limit to their number");
        }
    }

    /** Of a symmetric discipline, the number of positions after which all weights are equal. */
    @Internal
    public int leadingPositions() {
        return Objects.requireNonNull(weights, text).leadingPositions();
    }

    /** Of a symmetric discipline, the weight of a position counted from 0, the largest weight being 1. */
    @Internal
    public double weight(int position) {
        return Objects.requireNonNull(weights, text).weight(position);
    }

    private Object readResolve() {
        return named(text).orElse(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Discipline discipline && text.equals(discipline.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    /** The form that the command line takes, such as {@code ps} or {@code symmetric(geometric=0.5)}. */
    @Override
    public String toString() {
        return text;
    }
}
