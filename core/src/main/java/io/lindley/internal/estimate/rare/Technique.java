package io.lindley.internal.estimate.rare;

import io.lindley.internal.estimate.rare.conditional.AsmussenKroese;
import io.lindley.internal.estimate.rare.conditional.Conditioning;
import io.lindley.internal.estimate.rare.conditional.LargestJob;
import io.lindley.internal.estimate.rare.conditional.TotalClaims;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.ladder.LadderCount;
import io.lindley.internal.estimate.rare.ladder.LadderSampling;
import io.lindley.internal.estimate.rare.ladder.Preemptions;
import io.lindley.internal.estimate.rare.splitting.station.Plain;
import io.lindley.internal.estimate.rare.tilting.SharedSojourn;
import io.lindley.internal.estimate.rare.tilting.Steering;
import io.lindley.internal.estimate.rare.tilting.Tilting;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.model.Discipline;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways to estimate a probability, and the choice among them. */
public enum Technique {
    TILTING,
    ASMUSSEN_KROESE,
    LADDER,
    STEERING,
    CONDITIONING,
    SPLITTING,
    PLAIN,
    LARGEST_JOB;

    /** Above this load the ladder, whose paths are shorter by the factor 1 - rho, overtakes tilting. */
    private static final double HIGH_LOAD = 0.95;

    /** The name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The best method for a level. */
    static Technique best(RareEvent asked, double level) {
        ClassicalEvent event = asked.classical().orElse(null);
        if (event == null) {
            return asked.measure() == Measure.TOTAL ? CONDITIONING : SPLITTING;
        }
        boolean light = TILTING.serves(event) && !event.isSkewed();
        boolean overshoots = light && !Tilting.suits(event);
        if (ASMUSSEN_KROESE.serves(event) && AsmussenKroese.suits(event.queue(), level)) {
            return ASMUSSEN_KROESE;
        }
        if (LADDER.serves(event) && (!light || overshoots || event.queue().load() > HIGH_LOAD)) {
            return LADDER;
        }
        if (STEERING.serves(event) && (isShared(event) || (light ? overshoots : Steering.suits(event, level)))) {
            return STEERING;
        }
        return Stream.of(light ? TILTING : CONDITIONING, LARGEST_JOB)
                .filter(method -> method.serves(event))
                .findFirst()
                .orElse(SPLITTING);
    }

    private static boolean isShared(ClassicalEvent event) {
        return event.measure() == Measure.SOJOURN && event.isUnder(ClassicalQueue.Order.PS);
    }

    private boolean serves(ClassicalEvent event) {
        return objection(event) == null;
    }

    /** Why this method cannot answer the question at this level, or null if it can. */
    @Nullable
    String objection(RareEvent asked, double level, MethodChoice choice) {
        if (this == CONDITIONING && asked.measure() == Measure.TOTAL) {
            return null;
        }
        if (this == PLAIN || this == SPLITTING) {
            return this == PLAIN ? null : SplittingChoice.objection(asked, level, choice);
        }
        ClassicalEvent event = asked.classical().orElse(null);
        if (event == null) {
            return asked.span() == Span.INSTANT
                    ? "the workload at a time needs one server and Poisson arrivals"
                    : "it needs renewal arrivals, one queue that serves everyone, and fcfs, lcfs or a symmetric discipline";
        }
        return serves(event) && isShared(event) && level * event.queue().arrivalRate() > SharedSojourn.MOST_ARRIVALS
                ? "a sample runs through the whole level, and the limit is 2e8 arrivals"
                : objection(event);
    }

    private @Nullable String objection(ClassicalEvent event) {
        ClassicalQueue queue = event.queue();
        Measure measure = event.measure();
        boolean departure = measure == Measure.FIRST_DEPARTURE;
        boolean preempts = queue.discipline().isSymmetric();
        boolean poisson = queue.isMG1() && event.mayOverlap() && !event.hasHorizon();
        return switch (this) {
            case PLAIN, SPLITTING -> null;
            case TILTING -> {
                if (event.isHeavyTailed()) {
                    yield "a heavy tail cannot be tilted";
                }
                if (!event.mayOverlap()) {
                    yield "no service outlasts a gap, so there is no queue to tilt";
                }
                if (event.hasHorizon() && event.hasBatches()) {
                    yield "over a horizon it needs single arrivals";
                }
                yield measure == Measure.LOSS ? "it does not serve a loss" : walkObjection(event);
            }
            case ASMUSSEN_KROESE ->
                poisson
                                && measure == Measure.WAIT
                                && event.span() == Span.STATIONARY
                                && walkObjection(event) == null
                                && AsmussenKroese.admits(queue.service())
                        ? null
                        : "it serves the fcfs wait with one server, single Poisson arrivals, and pareto or lomax service of a shape above 1.01";
            case LADDER -> {
                if (!poisson || (!departure && queue.load() >= 1)) {
                    yield "it needs one server with work to do, single Poisson arrivals, a load below 1 and no horizon";
                }
                boolean piles = measure == Measure.QUEUE && event.isUnder(ClassicalQueue.Order.LIFO);
                yield (departure && preempts) || piles ? null : walkObjection(event);
            }
            case STEERING -> {
                if (isShared(event)) {
                    yield poisson ? null : "under ps it needs single Poisson arrivals";
                }
                if (event.hasHorizon() || measure.isCount() || !event.mayOverlap()) {
                    yield "it serves waits, sojourns and workloads with no horizon, where a service can outlast a gap";
                }
                yield queue.service().tailIndex() > 2
                        ? walkObjection(event)
                        : "its paths would have no mean length, since the service time has no variance";
            }
            case CONDITIONING ->
                departure && (!event.mayOverlap() || (!preempts && queue.servers() == 1))
                        ? null
                        : "it serves the first departure from one server under fcfs or lcfs";
            case LARGEST_JOB -> {
                boolean lastFirst = measure == Measure.WAIT
                        && event.span() == Span.STATIONARY
                        && event.isUnder(ClassicalQueue.Order.LCFS);
                yield poisson && (lastFirst || measure == Measure.BUSY_PERIOD)
                        ? null
                        : "it serves the busy period, the lifo sojourn and the lcfs wait, with one server and single Poisson arrivals";
            }
        };
    }

    /** Why the event is not one of Lindley's random walk, or null if it is. */
    private static @Nullable String walkObjection(ClassicalEvent event) {
        Discipline discipline = event.queue().discipline();
        if (event.queue().servers() > 1) {
            return "it needs one server";
        }
        return switch (event.measure()) {
            case WORKLOAD, DEFICIT -> null;
            case WAIT, SOJOURN ->
                event.isUnder(ClassicalQueue.Order.FCFS) ? null : "it serves waits and sojourns under fcfs only";
            case QUEUE, LOSS -> discipline.isSymmetric() ? "it serves the queue length under fcfs and lcfs only" : null;
            case FIRST_DEPARTURE -> "it does not serve the first departure under " + discipline;
            case TOTAL -> "it does not serve the total of the claims";
            case BUSY_PERIOD -> "it does not serve the busy period, nor the sojourn under lifo";
        };
    }

    /**
     * This method's estimators, for ascending levels to which it has no objection.
     */
    List<Estimator> estimators(RareEvent asked, List<Level> levels, MethodChoice choice) {
        if (this == PLAIN) {
            return Plain.of(asked, levels);
        }
        if (asked.measure() == Measure.TOTAL) {
            return levels.stream().map(level -> TotalClaims.of(asked, level)).toList();
        }
        if (this == SPLITTING) {
            return SplittingChoice.estimators(asked, levels, choice);
        }
        ClassicalEvent event = asked.classical().orElseThrow();
        return switch (this) {
            case TILTING -> Tilting.of(event, levels);
            case ASMUSSEN_KROESE -> AsmussenKroese.of(event.queue(), levels);
            case LADDER -> ladder(event, levels);
            case STEERING -> isShared(event) ? SharedSojourn.of(event.queue(), levels) : Steering.of(event, levels);
            case LARGEST_JOB -> LargestJob.of(event, levels);
            default ->
                levels.stream().map(level -> Conditioning.of(event, level)).toList();
        };
    }

    private static List<Estimator> ladder(ClassicalEvent event, List<Level> levels) {
        if (event.measure() == Measure.FIRST_DEPARTURE) {
            return LadderCount.of(event.queue(), levels);
        }
        boolean piles = event.measure() == Measure.QUEUE && event.isUnder(ClassicalQueue.Order.LIFO);
        return piles ? Preemptions.of(event.queue(), levels) : LadderSampling.of(event, levels);
    }
}
