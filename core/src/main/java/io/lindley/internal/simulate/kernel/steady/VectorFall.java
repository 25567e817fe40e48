package io.lindley.internal.simulate.kernel.steady;

import static io.lindley.base.vector.VectorLanes.WIDTH;
import static io.lindley.base.vector.VectorLanes.all;
import static io.lindley.base.vector.VectorLanes.load;
import static io.lindley.base.vector.VectorLanes.lower;
import static io.lindley.base.vector.VectorLanes.min;
import static io.lindley.base.vector.VectorLanes.positivePart;

import io.lindley.base.vector.Stage;
import jdk.incubator.vector.DoubleVector;

/** One pass adds the first two powers, which are all that most questions have. The rest read the stretches that it notes. */
final class VectorFall implements Stage {
    private final Fall kernel;
    private final double[] durations;
    private final double[] highs;
    private final Stage stretches = this::stretches;
    private final Stage addPowers = this::addPowers;
    private final Stage addLevels = this::addLevels;

    /** The first index and the slope of the stretch whose further powers or levels are being added. */
    private int row;

    private double slope;

    VectorFall(Fall kernel) {
        this.kernel = kernel;
        boolean goesOn = kernel.powers().length > 2 * LANES || kernel.above().length > 0;
        durations = new double[goesOn ? kernel.ends().length : 0];
        highs = new double[durations.length];
    }

    @Override
    public void run(int from, int to) {
        Stage.call(stretches, from, to);
        slope = kernel.slope();
        for (row = durations.length - LANES; row >= 0; row -= LANES) {
            if (kernel.powers().length > 2 * LANES) {
                Stage.call(addPowers, 0, LANES);
            }
            if (kernel.above().length > 0) {
                Stage.call(addLevels, 0, kernel.above().length);
            }
            slope++;
        }
    }

    private void stretches(int from, int to) {
        double[] ends = kernel.ends();
        double[] start = kernel.start();
        double[] added = kernel.added();
        double[] powers = kernel.powers();
        int lastRow = ends.length - LANES;
        boolean goesOn = durations.length > 0;
        DoubleVector one = all(1);
        for (int lane = 0; lane < to - from; lane += WIDTH) {
            DoubleVector gap = load(kernel.elapsed(), from + lane);
            DoubleVector total = load(kernel.before(), lane);
            DoubleVector first = load(powers, lane);
            DoubleVector second = load(powers, LANES + lane);
            DoubleVector rate = all(kernel.slope());
            DoubleVector end = lower(gap, positivePart(load(ends, lastRow + lane)));
            for (int at = lastRow + lane; at >= 0; at -= LANES) {
                total = total.add(positivePart(load(added, at)));
                DoubleVector begins =
                        lower(gap, positivePart(load(at >= LANES ? ends : start, at >= LANES ? at - LANES : at)));
                DoubleVector duration = positivePart(end.sub(begins));
                DoubleVector high = total.sub(rate.mul(begins));
                DoubleVector low = high.sub(rate.mul(duration));
                DoubleVector highPower = duration.mul(high);
                DoubleVector sum = duration.mul(low).add(highPower);
                first = first.add(sum);
                second = second.add(sum.mul(low).add(highPower.mul(high)));
                if (goesOn) {
                    duration.intoArray(durations, at);
                    high.intoArray(highs, at);
                }
                end = begins;
                rate = rate.add(one);
            }
            total.intoArray(kernel.totals(), lane);
            first.intoArray(powers, lane);
            second.intoArray(powers, LANES + lane);
        }
    }

    private void addPowers(int from, int to) {
        double[] powers = kernel.powers();
        for (int lane = from; lane < to; lane += WIDTH) {
            DoubleVector duration = load(durations, row + lane);
            DoubleVector high = load(highs, row + lane);
            DoubleVector low = high.sub(all(slope).mul(duration));
            DoubleVector power = duration.mul(high);
            DoubleVector terms = duration.mul(low).add(power);
            power = power.mul(high);
            terms = terms.mul(low).add(power);
            for (int at = 2 * LANES + lane; at < powers.length; at += LANES) {
                power = power.mul(high);
                terms = terms.mul(low).add(power);
                load(powers, at).add(terms).intoArray(powers, at);
            }
        }
    }

    private void addLevels(int from, int to) {
        double[] above = kernel.above();
        double[] levels = kernel.levels();
        DoubleVector pace = all(1 / slope);
        for (int at = from; at < to; at += WIDTH) {
            int place = row + (at & (LANES - 1));
            DoubleVector untilLevel =
                    load(highs, place).sub(all(levels[at / LANES])).mul(pace);
            load(above, at)
                    .add(min(load(durations, place), positivePart(untilLevel)))
                    .intoArray(above, at);
        }
    }
}
