package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.kernel.queue.Share;
import io.lindley.internal.simulate.kernel.queue.StepLog;
import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import java.util.Arrays;

/**
 * Processor sharing, on the {@link Share} kernel, whose step costs as much as the queue is long. A lane that nearly
 * fills its slots moves to a {@link Station}, whose step costs the logarithm, until one job at most is left.
 */
final class SharingLanes implements LatestBusyPeriod.Replay {
    private static final int CROWDED = (Share.SLOTS - Stage.ROWS) * LANES;

    private final StepLog log;
    private final double[] slots = Share.emptySlots();
    private final Share kernel;
    private final Station[] stations = new Station[LANES];
    private final Stage share;

    /** One bit for each lane that is in its station. */
    private long spilled;

    SharingLanes(StepLog log, Kernels kernels) {
        this.log = log;
        kernel = new Share(log.elapsed, log.sizes, slots, new int[LANES]);
        share = kernels.of(kernel);
        Arrays.setAll(stations, lane -> Station.alone(Facility.of(Discipline.PS, 1), () -> 0));
    }

    @Override
    public void clear(int lane) {
        for (int at = LANES + lane; slots[at] > 0; at += LANES) {
            slots[at] = 0;
        }
        spilled &= ~(1L << lane);
    }

    @Override
    public void run(int from, int to, int[] firstRows) {
        System.arraycopy(firstRows, 0, kernel.firstRows(), 0, LANES);
        for (long lanes = spilled; lanes != 0; lanes &= lanes - 1) {
            int lane = Long.numberOfTrailingZeros(lanes);
            StationReplay.feed(stations[lane], log, from + lane, to);
            kernel.firstRows()[lane] = to;
        }
        Stage.call(share, from, to);
        for (int lane = 0; lane < LANES; lane++) {
            if (slots[CROWDED + lane] > 0) {
                spill(lane);
            } else if (isSpilled(lane) && stations[lane].present() <= 1) {
                slots[LANES + lane] = stations[lane].workload();
                spilled ^= 1L << lane;
            }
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
    public int present(int lane) {
        return isSpilled(lane) ? stations[lane].present() : kernel.jobs(lane);
    }
}
