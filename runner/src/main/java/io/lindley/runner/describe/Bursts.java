package io.lindley.runner.describe;

import io.lindley.engine.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A two-state process that was fitted to bursty arrivals, and how near it comes to them.
 *
 * @param law the process as a text to paste
 * @param ownSizes whether the queues were fed with the trace's own sizes rather than exponential ones
 */
record Bursts(String law, boolean ownSizes, List<Comparison> comparisons) {
    /** Fewer arrivals than this have no p99 to speak of. */
    static final int FEWEST = 200;

    /** A trace is replayed with fresh exponential sizes until about this many customers have been seen. */
    private static final int REPLAYED = 200_000;

    /** A simulation of the fit covers this many cycles, within these numbers of customers. */
    private static final double CYCLES = 5000;

    private static final double FEWEST_SIMULATED = 2e6;
    private static final double MOST_SIMULATED = 2e7;

    private static final TwoStateProcess POISSON = new TwoStateProcess(1, 1, 50, 50);

    /** One figure for the data, for the fit, and for Poisson arrivals at the same rate. */
    record Comparison(Row row, double data, double fit, double poisson) {
        boolean isOfQueue() {
            return row.quantity().startsWith("sojourn");
        }

        /** The factor, 1 or more, by which the fit is off. */
        double miss() {
            return Math.max(fit / data, data / fit);
        }
    }

    /** A queue's mean sojourn and its p99, in mean gaps. */
    private record Delay(double mean, double quantile) {
        Delay(ReplayedSojourns sojourns) {
            this(sojourns.mean(), sojourns.quantile(BurstFit.QUANTILE));
        }
    }

    /**
     * The fit, if the arrivals are many and bursty enough for one.
     *
     * @param sizes of the customers before and after the gaps, if they are known
     */
    static Optional<Bursts> of(double[] gaps, double @Nullable [] sizes, List<Dispersion> dispersions) {
        if (gaps.length < FEWEST || dispersions.stream().noneMatch(Dispersion::showsBursts)) {
            return Optional.empty();
        }
        double meanGap = Arrays.stream(gaps).sum() / gaps.length;
        double meanSize = sizes == null ? 0 : Arrays.stream(sizes).sum() / sizes.length;
        double[] unitSizes = sizes == null || meanSize == 0
                ? null
                : Arrays.stream(sizes).map(size -> size / meanSize).toArray();
        List<Delay> data = replayed(gaps, meanGap, unitSizes);
        double[] targets = data.stream().mapToDouble(Delay::quantile).toArray();
        TwoStateProcess fit = new BurstFit(targets, dispersions, meanGap, gaps.length).best();
        if (unitSizes != null) {
            // The fit has a formula only for exponential sizes, so its targets are corrected by what the real ones
            // change.
            List<Delay> byFormula = exact(fit);
            List<Delay> withSizes = simulated(fit, unitSizes);
            Arrays.setAll(targets, i -> targets[i] * byFormula.get(i).quantile / withSizes.get(i).quantile);
            fit = new BurstFit(targets, dispersions, meanGap, gaps.length).best();
        }
        List<Delay> fitted = unitSizes == null ? exact(fit) : simulated(fit, unitSizes);
        List<Delay> poisson = unitSizes == null ? exact(POISSON) : simulated(POISSON, unitSizes);
        List<Comparison> comparisons = new ArrayList<>();
        for (Dispersion each : dispersions) {
            comparisons.add(new Comparison(
                    Row.of("dispersion").at("window", each.window()),
                    each.index(),
                    fit.dispersion(each.window() / meanGap),
                    1));
        }
        for (int i = 0; i < data.size(); i++) {
            Row row =
                    Row.of("sojourn_quantile").at("load", BurstFit.LOADS.get(i)).at("p", BurstFit.QUANTILE);
            comparisons.add(new Comparison(
                    row,
                    meanGap * data.get(i).quantile,
                    meanGap * fitted.get(i).quantile,
                    meanGap * poisson.get(i).quantile));
        }
        int usual = BurstFit.LOADS.indexOf(0.8);
        comparisons.add(new Comparison(
                Row.of("sojourn_mean").at("load", 0.8),
                meanGap * data.get(usual).mean,
                meanGap * fitted.get(usual).mean,
                meanGap * poisson.get(usual).mean));
        return Optional.of(new Bursts(fit.text(meanGap), unitSizes != null, comparisons));
    }

    /** The figure of the queue that the fit misses by the largest factor. */
    Comparison worst() {
        return comparisons.stream()
                .filter(Comparison::isOfQueue)
                .max(Comparator.comparingDouble(Comparison::miss))
                .orElseThrow();
    }

    /** The trace at each load, with sizes of mean 1 that are its own or else exponential. */
    private static List<Delay> replayed(double[] gaps, double meanGap, double @Nullable [] sizes) {
        SplittableRandom random = new SplittableRandom(1);
        Queues queues = new Queues();
        for (int pass = sizes == null ? 1 + REPLAYED / gaps.length : 1; pass > 0; pass--) {
            for (int i = 0; i <= gaps.length; i++) {
                queues.arrive(
                        i == 0 ? Double.POSITIVE_INFINITY : gaps[i - 1] / meanGap,
                        sizes == null ? ReplayedSojourns.exponential(random) : sizes[i]);
            }
        }
        return queues.delays();
    }

    /**
     * The process at each load, with sizes drawn independently from these. Most of a simulation's error comes from a few
     * long bursts. So the same arrivals also get exponential sizes, whose exact figures tell how far off the run is.
     */
    private static List<Delay> simulated(TwoStateProcess process, double[] sizes) {
        SplittableRandom random = new SplittableRandom(1);
        Queues queues = new Queues();
        Queues controls = new Queues();
        boolean inBurst = true;
        for (int left = (int) Math.min(MOST_SIMULATED, Math.max(FEWEST_SIMULATED, CYCLES * process.cycle()));
                left > 0;
                left--) {
            double gap = 0;
            boolean switched;
            do {
                double switching = 1 / (inBurst ? process.burstStay() : process.lullStay());
                double total = switching + (inBurst ? process.burstRate() : process.lullRate());
                gap += ReplayedSojourns.exponential(random) / total;
                switched = random.nextDouble() * total < switching;
                inBurst ^= switched;
            } while (switched);
            queues.arrive(gap, sizes[random.nextInt(sizes.length)]);
            controls.arrive(gap, ReplayedSojourns.exponential(random));
        }
        List<Delay> own = queues.delays();
        List<Delay> control = controls.delays();
        List<Delay> exact = exact(process);
        return IntStream.range(0, own.size())
                .mapToObj(i -> new Delay(
                        own.get(i).mean * exact.get(i).mean / control.get(i).mean,
                        own.get(i).quantile * exact.get(i).quantile / control.get(i).quantile))
                .toList();
    }

    private static List<Delay> exact(TwoStateProcess process) {
        if (process.equals(POISSON)) {
            return exactPoisson();
        }
        return BurstFit.LOADS.stream()
                .map(process::sojourn)
                .map(law -> new Delay(law.mean(), law.quantile(BurstFit.QUANTILE)))
                .toList();
    }

    /** The sojourn in M/M/1 is exponential. */
    private static List<Delay> exactPoisson() {
        return BurstFit.LOADS.stream()
                .map(load -> load / (1 - load))
                .map(mean -> new Delay(mean, -mean * FastMath.log(1 - BurstFit.QUANTILE)))
                .toList();
    }

    /** One queue for each load, fed with the same customers. */
    private static final class Queues {
        private final double[] loads =
                BurstFit.LOADS.stream().mapToDouble(Double::doubleValue).toArray();
        private final ReplayedSojourns[] sojourns =
                Stream.generate(ReplayedSojourns::new).limit(loads.length).toArray(ReplayedSojourns[]::new);

        void arrive(double gap, double unitSize) {
            for (int i = 0; i < loads.length; i++) {
                sojourns[i].arrive(gap, loads[i] * unitSize);
            }
        }

        List<Delay> delays() {
            return Arrays.stream(sojourns).map(Delay::new).toList();
        }
    }
}
