package io.lindley.runner.describe;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.stats.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a sample says: its figures, the laws that fit it, and what to beware of in using it. */
final class Description {
    private static final int FITS_SHOWN = 4;

    /** A fit of bursts that is off by a larger factor is warned of. */
    private static final double NEAR = 1.5;

    final SortedValues sample;
    final List<Estimate> estimates = new ArrayList<>();
    final List<Fit> fits;
    final List<String> warnings = new ArrayList<>();
    final Optional<Bursts> bursts;

    /**
     * Describes the values, which come in their order in time.
     *
     * @param areCoarse whether they are gaps on a clock that makes bursts of its own, to which no model is then fitted
     * @param sizes those of the customers between whom these gaps lie, if they are known
     */
    Description(double[] values, boolean areGaps, boolean areCoarse, double @Nullable [] sizes) {
        sample = new SortedValues(values);
        fits = Fit.ranked(sample).stream().limit(FITS_SHOWN).toList();
        add(Row.of("count"), sample.size());
        add(Row.of("mean"), sample.mean());
        add(Row.of("scv"), sample.scv());
        add(Row.of("min"), sample.min());
        for (double p : new double[] {0.5, 0.9, 0.99, 0.999}) {
            add(Row.of("quantile").at("p", p), sample.quantile(p));
        }
        add(Row.of("max"), sample.max());
        TailIndex.of(sample).ifPresentOrElse(this::addTail, this::addNoTail);
        Dependence.of(values).ifPresent(dependence -> addDependence(dependence, areGaps));
        List<Dispersion> dispersions = areGaps ? Dispersion.atScales(values) : List.of();
        dispersions.forEach(each -> add(Row.of("dispersion").at("window", each.window()), each.index()));
        bursts = areCoarse ? Optional.empty() : Bursts.of(values, sizes, dispersions);
        bursts.ifPresent(this::warnOfBursts);
        warnOfFits();
        warnings.add("resampling cannot see past the largest value, " + Numbers.text(sample.max(), 6)
                + ", so empirical(...) understates whatever a rarer, larger one would cause");
    }

    private void addTail(TailIndex tail) {
        Interval index = tail.index();
        add(Row.of("tail_index"), index);
        add(Row.of("tail_threshold"), tail.threshold());
        add(Row.of("tail_count"), tail.excesses());
        if (index.low() <= 2 && Double.isFinite(index.high())) {
            warnings.add("the tail index may be " + (index.low() <= 1 ? "1" : "2") + " or less, where the "
                    + (index.low() <= 1 ? "mean" : "variance")
                    + " is infinite and the sample's own would keep growing with more data");
        }
    }

    private void addNoTail() {
        add(Row.of("tail_index"), Interval.UNKNOWN);
        warnings.add("there is no tail index, which needs " + TailIndex.FEWEST_DISTINCT
                + " different values in the tail, and so some 100 in all");
    }

    private void addDependence(Dependence dependence, boolean areGaps) {
        add(Row.of("rank_correlation").at("lag", 1), dependence.lagOne());
        if (dependence.isEvident()) {
            warnings.add((areGaps ? "arrivals" : "successive values") + " are correlated (rank correlation "
                    + Numbers.text(dependence.lagOne(), 2) + " at lag 1; lags 1 to 10 together give p < 0.001)."
                    + " Every law, empirical(...) included, draws independently and so misses that; replay keeps it");
        }
    }

    private void warnOfBursts(Bursts fit) {
        Bursts.Comparison worst = fit.worst();
        if (worst.miss() > NEAR) {
            warnings.add("the mmpp is fitted to the p99 near load 0.8, and misses " + worst.row() + " by a factor of "
                    + Numbers.text(worst.miss(), 2)
                    + ". Two states cannot follow these bursts in everything, so check a result with replay");
        }
    }

    private void warnOfFits() {
        if (fits.isEmpty()) {
            warnings.add("no law was fitted, which needs " + Fit.FEWEST + " values");
            return;
        }
        int zeros = sample.countUpTo(0);
        if (zeros > 0 && sample.max() > 0) {
            warnings.add(zeros + " of the values " + (zeros == 1 ? "is" : "are")
                    + " 0, which none of the fitted laws ever draws");
        }
        // The 1% point of Kolmogorov's statistic, or a gap too small to matter however large the sample.
        double distance = fits.get(0).distance();
        if (distance > Math.max(1.63 / Math.sqrt(sample.size()), 0.02)) {
            warnings.add("no law fits closely: the best is off by " + Numbers.text(distance, 2)
                    + " in probability, so prefer " + (bursts.isPresent() ? "the mmpp" : "empirical(...)"));
        }
        double mean = fits.get(0).law().mean();
        if (Math.abs(mean - sample.mean()) > 0.1 * sample.mean()) {
            warnings.add("the best fit's mean is " + (Double.isFinite(mean) ? Numbers.text(mean, 4) : "infinite")
                    + " and the data's " + Numbers.text(sample.mean(), 4) + ", so it would give another load");
        }
    }

    private void add(Row row, double value) {
        add(row, Interval.point(value));
    }

    private void add(Row row, Interval interval) {
        estimates.add(new Estimate(row, interval, Double.NaN, Double.NaN));
    }
}
