package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Stage;
import io.lindley.base.vector.math.Log;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.simulate.drive.Horizon;
import io.lindley.internal.simulate.drive.Observation;
import io.lindley.internal.simulate.drive.ObservedPaths;
import io.lindley.internal.simulate.kernel.queue.Lindley;
import io.lindley.internal.simulate.kernel.queue.MarkedLindley;
import io.lindley.internal.simulate.kernel.reduce.Envelope;
import io.lindley.internal.simulate.measure.HorizonControls;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Paths to a horizon, 64 at a time: of several FCFS servers, or of one server under any discipline. */
public final class TransientLanes implements ObservedPaths {
    /** Each lane keeps its own queue, so deeper ones than this go to the station, which keeps one. */
    private static final double DEEPEST_QUEUE = 20_000;

    private final Horizon horizon;
    private final RandomStream stream;
    private final int servers;
    private final Steps steps;
    private final QueueLanes queue;
    private final Stage[] stages;
    private final Stage toExponential;

    /** What each lane shows now. */
    private final Observation now = new Observation();

    /** The factor by which each lane stretches the times. */
    private final double[] stretches = new double[LANES];

    private final double[] markDraws = new double[LANES];
    private final double[] jobsSeen = new double[LANES];

    private @Nullable LaneControls controls;

    /** Paths of the horizon's model, whose {@link #input} this is. */
    public TransientLanes(ClassicalQueue input, Horizon horizon, RandomStream stream) {
        this.horizon = horizon;
        this.stream = stream;
        servers = input.servers();
        steps = new Steps(input, stream);
        queue = QueueLanes.of(horizon.model(), horizon.longest(), steps, stream);
        List<Stage> kernels = new ArrayList<>();
        if (horizon.marks()) {
            kernels.add(new MarkedLindley(
                    steps.elapsed,
                    steps.sizes,
                    markDraws,
                    steps.jobs,
                    jobsSeen,
                    now.work,
                    now.markedSize,
                    now.idleSinceMark,
                    now.largest));
        } else if (!(queue instanceof FcfsLanes)) {
            kernels.add(new Lindley(steps.elapsed, steps.sizes, now.work));
        }
        if (horizon.hasEnvelope()) {
            kernels.add(new Envelope(steps.elapsed, steps.sizes, horizon.fading(), now.envelope));
        }
        stages = kernels.stream().map(stream.kernels()::of).toArray(Stage[]::new);
        toExponential = stream.kernels().of(new Log(stretches, -1));
        Arrays.fill(stretches, 1);
    }

    /** The FCFS queue with the arrivals, the jobs and the workload of the horizon's model, if the lanes can run that model. */
    public static Optional<ClassicalQueue> input(Horizon horizon) {
        QueueModel model = horizon.model();
        // Steps carry no class.
        boolean needsClasses =
                model.discipline().readsClasses() && !model.classes().isEmpty();
        if (horizon.tagged() || needsClasses) {
            return Optional.empty();
        }
        double jobs = horizon.jobsBy(horizon.times()[horizon.times().length - 1]);
        return ClassicalQueue.ofWorkload(model)
                .filter(Steps::fitFcfs)
                .filter(input ->
                        horizon.initialCustomers() + Math.max(0, jobs * (1 - 1 / input.load())) <= DEEPEST_QUEUE);
    }

    @Override
    public void measure(HorizonControls wanted) {
        controls = new LaneControls(wanted, steps, stream.kernels());
    }

    @Override
    public void run(int count, Observation[] observations) {
        if (horizon.exponential()) {
            stream.uniforms(stretches);
            Stage.call(toExponential, 0, LANES);
        }
        begin();
        double time = 0;
        for (int epoch = 0; epoch < observations.length; epoch++) {
            double then = horizon.times()[epoch] + horizon.lateness(epoch);
            steps.setHorizon(then - time, stretches);
            time = then;
            LaneControls wanted = controls;
            if (wanted != null) {
                wanted.aim(epoch == 0);
            }
            while (steps.nextToHorizon()) {
                // The queue may overwrite the steps, so it reads them last.
                if (wanted != null) {
                    wanted.advance();
                }
                advance();
            }
            if (wanted != null) {
                wanted.collect(observations[epoch]);
            }
            observe(observations[epoch]);
        }
    }

    /** Starts new paths: first one customer with the initial work, if there is any, and then the fresh ones. */
    private void begin() {
        steps.begin();
        queue.clear();
        Arrays.fill(now.work, horizon.initialWork());
        Arrays.fill(jobsSeen, 0);
        Arrays.fill(now.largest, 0);
        Arrays.fill(now.envelope, 0);
        if (horizon.initialWork() > 0) {
            steps.nextJob(horizon.initialWork());
            queue.advance();
        }
        for (int left = horizon.initialCustomers(); left > 0; ) {
            left -= steps.nextFreshJobs(left);
            advance();
        }
    }

    private void advance() {
        if (horizon.marks()) {
            stream.uniforms(markDraws);
        }
        Stage.call(stages, steps.from, steps.to);
        queue.advance();
    }

    private void observe(Observation seen) {
        queue.count(seen.present);
        for (int lane = 0; lane < LANES; lane++) {
            seen.busy[lane] = Math.min((int) seen.present[lane], servers);
        }
        if (queue instanceof FcfsLanes fcfs) {
            fcfs.weigh(now.work);
        }
        System.arraycopy(now.work, 0, seen.work, 0, LANES);
        System.arraycopy(steps.jobs, 0, seen.jobs, 0, LANES);
        System.arraycopy(now.envelope, 0, seen.envelope, 0, LANES);
        System.arraycopy(now.markedSize, 0, seen.markedSize, 0, LANES);
        System.arraycopy(now.idleSinceMark, 0, seen.idleSinceMark, 0, LANES);
        System.arraycopy(now.largest, 0, seen.largest, 0, LANES);
    }
}
