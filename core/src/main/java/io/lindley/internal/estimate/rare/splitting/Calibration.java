package io.lindley.internal.estimate.rare.splitting;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Places the thresholds for paths that have a {@link Guidance}.
 *
 * <p>If the height were exactly the logarithm of the expected score, then weight times e^height would be a martingale.
 * Its mean, where paths first pass any height, would be the mean score. A pilot run measures that mean at each height, and
 * a path there is meant to have that mean over e^height as its weight. So an error that grows with the height is taken
 * out, and heights that lead nowhere get no copies, however rare they are.
 */
final class Calibration implements Splitter.Listener {
    private static final double LOG_2 = StrictMath.log(2);

    /** The pilot is given up after this much work, in customers of the vector engine, which takes some seconds. */
    private static final double MOST_WORK = 1e9;

    private static final long LEAST_STEPS = 20_000;
    private static final double MOST_STEPS_A_REPLICATION = 10_000;
    private static final int FIRST_SUCCESSES = 30;

    /** The marks end at an expected score of e to this, which a long run of customers may reach. */
    private static final double TOP_HEIGHT = 20;

    /** The effective number of trees that a mean needs to move a threshold, and that the score needs to end the pilot. */
    private static final double FEWEST_AT_MARK = 5;

    private static final double FEWEST_SCORING = 8;

    /** The pilot ends only after a round whose thresholds were within this many regions of the next ones. */
    private static final double MOST_SHIFT = 3;

    /** Thrown out of a tree whose copies multiply without end. */
    private static final class Overgrown extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Paths<?> paths;
    private final Guidance guidance;
    private final Scores scores;

    /** Mark k is the height startHeight + k log 2. A path there is meant to have the weight 2^-gain, before thinning. */
    private final double[] gains;

    // By mark, in units of e^startHeight: what the present tree brings there, and what it scores just below.
    private final double[] brought;
    private final double[] scoredBelow;

    // By mark, over the trees of a round. The last place is that of the whole score.
    private final double[] sums;
    private final double[] squares;

    private final double[] totals;
    private final double[] largest;
    private long trees;
    private long treeStart;

    /** The highest mark whose gain has been measured. */
    private int frontier;

    private long mostStepsOfATree;

    Calibration(Paths<?> paths, Guidance guidance, Scores scores) {
        this.paths = paths;
        this.guidance = guidance;
        this.scores = scores;
        gains = new double[2 + (int) (Math.max(0, TOP_HEIGHT - guidance.startHeight()) / LOG_2)];
        Arrays.setAll(gains, mark -> mark);
        brought = new double[gains.length + 1];
        scoredBelow = new double[brought.length];
        sums = new double[brought.length];
        squares = new double[brought.length];
        totals = new double[scores.levels()];
        largest = new double[totals.length];
    }

    /** Runs longer and longer rounds until the thresholds stand still. Null if they do not, or too few trees score. */
    @Nullable
    Tuning run(Splitter<?> splitter) {
        splitter.warmUp();
        splitter.retune(paths.regions(new double[0]), this);
        round(splitter, (long) Math.max(LEAST_STEPS, FIRST_SUCCESSES * guidance.usualSteps()), Long.MAX_VALUE);
        adjust();
        double steps = Math.max(LEAST_STEPS, FIRST_SUCCESSES * guidance.successSteps());
        for (; (scores.steps + steps) * paths.customersPerStep() < MOST_WORK; steps *= 1.6) {
            splitter.retune(regions(), this);
            long before = scores.steps;
            try {
                round(splitter, (long) steps, (long) (3 * steps));
            } catch (Overgrown tooManyCopies) {
                Arrays.setAll(gains, mark -> gains[mark] - 0.15 * Math.max(mark - frontier, mark / 4.0));
                continue;
            }
            double[] used = gains.clone();
            int top = adjust();
            double shift = IntStream.rangeClosed(0, Math.min(top, markAbove(0) - 1))
                    .mapToDouble(mark -> Math.abs(gains[mark] - used[mark]))
                    .max()
                    .orElse(0);
            if (effectiveTrees(gains.length) >= FEWEST_SCORING && shift <= MOST_SHIFT) {
                return tuning((double) (scores.steps - before) / (double) trees);
            }
        }
        return null;
    }

    /** A replication gets enough trees for its standard deviation to be about its mean, unless that makes it long. */
    private Tuning tuning(double stepsATree) {
        double wanted = (double) trees / effectiveTrees(gains.length) - 1;
        int bundle = (int) Math.max(1, Math.min(wanted, MOST_STEPS_A_REPLICATION / stepsATree));
        double[] means =
                Arrays.stream(totals).map(sum -> bundle * sum / (double) trees).toArray();
        return Tuning.measured(regions(), means, largest, stepsATree, bundle);
    }

    private void round(Splitter<?> splitter, long steps, long mostSteps) {
        Stream.of(sums, squares, totals, largest, brought, scoredBelow).forEach(array -> Arrays.fill(array, 0));
        trees = 0;
        for (long end = scores.steps + steps; scores.steps < end; trees++) {
            mostStepsOfATree = mostSteps;
            treeStart = scores.steps;
            scores.clear();
            splitter.addTree();
            scores.steps++;
            for (int level = 0; level < totals.length; level++) {
                totals[level] += scores.above[level];
                largest[level] = Math.max(largest[level], scores.above[level]);
            }
            double scored = 0;
            for (int mark = 0; mark < sums.length; mark++) {
                scored += scoredBelow[mark];
                double value = scored + brought[mark];
                sums[mark] += value;
                squares[mark] += value * value;
                scoredBelow[mark] = 0;
                brought[mark] = 0;
            }
        }
    }

    private double effectiveTrees(int mark) {
        return sums[mark] > 0 ? sums[mark] * sums[mark] / squares[mark] : 0;
    }

    /** Moves each gain that enough trees speak for, and the others with the one below. Returns the last mark moved so. */
    private int adjust() {
        int last = 0;
        double shift = 0;
        for (int mark = 0; mark < gains.length; mark++) {
            if (effectiveTrees(mark) >= FEWEST_AT_MARK) {
                shift = mark - FastMath.log(2, sums[mark] / (double) trees) - gains[mark];
                last = mark;
            }
            // Where no tree has been, more copies are needed to learn anything.
            gains[mark] += shift + (sums[mark] > 0 || frontier == 0 ? 0 : Math.min(1, 0.1 * (mark - last)));
        }
        if (last > frontier + 2 && last >= 10) {
            // An error that has grown with the height so far is taken to go on, until the event is likely.
            int from = last / 2;
            double slope = Math.max(0.6, Math.min(1.4, (gains[last] - gains[from]) / (last - from)));
            for (int mark = last + 1; mark < gains.length; mark++) {
                gains[mark] = gains[mark - 1] + (guidance.startHeight() + LOG_2 * mark < 0 ? slope : 1);
            }
        }
        frontier = Math.max(frontier, Math.max(1, last));
        return last;
    }

    private Regions regions() {
        DoubleArrayList thresholds = new DoubleArrayList();
        double thinning = guidance.thinning();
        for (int mark = 0; mark < gains.length; mark++) {
            while (gains[mark] - thinning >= thresholds.size() + 1) {
                double beyond = gains[mark] - thinning - (thresholds.size() + 1);
                double rise = mark == 0 ? 1 : Math.max(beyond, gains[mark] - gains[mark - 1]);
                thresholds.add(guidance.startHeight() + LOG_2 * (mark - (beyond > 0 ? beyond / rise : 0)));
            }
        }
        return paths.regions(thresholds.toDoubleArray());
    }

    /** The first mark above a height. */
    private int markAbove(double height) {
        return (int) Math.max(0, Math.min(gains.length, Math.floor((height - guidance.startHeight()) / LOG_2) + 1));
    }

    @Override
    public void climbed(double from, double to, double weight) {
        if (scores.steps - treeStart > mostStepsOfATree) {
            throw new Overgrown();
        }
        int first = markAbove(from);
        int end = markAbove(to);
        double value = first < end ? weight * FastMath.exp(to - guidance.startHeight()) : 0;
        for (int mark = first; mark < end; mark++) {
            brought[mark] += value;
        }
    }

    @Override
    public void scored(double peak, double score) {
        scoredBelow[markAbove(peak)] += score * FastMath.exp(-guidance.startHeight());
    }
}
