package io.lindley.internal.estimate.rare.splitting;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Places threshold r at the height that a replication reaches with the probability 2^-r. Each round of a pilot run uses
 * the thresholds found so far, and sees far enough above them to add a few more.
 */
public final class ThresholdSearch implements Splitter.Listener {
    /** The search is given up after this many steps, which take some seconds. */
    private static final long MOST_STEPS = 30_000_000;

    private static final int FIRST_REPLICATIONS = 200;
    private static final int MOST_THRESHOLDS = 900;
    /** A round that has added more thresholds than this says little of the cost and the scores under them. */
    private static final int MOST_UNTRIED = 8;
    /** Weights are added to and taken from one running sum, whose rounding would swamp those that are much lighter. */
    private static final int MOST_A_ROUND = 30;

    /**
     * A threshold needs this many paths above it, and the event the next number of paths that show it. Copies of one replication are much
     * alike, so only a few of them count. A poor height makes few replications carry everything, and then the search fails.
     */
    private static final int FEWEST_CLIMBS = 20;

    private static final int FEWEST_PASSES = 30;
    private static final int MOST_OF_A_REPLICATION = 4;

    private record Climb(double from, double to, double weight, int replication) {}

    private final DoubleArrayList thresholds = new DoubleArrayList();
    private final List<Climb> climbs = new ArrayList<>();
    private final Function<double[], Regions> regions;
    private final double[] means;
    private double stepsEach;
    private final double[] largest;
    private int replication;
    private int ownPasses;
    private int passes;
    private double passedWeight;

    /** Runs the pilot until the thresholds go {@code spare} beyond the probability of the top level. */
    public ThresholdSearch(Splitter<?> run, Scores scores, Function<double[], Regions> regions, int spare) {
        this.regions = regions;
        means = new double[scores.levels()];
        largest = new double[means.length];
        run.warmUp();
        for (long replications = FIRST_REPLICATIONS; scores.steps < MOST_STEPS; ) {
            run.retune(regions.apply(thresholds()), this);
            long done = round(run, scores, replications);
            int wanted = passes < FEWEST_PASSES
                    ? MOST_THRESHOLDS
                    : spare + (int) -(FastMath.log(passedWeight / (double) done) / FastMath.log(2));
            int known = thresholds.size();
            boolean added = addThresholds(done, Math.min(wanted, known + MOST_A_ROUND));
            boolean measured = thresholds.size() - known <= MOST_UNTRIED;
            if (measured && (thresholds.size() >= wanted || (!added && passes >= FEWEST_PASSES))) {
                thresholds.size(Math.min(thresholds.size(), Math.max(0, wanted)));
                return;
            }
            replications = added ? Math.max(FIRST_REPLICATIONS, replications * 3 / 4) : 2 * replications;
        }
    }

    private long round(Splitter<?> run, Scores scores, long replications) {
        climbs.clear();
        Arrays.fill(largest, 0);
        passes = 0;
        passedWeight = 0;
        double[] sums = new double[means.length];
        long before = scores.steps;
        long done = 0;
        do {
            scores.clear();
            replication = (int) done;
            ownPasses = 0;
            run.addTree();
            Arrays.setAll(largest, i -> Math.max(largest[i], scores.above[i]));
            Arrays.setAll(sums, i -> sums[i] + scores.above[i]);
            scores.steps++;
        } while (++done < replications && scores.steps < MOST_STEPS);
        for (int i = 0; i < means.length; i++) {
            means[i] = sums[i] > 0 ? sums[i] / (double) done : means[i];
        }
        stepsEach = (double) (scores.steps - before) / (double) done;
        return done;
    }

    /** Goes up through the heights reached, with the weight of the climbs that pass each. */
    private boolean addThresholds(long replications, int wanted) {
        List<Climb> byStart =
                climbs.stream().sorted(Comparator.comparingDouble(Climb::from)).toList();
        List<Climb> byEnd =
                climbs.stream().sorted(Comparator.comparingDouble(Climb::to)).toList();
        int before = thresholds.size();
        double weight = 0;
        int[] ofReplication = new int[(int) replications];
        int counted = 0;
        int started = 0;
        for (int ended = 0; ended < byEnd.size(); ended++) {
            double height = byEnd.get(ended).to();
            for (; started < byStart.size() && byStart.get(started).from() < height; started++) {
                weight += byStart.get(started).weight();
                counted += ofReplication[byStart.get(started).replication()]++ < MOST_OF_A_REPLICATION ? 1 : 0;
            }
            boolean isNew = ended == 0 || height > byEnd.get(ended - 1).to();
            while (isNew
                    && counted >= FEWEST_CLIMBS
                    && weight > 0
                    && thresholds.size() < wanted
                    && Math.scalb(weight, thresholds.size() + 1) <= (double) replications) {
                thresholds.add(height);
            }
            weight -= byEnd.get(ended).weight();
            counted -= --ofReplication[byEnd.get(ended).replication()] < MOST_OF_A_REPLICATION ? 1 : 0;
        }
        return thresholds.size() > before;
    }

    @Override
    public void climbed(double from, double to, double weight) {
        if (thresholds.isEmpty() || to >= thresholds.topDouble()) {
            climbs.add(new Climb(from, to, weight, replication));
        }
    }

    @Override
    public void passed(double weight) {
        passes += ownPasses++ < MOST_OF_A_REPLICATION ? 1 : 0;
        passedWeight += weight;
    }

    private double[] thresholds() {
        return thresholds.toDoubleArray();
    }

    /** The thresholds, with the scores and the steps of the last round. Null if too few of its paths passed the top level. */
    public @Nullable Tuning tuning() {
        return passes < FEWEST_PASSES
                ? null
                : Tuning.measured(regions.apply(thresholds()), means, largest, stepsEach, 1);
    }
}
