package io.lindley.internal.estimate.rare.conditional;

import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.internal.estimate.rare.proposal.JobCells;
import io.lindley.internal.estimate.rare.proposal.WeightedChoice;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * The M/G/1 busy period, which is also the sojourn under LIFO, and the wait under LCFS, for any law of service.
 *
 * <p>As in Asmussen and Kroese (2006), the largest job is singled out. Its cell is drawn in proportion to a bound on what
 * it contributes, and the other jobs follow the {@link TruncatedTilt} of that cell. So one method follows one big job,
 * many small ones, or any mixture. If k jobs share the top cell, each could have been the one singled out, so the sample
 * counts 1/k. Every draw is weighted by its likelihood ratio, which makes the mean exact. Jobs above the last cell exceed
 * the level by themselves, and their part of the probability is computed.
 *
 * <p>The wait under LCFS has the tail E(Y - x)^+ / x, where Y is the work that arrives in the time x (Takacs 1962).
 *
 * <p>A busy period is the total size of a tree, in which a job of size y has Poisson(lambda y) children. The job m that is
 * singled out has ancestors y1, ..., yn with the measure of the product of lambda y dF(y), and the rest of the tree is
 * the busy period that the work m + y1 + ... + yn starts. A sample adds one ancestor at a time, and sums over n. It runs a
 * generation at a time, so its cost grows only with the logarithm of the level.
 */
public final class LargestJob implements Estimator {
    /** Top cells are left out once all that remain could add no more than this share. */
    private static final double LOG_NEGLIGIBLE = -40;

    /** A busy period whose prospects have fallen by this much is thinned. */
    private static final double LOG_FALLEN = -3;

    private static final double LEAST_CHANCE_TO_CORRECT = 0.02;

    private final Level level;
    private final boolean waits;
    private final double x;
    private final double rate;
    private final JobCells cells;
    private final List<TruncatedTilt> tilts = new ArrayList<>();
    private final WeightedChoice choice;
    private final double logScale;

    /** The part of the probability that is computed, in units of the scale. */
    private final double known;

    private LargestJob(ClassicalEvent event, Level level, JobCells cells) {
        this.level = level;
        this.cells = cells;
        waits = event.measure() == Measure.WAIT;
        rate = event.queue().arrivalRate();
        x = level.x() + (cells.law().isContinuous() ? 0 : 1e-9 * cells.law().mean());
        int end = Math.min(cells.count(), cells.residuals().cellOf(x) + 1);
        double logKnown = FastMath.log(waits ? waitBeyond(end) : busyBeyond(end));
        DoubleArrayList logWorth = new DoubleArrayList();
        double most = logKnown;
        double theta = Double.POSITIVE_INFINITY;
        for (int top = 0; top < end && FastMath.log(cells.tail(top)) > most + LOG_NEGLIGIBLE; top++) {
            if (cells.probability(top) > 0) {
                TruncatedTilt tilt = TruncatedTilt.of(cells, rate, top, x, theta);
                theta = tilt.theta;
                tilts.add(tilt);
                logWorth.add(logWorth(tilt));
                most = Math.max(most, logWorth.topDouble());
            }
        }
        double logMost = most;
        choice = new WeightedChoice(
                logWorth.doubleStream().map(log -> FastMath.exp(log - logMost)).toArray());
        logScale = most + FastMath.log(choice.total() + FastMath.exp(logKnown - most));
        known = FastMath.exp(logKnown - logScale);
    }

    /** The levels share their cells. */
    public static List<Estimator> of(ClassicalEvent event, List<Level> levels) {
        JobCells cells = new JobCells(
                event.service(), 1.01 * levels.get(levels.size() - 1).x());
        return levels.stream().map(level -> of(event, level, cells)).toList();
    }

    private static Estimator of(ClassicalEvent event, Level level, JobCells cells) {
        if (level.x() == 0) {
            return KnownValue.certain(
                    level, event.measure() == Measure.WAIT ? event.queue().load() : cells.tail(0));
        }
        LargestJob method = new LargestJob(event, level, cells);
        return method.logScale > FastMath.log(KnownValue.FLOOR) ? method : KnownValue.belowFloor(level);
    }

    /** E[Y - x; some job is from this cell or above] / x. */
    private double waitBeyond(int cell) {
        Distribution law = cells.law();
        double loadBeyond = rate * (law.integratedTail(cells.edge(cell)) + cells.edge(cell) * cells.tail(cell));
        double anyJob = -FastMath.expm1(-rate * x * cells.tail(cell));
        return Math.max(0, loadBeyond + anyJob * (rate * law.mean() - loadBeyond - 1));
    }

    /** The chance q that a busy period has a job from this cell or above: its first job is one, or a child's tree has. */
    private double busyBeyond(int end) {
        double tail = cells.tail(end);
        DoubleUnaryOperator excess = multiple -> {
            double thinned = rate * multiple * tail;
            double ofChildren = 0;
            for (int cell = 0; cell < end; cell++) {
                double spread = thinned * thinned * cells.variance(cell) / 2;
                ofChildren -= cells.probability(cell) * FastMath.expm1(spread - thinned * cells.mean(cell));
            }
            return multiple - 1 - ofChildren / tail;
        };
        return tail == 0
                ? 0
                : tail
                        * Roots.root(
                                excess,
                                1,
                                Math.min(1 / tail, 1 / (1 - rate * cells.law().mean())));
    }

    /** Roughly the logarithm of the root mean square of a top cell's samples, times the cell's probability. */
    private double logWorth(TruncatedTilt tilt) {
        double spread = Math.sqrt(x * tilt.variance);
        double surplus = Math.max(0, cells.mean(tilt.top) + (tilt.load - 1) * x);
        double size = waits
                ? rate * (surplus + spread / (1 + tilt.theta * spread))
                : Math.min(1 / (1 - tilt.load), 1 + x / spread + (tilt.theta == 0 ? x : 0));
        double sharers = 1 + x * rate * cells.probability(tilt.top) * FastMath.exp(tilt.theta * cells.mean(tilt.top));
        double discount = sharers * Math.sqrt(1 + 5 * tilt.theta * spread);
        return FastMath.log(cells.probability(tilt.top)) + tilt.logBound(x) + FastMath.log(size / discount);
    }

    @Override
    public List<Level> levels() {
        return List.of(level);
    }

    @Override
    public double customersPerStep() {
        return 16;
    }

    @Override
    public String simulator() {
        return "the arriving work by sizes";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        Uniforms uniforms = new Uniforms(stream);
        ArrivingWork work = new ArrivingWork(cells, uniforms);
        return (count, tally) -> {
            work.steps = 0;
            for (long i = 0; i < count; i++) {
                tally.observe(level.values(), known + (choice.total() > 0 ? sample(work, uniforms) : 0));
            }
            tally.addCustomers(work.steps);
        };
    }

    private double sample(ArrivingWork work, Uniforms uniforms) {
        int index = choice.pick(uniforms.getAsDouble());
        TruncatedTilt tilt = tilts.get(index);
        double largest = cells.draw(tilt.top, uniforms.getAsDouble());
        work.logRatio = FastMath.log(cells.probability(tilt.top)) - FastMath.log(choice.probability(index)) - logScale;
        work.topJobs = 1;
        if (!waits) {
            return busyPeriod(largest, tilt, work, uniforms);
        }
        double surplus = largest + work.over(x, tilt) - x;
        return surplus > 0 ? rate * surplus * FastMath.exp(work.logRatio) / work.topJobs : 0;
    }

    private double busyPeriod(double largest, TruncatedTilt tilt, ArrivingWork work, Uniforms uniforms) {
        double logLeast = work.logRatio + tilt.logBound(x) + LOG_FALLEN;
        double weight = 1;
        double sum = 0;
        double time = 0;
        // Once an untilted period is sure to last, each further ancestor scores the same, unless a job as large comes.
        // That score is then added at its mean, and the rest of the path only corrects it.
        double assumed = 0;
        for (double generation = largest; ; ) {
            while (generation > 0) {
                if (tilt.theta == 0 && assumed == 0 && time + generation > x) {
                    assumed = FastMath.exp(work.logRatio) / work.topJobs;
                    sum += weight * assumed / (1 - tilt.load);
                    double rivals = rate * cells.tail(tilt.top) * (generation + largest) / (1 - tilt.load);
                    double chance =
                            Math.min(1, Math.max(LEAST_CHANCE_TO_CORRECT, 3 * Math.sqrt(rivals / (1 - tilt.load))));
                    if (uniforms.getAsDouble() >= chance) {
                        return sum;
                    }
                    weight /= chance;
                } else if (assumed == 0 && time > x && work.logRatio + tilt.theta * generation < logLeast) {
                    if (uniforms.getAsDouble() < 0.5) {
                        return sum;
                    }
                    weight *= 2;
                    logLeast--;
                }
                time += generation;
                generation = work.over(generation, tilt);
            }
            sum += time > x ? weight * (FastMath.exp(work.logRatio) / work.topJobs - assumed) : 0;
            if (uniforms.getAsDouble() >= tilt.load) {
                return sum;
            }
            int cell = tilt.rates().byWork.pick(uniforms.getAsDouble());
            generation = work.total(cell, 1, tilt);
            weight *= generation / cells.mean(cell);
        }
    }

    @Override
    public Reading read(Level reported, Tally tally, double confidence) {
        return new WeightedMean(logScale, 1).ofMean(level, tally, confidence);
    }
}
