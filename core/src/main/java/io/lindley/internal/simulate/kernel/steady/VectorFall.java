package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.min;
import static io.lindley.base.vector.VectorLanes.positivePart;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

/** The stretch is worked out for the whole row first. Then each power and each level is one loop over that row. */
final class VectorFall implements Stage {
    private final Fall kernel;
    private final double[] durations = new double[LANES];
    private final double[] highs = new double[LANES];
    private final double[] lows = new double[LANES];
    private final double[] power = new double[LANES];
    private final double[] terms = new double[LANES];
    private final Stage stretch = this::stretch;
    private final Stage addPowers = this::addPowers;
    private final Stage addLevels = this::addLevels;

    VectorFall(Fall kernel) {
        this.kernel = kernel;
    }

    @Override
    public void run(int from, int to) {
        Stage.call(stretch, from, to);
        if (kernel.powers().length > 2 * LANES) {
            Stage.call(addPowers, 2 * LANES, kernel.powers().length);
        }
        if (kernel.above().length > 0) {
            Stage.call(addLevels, 0, kernel.above().length);
        }
    }

    /** It adds the first two powers too, which are all that most questions have. */
    private void stretch(int from, int to) {
        double[] starts = kernel.starts().array();
        double[] ends = kernel.ends().array();
        double[] added = kernel.added().array();
        int startsAt = kernel.starts().first();
        int endsAt = kernel.ends().first();
        int addedAt = kernel.added().first();
        double[] powers = kernel.powers();
        boolean goesOn = powers.length > 2 * LANES || kernel.above().length > 0;
        DoubleVector slope = all(kernel.slope());
        for (int lane = 0; lane < to - from; lane += WIDTH) {
            DoubleVector gap = load(kernel.elapsed(), from + lane);
            DoubleVector start = min(gap, positivePart(load(starts, startsAt + lane)));
            DoubleVector duration =
                    positivePart(min(gap, load(ends, endsAt + lane)).sub(start));
            DoubleVector total = load(kernel.before(), lane).add(positivePart(load(added, addedAt + lane)));
            total.intoArray(kernel.totals(), lane);
            DoubleVector high = total.sub(slope.mul(start));
            DoubleVector low = high.sub(slope.mul(duration));
            DoubleVector highPower = duration.mul(high);
            DoubleVector sum = duration.mul(low).add(highPower);
            load(powers, lane).add(sum).intoArray(powers, lane);
            highPower = highPower.mul(high);
            sum = sum.mul(low).add(highPower);
            load(powers, LANES + lane).add(sum).intoArray(powers, LANES + lane);
            if (goesOn) {
                duration.intoArray(durations, lane);
                high.intoArray(highs, lane);
                low.intoArray(lows, lane);
                highPower.intoArray(power, lane);
                sum.intoArray(terms, lane);
            }
        }
    }

    private void addPowers(int from, int to) {
        double[] powers = kernel.powers();
        for (int at = from; at < to; at += WIDTH) {
            int lane = at & (LANES - 1);
            DoubleVector highPower = load(power, lane).mul(load(highs, lane));
            DoubleVector sum = load(terms, lane).mul(load(lows, lane)).add(highPower);
            load(powers, at).add(sum).intoArray(powers, at);
            highPower.intoArray(power, lane);
            sum.intoArray(terms, lane);
        }
    }

    private void addLevels(int from, int to) {
        double[] above = kernel.above();
        double[] levels = kernel.levels();
        DoubleVector pace = all(1 / kernel.slope());
        for (int at = from; at < to; at += WIDTH) {
            int lane = at & (LANES - 1);
            DoubleVector untilLevel =
                    load(highs, lane).sub(all(levels[at / LANES])).mul(pace);
            load(above, at)
                    .add(min(load(durations, lane), positivePart(untilLevel)))
                    .intoArray(above, at);
        }
    }
}
