package io.lindley.internal.simulate.measure;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.kernel.queue.HorizonSums;
import io.lindley.model.Batch;
import io.lindley.model.QueueModel;

/**
 * The control variates of up to 64 paths at their next observation, under Poisson arrivals. As with {@link Controls},
 * they come from a shadow queue with one fast server and the same input, and are valid for any station.
 *
 * <p>Work arrives at a known rate whatever the past, so the excess over that rate has mean 0 under any weight that is
 * known beforehand. Such sums say little of whether the server is idle at one instant. For that there is the ballot
 * theorem (Takács 1967): a queue that starts empty, and gets the work S in the time t, is idle at t with the probability
 * (1 - S/t)⁺.
 */
public final class HorizonControls {
    /** How many there are. */
    public static final int COUNT = 6;

    /** What came this many times the shadow queue's memory before an observation has hardly a trace in it. */
    private static final double MEMORIES = 5;

    private final HorizonSums.Scales scales;
    private final double[] sums = new double[HorizonSums.LENGTH];
    private final HorizonSums singles;

    /** The time from the start of each lane's shadow queue to its next observation. */
    private final double[] spans = new double[LANES];

    /** For a model that {@link #suit}s. A job larger than the cap counts as one of that size. */
    public HorizonControls(QueueModel model, double cap) {
        CutLaw sizes = CutLaw.of(model.service(), cap);
        double load = model.saturation() * sizes.mean() / model.service().mean();
        scales = new HorizonSums.Scales(
                model.arrivalRate(),
                sizes.top(),
                1 / sizes.mean(),
                load,
                Math.max(0, 1 - load),
                load * Math.sqrt(sizes.relativeSquare()));
        singles = new HorizonSums(new double[0], new double[0], scales, sums);
    }

    /** Whether the model's customers come singly in a Poisson process, with sizes of finite variance. */
    public static boolean suit(QueueModel model) {
        return model.isPoisson()
                && model.batch().equals(Batch.NONE)
                && CutLaw.suits(model.service())
                && model.saturation() > 0
                && Double.isFinite(model.saturation());
    }

    /** For how long before an observation the input is worth following. It is infinite from a load of 1 on. */
    public double reach() {
        double memory = (scales.noise() / scales.drift()) * (scales.noise() / scales.drift());
        return (MEMORIES * memory + Stage.ROWS) / scales.perGap();
    }

    /** A stage that takes the steps of all lanes from these blocks. */
    public Stage ofLanes(double[] elapsed, double[] sizes, Kernels kernels) {
        return kernels.of(new HorizonSums(elapsed, sizes, scales, sums));
    }

    /** Takes one step of a lane. */
    public void step(int lane, double elapsed, double size) {
        singles.step(lane, elapsed, size);
    }

    /** Starts a lane's shadow queue afresh. */
    public void restart(int lane) {
        sums[HorizonSums.SHADOW + lane] = 0;
        sums[HorizonSums.WORK + lane] = 0;
        spans[lane] = 0;
    }

    /** Says that the lane's steps will now take it to an observation, this far ahead. */
    public void aim(int lane, double time) {
        sums[HorizonSums.LEFT + lane] = time * scales.perGap();
        spans[lane] += time * scales.perGap();
        for (int at = HorizonSums.FIRST + lane; at < sums.length; at += LANES) {
            sums[at] = 0;
        }
    }

    /** Writes the controls of a lane that has reached its observation, each in a row of lanes. */
    public void collect(int lane, double[][] controls) {
        double span = spans[lane];
        double work = sums[HorizonSums.WORK + lane];
        double idle = sums[HorizonSums.SHADOW + lane] > 0 ? 0 : 1;
        controls[0][lane] = work - span;
        controls[1][lane] = span > 0 ? idle - Math.max(0, 1 - scales.load() * work / span) : 0;
        controls[2][lane] = sums[HorizonSums.FIRST + lane];
        controls[3][lane] = sums[HorizonSums.SECOND + lane];
        controls[4][lane] = sums[HorizonSums.BY_WORK + lane];
        controls[5][lane] = sums[HorizonSums.FOURTH + lane];
    }
}
