package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.base.errors.Unreliable;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.splitting.Splitting;
import io.lindley.internal.gate.BasicParts;
import io.lindley.model.Batch;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.Pauses;
import io.lindley.model.QueueModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the paths with which {@link Splitting} serves an event at one station, or says why none will do. */
public final class StationSplitting {
    private static final double LARGEST_LEVEL = 1e6;

    /** The thresholds end at a probability of about e to minus this. */
    private static final double DEEPEST = 500;

    /** Levels over a short horizon share their paths if the time is worth nearly the same to them. */
    private static final double LIKE_TIME_VALUES = 0.8;

    private static final double LARGEST_BIG_SHARE = 1.0 / 64;

    /** A big job that comes by chance loses most of its weight to the forced ones, so few replications should have one. */
    private static final double BIG_JOBS_A_REPLICATION = 0.1;

    /** In a steady state, customers who exceed a level come in runs, which thresholds beyond its probability split. */
    private static final int SPARE_THRESHOLDS = 2;

    /** A run of customers behind a big job is as long as that job is big. */
    private static final int SPARE_THRESHOLDS_BEHIND_BIG_JOBS = 6;

    private StationSplitting() {}

    /** Whether one big job is a likelier cause of a rare event than many small ones. */
    static boolean isSkewed(QueueModel model) {
        return RareEvent.isSkewed(model.service());
    }

    /** Whether nothing less than the whole station holds all that the event needs. */
    public static boolean copiesStation(RareEvent event, double level) {
        return StationState.of(event, level) == StationState.STATION;
    }

    /**
     * Why the paths that matter would not be sampled, or null if they would.
     *
     * @param weighsJobs whether a count may take its height from {@link Stayers}
     */
    public static @Nullable String objection(RareEvent event, double level, boolean weighsJobs) {
        QueueModel model = event.model();
        Measure measure = event.measure();
        if (measure == Measure.FIRST_DEPARTURE || measure == Measure.DEFICIT) {
            return "the first departure is served for one server only: under fcfs or lcfs with renewal arrivals, and under a symmetric discipline with single Poisson arrivals";
        }
        if (level > LARGEST_LEVEL * event.scale()) {
            return "splitting follows every customer, so for this model the limit is 1e6 customers or mean services";
        }
        if (!BasicParts.only(model)) {
            return objectionToParts(event);
        }
        if (model.service().transformAbscissa() > 0 || OccupancyPath.fits(withSameLoss(event, level))) {
            return null;
        }
        if (weighsJobs && Stayers.fit(event) && Stayers.suit(model.service())) {
            return null;
        }
        boolean oneServer = model.servers() == 1;
        boolean blocks = oneServer && model.discipline().hasWait();
        if (measure.isCount() ? !blocks : measure == Measure.WAIT && !oneServer) {
            return "with a heavy tail, the event may need several big jobs at once in this model, and those are forced only for waits and sojourns under fcfs, and for counts under fcfs, lcfs and random with one queue or shortest dispatch; a steady state also needs a service time of finite variance";
        }
        boolean runsMatter = event.span() == Span.STATIONARY || !oneServer;
        return model.service().tailIndex() <= (runsMatter ? 2 : 1)
                ? "in this model splitting needs a service time of finite " + (runsMatter ? "variance" : "mean")
                : null;
    }

    /** For a station with replicas, a schedule, pauses, a speed or joint service. */
    private static @Nullable String objectionToParts(RareEvent event) {
        if (isSkewed(event.model())) {
            return "with a heavy tail, the event may need several big jobs at once, which cannot be forced at a station with replicas, a schedule, a period, pauses, a speed or joint service";
        }
        Distribution down = event.model().facility().pauses().map(Pauses::down).orElse(null);
        boolean redrawn = down instanceof Exponential && StationPath.redrawsPauses(event);
        return down == null || redrawn || (Double.isFinite(down.max()) && !RareEvent.isSkewed(down))
                ? null
                : "one long pause may be the cause, and no method here forces it; pauses must be bounded, or for a queue, a loss or a workload exponential";
    }

    /**
     * Whether it is the better of the two kinds of splitting for several servers in the steady state. It is where it can
     * tilt, and where the servers are so seldom all idle that a walk's cycles would be very long.
     */
    public static boolean outdoesWalk(RareEvent asked, double level) {
        RareEvent event = simplest(asked, level);
        QueueModel model = event.model();
        if (event.span() != Span.STATIONARY || model.servers() == 1 || objection(event, level, false) != null) {
            return false;
        }
        if (StationState.of(event, level) != StationState.STATION && LundbergTilt.exists(model)) {
            double rarity =
                    Importance.rarityOfAllBusy(model) + new LundbergTilt(model, model.service()).waitDecay() * level;
            if (rarity < DEEPEST) {
                return true;
            }
        }
        return !OccupancyPath.isMemoryless(model)
                && SteadyCycle.of(event, false).window() > 0;
    }

    /** The same event in the simplest queue that is known to give it the same probability. */
    public static RareEvent simplest(RareEvent event, double level) {
        RareEvent same = event.classical()
                .filter(classical -> classical.measure() == event.measure() && classical.span() == event.span())
                .map(classical -> event.with(classical.model()))
                .orElse(event);
        return withSameLoss(same, level);
    }

    /**
     * With single Poisson arrivals, the loss under a symmetric discipline or with no waiting room depends on the service
     * only through its mean (Sevastyanov 1957, Kelly 1979). Exponential service then stands for it.
     */
    private static RareEvent withSameLoss(RareEvent event, double capacity) {
        QueueModel model = event.model();
        boolean symmetric = model.discipline().isSymmetric()
                && (model.servers() == 1 || model.discipline().equals(Discipline.PS));
        boolean insensitive = event.measure() == Measure.LOSS
                && BasicParts.only(model)
                && model.isPoisson()
                && model.batch().equals(Batch.NONE)
                && !model.abandons()
                && !model.facility().isDispatched()
                && model.service().mean() > 0
                && Double.isFinite(model.service().mean())
                && (symmetric
                        || (capacity <= model.servers() && model.discipline().hasWait()));
        return insensitive
                ? event.with(QueueModel.of(
                                model.arrivals(),
                                Exponential.withMean(model.service().mean()))
                        .withServers(model.servers()))
                : event;
    }

    /**
     * Estimators for the levels, by groups that share their thresholds.
     *
     * @throws Unreliable if the pilot run does not reach a level
     */
    public static List<Estimator> of(RareEvent event, List<Level> levels, boolean weighsJobs) {
        List<Estimator> estimators = new ArrayList<>();
        for (int end = levels.size(), start = end - 1; end > 0; end = start) {
            double top = levels.get(end - 1).x();
            RareEvent same = simplest(event, top);
            double least = LIKE_TIME_VALUES * Importance.timeValue(event, top);
            start = end - 1;
            while (start > 0
                    && Importance.timeValue(event, levels.get(start - 1).x()) >= least
                    && simplest(event, levels.get(start - 1).x()).equals(same)) {
                start--;
            }
            estimators.addAll(ofGroup(same, levels.subList(start, end), weighsJobs));
        }
        return estimators;
    }

    private static List<Estimator> ofGroup(RareEvent event, List<Level> levels, boolean weighsJobs) {
        double top = levels.get(levels.size() - 1).x();
        StationState state = StationState.of(event, top);
        PathRules rules = PathRules.of(event, top, state != StationState.STATION);
        boolean stayers = weighsJobs && Stayers.fit(event);
        BigJobs big = state == StationState.STATION && !stayers ? bigJobs(rules.forSplitting()) : BigJobs.NONE;
        Splitting all = Splitting.searched(
                state.paths(rules, levels, big, stayers), levels, spareThresholds(event), whyUnreached(event));
        if (event.measure() != Measure.LOSS) {
            return List.of(all);
        }
        // Each capacity is a queue of its own.
        return levels.stream()
                .<Estimator>map(level -> {
                    PathRules own = PathRules.of(event, level.x(), state != StationState.STATION);
                    return all.alone(level, state.paths(own, List.of(level), big, stayers));
                })
                .toList();
    }

    /** A count follows the sizes only where one long service holds up a whole queue. */
    private static BigJobs bigJobs(PathRules rules) {
        QueueModel model = rules.event().model();
        boolean unbounded = model.service().max() == Double.POSITIVE_INFINITY;
        if (!isSkewed(model) && (rules.event().measure().isCount() || !unbounded)) {
            return BigJobs.NONE;
        }
        return new BigJobs(
                model.classes().isEmpty()
                        ? List.of(model.service())
                        : model.classes().stream().map(CustomerClass::service).toList(),
                Math.min(
                        LARGEST_BIG_SHARE,
                        BIG_JOBS_A_REPLICATION / rules.cycle().length()));
    }

    private static int spareThresholds(RareEvent event) {
        if (event.span() != Span.STATIONARY) {
            return 0;
        }
        boolean heldUp = isSkewed(event.model()) && !event.model().discipline().passesBigJobs();
        return heldUp ? SPARE_THRESHOLDS_BEHIND_BIG_JOBS : SPARE_THRESHOLDS;
    }

    private static String whyUnreached(RareEvent event) {
        return isSkewed(event.model()) && !event.span().hasHorizon()
                ? "each sample follows a big job through the whole level, which costs too much beyond about 1e4 mean services"
                : Splitting.TOO_RARE;
    }
}
