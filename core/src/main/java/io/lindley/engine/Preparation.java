package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.base.text.Numbers;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Work that is no chunk, such as a study's pilot runs and level searches. It keeps the time limit as the chunks do. */
@Internal
public final class Preparation implements Monitor.Progress {
    /** The time limit ended before the preparation did. */
    public static final class OutOfTime extends CancellationException {
        private static final long serialVersionUID = 1;

        OutOfTime(double limit) {
            super("the time limit of " + Numbers.text(limit, 3) + " s ended while the question was being prepared,"
                    + " by the pilot runs and tables that choose and tune its method, so there are no estimates");
        }
    }

    private final Clock clock;
    private final MergeTree saved;
    private final Monitor monitor;
    private volatile boolean stopped;

    Preparation(Clock clock, MergeTree saved, Monitor monitor) {
        this.clock = clock;
        this.saved = saved;
        this.monitor = monitor;
    }

    /**
     * Does the work within the budget's time limit. What it throws is thrown here.
     *
     * @throws OutOfTime if the limit comes first
     * @throws CancellationException if the monitor stops it, or the calling thread is interrupted
     */
    public static <T> T within(Budget budget, Monitor monitor, Supplier<T> work) {
        return new Preparation(new Clock(budget), new MergeTree(), monitor).finish(work);
    }

    <T> T finish(Supplier<T> work) {
        try (Background<T> task = Background.start(work)) {
            if (task.await(this::isStillWanted)) {
                return task.result();
            }
            throw clock.isPastGrace()
                    ? new OutOfTime(clock.limit())
                    : new CancellationException("interrupted while the question was being prepared");
        }
    }

    boolean isStillWanted() {
        monitor.tick(this);
        return !stopped && !clock.isPastGrace();
    }

    @Override
    public boolean preparing() {
        return true;
    }

    @Override
    public long replications() {
        return saved.replications();
    }

    @Override
    public long customers() {
        return 0;
    }

    @Override
    public double seconds() {
        return clock.seconds();
    }

    @Override
    public double secondsLeft() {
        return Double.isFinite(clock.left()) ? Math.max(0, clock.left()) : Double.NaN;
    }

    @Override
    public double relativeError() {
        return Double.NaN;
    }

    @Override
    public boolean ended() {
        return false;
    }

    @Override
    public MergeTree snapshot() {
        return saved.copy();
    }

    @Override
    public void stop() {
        stopped = true;
    }
}
