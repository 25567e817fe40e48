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
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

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

    /** A row that reads totals, and the sums of the group in hand. */
    private record Reader(RowSpec<?> spec, int at, DoubleSupplier[] totals, double[] group) {}

    private final List<RowSpec<F>> specs = new ArrayList<>();
    private final List<Reader> readers = new ArrayList<>();
    private final List<PercentileSums> percentiles = new ArrayList<>();
    private final List<PathVariable<F>> variables = new ArrayList<>();
    private final boolean deterministic;
    private int series;
    private int sums;
    private int histograms;

    /** In a deterministic question every replication gives the true values. */
    public Rows(boolean deterministic) {
        this.deterministic = deterministic;
    }

    /** The rows of a steady state, whose groups are cycles or the successive batches of a path. */
    public static <F> Rows<F> ofSteadyState(boolean deterministic) {
        return new Rows<>(deterministic);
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

    /** So many such sums in a row. Returns the first. */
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

    int newHistogram() {
        return histograms++;
    }

    RowSpec<F> add(Row row, RowSpec.Kind kind, Source source) {
        RowSpec<F> spec = new RowSpec<F>(row, kind, source).certainIf(deterministic);
        specs.add(spec);
        return spec;
    }

    private RowSpec<F> grouped(Row row, RowSpec.Kind kind, IntFunction<Source> source, DoubleSupplier... totals) {
        RowSpec<F> spec = add(row, kind, source.apply(sums));
        readers.add(new Reader(spec, sums, totals, new double[totals.length]));
        sums += GroupSums.size(totals.length);
        return spec;
    }

    /** A ratio of two totals that is not negative. */
    public RowSpec<F> mean(Row row, DoubleSupplier sum, DoubleSupplier weight) {
        return grouped(row, RowSpec.Kind.MEAN, at -> new Source.Groups(at, 2), sum, weight);
    }

    /** A ratio of two totals that is a probability. */
    public RowSpec<F> share(Row row, DoubleSupplier part, DoubleSupplier whole) {
        return grouped(row, RowSpec.Kind.SHARE, at -> new Source.Groups(at, 2), part, whole);
    }

    /** Hits among independent trials, as two totals. */
    public RowSpec<F> trials(Row row, DoubleSupplier hits, DoubleSupplier trials) {
        return grouped(row, RowSpec.Kind.SHARE, at -> new Source.Counts(at, at + 1), hits, trials);
    }

    /** The share of the replications that a counter has counted. */
    public RowSpec<F> counted(Row row, int counter) {
        return add(row, RowSpec.Kind.SHARE, new Source.Counts(counter, -1));
    }

    public RowSpec<F> covariance(
            Row row, DoubleSupplier product, DoubleSupplier first, DoubleSupplier second, DoubleSupplier weight) {
        return grouped(row, RowSpec.Kind.COVARIANCE, at -> new Source.Groups(at, 4), product, first, second, weight)
                .ofOrder(2);
    }

    public RowSpec<F> variance(Row row, DoubleSupplier squares, DoubleSupplier sum, DoubleSupplier weight) {
        return grouped(row, RowSpec.Kind.VARIANCE, at -> new Source.Groups(at, 4), squares, sum, sum, weight)
                .ofOrder(2);
    }

    /** Room for the quantiles of a variable that groups observe, whose law may have atoms above 0 or not. */
    public PercentileSums percentiles(Percentiles observed, boolean atoms) {
        PercentileSums added = new PercentileSums(observed, sums, newHistogram(), atoms);
        percentiles.add(added);
        sums += PercentileSums.SIZE;
        return added;
    }

    /** One of those quantiles. Its allowances are those of the tail at it. */
    public RowSpec<F> quantile(Row row, PercentileSums of, double p) {
        RowSpec<F> spec = add(row, RowSpec.Kind.MEAN, new Source.Percentile(of, p));
        // Even where every run is the same, the histogram leaves the quantile somewhere in a bucket.
        spec.certain = false;
        return spec;
    }

    /** Starts a chunk, with nothing left over from one that was abandoned. */
    public Tally beginChunk() {
        readers.forEach(reader -> Arrays.fill(reader.group, 0));
        percentiles.forEach(PercentileSums::clear);
        return new Tally(series, sums);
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
            for (int total = 0; total < reader.group.length; total++) {
                reader.group[total] +=
                        weights[total == 0 ? reader.spec.growth : 1] * reader.totals[total].getAsDouble();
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
        for (int i = 0; i < readers.size(); i++) {
            GroupSums.add(tally, readers.get(i).at, readers.get(i).group);
            Arrays.fill(readers.get(i).group, 0);
        }
        for (int i = 0; i < percentiles.size(); i++) {
            percentiles.get(i).endGroup(tally);
        }
    }

    /** A worker over the simulator that fills the totals which these rows read. */
    public Study.Worker worker(GroupedPaths paths) {
        return worker(paths, Correction.NONE, replications -> replications);
    }

    /**
     * The same, with big jobs planted.
     *
     * @param groupCustomers about how many customers a group has, in a chunk of so many replications
     */
    public Study.Worker worker(GroupedPaths paths, Correction correction, DoubleUnaryOperator groupCustomers) {
        return replications -> {
            Tally tally = beginChunk();
            double cap = correction.begin(groupCustomers.applyAsDouble((double) replications));
            tally.addCustomers(paths.run(replications, cap, () -> {
                addTotals();
                tally.addCustomers(correction.correct(this));
                endGroup(tally);
            }));
            percentiles.forEach(each -> each.endChunk(tally));
            return tally;
        };
    }

    /** Writes every row. */
    public void estimate(Tally tally, Findings findings, Sampling sampling) {
        Intervals intervals = new Intervals(tally, findings, sampling);
        specs.forEach(intervals::write);
    }

    public void theory(Theory theory, F formulas) {
        for (RowSpec<F> spec : specs) {
            theory.asymptotic(spec.row, () -> spec.asymptotic.applyAsDouble(formulas));
            theory.exact(spec.row, () -> spec.exact.applyAsDouble(formulas));
        }
    }
}
