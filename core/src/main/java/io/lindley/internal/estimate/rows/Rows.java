package io.lindley.internal.estimate.rows;

import io.lindley.distribution.Distribution;
import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.bigjobs.Correction;
import io.lindley.internal.estimate.bigjobs.SizeBands;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.internal.simulate.measure.Percentiles;
import io.lindley.model.QueueModel;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a question, and the layout of its tally. Places in the tally are handed out in the order in which they
 * are asked for, and checkpoints hold that layout.
 *
 * <p>A question needs no model to use this class. It declares each row by {@link #mean}, {@link #share} or {@link
 * #quantile}, from totals that its simulator fills for one group at a time. Then it takes a {@link #worker}, and calls
 * {@link #estimate}. A steady state starts from {@link #ofSteadyState}.
 *
 * @param <F> the question's formulas
 */
public final class Rows<F> implements Correction.Sink {
    private static final double[] UNWEIGHTED =
            DoubleStream.generate(() -> 1).limit(SizeBands.HIGHEST_GROWTH + 1).toArray();

    /** A ratio, the totals that it reads, and the power of a big job's size at which the first of them grows. */
    private record Reader(GroupedRatio ratio, DoubleSupplier[] totals, IntSupplier growth) {}

    private final List<RowSpec<F>> specs = new ArrayList<>();
    private final List<GroupedRatio> ratios = new ArrayList<>();
    private final List<Reader> readers = new ArrayList<>();
    private final List<PercentileSums> percentiles = new ArrayList<>();
    private final List<PathVariable<F>> variables = new ArrayList<>();
    private final Map<String, Imbalance> flows = new LinkedHashMap<>();

    /** The ratios of the checks. Their sums follow those of all rows, so that an earlier release's tally is a prefix. */
    private final List<GroupedRatio> checks = new ArrayList<>();

    private final boolean deterministic;
    private final boolean steady;
    private int series;
    private int sums;
    private int histograms;
    private @Nullable Folds folds;

    /** In a deterministic question every replication gives the true values. */
    public Rows(boolean deterministic) {
        this(deterministic, false);
    }

    private Rows(boolean deterministic, boolean steady) {
        this.deterministic = deterministic;
        this.steady = steady;
    }

    /** The rows of a steady state, whose groups are cycles or the successive batches of a path. */
    public static <F> Rows<F> ofSteadyState(boolean deterministic) {
        return new Rows<>(deterministic, true);
    }

    /** Whether nothing in the model is random. */
    public static boolean isDeterministic(QueueModel model) {
        return Stream.concat(Stream.of(model.arrivalProcess().gapShape(), model.service()), model.patience().stream())
                        .allMatch(law -> law.min() == law.max())
                && !model.batch().isGeometric()
                && model.classes().size() <= 1
                && !model.facility().isRandom();
    }

    /** Whether every value of the law is above the level. */
    public static boolean isSurelyAbove(Distribution law, double level) {
        return level < law.min() || (level == law.min() && law.atom(level) == 0);
    }

    int newSeries() {
        return series++;
    }

    /** A sum of the tally for the caller to count in. */
    public int newCounter() {
        return sums++;
    }

    /** Several such sums in a row. Returns the first. */
    public int newCounters(int count) {
        sums += count;
        return sums - count;
    }

    void register(PathVariable<F> variable) {
        variables.add(variable);
    }

    /** Forgets the sums of the group of paths in hand. */
    public void clearPathGroups() {
        for (int i = 0; i < variables.size(); i++) {
            variables.get(i).clearGroup();
        }
    }

    /** How many histograms a tally has. */
    public int histogramCount() {
        return histograms;
    }

    List<RowSpec<F>> specs() {
        placeChecks();
        return specs;
    }

    int newHistogram() {
        return histograms++;
    }

    RowSpec<F> add(Row row, RowSpec.Kind kind, Source source) {
        RowSpec<F> spec = new RowSpec<F>(row, kind, source).certainIf(deterministic);
        specs.add(spec);
        return spec;
    }

    private GroupedRatio newRatio(int totals) {
        GroupedRatio ratio = new GroupedRatio(totals, steady);
        ratio.at = newCounters(GroupSums.size(totals));
        ratios.add(ratio);
        return ratio;
    }

    private RowSpec<F> grouped(Row row, RowSpec.Kind kind, DoubleSupplier... totals) {
        GroupedRatio ratio = newRatio(totals.length);
        RowSpec<F> spec = add(row, kind, ratio);
        readers.add(new Reader(ratio, totals, () -> spec.growth));
        return spec;
    }

    /** A ratio of two totals that is not negative. */
    public RowSpec<F> mean(Row row, DoubleSupplier sum, DoubleSupplier weight) {
        return grouped(row, RowSpec.Kind.MEAN, sum, weight);
    }

    /** A ratio of two totals that is a probability. */
    public RowSpec<F> share(Row row, DoubleSupplier part, DoubleSupplier whole) {
        return grouped(row, RowSpec.Kind.SHARE, part, whole);
    }

    /** Hits among independent trials, as two totals. */
    public RowSpec<F> trials(Row row, DoubleSupplier hits, DoubleSupplier trials) {
        GroupedRatio ratio = newRatio(2);
        readers.add(new Reader(ratio, new DoubleSupplier[] {hits, trials}, () -> 1));
        return add(row, RowSpec.Kind.SHARE, new Source.Counts(ratio.at, ratio.at + 1));
    }

    /** The share of the replications that a counter has counted. */
    public RowSpec<F> counted(Row row, int counter) {
        return add(row, RowSpec.Kind.SHARE, new Source.Counts(counter, -1));
    }

    public RowSpec<F> covariance(
            Row row, DoubleSupplier product, DoubleSupplier first, DoubleSupplier second, DoubleSupplier weight) {
        return grouped(row, RowSpec.Kind.COVARIANCE, product, first, second, weight)
                .ofOrder(2);
    }

    public RowSpec<F> variance(Row row, DoubleSupplier squares, DoubleSupplier sum, DoubleSupplier weight) {
        return grouped(row, RowSpec.Kind.VARIANCE, squares, sum, sum, weight).ofOrder(2);
    }

    /** Room for the quantiles of a variable that groups observe, whose law may have atoms above 0 or not. */
    public PercentileSums percentiles(Percentiles observed, boolean atoms) {
        PercentileSums added = new PercentileSums(observed, () -> newRatio(2), newHistogram(), atoms);
        percentiles.add(added);
        return added;
    }

    /** One of those quantiles. Its allowances are those of the tail at it. */
    public RowSpec<F> quantile(Row row, PercentileSums of, double p) {
        RowSpec<F> spec = add(row, RowSpec.Kind.MEAN, new Source.Percentile(of, p));
        // Even where every run is the same, the histogram leaves the quantile somewhere in a bucket.
        spec.certain = false;
        return spec.ofTail();
    }

    private GroupedRatio newCheck(IntSupplier growth, DoubleSupplier... totals) {
        GroupedRatio ratio = new GroupedRatio(totals.length, steady);
        checks.add(ratio);
        ratios.add(ratio);
        readers.add(new Reader(ratio, totals, growth));
        return ratio;
    }

    /**
     * A check of Little's law, to be handed to {@link RowSpec#censoredBy}. The two totals differ by the time that has
     * been spent by those who are still present.
     *
     * @param presence the time integral of the number present
     * @param finishedStays the sum of the stays of all who left, whether they were served or not
     */
    public Imbalance littlesLaw(DoubleSupplier presence, DoubleSupplier finishedStays, DoubleSupplier time) {
        return new Imbalance(newCheck(() -> 1, () -> presence.getAsDouble() - finishedStays.getAsDouble(), time));
    }

    /**
     * Estimates a mean stay by Little's law, which is right even if some customers outlast the run.
     *
     * @param presence the time integral of the number present, all of whom will count in this mean when they leave
     */
    public RowSpec<F> byLittlesLaw(RowSpec<F> mean, DoubleSupplier presence, DoubleSupplier departures) {
        mean.byLittle = newCheck(() -> mean.growth, presence, departures);
        return mean;
    }

    /**
     * Gives a row a second ratio with the same limit. If the row's checks find customers who outlast the run, its
     * interval is stretched by the difference between the two, in place of what {@link RowSpec#censoredBy} does.
     */
    public RowSpec<F> withRival(RowSpec<F> row, DoubleSupplier sum, DoubleSupplier weight) {
        row.rival = newCheck(() -> row.growth, sum, weight);
        return row;
    }

    /**
     * Checks that as many leave as come. If they do not, there is no steady state to report, and no row has an estimate.
     *
     * @param queue what the warning calls it, such as "the queue at db"
     * @param out all who left: the served, the lost, and those who gave up or were removed
     */
    public void flowBalance(String queue, DoubleSupplier in, DoubleSupplier out, DoubleSupplier time) {
        flows.put(queue, new Imbalance(newCheck(() -> 1, () -> in.getAsDouble() - out.getAsDouble(), time)));
    }

    /**
     * Corrects the ratios and the quantiles, all of which must have been declared, by control variates.
     *
     * @param controls totals of mean 0, which the simulator sets for each group
     */
    public void controlBy(double[] controls) {
        Folds table = new Folds(newHistogram(), controls);
        percentiles.forEach(each -> each.column = table.newColumns(Percentiles.COARSE_BUCKETS));
        for (RowSpec<F> spec : specs) {
            if (spec.source instanceof GroupedRatio ratio && ratio.group.length == 2) {
                spec.columns = new Folds.Columns(table, table.newColumns(1), table.newColumns(1));
            } else if (spec.source instanceof Source.Percentile percentile) {
                spec.columns = new Folds.Columns(table, percentile.sums().column, -1);
            }
        }
        folds = table;
    }

    /** Adds the group in hand to the folds. */
    private void fold(Folds table) {
        table.beginGroup();
        for (int i = 0; i < specs.size(); i++) {
            Folds.Columns columns = specs.get(i).columns;
            if (columns != null && specs.get(i).source instanceof GroupedRatio ratio) {
                table.add(columns.sums(), ratio.group);
            }
        }
        for (int i = 0; i < percentiles.size(); i++) {
            table.add(percentiles.get(i).column, percentiles.get(i).percentiles.coarse);
        }
    }

    /** Places the checks' and the serial sums, and returns the last sum, which counts the replications that they hold. */
    private int placeChecks() {
        int next = sums;
        for (GroupedRatio check : checks) {
            check.at = next;
            next += GroupSums.size(check.group.length);
        }
        for (GroupedRatio ratio : ratios) {
            if (ratio.serial != null) {
                ratio.serial.at = next;
                next += ratio.serial.size();
            }
        }
        return next;
    }

    /** Starts a chunk, with nothing left over from one that was abandoned. */
    public Tally beginChunk() {
        ratios.forEach(GroupedRatio::clear);
        percentiles.forEach(PercentileSums::clear);
        if (folds != null) {
            folds.clear();
        }
        return new Tally(series, placeChecks() + (steady ? 1 : 0));
    }

    /** A tally that lacks the checks and the serial sums, with room for them. */
    public Tally widened(Tally earlier) {
        return earlier.widened(series, Math.max(earlier.sumCount(), placeChecks() + (steady ? 1 : 0)));
    }

    @Override
    public void hold() {
        for (int i = 0; i < percentiles.size(); i++) {
            percentiles.get(i).percentiles.hold();
        }
    }

    @Override
    public void add(double[] weights) {
        for (int i = 0; i < readers.size(); i++) {
            Reader reader = readers.get(i);
            for (int total = 0; total < reader.totals.length; total++) {
                reader.ratio.group[total] +=
                        weights[total == 0 ? reader.growth.getAsInt() : 1] * reader.totals[total].getAsDouble();
            }
        }
        for (int i = 0; i < percentiles.size(); i++) {
            percentiles.get(i).percentiles.release(weights[1]);
        }
    }

    /** Takes the totals as they stand into the group. */
    public void addTotals() {
        add(UNWEIGHTED);
    }

    public void endGroup(Tally tally) {
        for (int i = 0; i < percentiles.size(); i++) {
            percentiles.get(i).takeGroup();
        }
        for (int i = 0; i < ratios.size(); i++) {
            ratios.get(i).endGroup(tally);
        }
    }

    /** Completes the sums of the groups since the chunk began, or since this was last called. */
    public void endPath(Tally tally, long replications) {
        for (GroupedRatio ratio : ratios) {
            if (ratio.serial != null) {
                ratio.serial.endChunk(tally, replications);
            }
        }
    }

    /** A worker over the simulator that fills the totals which these rows read. */
    public Study.Worker worker(GroupedPaths paths) {
        return worker(paths, Correction.NONE, replications -> replications);
    }

    /**
     * The same, with big jobs planted.
     *
     * @param groupCustomers about how many customers a group has, given the replications of its chunk
     */
    public Study.Worker worker(GroupedPaths paths, Correction correction, DoubleUnaryOperator groupCustomers) {
        return replications -> {
            Tally tally = beginChunk();
            double cap = correction.begin(groupCustomers.applyAsDouble((double) replications));
            tally.addCustomers(paths.run(replications, cap, () -> {
                addTotals();
                tally.addCustomers(correction.correct(this));
                if (folds != null) {
                    fold(folds);
                }
                endGroup(tally);
            }));
            percentiles.forEach(each -> each.endChunk(tally));
            if (folds != null) {
                folds.endChunk(tally, replications);
            }
            if (steady) {
                endPath(tally, replications);
                tally.add(tally.sumCount() - 1, (double) replications);
            }
            return tally;
        };
    }

    /** Writes every row. */
    public void estimate(Tally tally, Findings findings, Sampling sampling) {
        int last = placeChecks();
        String growing = flows.entrySet().stream()
                .filter(flow -> flow.getValue().keepsGrowing(tally))
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(" and "));
        if (!growing.isEmpty()) {
            specs.forEach(spec -> findings.add(spec.row, Interval.UNKNOWN));
            findings.warn(
                    "no estimates: " + growing + " kept growing throughout the run, which reached no steady state");
            return;
        }
        boolean checked = steady && tally.sum(last) >= (double) tally.replications();
        boolean hasMetAll = specs.stream()
                .filter(spec -> spec.unforeseen && !spec.certain)
                .allMatch(spec -> spec.source.weight(tally) > 0
                        && spec.source
                                        .evidence(tally, Sampling.Groups.INDEPENDENT)
                                        .hits()
                                >= ClusterIntervals.FEW_HITS);
        Map<Folds, Optional<ControlFit>> fits = new HashMap<>();
        for (RowSpec<F> spec : specs) {
            Optional<ControlFit> fit = Optional.ofNullable(spec.columns)
                    .filter(own -> hasMetAll)
                    .flatMap(own -> fits.computeIfAbsent(own.folds(), table -> ControlFit.of(table, tally, sampling)));
            Intervals.write(spec, tally, findings, sampling, checked, fit.orElse(null));
        }
    }

    public void theory(Theory theory, F formulas) {
        for (RowSpec<F> spec : specs) {
            theory.asymptotic(spec.row, () -> spec.asymptotic.applyAsDouble(formulas));
            theory.exact(spec.row, () -> spec.exact.applyAsDouble(formulas));
        }
    }
}
