package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.base.errors.Unreliable;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.splitting.station.PathRules;
import io.lindley.internal.gate.BasicParts;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Chooses the guided paths of an event, if it has any. */
public final class GuidedSplitting {
    /** A step of the smaller states looks at every server. */
    private static final int MOST_SERVERS = 128;

    private static final double LARGEST_LEVEL = 1e6;

    /** The squares of scores below about e to this would underflow in a pilot run. */
    private static final double LEAST_HEIGHT = -250;

    private enum Kind {
        WAITS,
        CROWD,
        BUSY_PERIOD,
        TAGGED
    }

    private GuidedSplitting() {}

    /** Whether the event has guided paths at this level. */
    public static boolean serves(RareEvent event, double level) {
        return kindOf(event, level) != null;
    }

    /**
     * Whether the event is a count at several servers whose light tail decays over more than 20 mean services, as a
     * hyperexponential's may. A line then grows only while enough servers hold long jobs, which the count alone does not show.
     */
    public static boolean hasLongPhase(RareEvent event) {
        Distribution service = event.model().service();
        double decay = service.transformAbscissa() * service.mean();
        return event.measure().isCount() && event.model().servers() > 1 && decay > 0 && decay < 1.0 / 20;
    }

    private static @Nullable Kind kindOf(RareEvent event, double level) {
        QueueModel model = event.model();
        Distribution service = model.service();
        boolean steady = event.span() == Span.STATIONARY;
        // Without a variance, the paths behind one big job have no mean length.
        if (!BasicParts.only(model)
                || model.arrivalProcess().kind() == ArrivalProcess.Kind.PROFILE
                || service.tailIndex() <= (steady ? 2 : 1)
                || service.tail(0) < 1
                || !(level > 0 && level <= LARGEST_LEVEL * event.scale())
                || model.servers() > MOST_SERVERS) {
            return null;
        }
        boolean skewed = RareEvent.isSkewed(service);
        Discipline discipline = model.discipline();
        boolean dispatched = model.facility().isDispatched();
        return switch (event.measure()) {
            case BUSY_PERIOD -> Kind.BUSY_PERIOD;
            case QUEUE, LOSS -> {
                boolean blind = discipline.hasWait() && !discipline.readsSizes() && !discipline.readsClasses();
                boolean memoryless =
                        !model.abandons() || (!dispatched && model.patience().orElseThrow() instanceof Exponential);
                boolean pooled = !dispatched || model.dispatch().kind() == Dispatch.Kind.SHORTEST;
                boolean stable = !steady || model.abandons() || model.load() < 1;
                yield (skewed || hasLongPhase(event))
                                && blind
                                && memoryless
                                && pooled
                                && stable
                                && level > model.servers()
                        ? Kind.CROWD
                        : null;
            }
            case WAIT, SOJOURN -> {
                if (discipline.equals(Discipline.FCFS)) {
                    boolean known = dispatched
                            ? skewed
                                    && model.servesEveryone()
                                    && !model.dispatch().equals(Dispatch.LEAST_WORK)
                            : !model.facility().isBounded();
                    yield known ? Kind.WAITS : null;
                }
                boolean oneJobWillDo = !skewed || model.servers() == 1 || discipline.isolates();
                yield steady
                                && !dispatched
                                && model.servesEveryone()
                                && oneJobWillDo
                                && Overtaking.Rule.of(discipline) != null
                        ? Kind.TAGGED
                        : null;
            }
            default -> null;
        };
    }

    /**
     * The estimator of a level that it {@link #serves}.
     *
     * @throws Unreliable if the pilot run does not reach the level
     */
    public static Estimator of(RareEvent event, Level level) {
        PathRules rules = PathRules.of(event, level.x(), false);
        GuidedSource<?> source = switch (Objects.requireNonNull(kindOf(event, level.x()))) {
            case WAITS -> WaitPath.source(rules, level.x());
            case CROWD -> CrowdPath.source(rules, level.x());
            case BUSY_PERIOD -> BusyPath.source(rules, level.x());
            case TAGGED -> TaggedPath.source(rules, level.x());
        };
        if (source == null) {
            throw new Unreliable("the system is too seldom empty for a trial run to see how its busy periods end");
        }
        if (!(source.startHeight() > LEAST_HEIGHT)) {
            throw new Unreliable("its probability seems to be below 1e-100, the limit of splitting in this model");
        }
        return source.estimator(level);
    }
}
