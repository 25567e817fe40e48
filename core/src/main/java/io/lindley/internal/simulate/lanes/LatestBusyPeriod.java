package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.kernel.queue.LogSteps;
import io.lindley.internal.simulate.kernel.queue.StepLog;
import java.util.Arrays;

/**
 * One server that serves everyone, under a discipline that is costly to simulate.
 *
 * <p>Such a server is empty at the same instants under every discipline, and nothing before the latest of them bears on
 * who is present now. So the steps go to a log, Lindley's recursion finds those instants, and the discipline is run only
 * on the busy period that an observation falls in. A busy period that outlasts the log is run as its steps drop out, in
 * case it lasts until then. At load 0.8 a path of 800 customers needs the discipline for about 20.
 */
final class LatestBusyPeriod implements QueueLanes {
    /** A discipline in 64 lanes that reads its steps from a log. */
    interface Replay {
        /** Empties one lane. */
        void clear(int lane);

        /**
         * Takes at most a block of the log's steps, which it may overwrite.
         *
         * @param firstRows where each lane's first row begins, from {@code from} to {@code to}; it takes none before
         */
        void run(int from, int to, int[] firstRows);

        /** A lane's number in the system. */
        int present(int lane);
    }

    private final Steps steps;
    private final StepLog log;
    private final Replay discipline;
    private final Stage logSteps;
    private final double[] work = new double[LANES];
    private final double[] lastEmpty = new double[LANES];
    private final long[] starts = new long[LANES];
    private final int[] firstRows = new int[LANES];

    /** The steps before this position have been run or passed over. */
    private long replayed;

    /** One bit for each lane in which the discipline may hold customers. */
    private long holding = -1;

    LatestBusyPeriod(Steps steps, StepLog log, Replay discipline, Kernels kernels) {
        this.steps = steps;
        this.log = log;
        this.discipline = discipline;
        logSteps = kernels.of(new LogSteps(steps.elapsed, steps.sizes, work, lastEmpty, log));
    }

    @Override
    public void clear() {
        for (int lane = 0; lane < LANES; lane++) {
            forget(lane);
        }
        Arrays.fill(work, 0);
        replayed = log.written;
    }

    private void forget(int lane) {
        if ((holding >>> lane & 1) != 0) {
            discipline.clear(lane);
            holding ^= 1L << lane;
        }
    }

    @Override
    public void advance() {
        if (replayed == log.written) {
            // Blocks of the log line up with those of the steps, so that no write wraps round.
            log.written = steps.from;
            replayed = steps.from;
            Arrays.fill(lastEmpty, -1);
        }
        long overwritten = blockEnd(log.written) - StepLog.CAPACITY;
        if (replayed < overwritten) {
            replayUntil(overwritten);
        }
        Stage.call(logSteps, steps.from, steps.to);
        log.written += steps.to - steps.from;
    }

    private static long blockEnd(long position) {
        return (position / BLOCK + 1) * BLOCK;
    }

    private void replayUntil(long end) {
        long earliest = end;
        for (int lane = 0; lane < LANES; lane++) {
            long empty = (long) lastEmpty[lane];
            if (empty >= replayed) {
                forget(lane);
            }
            starts[lane] = Math.max(empty, replayed);
            if (starts[lane] < end) {
                holding |= 1L << lane;
                earliest = Math.min(earliest, starts[lane]);
            }
        }
        for (long position = earliest; position < end; position = blockEnd(position)) {
            int from = StepLog.index(position);
            long length = Math.min(end, blockEnd(position)) - position;
            for (int lane = 0; lane < LANES; lane++) {
                firstRows[lane] = from + (int) Math.max(0, Math.min(length, starts[lane] - position));
            }
            discipline.run(from, from + (int) length, firstRows);
        }
        replayed = end;
    }

    @Override
    public void count(double[] present) {
        replayUntil(log.written);
        for (int lane = 0; lane < LANES; lane++) {
            present[lane] = discipline.present(lane);
        }
    }
}
