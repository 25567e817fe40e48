package io.lindley.internal.lanes;

import static io.lindley.internal.kernel.Stage.LANES;

import io.lindley.internal.kernel.Kernels;
import io.lindley.internal.kernel.Stage;
import io.lindley.internal.kernel.Step;
import io.lindley.internal.kernel.queue.Share;
import io.lindley.internal.station.Station;
import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import java.util.Arrays;

/**
 * Processor sharing, on the {@link Share} kernel, whose step costs as much as the queue is long. A lane that nearly
 * fills its slots moves to a {@link Station}, whose step costs the logarithm, until one job at most is left.
 */
final class SharingLanes implements QueueLanes {
    private static final int CROWDED = (Share.SLOTS - Stage.ROWS) * LANES;

    private final Steps steps;
    private final double[] slots = Share.emptySlots();
    private final int[] depth = new int[LANES];
    private final double[] sizes = new double[Stage.BLOCK];
    private final Station[] stations = new Station[LANES];
    private final Stage share;

    /** One bit for each lane that is in its station. */
    private long spilled;

    SharingLanes(Steps steps, Kernels kernels) {
        this.steps = steps;
        share = kernels.of(new Share(steps.elapsed, sizes, slots, depth));
        Arrays.setAll(stations, lane -> new Station(Facility.of(Discipline.PS, 1), () -> 0));
    }

    @Override
    public void clear() {
        int deepest = 0;
        for (int lane = 0; lane < LANES; lane++) {
            deepest = Math.max(deepest, depth[lane]);
        }
        Arrays.fill(slots, LANES, (deepest + 1) * LANES, 0);
        Arrays.fill(depth, 1);
        spilled = 0;
    }

    @Override
    public void advance() {
        System.arraycopy(steps.sizes, steps.from, sizes, steps.from, steps.to - steps.from);
        long wereSpilled = spilled;
        for (long lanes = wereSpilled; lanes != 0; lanes &= lanes - 1) {
            int lane = Long.numberOfTrailingZeros(lanes);
            feed(stations[lane], lane);
            for (int i = steps.from + lane; i < steps.to; i += LANES) {
                sizes[i] = Step.NO_JOB;
            }
        }
        Stage.call(share, steps.from, steps.to);
        for (int lane = 0; lane < LANES; lane++) {
            if (slots[CROWDED + lane] > 0) {
                spill(lane);
            } else if (isSpilled(lane) && stations[lane].present() <= 1) {
                slots[LANES + lane] = stations[lane].workload();
                spilled ^= 1L << lane;
            }
        }
    }

    /** Gives one lane's current steps to its station. */
    private void feed(Station station, int lane) {
        for (int i = steps.from + lane; i < steps.to; i += LANES) {
            station.elapse(steps.elapsed[i]);
            if (!Step.bringsJob(steps.sizes[i])) {
                return;
            }
            station.admit(steps.sizes[i]);
        }
    }

    private boolean isSpilled(int lane) {
        return (spilled >>> lane & 1) != 0;
    }

    private void spill(int lane) {
        stations[lane].clear();
        for (int at = LANES + lane; slots[at] > 0; at += LANES) {
            stations[lane].admit(slots[at]);
            slots[at] = 0;
        }
        spilled |= 1L << lane;
    }

    @Override
    public void count(double[] present) {
        for (int lane = 0; lane < LANES; lane++) {
            int jobs = 0;
            while (slots[(jobs + 1) * LANES + lane] > 0) {
                jobs++;
            }
            present[lane] = isSpilled(lane) ? stations[lane].present() : jobs;
        }
    }
}
