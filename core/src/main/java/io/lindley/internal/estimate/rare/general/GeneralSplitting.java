package io.lindley.internal.estimate.rare.general;

import io.lindley.base.errors.Unreliable;
import io.lindley.distribution.Exponential;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Pilot;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Splitting with a weight window (Booth and Hendricks 1984), on copies of the station itself. It needs no formula, so it
 * serves any model. Where less than the station will do, a {@link SplitModel.State smaller state} is copied, and tilted.
 *
 * <p>Every path has a weight, and scores that weight. A path that is too heavy for its region is split into copies that
 * share its weight. One that is too light goes on with some probability, which then divides its weight. Beside the big
 * jobs that come by chance, copies with big jobs are started on purpose. Both kinds are weighted by the job's probability
 * over the sum of that and its forced rate. None of the three changes the mean weight of any set of futures, so the sum
 * of the scores is unbiased wherever the thresholds lie. A pilot run on a seed of its own places them.
 *
 * <p>A steady-state share is a ratio of two such sums, with a bias of the order of one over the number of replications.
 */
public final class GeneralSplitting implements Estimator {
    private static final double LARGEST_LEVEL = 1e6;

    /** The thresholds end at a probability of about e to minus this. */
    private static final double DEEPEST = 500;
    /** Customers who exceed a level come in runs, and the thresholds beyond it share out the long runs. */
    private static final int SPARE_THRESHOLDS = 2;

    /** A run behind a big job is as long as that job is big. */
    private static final int SPARE_THRESHOLDS_BEHIND_BIG_JOBS = 6;

    /** Levels over a short horizon share their paths if the time is worth nearly the same to them. */
    private static final double LIKE_TIME_VALUES = 0.8;

    private final SplitModel model;
    private final List<Level> levels;
    private final Regions regions;

    /** For each level, about what one tree of copies scores. */
    private final double[] units;

    /** For each level, a score that must be reckoned with, seen or not, in its units. */
    private final double[] unseen;

    private final double stepsATree;

    private GeneralSplitting(
            SplitModel model, List<Level> levels, Regions regions, double[] units, double[] unseen, double stepsATree) {
        this.unseen = unseen;
        this.model = model;
        this.levels = levels;
        this.regions = regions;
        this.units = units;
        this.stepsATree = stepsATree;
    }

    /** Whether one big job is a likelier cause of a rare event than many small ones. */
    static boolean isSkewed(QueueModel model) {
        return RareEvent.isSkewed(model.service());
    }

    /** Why the paths that matter would not be sampled, or null if they would. */
    public static @Nullable String objection(RareEvent event, double level) {
        QueueModel model = event.model();
        Measure measure = event.measure();
        if (measure == Measure.FIRST_DEPARTURE || measure == Measure.DEFICIT) {
            return "the first departure is served for one server only: under fcfs or lcfs with renewal arrivals, and under a symmetric discipline with single Poisson arrivals";
        }
        if (level > LARGEST_LEVEL * event.scale()) {
            return "splitting follows every customer, so for this model the limit is 1e6 customers or mean services";
        }
        if (model.service().transformAbscissa() > 0 || OccupancyPath.fits(withSameLoss(event, level))) {
            return null;
        }
        boolean oneServer = model.servers() == 1;
        boolean blocks = oneServer && model.discipline().hasWait();
        if (measure.isCount() ? !blocks : measure == Measure.WAIT && !oneServer) {
            return "with a heavy tail, the event may need several big jobs at once in this model, which no method here can force";
        }
        boolean runsMatter = event.span() == Span.STATIONARY || !oneServer;
        return model.service().tailIndex() <= (runsMatter ? 2 : 1)
                ? "in this model splitting needs a service time of finite " + (runsMatter ? "variance" : "mean")
                : null;
    }

    /**
     * Whether it is the better of the two kinds of splitting for several servers in the steady state. It is where it can
     * tilt, and where the servers are so seldom all idle that a walk's cycles would be very long.
     */
    public static boolean outdoesWalk(RareEvent asked, double level) {
        RareEvent event = simplest(asked, level);
        QueueModel model = event.model();
        if (event.span() != Span.STATIONARY || model.servers() == 1 || objection(event, level) != null) {
            return false;
        }
        if (SplitModel.State.of(event, level) != SplitModel.State.STATION && LundbergTilt.exists(model)) {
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
    private static RareEvent simplest(RareEvent event, double level) {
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
    public static List<Estimator> of(RareEvent event, List<Level> levels) {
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
            estimators.addAll(ofGroup(same, levels.subList(start, end)));
        }
        return estimators;
    }

    private static List<Estimator> ofGroup(RareEvent event, List<Level> levels) {
        try {
            return searched(event, levels);
        } catch (RandomStream.Exhausted endless) {
            throw new Unreliable("a pilot run of splitting did not end, as happens when the system is never empty");
        }
    }

    private static List<Estimator> searched(RareEvent event, List<Level> levels) {
        double top = levels.get(levels.size() - 1).x();
        SplitModel model = SplitModel.of(event, levels);
        RandomStream stream = Pilot.stream(event.model());
        Scores scores = new Scores(levels, event.tie());
        Outlook outlook = new Outlook(model.rules().event(), scores, new Uniforms(stream));
        Function<double[], Regions> regionsAt = thresholds -> new Regions(thresholds, model.forced(), outlook);
        boolean longRuns =
                isSkewed(event.model()) && !event.model().discipline().passesBigJobs();
        int spare =
                event.span() != Span.STATIONARY ? 0 : longRuns ? SPARE_THRESHOLDS_BEHIND_BIG_JOBS : SPARE_THRESHOLDS;
        ThresholdSearch search = new ThresholdSearch(
                model.window(scores, regionsAt.apply(new double[0]), stream), scores, regionsAt, spare);
        if (!search.reached()) {
            throw new Unreliable("a pilot run of splitting did not get there often enough to be trusted; "
                    + (isSkewed(event.model()) && !event.span().hasHorizon()
                            ? "each sample follows a big job through the whole level, which costs too much beyond about 1e4 mean services"
                            : "the event may be impossible, or too rare for splitting in this model"));
        }
        Regions regions = regionsAt.apply(search.thresholds());
        if (event.measure() != Measure.LOSS) {
            double[] units =
                    IntStream.range(0, levels.size()).mapToDouble(search::mean).toArray();
            double[] unseen = IntStream.range(0, levels.size())
                    .mapToDouble(search::largestOverMean)
                    .toArray();
            return List.of(new GeneralSplitting(model, levels, regions, units, unseen, search.stepsEach()));
        }
        // Each capacity is a queue of its own.
        double[] unseen = {search.largestOverMean(levels.size() - 1)};
        List<Estimator> estimators = new ArrayList<>();
        for (Level level : levels) {
            double unit = level.x() == top ? search.mean(levels.size() - 1) : Math.scalb(1.0, -regions.of(level.x()));
            SplitModel own = level.x() == top
                    ? model
                    : SplitModel.of(event, List.of(level)).forcing(model.forced());
            estimators.add(new GeneralSplitting(
                    own, List.of(level), regions, new double[] {unit}, unseen, search.stepsEach()));
        }
        return estimators;
    }

    @Override
    public List<Level> levels() {
        return levels;
    }

    @Override
    public double stepsEach() {
        return stepsATree * model.trees() + (double) model.rules().cycle().window();
    }

    @Override
    public double customersPerStep() {
        return model.state() == SplitModel.State.STATION ? 24 : 12;
    }

    @Override
    public String simulator() {
        return "copies of " + model.state().words;
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        Scores scores = new Scores(levels, model.rules().event().tie());
        WeightWindow<?> run = model.window(scores, regions, stream);
        return (count, tally) -> {
            scores.steps = 0;
            for (long i = 0; i < count; i++) {
                run.warmUp();
                scores.clear();
                for (int tree = 0; tree < model.trees(); tree++) {
                    run.addTree();
                }
                model.rules().observe(levels, units, scores, tally);
            }
            tally.addCustomers(scores.steps);
        };
    }

    @Override
    public Reading read(Level level, Tally tally, double confidence) {
        int index = levels.indexOf(level);
        WeightedMean mean = new WeightedMean(StrictMath.log(units[index]), unseen[index]);
        Reading reading = model.rules().event().span() == Span.STATIONARY
                ? mean.ofRatio(level, 0, tally, confidence)
                : mean.ofMean(level, tally, confidence);
        return model.rules().noteWarmUp(reading.withoutIntervalIfSparse());
    }
}
