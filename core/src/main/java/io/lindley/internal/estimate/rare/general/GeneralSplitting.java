package io.lindley.internal.estimate.rare.general;

import io.lindley.base.errors.Unreliable;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import java.util.List;

/**
 * Splitting with a weight window (Booth and Hendricks 1984), on copies of any {@link BranchingPath}. It needs no formula,
 * so it serves any model.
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
    private final PathSource<?> source;
    private final List<Level> levels;
    private final double usualHeight;
    private final Tuning tuning;

    private GeneralSplitting(PathSource<?> source, List<Level> levels, double usualHeight, Tuning tuning) {
        this.source = source;
        this.levels = levels;
        this.usualHeight = usualHeight;
        this.tuning = tuning;
    }

    /**
     * The estimator of ascending levels that share their paths.
     *
     * @throws Unreliable if the pilot run does not reach the top level
     */
    public static GeneralSplitting of(PathSource<?> source, List<Level> levels) {
        try {
            double usualHeight = usualHeight(source, levels);
            Scores scores = new Scores(levels, source.tie());
            WeightWindow<?> run =
                    window(source, usualHeight, scores, source.regions(new double[0], scores), source.pilotStream());
            Guidance guidance = source.guidance();
            Tuning tuning = guidance != null
                    ? new Calibration(guidance, scores).run(run, source.customersPerStep())
                    : new ThresholdSearch(
                                    run,
                                    scores,
                                    thresholds -> source.regions(thresholds, scores),
                                    source.spareThresholds())
                            .tuning();
            if (tuning == null) {
                throw new Unreliable("a pilot run of splitting did not get there often enough to be trusted; "
                        + source.whyUnreached());
            }
            return new GeneralSplitting(source, levels, usualHeight, tuning);
        } catch (RandomStream.Exhausted endless) {
            throw new Unreliable("a pilot run of splitting did not end, as happens when the system is never empty");
        }
    }

    /** One of the levels, with these thresholds and paths of its own, whose height is in the units of the levels. */
    GeneralSplitting alone(Level level, PathSource<?> own) {
        int top = levels.size() - 1;
        double unit = level.equals(levels.get(top))
                ? tuning.units()[top]
                : Math.scalb(1.0, -tuning.regions().of(level.x()));
        Tuning single = new Tuning(
                tuning.regions(),
                new double[] {unit},
                new double[] {tuning.unseen()[top]},
                tuning.stepsATree(),
                tuning.trees());
        return new GeneralSplitting(own, List.of(level), usualHeight(own, List.of(level)), single);
    }

    private static double usualHeight(PathSource<?> source, List<Level> levels) {
        Scores scores = new Scores(levels, source.tie());
        return source.warmUp() == 0
                ? Double.NaN
                : CrossingCycles.usualHeight(source.newPath(scores, source.pilotStream()), scores, source.warmUp());
    }

    private static <P extends BranchingPath<P>> WeightWindow<P> window(
            PathSource<P> source, double usualHeight, Scores scores, Regions regions, RandomStream stream) {
        P root = source.newPath(scores, stream);
        CrossingCycles<P> crossings =
                source.warmUp() == 0 ? null : new CrossingCycles<>(root.fork(), scores, source.warmUp(), usualHeight);
        return new WeightWindow<>(root, scores, regions, new Uniforms(stream), crossings, source.guidance());
    }

    /** The trees of copies in a replication. */
    private int trees() {
        return Math.max(tuning.trees(), source.warmUp() == 0 ? 1 : CrossingCycles.CYCLES_A_REPLICATION);
    }

    @Override
    public List<Level> levels() {
        return levels;
    }

    @Override
    public double stepsEach() {
        return tuning.stepsATree() * trees() + (double) source.warmUp();
    }

    @Override
    public double customersPerStep() {
        return source.customersPerStep();
    }

    @Override
    public String simulator() {
        return "copies of " + source.simulator();
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        Scores scores = new Scores(levels, source.tie());
        WeightWindow<?> run = window(source, usualHeight, scores, tuning.regions(), stream);
        return (count, tally) -> {
            scores.steps = 0;
            for (long i = 0; i < count; i++) {
                run.warmUp();
                scores.clear();
                for (int tree = 0; tree < trees(); tree++) {
                    run.addTree();
                }
                scores.observe(levels, tuning.units(), source.isRatio(), tally);
            }
            tally.addCustomers(scores.steps);
        };
    }

    @Override
    public Reading read(Level level, Tally tally, double confidence) {
        int index = levels.indexOf(level);
        double unit = tuning.units()[index] / (source.isRatio() ? 1 : tuning.trees());
        WeightedMean mean = new WeightedMean(StrictMath.log(unit), tuning.unseen()[index]);
        Reading reading =
                source.isRatio() ? mean.ofRatio(level, 0, tally, confidence) : mean.ofMean(level, tally, confidence);
        return reading.withoutIntervalIfSparse().afterWarmUp(source.warmUp());
    }
}
