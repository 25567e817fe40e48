package io.lindley.internal.estimate.rare.tilting;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.internal.estimate.rare.proposal.JobCells;
import io.lindley.internal.estimate.rare.proposal.WeightedChoice;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The stationary sojourn of the M/G/1 queue under processor sharing, for any law of service.
 *
 * <p>Measured in the service that each customer gets, those present are a branching process (Yashkov 1983), and the
 * sojourn of a job of size v is the total length of its tree below the height v. Going round that tree (Lambert 2010)
 * gives a walk d that starts at 0, rises at rate 1, and falls by each job of the Poisson stream, but not below 0. When it
 * reaches v it ends, or with the probability rho goes on from (v - R)^+, for the residual service R of one more customer
 * who was there before. The sojourn is the time at which it ends.
 *
 * <p>Sizes are cut into strata, and one is drawn in proportion to Chernoff's bound on what it contributes. The walk then
 * follows that stratum's {@link TiltedDrawdown}. Both draws are weighted by their likelihood ratios, so the mean is exact.
 * The top stratum holds the jobs that are large enough to stay for the time x in ordinary traffic (Zwart and Boxma 2000).
 * There the walk is not tilted, and the sample is F at its maximum, which is the probability given the walk.
 */
public final class SharedSojourn implements Estimator {
    /** A sample runs through the whole level, and this many arrivals take about a second. */
    public static final double MOST_ARRIVALS = 2e8;

    private static final int MOST_STRATA = 60;

    /** A stratum is halved while its bound varies by more than this share of the total. */
    private static final double MOST_SLACK = 0.01;

    /** The top stratum is this many times as likely as a job that stays for the time x on average. */
    private static final double TOP_WIDTH = 4;

    private final ClassicalQueue queue;
    private final Level level;
    private final JobCells cells;
    private final double topTail;
    private final List<Stratum> strata = new ArrayList<>();

    /** The strata, and then the top one. */
    private final WeightedChoice choice;

    /** The sizes whose tail probabilities lie between two values. It is tilted as its largest size would be. */
    private static final class Stratum {
        final double fromTail;
        final double toTail;
        final double leastBound;
        final ScaleFunction scale;
        final double bound;
        volatile @Nullable TiltedDrawdown walk;

        Stratum(double fromTail, double toTail, double leastBound, ScaleFunction scale) {
            this.fromTail = fromTail;
            this.toTail = toTail;
            this.leastBound = leastBound;
            this.scale = scale;
            bound = FastMath.exp(scale.logBound());
        }

        double worth() {
            return (fromTail - toTail) * bound;
        }

        double slack() {
            return (fromTail - toTail) * (bound - leastBound);
        }
    }

    private SharedSojourn(ClassicalQueue queue, Level level, JobCells cells) {
        this.queue = queue;
        this.level = level;
        this.cells = cells;
        Distribution law = queue.service();
        double positive = law.tail(0);
        topTail = Math.min(positive, TOP_WIDTH * law.tail((1 - queue.load()) * level.x()));
        if (topTail < positive) {
            double last = Double.isFinite(law.max()) ? topTail : Math.max(topTail, 1e-305);
            strata.add(new Stratum(positive, last, 0, scaleAt(last)));
            refine();
        }
        double[] worth = new double[strata.size() + 1];
        Arrays.setAll(worth, i -> i < strata.size() ? strata.get(i).worth() : topTail / 2);
        choice = new WeightedChoice(worth);
    }

    /** The levels share their cells. */
    public static List<Estimator> of(ClassicalQueue queue, List<Level> levels) {
        JobCells cells =
                new JobCells(queue.service(), levels.get(levels.size() - 1).x());
        List<Estimator> estimators = new ArrayList<>();
        for (Level level : levels) {
            SharedSojourn method = new SharedSojourn(queue, level, cells);
            estimators.add(method.choice.total() > KnownValue.FLOOR ? method : KnownValue.belowFloor(level));
        }
        return estimators;
    }

    private ScaleFunction scaleAt(double tail) {
        return new ScaleFunction(queue, queue.service().upperQuantile(tail), level.x());
    }

    private void refine() {
        while (strata.size() < MOST_STRATA) {
            Stratum loose = strata.stream()
                    .max(Comparator.comparingDouble(Stratum::slack))
                    .orElseThrow();
            double total = topTail + strata.stream().mapToDouble(Stratum::worth).sum();
            if (loose.slack() <= MOST_SLACK * total) {
                return;
            }
            double middle = loose.toTail > 0 ? Math.sqrt(loose.fromTail) * Math.sqrt(loose.toTail) : loose.fromTail / 4;
            Stratum lower = new Stratum(loose.fromTail, middle, loose.leastBound, scaleAt(middle));
            strata.set(strata.indexOf(loose), lower);
            strata.add(new Stratum(middle, loose.toTail, lower.bound, loose.scale));
        }
    }

    @Override
    public List<Level> levels() {
        return List.of(level);
    }

    @Override
    public double stepsEach() {
        double tilted = 1 - choice.probability(strata.size());
        return 4 + level.x() * (queue.arrivalRate() + tilted / queue.service().mean()) * (1 + 7 * tilted);
    }

    @Override
    public double customersPerStep() {
        return 2;
    }

    @Override
    public String simulator() {
        return "the walk round the branching tree";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        Uniforms uniforms = new Uniforms(stream);
        LargeJobs large = new LargeJobs(stream, uniforms);
        return (count, tally) -> {
            for (long i = 0; i < count; i++) {
                int index = choice.pick(uniforms.getAsDouble());
                double logValue = index == strata.size()
                        ? FastMath.log(large.sample(tally))
                        : logSample(strata.get(index), uniforms, tally);
                tally.observe(level.values(), FastMath.exp(logValue - FastMath.log(choice.weight(index))));
            }
        };
    }

    private double logSample(Stratum stratum, Uniforms uniforms, Tally tally) {
        TiltedDrawdown walk = stratum.walk;
        if (walk == null) {
            walk = new TiltedDrawdown(cells, queue.arrivalRate(), stratum.scale);
            stratum.walk = walk;
        }
        double probability = stratum.fromTail - stratum.toTail;
        double size = queue.service().quickQuantile(stratum.toTail + probability * uniforms.getAsDouble());
        return FastMath.log(probability) + walk.logSurvival(size, level.x(), uniforms, tally);
    }

    @Override
    public Reading read(Level reported, Tally tally, double confidence) {
        return new WeightedMean(FastMath.log(choice.total()), 1).ofMean(level, tally, confidence);
    }

    /** The top stratum. The trees of those who were there before are gone round first. */
    private final class LargeJobs {
        private final Distribution law = queue.service();
        private final double least = law.upperQuantile(topTail);
        private final Uniforms uniforms;
        private final Variates gaps;
        private final Variates sizes;
        private final DoubleSupplier residuals;

        LargeJobs(RandomStream stream, Uniforms uniforms) {
            this.uniforms = uniforms;
            gaps = Variates.of(queue.arrivals(), stream);
            sizes = Variates.of(law, stream);
            residuals = cells.residuals().unlimited(uniforms);
        }

        double sample(Tally tally) {
            double size = law.quickQuantile(topTail * uniforms.getAsDouble());
            double left = level.x();
            double highest = 0;
            while (left >= 0 && uniforms.getAsDouble() < queue.load()) {
                for (double height = residuals.getAsDouble(); height > 0 && left >= 0; ) {
                    highest = Math.max(highest, height);
                    height = Math.min(height, size);
                    double time = Math.min(height, gaps.next());
                    left -= time;
                    height = time < height ? height - time + sizes.next() : 0;
                }
            }
            if (left < 0) {
                return topTail;
            }
            double reached = maximum(left, tally);
            // The size can be averaged out only if it has not cut any of those trees.
            return highest <= least ? Math.min(topTail, law.tail(reached)) : size > reached ? topTail : 0;
        }

        private double maximum(double time, Tally tally) {
            double d = 0;
            double most = 0;
            double left = time;
            long arrivals = 1;
            for (double gap = gaps.next(); gap < left; gap = gaps.next(), arrivals++) {
                left -= gap;
                d += gap;
                most = d > most ? d : most;
                d -= sizes.next();
                d = d > 0 ? d : 0;
            }
            tally.addCustomers(arrivals);
            return Math.max(most, d + left);
        }
    }
}
