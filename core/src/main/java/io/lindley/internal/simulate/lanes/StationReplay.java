package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Step;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.kernel.queue.StepLog;
import io.lindley.model.Facility;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.Arrays;

/** Any discipline at one server, as a scalar {@link Station} for each lane that reads its steps from a log. */
final class StationReplay implements LatestBusyPeriod.Replay {
    private final StepLog log;
    private final Station[] stations = new Station[LANES];

    StationReplay(StepLog log, Facility facility, RandomStream stream) {
        this.log = log;
        Uniforms uniforms = new Uniforms(stream);
        Arrays.setAll(stations, lane -> Station.alone(facility, uniforms));
    }

    /** Gives a station the steps of one lane, from the element {@code first} on. Nothing follows a step without a job. */
    static void feed(Station station, StepLog log, int first, int to) {
        for (int i = first; i < to; i += LANES) {
            station.elapse(log.elapsed[i]);
            if (!Step.bringsJob(log.sizes[i])) {
                return;
            }
            station.admit(log.sizes[i]);
        }
    }

    @Override
    public void clear(int lane) {
        stations[lane].clear();
    }

    @Override
    public void run(int from, int to, int[] firstRows) {
        for (int lane = 0; lane < LANES; lane++) {
            feed(stations[lane], log, firstRows[lane] + lane, to);
        }
    }

    @Override
    public int present(int lane) {
        return stations[lane].present();
    }
}
