package io.lindley.internal.estimate.rare.splitting;

import io.lindley.base.errors.Unreliable;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Pilot;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The estimator of every split path of one station. A replication is some trees of the {@link Splitter}. Its factories
 * are the three ways to place the thresholds. A pilot run has a seed of its own, so it finds the same for every user's.
 *
 * <p>A steady-state share is a ratio of two sums of scores, with a bias of the order of one over the replications.
 */
public final class Splitting implements Estimator {
    /** The cause to give for a pilot run that fails, where no other is known. */
    public static final String TOO_RARE = "the event may be impossible, or too rare for splitting in this model";

    /** A calibration follows long paths behind big jobs, so its stream has this many draws. */
    private static final long CALIBRATION_DRAWS = 2_000_000_000;

    private final Paths<?> paths;
    private final List<Level> levels;
    private final double usualHeight;
    private final Tuning tuning;

    private Splitting(Paths<?> paths, List<Level> levels, double usualHeight, Tuning tuning) {
        this.paths = paths;
        this.levels = levels;
        this.usualHeight = usualHeight;
        this.tuning = tuning;
    }

    /** With thresholds that need no pilot run. */
    public static Splitting computed(Paths<?> paths, Level level, Tuning tuning) {
        List<Level> levels = List.of(level);
        return new Splitting(
                paths,
                levels,
                paths.usualHeight(levels, Pilot.stream(paths.event().model())),
                tuning);
    }

    /**
     * With thresholds from a {@link ThresholdSearch}, for ascending levels that share their paths.
     *
     * @param spare the thresholds beyond the top level's probability
     * @throws Unreliable with the cause given, if the pilot run does not reach the top level
     */
    public static Splitting searched(Paths<?> paths, List<Level> levels, int spare, String whyUnreached) {
        return afterPilot(
                paths,
                levels,
                () -> Pilot.stream(paths.event().model()),
                (splitter, scores) -> new ThresholdSearch(splitter, scores, paths::regions, spare).tuning(),
                whyUnreached);
    }

    /**
     * With thresholds from a {@link Calibration}, for paths whose height is the logarithm of the score that they expect.
     *
     * @throws Unreliable with the cause given, if the pilot run does not reach the level
     */
    public static Splitting calibrated(Paths<?> paths, Level level, Guidance guidance, String whyUnreached) {
        Supplier<RandomStream> streams = () -> {
            RandomStream stream = Pilot.stream(paths.event().model());
            stream.restart(0, CALIBRATION_DRAWS);
            return stream;
        };
        return afterPilot(
                paths,
                List.of(level),
                streams,
                (splitter, scores) -> new Calibration(paths, guidance, scores).run(splitter),
                whyUnreached);
    }

    private interface PilotRun {
        @Nullable
        Tuning tune(Splitter<?> splitter, Scores scores);
    }

    private static Splitting afterPilot(
            Paths<?> paths, List<Level> levels, Supplier<RandomStream> streams, PilotRun pilot, String whyUnreached) {
        try {
            double usualHeight = paths.usualHeight(levels, streams.get());
            Scores scores = paths.newScores(levels);
            Tuning tuning = pilot.tune(
                    paths.splitter(scores, paths.regions(new double[0]), usualHeight, streams.get()), scores);
            if (tuning == null) {
                throw new Unreliable(
                        "a pilot run of splitting did not get there often enough to be trusted; " + whyUnreached);
            }
            return new Splitting(paths, levels, usualHeight, tuning);
        } catch (RandomStream.Exhausted endless) {
            throw new Unreliable("a pilot run of splitting did not end, as happens when the system is never empty");
        }
    }

    /** One of the levels, with these thresholds and paths of its own, whose height is in the units of the levels. */
    public Splitting alone(Level level, Paths<?> own) {
        int top = levels.size() - 1;
        double unit = level.equals(levels.get(top))
                ? tuning.units()[top]
                : Math.scalb(1.0, -tuning.regions().of(level.x()));
        return computed(own, level, tuning.ofOneLevel(unit));
    }

    /** The trees of copies in a replication. */
    private int trees() {
        return Math.max(tuning.trees(), paths.warmUp() == 0 ? 1 : CrossingCycles.CYCLES_A_REPLICATION);
    }

    @Override
    public List<Level> levels() {
        return levels;
    }

    @Override
    public double stepsEach() {
        return tuning.stepsATree() * trees() + (double) paths.warmUp();
    }

    @Override
    public double customersPerStep() {
        return paths.customersPerStep();
    }

    @Override
    public String simulator() {
        return "copies of " + paths.simulator();
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        Scores scores = paths.newScores(levels);
        Splitter<?> splitter = paths.splitter(scores, tuning.regions(), usualHeight, stream);
        return (count, tally) -> {
            scores.steps = 0;
            for (long i = 0; i < count; i++) {
                splitter.warmUp();
                scores.clear();
                for (int tree = 0; tree < trees(); tree++) {
                    splitter.addTree();
                }
                scores.observe(tuning.units(), paths.isRatio(), tuning.offset(), tally);
            }
            tally.addCustomers(scores.steps);
        };
    }

    @Override
    public double tunedUnit(Level level) {
        return tuning.units()[levels.indexOf(level)] / (paths.isRatio() ? 1 : tuning.trees());
    }

    @Override
    public Reading read(Level level, Tally tally, double confidence) {
        double unseen = tuning.unseen()[levels.indexOf(level)];
        WeightedMean mean = new WeightedMean(StrictMath.log(tunedUnit(level)), unseen, tuning.unreached());
        Reading reading = paths.isRatio()
                ? mean.ofRatio(level, tuning.offset(), tally, confidence)
                : mean.ofMean(level, tally, confidence);
        return reading.withoutIntervalIfSparse().afterWarmUp(paths.warmUp());
    }
}
