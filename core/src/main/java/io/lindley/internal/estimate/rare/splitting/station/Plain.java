package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.random.RandomStream;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.Arrays;
import java.util.List;

/** Plain simulation of the model itself, for comparison. Levels share their paths, unless they are capacities. */
public final class Plain implements Estimator {
    private static final int FEW_HITS = 10;

    private final PathRules rules;
    private final List<Level> levels;

    private Plain(RareEvent event, List<Level> levels) {
        this.levels = levels;
        rules = PathRules.of(event, levels.get(levels.size() - 1).x(), false);
    }

    public static List<Estimator> of(RareEvent event, List<Level> levels) {
        return event.measure() == Measure.LOSS
                ? levels.stream()
                        .<Estimator>map(level -> new Plain(event, List.of(level)))
                        .toList()
                : List.of(new Plain(event, levels));
    }

    @Override
    public List<Level> levels() {
        return levels;
    }

    @Override
    public double customersPerStep() {
        return 8;
    }

    @Override
    public String simulator() {
        return "the station";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        Scores scores = new Scores(levels, rules.event().tie());
        StationPath path = StationPath.of(rules, scores, BigJobs.NONE, false, stream);
        double[] units = new double[levels.size()];
        Arrays.fill(units, 1);
        return (count, tally) -> {
            long customers = 0;
            for (long i = 0; i < count; i++) {
                scores.clear();
                scores.beginPath();
                for (boolean goesOn = path.start(); goesOn; customers++) {
                    path.drawsBigJob();
                    goesOn = path.step();
                }
                scores.observe(units, rules.event().span() == Span.STATIONARY, 0, tally);
            }
            tally.addCustomers(customers);
        };
    }

    @Override
    public Reading read(Level level, Tally tally, double confidence) {
        if (rules.event().span() != Span.STATIONARY) {
            double trials = tally.count(level.values());
            double hits = Math.rint(tally.mean(level.values()) * trials);
            Reading reading = Reading.of(Interval.binomial(hits, trials, confidence));
            return hits < FEW_HITS
                    ? reading.warned("fewer than 10 hits, so the interval is a wide binomial one")
                    : reading;
        }
        double run = rules.cycle().window() > 0 ? 1 : tally.mean(level.lengths());
        Reading reading = new WeightedMean(0, run)
                .ofRatio(level, 0, tally, confidence)
                .afterWarmUp(rules.cycle().window());
        return rules.event().model().service().tailIndex() <= 2
                ? reading.doubted("the service time has an infinite variance, and so has the plain estimator")
                : reading;
    }
}
