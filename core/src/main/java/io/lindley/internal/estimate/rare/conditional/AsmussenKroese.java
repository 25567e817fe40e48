package io.lindley.internal.estimate.rare.conditional;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.math.Clamp;
import io.lindley.base.vector.math.Elementary;
import io.lindley.base.vector.math.Exp;
import io.lindley.base.vector.math.Log;
import io.lindley.base.vector.math.Product;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Lomax;
import io.lindley.distribution.Pareto;
import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.List;

/**
 * The conditional estimator of Asmussen and Kroese (2006) for the M/G/1 wait under a power tail.
 *
 * <p>By Pollaczek and Khinchine the wait is a sum of N ladder heights, whose tail is G = I/b, with P(N = n) =
 * (1 - rho) rho^n. Each height is equally likely to be the largest. So, given all but the last, with the sum S and the
 * maximum M, the value N G(max(M, x - S)) has the mean P(W > x). Far out it is close to N G(x), whose mean is known, and
 * subtracting that control leaves a relative variance that tends to 0. All levels share their samples.
 */
public record AsmussenKroese(ClassicalQueue queue, List<Level> levels) implements Estimator {
    /** Two large heights together give a few times the usual value, and are too rare to be seen in a short run. */
    private static final double UNSEEN = 4;

    /** Where many small heights pass the level, their weights are seen only if this number of plain samples would pass it. */
    private static final double FEWEST_PLAIN_HITS = 100;

    /** Whether its ladder heights are known in closed form, which the sampler needs. */
    public static boolean admits(Distribution service) {
        return (service instanceof Pareto || service instanceof Lomax) && service.tailIndex() > 1.01;
    }

    public static List<Estimator> of(ClassicalQueue queue, List<Level> levels) {
        AsmussenKroese all = new AsmussenKroese(queue, levels);
        List<Level> sampled = levels.stream()
                .filter(level -> all.heightTail(level.x()) > KnownValue.FLOOR)
                .toList();
        List<Estimator> estimators = new ArrayList<>();
        levels.subList(sampled.size(), levels.size()).forEach(level -> estimators.add(KnownValue.belowFloor(level)));
        if (!sampled.isEmpty()) {
            estimators.add(new AsmussenKroese(queue, sampled));
        }
        return estimators;
    }

    /** Whether one large height is far likelier to pass the level than many small ones. */
    public static boolean suits(ClassicalQueue queue, double x) {
        Distribution service = queue.service();
        double power = 2 - service.tailIndex();
        double span = StrictMath.log1p(x / scale(service));
        // About the mean of a height that is cut off at x.
        double height =
                service.mean() / 2 + scale(service) * (power == 0 ? span : StrictMath.expm1(power * span) / power);
        return x > 50 * service.tailIndex() * height / (1 - queue.load());
    }

    /** The scale of a Pareto or Lomax law. */
    private static double scale(Distribution service) {
        return service instanceof Lomax lomax ? lomax.scale() : service.min();
    }

    private double heightTail(double y) {
        return queue.service().integratedTail(y) / queue.service().mean();
    }

    @Override
    public double customersPerStep() {
        return 2;
    }

    /** Near a load of 1 it is left to a pilot run, which refuses samples that are too long. */
    @Override
    public double stepsEach() {
        double heights = 1 / (1 - queue.load());
        return heights < 1e4 ? heights : Double.NaN;
    }

    @Override
    public String simulator() {
        return "ladder heights in lanes";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        return new Sums(this, stream);
    }

    @Override
    public Reading read(Level level, Tally tally, double confidence) {
        double load = queue.load();
        Reading reading = new WeightedMean(StrictMath.log(load / (1 - load) * heightTail(level.x())), UNSEEN)
                .ofMean(level, tally, confidence);
        double plainHits = reading.interval().estimate() * tally.count(level.values());
        return suits(queue, level.x()) || plainHits >= FEWEST_PLAIN_HITS
                ? reading
                : reading.withoutInterval(
                        "at this level many small jobs matter too, and asmussen-kroese gives them large weights that a run of this length may not have seen; use --method auto");
    }

    /** A block of samples at a time: all but the sums of the heights is done across lanes. */
    private static final class Sums implements Sampler {
        private final AsmussenKroese estimator;
        private final RandomStream stream;
        private final Level[] levels;
        private final double[] counts = new double[Stage.BLOCK];
        private final double[] sums = new double[Stage.BLOCK];
        private final double[] maxima = new double[Stage.BLOCK];
        private final double[] values = new double[Stage.BLOCK];
        private final double[] fractions = new double[Stage.BLOCK];
        private final Variates heights;
        private final Stage geometric;
        private final Stage shorten;
        private final Stage[] power;

        /** G(y) is proportional to (y + shift)^(1 - shape) from the least service time upwards. */
        private final double shift;

        private final double least;
        private int next;

        Sums(AsmussenKroese estimator, RandomStream stream) {
            Distribution service = estimator.queue().service();
            double shape = service.tailIndex() - 1;
            Kernels kernels = stream.kernels();
            this.estimator = estimator;
            this.stream = stream;
            levels = estimator.levels().toArray(new Level[0]);
            least = service.min();
            shift = scale(service) - least;
            // A height is a uniform fraction of a size-biased service. For a Lomax law that is again a Lomax law.
            heights = Variates.of(least > 0 ? Pareto.withScale(shape, least) : Lomax.withScale(shape, shift), stream);
            shorten = kernels.of(new Product(heights.block(), fractions));
            geometric = kernels.of(
                    new Log(counts, 1 / StrictMath.log(estimator.queue().load())));
            power = new Stage[] {
                kernels.of(new Log(values, -shape)),
                kernels.of(new Clamp(values, Elementary.EXP_MIN, Elementary.EXP_MAX)),
                kernels.of(new Exp(values, 1))
            };
        }

        @Override
        public void run(long count, Tally tally) {
            next = Stage.BLOCK;
            for (long left = count; left > 0; left -= Stage.BLOCK) {
                int size = (int) Math.min(left, Stage.BLOCK);
                tally.addCustomers(draw(size));
                for (Level level : levels) {
                    score(level.x(), size);
                    tally.observe(level.values(), values, size);
                }
            }
        }

        /** Draws N given that it is positive, and N - 1 heights. */
        private long draw(int size) {
            stream.uniforms(counts);
            Stage.call(geometric, 0, Stage.BLOCK);
            double[] block = heights.block();
            int at = next;
            long steps = size;
            for (int i = 0; i < size; i++) {
                long others = (long) counts[i];
                double sum = 0;
                // The bits of positive doubles are in their order, and a maximum of longs needs no branch.
                long largest = 0;
                for (long j = 0; j < others; j++) {
                    if (at == Stage.BLOCK) {
                        refill();
                        at = 0;
                    }
                    sum += block[at];
                    largest = Math.max(largest, Double.doubleToRawLongBits(block[at++]));
                }
                counts[i] = others + 1.0;
                sums[i] = sum;
                maxima[i] = Double.longBitsToDouble(largest);
                steps += others;
            }
            next = at;
            return steps;
        }

        private void refill() {
            heights.refill();
            if (least > 0) {
                stream.uniforms(fractions);
                Stage.call(shorten, 0, Stage.BLOCK);
            }
        }

        /** The values over E N G(x). */
        private void score(double x, int size) {
            double inverse = 1 / (x + shift);
            for (int i = 0; i < Stage.BLOCK; i++) {
                double rest = x - sums[i];
                values[i] = ((maxima[i] > rest ? maxima[i] : rest) + shift) * inverse;
            }
            Stage.call(power, 0, Stage.BLOCK);
            double idle = 1 - estimator.queue().load();
            for (int i = 0; i < size; i++) {
                double needed = maxima[i] > x - sums[i] ? maxima[i] : x - sums[i];
                double ratio = needed >= least && x >= least
                        ? values[i]
                        : estimator.heightTail(needed) / estimator.heightTail(x);
                values[i] = 1 + idle * counts[i] * (ratio - 1);
            }
        }
    }
}
