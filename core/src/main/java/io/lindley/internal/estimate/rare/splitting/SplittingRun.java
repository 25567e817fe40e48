package io.lindley.internal.estimate.rare.splitting;

import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** One thread's runs of {@link Splitting}. A retrial runs to its end before its parent goes on, so one path a floor is enough. */
final class SplittingRun<P extends SplitPath<P>> implements Estimator.Sampler {
    /** Scores are taken at random where they are this much smaller than a replication's expected total. */
    private static final double SCORES = 32;

    private final Level level;
    private final Retrials[] retrials;
    private final Uniforms uniforms;
    private final Variates jumps;
    private final double nominal;
    private final double offset;
    private final boolean ratio;
    private final List<P> paths = new ArrayList<>();

    /** Region r lies from bounds[r] up to bounds[r + 1]. */
    private final double[] bounds;

    private final double[] weights;
    private final double[] scoreChances;
    private double score;
    private double length;
    private long steps;

    SplittingRun(Splitting method, Variates jumps, Uniforms uniforms, Supplier<P> newPath) {
        double[] thresholds = method.thresholds().heights();
        int regions = thresholds.length + 1;
        level = method.levels().get(0);
        retrials = method.retrials();
        nominal = method.thresholds().nominal();
        offset = method.offset();
        ratio = method.isRatio();
        this.jumps = jumps;
        this.uniforms = uniforms;
        bounds = new double[regions + 1];
        bounds[0] = Double.NEGATIVE_INFINITY;
        System.arraycopy(thresholds, 0, bounds, 1, thresholds.length);
        bounds[regions] = Double.POSITIVE_INFINITY;
        weights = new double[regions];
        scoreChances = new double[regions];
        for (int r = 0; r < regions; r++) {
            paths.add(newPath.get());
            weights[r] = Math.scalb(1.0, -r);
            double most = weights[r] * paths.get(r).scoreBound(bounds[r + 1]) / nominal;
            scoreChances[r] = Math.max(1.0 / 256, Math.min(1, SCORES * most));
        }
    }

    @Override
    public void run(long count, Tally tally) {
        steps = 0;
        for (long i = 0; i < count; i++) {
            score = 0;
            length = 0;
            replicate();
            if (ratio) {
                length += score * nominal;
                level.observeCycle(tally, score - offset * length, length);
            } else {
                tally.observe(level.values(), score);
            }
        }
        tally.addCustomers(steps);
    }

    /** A start above some thresholds has crossed them. */
    private void replicate() {
        P root = paths.get(0);
        if (!root.start()) {
            return;
        }
        for (int floor = 1; root.height() >= bounds[floor]; floor++) {
            for (double copies = 0; copies * weights[floor - 1] < 1; copies++) {
                paths.get(floor).copy(root);
                follow(floor);
            }
        }
        follow(0);
    }

    /** Follows the path of this floor until it ends or falls below the floor. */
    private void follow(int floor) {
        P path = paths.get(floor);
        int region = floor;
        double jump;
        do {
            steps++;
            double height = path.height();
            if (height < bounds[floor]) {
                return;
            }
            while (height >= bounds[region + 1]) {
                region++;
            }
            while (height < bounds[region]) {
                region--;
            }
            // Only means matter here, so one uniform can serve for both draws.
            double uniform = uniforms.getAsDouble();
            if (uniform < scoreChances[region]) {
                score += path.score() / nominal * (weights[region] / scoreChances[region]);
            }
            length += path.shortWaits() * weights[region];
            Retrials far = retrials[region];
            for (double due = far.rate() - uniform; due > 0; due--) {
                int target = far.floor(uniforms.getAsDouble());
                retry(path, target, far.jump(target, uniforms.getAsDouble()));
            }
            jump = jumps.next();
            if (height + jump >= bounds[region + 1]) {
                retry(path, region + 1, jump);
            }
        } while (path.advance(jump));
    }

    private void retry(P parent, int floor, double jump) {
        if (parent.height() + jump >= bounds[floor]) {
            P path = paths.get(floor);
            path.copy(parent);
            if (path.advance(jump)) {
                follow(floor);
            }
        }
    }
}
