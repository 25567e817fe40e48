package io.lindley.internal.path;

import static io.lindley.internal.kernel.Stage.LANES;

import io.lindley.internal.kernel.Stage;
import io.lindley.internal.kernel.queue.Lindley;
import io.lindley.internal.kernel.queue.MarkedLindley;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import java.util.Arrays;

/** 64 independent paths of one queue, run from time 0 and observed at increasing times. */
public final class TransientPaths {
    /** Each path's workload at the latest observation. */
    public final double[] work = new double[LANES];

    /** Each path's number in the system at the latest observation. */
    public final double[] present = new double[LANES];

    /** Of one job of each path, chosen uniformly: its size. Kept only if marks were asked for. */
    public final double[] markedSize = new double[LANES];

    /** The server's idle time since that job arrived. */
    public final double[] idleSinceMark = new double[LANES];

    /** Each path's largest job, the initial work apart. Kept only if marks were asked for. */
    public final double[] largest = new double[LANES];

    private final RandomStream stream;
    private final Steps steps;
    private final QueueLanes queue;
    private final boolean marks;
    private final boolean severalServers;
    private final double[] markDraws = new double[LANES];
    private final double[] jobsSeen = new double[LANES];
    private final Stage workload;

    /**
     * Paths of the model.
     *
     * @param horizon a bound on how long a path lasts
     * @param marks whether to mark a job in each path, which needs a single server
     */
    public TransientPaths(QueueModel model, double horizon, boolean marks, RandomStream stream) {
        this.stream = stream;
        this.marks = marks;
        severalServers = model.servers() > 1;
        steps = new Steps(model, stream);
        queue = QueueLanes.of(model, horizon, steps, stream);
        workload = stream.kernels()
                .of(
                        marks
                                ? new MarkedLindley(
                                        steps.elapsed,
                                        steps.sizes,
                                        markDraws,
                                        steps.jobs,
                                        jobsSeen,
                                        work,
                                        markedSize,
                                        idleSinceMark,
                                        largest)
                                : new Lindley(steps.elapsed, steps.sizes, work));
    }

    /** Whether the model runs across vector lanes, and so about ten times as fast as event by event. */
    public static boolean vectorises(QueueModel model) {
        return QueueLanes.vectorises(model);
    }

    /** Starts new paths: first one customer with the given work, if that is positive, then so many fresh ones. */
    public void begin(double initialWork, int initialCustomers) {
        steps.begin();
        queue.clear();
        Arrays.fill(work, initialWork);
        Arrays.fill(jobsSeen, 0);
        Arrays.fill(largest, 0);
        if (initialWork > 0) {
            steps.nextJob(initialWork);
            queue.advance();
        }
        for (int left = initialCustomers; left > 0; ) {
            left -= steps.nextFreshJobs(left);
            advance();
        }
    }

    /** Runs each path on for {@code scale * durations[lane]}, and observes it. */
    public void run(double scale, double[] durations) {
        steps.setHorizon(scale, durations);
        while (steps.nextToHorizon()) {
            advance();
        }
        queue.count(present);
        if (severalServers && queue instanceof StationLanes stations) {
            stations.weigh(work);
        }
    }

    /** The jobs that a path has had, the fresh initial ones included. */
    public double jobs(int lane) {
        return steps.jobs[lane];
    }

    private void advance() {
        if (marks) {
            stream.uniforms(markDraws);
        }
        Stage.call(workload, steps.from, steps.to);
        queue.advance();
    }
}
