package io.lindley.internal.estimate.rare.ladder;

import io.lindley.base.vector.math.Elementary;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.internal.estimate.rare.proposal.LadderHeights;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * The longest queue of a cycle of the M/G/1 queue under preemptive LIFO, for any law of service.
 *
 * <p>Let p(n) = rho^n q(n) be the chance of more than n customers. That happens if one of those who interrupt the first
 * customer starts a pile of n. Counting only the earliest such, p(n + 1) = lambda p(n) times the integral of
 * F(y) e^(-lambda p(n) y), so q(n + 1) = q(n) E e^(-lambda rho^n q(n) Y) for a ladder height Y. The last factor is the
 * chance that a Poisson stream of the rate lambda rho^n brings, in the time Y, nobody who passes a trial of the chance
 * q(n), and that trial is this same one. So a sample is 1 with exactly the probability q(n), which falls to a positive
 * limit. One path serves all levels.
 */
public record Preemptions(QueueModel model, List<Level> levels, LadderHeights heights) implements Estimator {
    public static List<Estimator> of(ClassicalQueue queue, List<Level> levels) {
        QueueModel model = queue.model();
        LadderHeights heights =
                new LadderHeights(model.service(), model.service().mean(), 1e300);
        return KnownValue.unlessSampled(
                levels, level -> logScale(model, level), sampled -> new Preemptions(model, sampled, heights));
    }

    private static double logScale(QueueModel model, Level level) {
        return Math.floor(level.x()) * StrictMath.log(model.load());
    }

    @Override
    public double customersPerStep() {
        return 16;
    }

    @Override
    public String simulator() {
        return "ladder heights";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        return new Piles(this, new Uniforms(stream));
    }

    @Override
    public Reading read(Level level, Tally tally, double confidence) {
        return new WeightedMean(logScale(model, level), 1).ofMean(level, tally, confidence);
    }

    private static final class Piles implements Sampler {
        private final Level[] levels;
        private final Uniforms uniforms;
        private final DoubleSupplier heights;
        private final double rate;
        private final double load;
        private final double anyWork;
        private long steps;

        Piles(Preemptions method, Uniforms uniforms) {
            this.uniforms = uniforms;
            levels = method.levels().toArray(new Level[0]);
            heights = method.heights().unlimited(uniforms);
            rate = method.model().arrivalRate();
            load = method.model().load();
            anyWork = method.model().service().tail(0);
        }

        @Override
        public void run(long count, Tally tally) {
            steps = 0;
            for (long i = 0; i < count; i++) {
                long passed = climb((long) levels[levels.length - 1].x());
                for (Level level : levels) {
                    tally.observe(level.values(), passed >= (long) level.x() ? 1 : 0);
                }
            }
            tally.addCustomers(steps);
        }

        /** The greatest n, up to the limit, whose trial is passed; -1 for a customer with no work, who never counts. */
        private long climb(long limit) {
            if (anyWork < 1 && uniforms.getAsDouble() >= anyWork) {
                return -1;
            }
            double thinned = rate;
            for (long n = 0; n < limit; n++, thinned *= load) {
                steps++;
                for (double left = thinned * heights.getAsDouble() - exponential(); left > 0; left -= exponential()) {
                    if (climb(n) == n) {
                        return n;
                    }
                }
            }
            return limit;
        }

        private double exponential() {
            return -Elementary.log(uniforms.getAsDouble());
        }
    }
}
