package io.lindley.internal.estimate.rare.ladder;

import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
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
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/**
 * The first departure from an empty M/G/1 queue under a symmetric discipline, at any load.
 *
 * <p>By Kella, Zwart and Boxma (2005), equation 11, its tail is e^(-lambda x) S(x), where S(x) is the mass that the
 * partial sums of ladder heights, of measure lambda F(y) dy, put on [0, x], the empty sum included. The heights are drawn
 * from that measure times e^(-alpha y), made a probability law, and each partial sum up to x scores its likelihood
 * ratio, so the total is unbiased. Below a load of 1 and at 1, alpha is 0 and the path is ended at random instead of
 * losing weight. Above 1, alpha makes the mass exactly 1, and a sum s scores e^(alpha s). One path serves all levels.
 */
public final class LadderCount implements Estimator {
    private final List<Level> levels;
    private final Distribution service;
    private final double rate;
    private final double alpha;

    /** lambda - alpha, the rate at which the tail falls. */
    private final double decay;

    private LadderCount(QueueModel model, List<Level> levels) {
        this.levels = levels;
        service = model.service();
        rate = model.arrivalRate();
        alpha = model.load() <= 1
                ? 0
                : Roots.positiveRoot(
                        s -> 1 - rate * service.tailTransform(new Complex(s)).getReal(), rate, rate);
        decay = rate * service.transform(new Complex(alpha)).getReal();
    }

    public static List<Estimator> of(ClassicalQueue queue, List<Level> levels) {
        QueueModel model = queue.model();
        LadderCount all = new LadderCount(model, levels);
        // The heights' density is at most lambda, so under 4 (1 + lambda x) of them fit into x on average.
        return KnownValue.unlessSampled(
                levels,
                level -> StrictMath.log(4 + 4 * all.rate * level.x()) - all.decay * level.x(),
                sampled -> new LadderCount(model, sampled));
    }

    @Override
    public List<Level> levels() {
        return levels;
    }

    @Override
    public double customersPerStep() {
        return 12;
    }

    @Override
    public String simulator() {
        return "ladder heights";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        Uniforms uniforms = new Uniforms(stream);
        // A damped law has no mass that a double could show beyond 45/alpha. An undamped one is needed up to the
        // levels.
        LadderHeights cells = alpha > 0
                ? new LadderHeights(service, 1 / rate, 45 / alpha)
                : new LadderHeights(
                        service, service.mean(), levels.get(levels.size() - 1).x());
        DoubleSupplier heights = cells.damped(alpha, uniforms);
        double mass = alpha > 0 ? 1 : rate * (service.mean() - service.integratedTail(cells.edge(cells.cells())));
        return (count, tally) -> {
            for (long i = 0; i < count; i++) {
                path(heights, mass, uniforms, tally);
            }
        };
    }

    private void path(DoubleSupplier heights, double mass, Uniforms uniforms, Tally tally) {
        // At a low load, going on half the time keeps the second term from being a rare event itself.
        double survival = Math.max(mass, 0.5);
        double weight = 1;
        double sum = 0;
        double total = 0;
        double last = 0;
        long steps = 0;
        for (int i = 0; i < levels.size(); i++) {
            double x = levels.get(i).x();
            total *= FastMath.exp(alpha * (last - x));
            last = x;
            for (; sum <= x; steps++) {
                total += alpha * (x - sum) > 45 ? 0 : weight * FastMath.exp(alpha * (sum - x));
                weight *= mass / survival;
                sum += survival >= 1 || uniforms.getAsDouble() < survival
                        ? heights.getAsDouble()
                        : Double.POSITIVE_INFINITY;
            }
            tally.observe(levels.get(i).values(), total);
        }
        tally.addCustomers(steps);
    }

    @Override
    public Reading read(Level level, Tally tally, double confidence) {
        return new WeightedMean(-decay * level.x(), 0).ofMean(level, tally, confidence);
    }
}
