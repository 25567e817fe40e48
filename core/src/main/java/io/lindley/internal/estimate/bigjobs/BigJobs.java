package io.lindley.internal.estimate.bigjobs;

import io.lindley.distribution.Distribution;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.model.CustomerClass;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * What one study needs of its big jobs: their bands, and how much each band matters to its rows. It is immutable.
 *
 * <p>A total to which a job of size x adds about x^p has the same weighted value on every planted path if a cell is
 * drawn in proportion to its probability times x^p. A study's totals have several such powers, so its proposal is a
 * mixture over them, and over the classes.
 */
public final class BigJobs {
    /** Past this ratio of E B^2p to (E B^p)^2, a plain average of B^p needs very many jobs before its interval covers. */
    private static final double WIDEST_SPREAD = 200;

    /** The last band begins at least this factor above every scale of the question. */
    private static final double LEAST_HEADROOM = 32;

    /** Where a job's cost does not grow with its size, it begins this much higher still. */
    private static final double FREE_HEADROOM = 0x1p20;

    /** The most customers that the aftermath of one planted job may have. */
    private static final double LONGEST_AFTERMATH = 0x1p22;

    /** The mean customers of a planted aftermath, which is a small part of a group's time on either simulator. */
    private static final double MEAN_AFTERMATH = 2000;

    final QueueModel model;
    final SizeBands bands;
    final int highestGrowth;
    final FollowUps followUps;

    /** How many big jobs are planted together. */
    final int together;

    private final double scale;

    /** A total that stops growing at this size is among the rows; 0 if none is. */
    private final double saturation;

    /** Whether totals that grow without bound are among the rows. */
    private final boolean growing;

    private BigJobs(QueueModel model, int highestGrowth, double scale, double largest) {
        this(model, highestGrowth, scale, new SizeBands(model, largest), 0, true);
    }

    private BigJobs(
            QueueModel model, int highestGrowth, double scale, SizeBands bands, double saturation, boolean growing) {
        this.saturation = saturation;
        this.growing = growing;
        this.model = model;
        this.highestGrowth = highestGrowth;
        this.scale = scale;
        this.bands = bands;
        int needed = HoldUp.buildsLine(model) ? HoldUp.fewestJobs(model) : 1;
        together = needed <= HoldUp.MOST_PLANTED ? needed : 1;
        followUps = new FollowUps(this, bands);
    }

    /** Whether rare big jobs matter to some finite total that grows as their size to this power or a lower one. */
    public static boolean matter(QueueModel model, int highestGrowth) {
        Stream<Distribution> laws = Stream.concat(
                Stream.of(model.service()), model.classes().stream().map(CustomerClass::service));
        return laws.anyMatch(law -> law.tailIndex() <= 2
                || IntStream.rangeClosed(1, highestGrowth).anyMatch(power -> isSpread(law, power)));
    }

    /** The ratio is the binomial coefficient (2p over p) for an exponential law, which needs no help. */
    private static boolean isSpread(Distribution law, int power) {
        double exponential = (double) CombinatoricsUtils.binomialCoefficient(2 * power, power);
        double moment = law.moment(power);
        return Double.isFinite(moment)
                && law.moment(2 * power) / moment > Math.max(WIDEST_SPREAD, 10 * exponential) * moment;
    }

    /**
     * For paths whose length does not depend on their jobs.
     *
     * @param scale the largest time or level in the question
     */
    public static BigJobs atFixedCost(QueueModel model, int highestGrowth, double scale) {
        double typical =
                Math.max(scale, model.service().upperQuantile(model.service().tail(0) * 1e-3));
        return new BigJobs(model, highestGrowth, typical, Math.min(1e200, LEAST_HEADROOM * FREE_HEADROOM * typical));
    }

    /**
     * For paths that last until a big job's aftermath is over; empty if even a moderate one would take too long.
     *
     * @param scale a job much larger than this dwarfs the queue's usual workload and the question's times
     * @param level the highest level that is asked about
     * @param budget the customers that a planted job should cost on average
     */
    public static Optional<BigJobs> atGrowingCost(
            QueueModel model, int highestGrowth, double scale, double level, double budget) {
        double affordable = LONGEST_AFTERMATH / HoldUp.aftermath(model);
        if (!(LEAST_HEADROOM * scale <= affordable)) {
            return Optional.empty();
        }
        double least = Math.min(affordable, LEAST_HEADROOM * Math.max(scale, level));
        BigJobs chosen = new BigJobs(model, highestGrowth, scale, least);
        for (double largest = 2 * least; largest <= affordable; largest *= 2) {
            BigJobs larger = new BigJobs(model, highestGrowth, scale, largest);
            if (larger.meanCost(larger.bands.lowest(band -> larger.bands.from(band) * budget <= 0.01)) > budget) {
                break;
            }
            chosen = larger;
        }
        return Optional.of(chosen);
    }

    /** For totals over busy cycles, or over batches of a queue that has this memory, whose jobs are cut to a cap. */
    public static Optional<BigJobs> inCycles(
            QueueModel model, int highestGrowth, Regeneration regeneration, double level) {
        double aftermath = HoldUp.aftermath(model);
        double scale = Math.max(model.service().mean(), regeneration.memory() / aftermath);
        return atGrowingCost(model, highestGrowth, scale, level, MEAN_AFTERMATH);
    }

    /** The customers of a chunk beside which its corrections cost little. */
    public static double customersAChunk(boolean onLanes) {
        return onLanes ? 0x1p23 : 0x1p20;
    }

    /**
     * These jobs for rows of which some stop growing at a size, as the queue at some time does.
     *
     * @param size 0 if no row does
     * @param othersGrow whether other rows grow without bound
     */
    public BigJobs saturatingAt(double size, boolean othersGrow) {
        return new BigJobs(model, highestGrowth, scale, bands, size, othersGrow);
    }

    private double meanCost(int floor) {
        double[] shares = shares(floor, band -> 1);
        double cost = 0;
        for (int cell = 0; cell < shares.length; cell++) {
            cost += shares[cell] * aftermath(cell / bands.classes);
        }
        return cost;
    }

    /** The size beyond which totals are extrapolated. */
    public double largest() {
        return bands.largest();
    }

    /** A job this large has about the effect that the queue's own fluctuations have. */
    public double scale() {
        return scale;
    }

    /** About how many customers arrive in the aftermath of a job of this band. */
    double aftermath(int band) {
        return 1 + HoldUp.aftermath(model) * bands.edge(band);
    }

    /**
     * The share of the planted jobs that each cell should get. The shares sum to 1, or to 0 if no job is so large.
     *
     * @param floor the lowest band
     * @param chances for each band, how many of a path's jobs would matter if they were of it
     */
    double[] shares(int floor, IntToDoubleFunction chances) {
        double[] shares = new double[bands.probabilities.length];
        for (int index = 0; index < bands.classes; index++) {
            addShares(shares, floor, chances, index, band -> 1);
            for (int power = 1; power <= highestGrowth; power++) {
                int p = power;
                double beyond = bands.factors(index)[p];
                IntToDoubleFunction grown = band ->
                        StrictMath.pow(bands.edge(band) / bands.edge(floor), p) * (band == bands.top ? beyond : 1);
                IntToDoubleFunction saturated =
                        band -> StrictMath.pow(Math.min(bands.edge(band), saturation) / bands.edge(floor), p);
                if (growing && bands.hasMoment(index, p)) {
                    addShares(shares, floor, chances, index, grown);
                }
                if (saturation > 0) {
                    addShares(shares, floor, chances, index, saturated);
                }
                if (together > 1 && together * (model.service().tailIndex() - 1) > p - 1) {
                    addShares(
                            shares,
                            floor,
                            chances,
                            index,
                            band -> (saturation > 0 ? saturated : grown).applyAsDouble(band) * overlap(band));
                }
            }
        }
        return normalised(shares, 1);
    }

    /** The probability that the other big jobs which a line needs come while one of this band is served. */
    private double overlap(int band) {
        return StrictMath.pow(Math.min(1, aftermath(band) * bands.from(band)), together - 1);
    }

    /**
     * Adds the shares for one class and one total, given what a job of each band adds to it. Their sum is the root of the part of the
     * total that lies above the floor, so that a total which big jobs hardly touch takes few of them.
     */
    private void addShares(
            double[] shares, int floor, IntToDoubleFunction chances, int index, IntToDoubleFunction effect) {
        double[] parts = new double[bands.top + 1];
        double whole = 0;
        double above = 0;
        for (int band = 0; band <= bands.top; band++) {
            parts[band] = bands.probabilities[band * bands.classes + index]
                    * effect.applyAsDouble(band)
                    * chances.applyAsDouble(Math.max(band, floor));
            whole += parts[band];
            above += band >= floor ? parts[band] : 0;
        }
        for (int band = floor; above > 0 && Double.isFinite(whole) && band <= bands.top; band++) {
            shares[band * bands.classes + index] += parts[band] / above * Math.sqrt(above / whole);
        }
    }

    /** Scales the values to this sum, unless they are all 0. */
    static double[] normalised(double[] values, double sum) {
        double total = Arrays.stream(values).reduce(0, Double::sum);
        return total > 0
                ? Arrays.stream(values).map(value -> value / total * sum).toArray()
                : values;
    }

    /** A proposal that plants a job of this band or a higher one with this probability. */
    Proposal proposal(int floor, double probability) {
        return new Proposal(bands, normalised(shares(floor, band -> 1), probability));
    }

    /** The same, with each cell in proportion to its probability in the model. */
    Proposal natural(int floor, double probability) {
        double[] above = bands.probabilities.clone();
        Arrays.fill(above, 0, floor * bands.classes, 0);
        return new Proposal(bands, normalised(above, probability));
    }

    /** The lowest band that a path with this number of jobs reaches with at most this probability. */
    int floor(double jobs, double probability) {
        return bands.lowest(band -> jobs * bands.from(band) <= probability);
    }
}
