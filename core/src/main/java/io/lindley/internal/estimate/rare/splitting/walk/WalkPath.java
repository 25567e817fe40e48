package io.lindley.internal.estimate.rare.splitting.walk;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.SplitPath;
import io.lindley.random.RandomStream;
import java.util.function.Supplier;

/** A {@link Walk} as a path of the splitter. Each of its jumps is a job that may be forced. */
final class WalkPath<W extends Walk<W>> implements SplitPath<WalkPath<W>> {
    /** Scores are taken at random where they are this much smaller than a replication's expected total. */
    private static final double SCORES = 32;

    private static final double LEAST_SCORE_CHANCE = 1.0 / 256;

    private final Supplier<W> walks;
    private final Distribution law;
    private final Variates jumps;
    private final Scores scores;

    /** By region, the chance that a state's score is worked out. */
    private final double[] scoreChances;

    private final W walk;
    private double jump;

    private WalkPath(Supplier<W> walks, Distribution law, Variates jumps, Scores scores, double[] scoreChances) {
        this.walks = walks;
        this.law = law;
        this.jumps = jumps;
        this.scores = scores;
        this.scoreChances = scoreChances;
        walk = walks.get();
    }

    /** The root of a thread's paths, whose jumps have this law. */
    static <W extends Walk<W>> WalkPath<W> of(
            Supplier<W> walks, Distribution law, WalkThresholds thresholds, Scores scores, RandomStream stream) {
        double[] heights = thresholds.heights();
        double[] chances = new double[heights.length + 1];
        WalkPath<W> root = new WalkPath<>(walks, law, Variates.of(law, stream), scores, chances);
        for (int region = 0; region < chances.length; region++) {
            double top = region < heights.length ? heights[region] : Double.POSITIVE_INFINITY;
            double most = Math.scalb(root.walk.scoreBound(top), -region) / thresholds.nominal();
            chances[region] = Math.max(LEAST_SCORE_CHANCE, Math.min(1, SCORES * most));
        }
        return root;
    }

    @Override
    public WalkPath<W> fork() {
        return new WalkPath<>(walks, law, jumps, scores, scoreChances);
    }

    @Override
    public boolean start() {
        scores.steps += walk.stepsAtStart();
        return walk.start();
    }

    @Override
    public void copy(WalkPath<W> other) {
        walk.copy(other.walk);
        jump = other.jump;
    }

    @Override
    public double height() {
        return walk.height();
    }

    @Override
    public void scoreState(int region, double uniform) {
        double score = uniform < scoreChances[region] ? walk.score() / scoreChances[region] : 0;
        scores.add(score);
        scores.customers += scores.weight * (walk.shortWaits() + score);
    }

    @Override
    public boolean drawsBigJob() {
        jump = jumps.next();
        return true;
    }

    @Override
    public double forceJob(double fraction) {
        jump = law.quickQuantile(fraction);
        return 1;
    }

    @Override
    public double heightWith(double fraction, boolean tagged) {
        return walk.height() + (Double.isNaN(fraction) ? jump : law.quickQuantile(fraction));
    }

    @Override
    public boolean step() {
        return walk.advance(jump);
    }
}
