package io.lindley.internal.rare;

import io.lindley.internal.rare.conditional.AsmussenKroese;
import io.lindley.internal.rare.estimate.Exceedance;
import io.lindley.internal.rare.splitting.SplittingLimits;
import io.lindley.internal.rare.tilting.Steering;
import io.lindley.internal.rare.tilting.Tilting;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways to estimate a probability, and the choice among them. */
public enum Technique {
    TILTING,
    ASMUSSEN_KROESE,
    LADDER,
    STEERING,
    CONDITIONING,
    SPLITTING,
    PLAIN;

    /** Above this load the ladder, whose paths are shorter by the factor 1 - rho, overtakes tilting. */
    private static final double HIGH_LOAD = 0.95;

    /** Below this load a tilted service overshoots a low level by far. */
    private static final double LOW_LOAD = 0.05;

    /** The name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The best method for a level. */
    static Technique best(Exceedance question, double level) {
        boolean ladder = LADDER.serves(question);
        boolean light = TILTING.serves(question) && !question.isSkewed();
        boolean awkward = light && !Tilting.suits(question.model());
        if (ASMUSSEN_KROESE.serves(question) && AsmussenKroese.suits(question.model(), level)) {
            return ASMUSSEN_KROESE;
        }
        if (ladder
                && (!light
                        || awkward
                        || question.model().load() > HIGH_LOAD
                        || question.model().load() < LOW_LOAD)) {
            return LADDER;
        }
        if (STEERING.serves(question) && (light ? awkward : Steering.suits(question, level))) {
            return STEERING;
        }
        if (light) {
            return TILTING;
        }
        return CONDITIONING.serves(question) ? CONDITIONING : SPLITTING;
    }

    private boolean serves(Exceedance question) {
        return objection(question) == null;
    }

    /** Why this method cannot answer the question at this level, or null if it can. */
    @Nullable
    String objection(Exceedance question, double level) {
        String general = objection(question);
        return general == null && this == SPLITTING ? SplittingLimits.atLevel(question, level) : general;
    }

    private @Nullable String objection(Exceedance question) {
        QueueModel model = question.model();
        boolean departure = question.measure() == Exceedance.Measure.FIRST_DEPARTURE;
        boolean preempts = model.discipline().isSymmetric();
        return switch (this) {
            case PLAIN -> null;
            case TILTING -> {
                if (question.isHeavyTailed()) {
                    yield "a heavy tail cannot be tilted";
                }
                if (!question.mayOverlap()) {
                    yield "no service outlasts a gap, so there is no queue to tilt";
                }
                if (question.hasHorizon() && question.hasBatches()) {
                    yield "over a horizon it needs single arrivals";
                }
                yield walkObjection(question);
            }
            case ASMUSSEN_KROESE ->
                model.isMG1()
                                && question.span() == Exceedance.Span.STATIONARY
                                && walkObjection(question) == null
                                && question.service().tailIndex() > 1.01
                                && Double.isFinite(question.service().tailIndex())
                        ? null
                        : "it serves the fcfs wait with one server, single Poisson arrivals, and pareto or lomax service of a shape above 1.01";
            case LADDER -> {
                if (!model.isMG1() || question.hasHorizon() || !question.mayOverlap()) {
                    yield "it needs one server with work to do, single Poisson arrivals and no horizon";
                }
                boolean piles = question.measure() == Exceedance.Measure.QUEUE
                        && model.discipline().equals(Discipline.LIFO);
                yield (departure && preempts) || piles ? null : walkObjection(question);
            }
            case STEERING -> {
                if (question.hasHorizon() || question.measure() == Exceedance.Measure.QUEUE || !question.mayOverlap()) {
                    yield "it serves waits and workloads with no horizon, where a service can outlast a gap";
                }
                yield question.service().tailIndex() > 2
                        ? walkObjection(question)
                        : "its paths would have no mean length, since the service time has no variance";
            }
            case CONDITIONING ->
                departure && (!question.mayOverlap() || (!preempts && model.servers() == 1))
                        ? null
                        : "it serves the first departure from one server under fcfs or lcfs";
            case SPLITTING -> SplittingLimits.ofModel(question);
        };
    }

    /** Why the event is not one of Lindley's random walk, or null if it is. */
    private static @Nullable String walkObjection(Exceedance question) {
        Discipline discipline = question.model().discipline();
        if (question.model().servers() > 1) {
            return "it needs one server";
        }
        return switch (question.measure()) {
            case WORKLOAD -> null;
            case WAIT -> discipline.equals(Discipline.FCFS) ? null : "it serves waits under fcfs only";
            case QUEUE -> discipline.isSymmetric() ? "it serves the queue length under fcfs and lcfs only" : null;
            case FIRST_DEPARTURE -> "it does not serve the first departure under " + discipline;
        };
    }
}
