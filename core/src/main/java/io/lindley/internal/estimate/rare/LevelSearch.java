package io.lindley.internal.estimate.rare;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.base.vector.Kernels;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Finds roughly the level whose tail is p, by short runs on a seed of their own. Every run is kept, so that the
 * probabilities of one question share them.
 */
final class LevelSearch {
    /** The work of a run, in customers of the vector engine. One whose error is large is made longer, up to the next. */
    private static final double FIRST_WORK = 5e5;

    private static final double MOST_WORK = 1e8;

    /** The relative error of a run's probability, and so of the tail at the level found. */
    private static final double PRECISION = 0.03;

    /** The search ends when its two sides are within this share of each other. */
    private static final double CLOSEST = 1e-4;

    private static final int MOST_RUNS = 60;
    private static final double LARGEST_LEVEL = 1e100;

    /** The bracket's ends have tails of about p times e to plus and minus this. */
    private static final double SPREAD = 0.4;

    private final RareEvent event;
    private final MethodChoice choice;
    private final double unit;
    private final double least;
    private final TreeMap<Double, Double> logTails = new TreeMap<>();

    LevelSearch(RareEvent event, MethodChoice choice) {
        this.event = event;
        this.choice = choice;
        unit = Bracket.latticeOf(event);
        least = event.measure() == Measure.LOSS ? 1 : 0;
    }

    /** Three levels around the one whose tail is p. */
    Bracket bracket(double p) {
        double target = FastMath.log(p);
        double centre = find(target);
        Double above = firstAtOrBelow(target);
        Double below = above == null ? null : logTails.lowerKey(above);
        boolean hasAtoms = event.measure() == Measure.TOTAL
                && unit == 0
                && !event.model().service().isContinuous();
        if (hasAtoms
                && above != null
                && below != null
                && above - below < CLOSEST * above
                && logTailAt(below) - logTailAt(above) > 4 * PRECISION) {
            return Bracket.acrossJump(p, event.scale(), below, above);
        }
        double span = Math.max(unit, SPREAD / slope(centre, target));
        double low = Math.max(least, rounded(centre - Math.min(span, centre / 2 + event.scale())));
        double middle = centre > low ? centre : rounded(low + Math.max(unit, span / 2));
        return new Bracket(
                p,
                event.scale(),
                unit,
                least,
                low,
                middle,
                rounded(middle + Math.min(span, 4 * middle + event.scale())));
    }

    private double rounded(double level) {
        return unit == 0 ? level : unit * Math.rint(level / unit);
    }

    private double find(double target) {
        double next = rounded(least + 2 * event.scale());
        for (int run = 0; run < MOST_RUNS; run++) {
            double log = logTail(next, target);
            Double above = firstAtOrBelow(target);
            Double below = above == null ? logTails.lastKey() : logTails.lowerKey(above);
            if (Math.abs(log - target) < PRECISION / 2 || (above != null && above == least)) {
                return Math.abs(log - target) < PRECISION / 2 ? next : least;
            }
            next = below == null ? least : above == null ? beyond(below, target) : between(below, above, target, run);
            if (above != null && below != null && (next <= below || next >= above || above - below < CLOSEST * above)) {
                return Math.max(below, Math.min(above, next));
            }
        }
        return next;
    }

    /** The least level tried whose tail is at most the target. */
    private @Nullable Double firstAtOrBelow(double target) {
        return logTails.entrySet().stream()
                .filter(known -> known.getValue() <= target)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    /** Extends the last two runs as an exponential tail would, and at least doubles while that falls short. */
    private double beyond(double last, double target) {
        if (last >= LARGEST_LEVEL) {
            throw new BadArgument(
                    "probabilities",
                    "the level whose tail is " + Numbers.text(FastMath.exp(target), 3) + " is above 1e100");
        }
        Double before = logTails.lowerKey(last);
        double drop = before == null ? 0 : logTailAt(before) - logTailAt(last);
        double wanted = logTailAt(last) - target;
        double next = 4 * last + event.scale();
        if (before != null && drop > 2 * PRECISION) {
            double exponential = last + (last - before) * wanted / drop;
            double power = last * FastMath.pow(last / Math.max(before, last / 16), wanted / drop);
            next = RareEvent.isSkewed(event.model().service())
                    ? Math.min(power, Math.max(exponential, last * Math.max(16, last / event.scale())))
                    : Math.min(1.02 * exponential, 16 * last + event.scale());
        }
        return Math.min(LARGEST_LEVEL, rounded(Math.max(next, last + unit)));
    }

    /** The secant, on the scale that makes this kind of tail straight. Every third step halves, for a tail that jumps. */
    private double between(double low, double high, double target, int run) {
        double share = (logTailAt(low) - target) / (logTailAt(low) - logTailAt(high));
        share = share > 0 && (run < 8 || run % 3 != 0) ? share : 0.5;
        double shift = event.scale();
        return rounded(
                RareEvent.isSkewed(event.model().service())
                        ? (low + shift) * FastMath.pow((high + shift) / (low + shift), share) - shift
                        : low + share * (high - low));
    }

    /** How fast the logarithm of the tail falls, from the nearest run whose tail is clearly another. */
    private double slope(double centre, double target) {
        double log = logTail(centre, target);
        double step = Math.max(unit, (centre + event.scale()) / 16);
        for (int run = 0; run < 8; run++, step *= 4) {
            double other = rounded(centre > step + least ? centre - step : centre + step);
            double slope = (log - logTail(other, Double.NaN)) / (other - centre);
            if (slope * step > 4 * PRECISION) {
                return Math.min(slope, 1e6 / step);
            }
        }
        return 1 / (centre + event.scale());
    }

    private double logTailAt(double level) {
        return Objects.requireNonNull(logTails.get(level));
    }

    /** A run need be precise only if it is near the target. */
    private double logTail(double level, double target) {
        if (logTails.containsKey(level)) {
            return logTailAt(level);
        }
        RarePlan plan = new RarePlan(event, new double[] {level}, choice);
        RandomStream stream = RandomStream.of(Generator.SPLITMIX, 0, Kernels.SCALAR);
        Study.Worker worker = plan.worker(stream);
        long samples = (long) Math.max(16, FIRST_WORK / Math.max(100, plan.cost()));
        Tally tally = worker.run(samples);
        Interval found = plan.read(0, tally, 0.95).interval();
        for (; samples * plan.cost() < MOST_WORK && plan.cost() > 0; samples *= 2) {
            double distance = Math.abs(FastMath.log(found.estimate()) - target);
            double allowed = Double.isNaN(distance) ? PRECISION : Math.max(PRECISION, Math.min(0.3, distance / 4));
            if (found.stderr() <= allowed * found.estimate()) {
                break;
            }
            found = plan.read(0, tally.merge(worker.run(samples)), 0.95).interval();
        }
        logTails.put(level, FastMath.log(found.estimate()));
        return logTailAt(level);
    }
}
