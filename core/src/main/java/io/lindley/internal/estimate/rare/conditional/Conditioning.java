package io.lindley.internal.estimate.rare.conditional;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.internal.estimate.rare.proposal.ReweightedLaw;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * The first departure from one server without preemption, which is the first gap plus the first service.
 *
 * <p>Given the gap A, the probability is F(x - A). The gap is drawn from cells, each in proportion to its probability and
 * to the largest such value in it, and weighted by the likelihood ratio. The weighted value is unbiased and bounded.
 */
public record Conditioning(Distribution service, Level level, double x, ReweightedLaw gaps) implements Estimator {
    public static Estimator of(ClassicalEvent event, Level level) {
        Distribution arrivals = event.model().arrivals();
        Distribution service = event.service();
        double x = level.x() + event.tie();
        DoubleArrayList edges = new DoubleArrayList();
        DoubleArrayList logFactors = new DoubleArrayList();
        double left = arrivals.min();
        while (left < x && arrivals.tail(left) > 1e-306) {
            // Neither tail changes much within a cell.
            double ofGap = arrivals.upperQuantile(0.7 * arrivals.tail(left));
            double ofService = x - service.upperQuantile(Math.min(1, Math.max(1e-306, service.tail(x - left) / 0.7)));
            double right = Math.min(ofGap, ofService > left ? ofService : x);
            left = Math.min(
                    x, Math.max(right, left + 1e-9 * Math.min(x, left + arrivals.upperQuantile(arrivals.tail(0) / 2))));
            edges.add(left);
            logFactors.add(FastMath.log(service.tail(x - left)));
        }
        logFactors.add(edges.isEmpty() ? FastMath.log(service.tail(x - arrivals.max())) : 0);
        ReweightedLaw gaps = new ReweightedLaw(arrivals, edges.toDoubleArray(), logFactors.toDoubleArray());
        return gaps.logTotal() > FastMath.log(KnownValue.FLOOR)
                ? new Conditioning(service, level, x, gaps)
                : KnownValue.belowFloor(level);
    }

    @Override
    public List<Level> levels() {
        return List.of(level);
    }

    @Override
    public double customersPerStep() {
        return 200;
    }

    @Override
    public String simulator() {
        return "the first gap";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        Uniforms uniforms = new Uniforms(stream);
        return (count, tally) -> {
            for (long i = 0; i < count; i++) {
                int cell = gaps.cell(uniforms);
                double tail = service.tail(x - gaps.draw(cell, uniforms));
                tally.observe(level.values(), FastMath.exp(FastMath.log(tail) + gaps.logRatio(cell) - gaps.logTotal()));
            }
            tally.addCustomers(count);
        };
    }

    @Override
    public Reading read(Level reported, Tally tally, double confidence) {
        return new WeightedMean(gaps.logTotal(), 1).ofMean(level, tally, confidence);
    }
}
